// forchup for C++17. SPDX-License-Identifier: MIT OR Apache-2.0
// Generated from forchup.h and bindings/generate by `make header`. Do not edit.
//
// forchup_model_gstar(model, ...) is model.gstar(...); forchup.h documents every argument.
// Outputs are returned, several as a struct. Arguments that may be null come last and are optional.
// A failure throws forchup::Error. Indices count from 0.
#ifndef FORCHUP_HPP
#define FORCHUP_HPP

#include <array>
#include <cstddef>
#include <cstdint>
#include <exception>
#include <functional>
#include <initializer_list>
#include <iterator>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <type_traits>
#include <utility>
#include <vector>

#include "forchup.h"

namespace forchup {

enum class Phase : std::int32_t {
    from_file = FORCHUP_PHASE_FROM_FILE,
    oil = FORCHUP_PHASE_OIL,
    water = FORCHUP_PHASE_WATER,
    gas = FORCHUP_PHASE_GAS,
};

enum class Units : std::int32_t {
    from_file = FORCHUP_UNITS_FROM_FILE,
    metric = FORCHUP_UNITS_METRIC,
    field = FORCHUP_UNITS_FIELD,
    lab = FORCHUP_UNITS_LAB,
};

enum class Side : std::int32_t {
    x_min = FORCHUP_SIDE_X_MIN,
    x_max = FORCHUP_SIDE_X_MAX,
    y_min = FORCHUP_SIDE_Y_MIN,
    y_max = FORCHUP_SIDE_Y_MAX,
    z_min = FORCHUP_SIDE_Z_MIN,
    z_max = FORCHUP_SIDE_Z_MAX,
};

enum class Field : std::int32_t {
    permeability = FORCHUP_FIELD_PERMEABILITY,
    permeability_x = FORCHUP_FIELD_PERMEABILITY_X,
    permeability_y = FORCHUP_FIELD_PERMEABILITY_Y,
    permeability_z = FORCHUP_FIELD_PERMEABILITY_Z,
    porosity = FORCHUP_FIELD_POROSITY,
    beta = FORCHUP_FIELD_BETA,
    beta_x = FORCHUP_FIELD_BETA_X,
    beta_y = FORCHUP_FIELD_BETA_Y,
    beta_z = FORCHUP_FIELD_BETA_Z,
    active = FORCHUP_FIELD_ACTIVE,
    net_to_gross = FORCHUP_FIELD_NET_TO_GROSS,
    multiplier_x = FORCHUP_FIELD_MULTIPLIER_X,
    multiplier_y = FORCHUP_FIELD_MULTIPLIER_Y,
    multiplier_z = FORCHUP_FIELD_MULTIPLIER_Z,
    pore_volume_multiplier = FORCHUP_FIELD_PORE_VOLUME_MULTIPLIER,
    transmissibility_x = FORCHUP_FIELD_TRANSMISSIBILITY_X,
    transmissibility_y = FORCHUP_FIELD_TRANSMISSIBILITY_Y,
    transmissibility_z = FORCHUP_FIELD_TRANSMISSIBILITY_Z,
};

enum class Flag : std::int32_t {
    short_of_tolerance = FORCHUP_FLAG_SHORT_OF_TOLERANCE,
    cut_by_wrapping = FORCHUP_FLAG_CUT_BY_WRAPPING,
    cut_by_fault = FORCHUP_FLAG_CUT_BY_FAULT,
    permeability_fallback = FORCHUP_FLAG_PERMEABILITY_FALLBACK,
    porosity_fallback = FORCHUP_FLAG_POROSITY_FALLBACK,
};

enum class Direction : std::int32_t {
    parallel = FORCHUP_DIRECTION_PARALLEL,
    perpendicular = FORCHUP_DIRECTION_PERPENDICULAR,
};

enum class Status : std::int32_t {
    ok = FORCHUP_OK,
    invalid_argument = FORCHUP_ERROR_INVALID_ARGUMENT,
    no_solution = FORCHUP_ERROR_NO_SOLUTION,
    not_converged = FORCHUP_ERROR_NOT_CONVERGED,
    out_of_memory = FORCHUP_ERROR_OUT_OF_MEMORY,
    cancelled = FORCHUP_ERROR_CANCELLED,
    io = FORCHUP_ERROR_IO,
    format = FORCHUP_ERROR_FORMAT,
    internal = FORCHUP_ERROR_INTERNAL,
};

class Error : public std::runtime_error {
public:
    Error(Status status, const std::string& message) : std::runtime_error(message), status_(status) {}
    Status status() const noexcept { return status_; }

private:
    Status status_;
};

/// Results with one entry an axis. In 2-D the entries for z are zero.
using Vector = std::array<double, 3>;
using Index = std::array<std::int64_t, 3>;
using Matrix = std::array<Vector, 3>;

using Progress = std::function<bool(std::int64_t done, std::int64_t total)>;

/// An array argument: a contiguous container, {pointer, count}, or for inputs a braced list or one value.
template <class T>
class Span {
    template <class U>
    using IfInput = std::enable_if_t<std::is_const_v<U>, int>;

public:
    Span() = default;
    Span(T* data, std::size_t size) : data_(data), size_(size) {}
    template <class C, std::enable_if_t<std::is_convertible_v<decltype(std::data(std::declval<C&>())), T*>, int> = 0>
    Span(C&& values) : Span(std::data(values), std::size(values)) {}
    template <class U = T, IfInput<U> = 0>
    Span(std::initializer_list<std::remove_const_t<T>> values) : Span(values.begin(), values.size()) {}
    template <class U = T, IfInput<U> = 0>
    Span(const std::remove_const_t<T>& value) : Span(&value, 1) {}

    T* data() const noexcept { return data_; }
    std::size_t size() const noexcept { return size_; }

private:
    T* data_ = nullptr;
    std::size_t size_ = 0;
};

/// An object, or {} for none.
template <class T>
class Optional {
public:
    Optional() = default;
    Optional(const T& object) : object_(&object) {}
    auto get() const noexcept { return object_ ? object_->get() : nullptr; }

private:
    const T* object_ = nullptr;
};

/// Objects from a vector or a braced list.
template <class T, class C>
class Several : public std::vector<const C*> {
public:
    Several(const std::vector<T>& objects) {
        for (const T& object : objects) this->push_back(object.get());
    }
    Several(std::initializer_list<Optional<T>> objects) {
        for (const auto& object : objects) this->push_back(object.get());
    }
};

/// Owns a C handle. It can be moved but not copied.
template <class C, void (*Free)(C*)>
class Handle {
public:
    C* get() noexcept { return pointer_.get(); }
    const C* get() const noexcept { return pointer_.get(); }

protected:
    void reset(C* owned) noexcept { pointer_.reset(owned); }

private:
    struct Deleter {
        void operator()(C* pointer) const noexcept { Free(pointer); }
    };
    std::unique_ptr<C, Deleter> pointer_;
};

class Deck;
class Flow;
class Grid;
class History;
class Layers;
class Model;
class Options;
class Report;
class Solution;
class Table;
class Transient;
class Wells;

struct VersionNumbers {
    std::int32_t major;
    std::int32_t minor;
    std::int32_t patch;
};

struct DeckFluid {
    Phase found_phase;
    double found_pressure;
    double viscosity;
    double density;
    double compressibility;
    double rock_compressibility;
    double volume_factor;
};

struct GridWindow {
    Index first_cell;
    Index cells;
};

struct GridRangeWindow {
    Index first_cell;
    Index cells;
};

struct GridRangeWindowFor {
    Index first_cell;
    Index cells;
};

struct HistorySide {
    std::vector<double> rates;
    std::vector<double> pressures;
};

struct HistoryWell {
    std::vector<double> rates;
    std::vector<double> pressures;
};

struct HistorySteps {
    std::int64_t taken;
    std::int64_t refused;
};

struct LayersCoefficientLimits {
    double slow;
    double fast;
};

struct ModelConstantBeta {
    Vector beta;
    Vector fit_error;
};

struct ModelCompletion {
    std::int64_t well;
    std::int64_t block;
    std::int32_t axis;
    double radius;
};

struct ModelCompletionFactors {
    double connection_factor;
    double d_factor;
    double permeability_thickness;
};

struct ModelConnectionCount {
    std::int64_t between_blocks;
    std::int64_t to_sides;
};

struct ModelConnection {
    double transmissibility;
    double inertia;
};

struct ModelRange {
    std::int64_t first_block;
    std::int64_t block_count;
};

struct ModelPermeabilityShape {
    Matrix factors;
    Vector mean;
    Matrix slope;
};

struct ModelPorosityShape {
    double centre;
    Vector slope;
    Vector curvature;
};

struct ModelVelocity {
    Vector velocity;
    Matrix jacobian;
};

struct ModelWork {
    std::int64_t solves;
    std::int64_t iterations;
};

struct SolutionCompletionRates {
    std::vector<std::int64_t> cells;
    std::vector<double> rates;
};

struct SolutionIterations {
    std::int64_t nonlinear;
    std::int64_t linear;
};

struct TableSize {
    std::int64_t axis_count;
    std::int64_t value_count;
};

struct WellsSummary {
    double time;
    std::int64_t count;
};

struct WellsWell {
    double since;
    double datum_depth;
    bool flows;
    std::int64_t in_flow;
    std::int64_t completions;
};

struct WellsCompletion {
    std::int64_t cell;
    double since;
    bool is_open;
    double factor;
    double kh;
    double d_factor;
};

/// The grid of an Eclipse deck or a bare GRDECL file, and what its reader had to say.
class Deck : public Handle<forchup_deck, forchup_deck_free> {
public:
    /// Takes over a handle from C.
    explicit Deck(forchup_deck* owned) noexcept { reset(owned); }
    /// A deck's fluid in SI units, from its PVT tables and DENSITY or GRAVITY.
    DeckFluid fluid(Phase phase, std::int64_t pvt_region, double pressure) const;
    /// Gives the deck the beta of a grid of the same cells, such as one from forchup_deck_grid after
    /// forchup_grid_set_beta_correlation.
    void set_beta(const Grid& grid);
    /// The numbers of blocks that a text asks for.
    void blocks(const std::string& blocks, Span<std::int64_t> counts,
        const std::optional<std::string>& keep = {}) const;
    /// The cuts of those blocks, for forchup_upscale_cuts.
    void cuts(const std::string& blocks, Span<std::int64_t> cuts,
        const std::optional<std::string>& keep = {}) const;
    /// COORD and ZCORN of a model's blocks, in metres. The pillars are the fine ones at the cuts, and each
    /// block has the depths of the cells in its corners.
    void coarse_corner_points(const Model& model, Span<double> coord, Span<double> zcorn) const;
    /// The whole deck on coarser blocks, as the command coarsen makes it: COARSE.DATA, its includes, tables
    /// and report.html. The fluid and the wells are the deck's, and beta is that of its grid or else its
    /// VDFLOW. The deck's files are read again, so they must not have changed.
    Report coarsen(const std::string& blocks, bool local, bool vdflowr, double temperature,
        const std::optional<std::string>& keep = {}, const std::optional<std::string>& leave_out = {},
        Optional<Options> options = {}) const;
    /// The files of the command upscale for a model of the deck's grid: the coarse grid, its beta,
    /// connections and wells as files to include, coarse.vtu, model.forchup and report.html.
    Report export_model(const Model& model, double lowest, double highest, double viscosity, double density,
        std::int64_t beta_regions, Optional<Wells> wells = {}, Optional<Options> options = {}) const;
    /// Solves a flow on the deck's cells and on a model of them, over a range of rates, and reports the
    /// errors, as the command verify does. The one file is verify.html.
    Report verify(const Model& model, const Flow& flow, Span<const double> factors = {},
        Optional<Options> options = {}) const;
    /// Reads a whole deck or a bare GRDECL file with its includes, or an EGRID file with the INIT beside it.
    /// An error names the file, the line and the keyword. The limit is 250,000,000 cells.
    static Deck read(const std::string& path, Units units, Span<const std::int64_t> cells = {},
        const std::optional<std::string>& beta_keyword = {});
    /// As forchup_deck_read, for a grid at a date or one without permeability.
    static Deck read_with(const std::string& path, Units units, std::int32_t may_lack_permeability,
        Span<const std::int64_t> cells = {}, const std::optional<std::string>& beta_keyword = {},
        const std::optional<std::string>& date = {});
    /// The deck's grid in SI units. It shares the deck's arrays, so it costs little, and outlives the deck.
    Grid grid() const;
    /// The unit system that the deck is written in.
    Units units() const;
    /// The pore volume of each cell in m^3, which is zero exactly in the inactive ones.
    void pore_volumes(Span<double> volumes) const;
    /// The number of pairs of active cells that flow passes between.
    std::int64_t connection_count() const;
    /// Those pairs, each once and in rising order. A pinch-out is one connection, of the cells above and
    /// below it.
    void connections(Span<std::int64_t> cells, Span<double> transmissibilities) const;
    /// The number of the reader's warnings: keywords that would change the flow and are not honoured, and
    /// what was assumed in place of what the deck lacks.
    std::int64_t warning_count() const;
    /// One of the reader's warnings.
    std::string warning(std::int64_t warning) const;
    /// A deck's wells at one time, in SI units.
    Wells wells(Phase phase, std::int64_t pvt_region, double pressure, double viscosity, double density,
        double surface_density, const std::optional<std::string>& date = {}) const;
};

/// A flow problem: a fluid, and what holds on each side and in each well.
class Flow : public Handle<forchup_flow, forchup_flow_free> {
public:
    /// Takes over a handle from C.
    explicit Flow(forchup_flow* owned) noexcept { reset(owned); }
    /// Creates a flow problem. Sides are sealed unless set.
    explicit Flow(double viscosity, double density);
    /// Holds a side at a pressure.
    void set_pressure(Side side, double pressure);
    /// Gives a side one pressure along it, and this total rate out through it.
    void set_outlet(Side side, double rate);
    /// Makes the flow a depletion, at the moment when the mean pressure by pore volume is this. Pseudo-steady
    /// flow then has a level, so that sides and wells can be held at pressures, and wells keep to their
    /// limits. Steady and transient solves do not use it.
    void set_mean_pressure(double pressure);
    /// Whether the flow drains or fills the rock: it has a mean pressure, or only rates that neither balance
    /// nor can be brought to by the wells' limits.
    bool depletes() const;
    /// Adds a well, which is shut until it gets a rate or a pressure, and needs at least one completion.
    /// There is no gravity or friction in the wellbore.
    std::int64_t add_well(const std::string& name);
    /// Completes a well in a fine cell, with Peaceman's index and the inertial loss of the cell's rock. The
    /// same completion serves solves on the grid and on a model.
    void add_completion(std::int64_t well, Span<const std::int64_t> cell, std::int32_t axis, double radius,
        double skin);
    /// Replaces a completion's Peaceman index.
    void set_connection_factor(std::int64_t well, std::int64_t completion, double factor);
    /// Replaces the inertial loss that a completion gets from its cell's rock.
    void set_d_factor(std::int64_t well, std::int64_t completion, double factor);
    /// Gives a well a total rate.
    void set_well_rate(std::int64_t well, double rate);
    /// Holds a well at a pressure.
    void set_well_pressure(std::int64_t well, double pressure);
    /// Sets the lowest pressure of a producer on a rate, or the highest of such an injector. Where the rate
    /// would take the well beyond it, the well holds the limit instead, or stops if even that would reverse
    /// it.
    void set_well_pressure_limit(std::int64_t well, double limit);
    /// Shuts a well, so that nothing passes through any of its completions.
    void shut_well(std::int64_t well);
};

/// A fine 2-D or 3-D grid with its rock properties.
class Grid : public Handle<forchup_grid, forchup_grid_free> {
public:
    /// Takes over a handle from C.
    explicit Grid(forchup_grid* owned) noexcept { reset(owned); }
    /// A deck that holds only this 3-D grid, which must be in SI units, so that a model of it can be exported
    /// or verified. A grid does not keep its corner points, so one that has any needs them again.
    Deck deck(Units units, Span<const double> coord = {}, Span<const double> zcorn = {}) const;
    /// Gives a 3-D grid corner-point geometry, in the layout of Eclipse's COORD and ZCORN. A cell of no
    /// thickness stores nothing and, if active, lets flow pass from top to bottom. A cell that is turned
    /// inside out is an error unless it is inactive already; such a cell may also have null depths, like NaN.
    /// Cells are joined to those that they touch: across a fault by their overlap, and not across a gap. With
    /// a window, both arrays are either the whole grid's or the window's alone. In the second case the grid
    /// keeps the widths that it has as its mean widths, which coarse solves use, and knows of no fault on the
    /// window's own faces, so a faulted grid needs the whole arrays.
    void set_corner_points(Span<const double> coord, Span<const double> zcorn);
    /// Sets beta on each axis from that axis's permeability and the porosity, as they are now, by a named
    /// correlation. The grid must be in SI units. A correlation that needs a porosity waits for one if none
    /// is set yet.
    void set_beta_correlation(const std::string& name);
    /// Sets beta = c k^m phi^n on each axis from that axis's permeability k and the porosity phi, as they are
    /// now, in the grid's own units: 1/m and m^2 in SI. Unless n is 0, it waits for a porosity if none is set
    /// yet.
    void set_beta_power_law(double c, double m, double n);
    /// As forchup_upscale, and fits the coarse connections to fine solves of this flow at several rates, from
    /// the Darcy limit to under a twentieth of the Darcy rate. Solves on the model then use its connections.
    /// The law's terms must have the exponent 1.
    Model calibrate(Span<const std::int64_t> blocks, const Flow& flow, Optional<Options> options = {}) const;
    /// As forchup_calibrate, to several flows at once, and to even blocks or explicit cuts.
    Model calibrate_flows(Span<const std::int64_t> blocks, const Several<Flow, forchup_flow>& flows,
        Span<const std::int64_t> cuts = {}, Optional<Options> options = {}) const;
    /// As forchup_upscale_cuts with a border of at least 1 and forchup_model_fit_wells, and then fits the
    /// whole network to how the pressure in each well answers the rate of every other, over a range of time
    /// scales and with inertia. It needs no schedule, and the result holds for any controls. The law's terms
    /// must have the exponent 1.
    Model calibrate_to_wells(Span<const std::int64_t> blocks, const Flow& flow,
        Span<const std::int64_t> cuts = {}, Optional<Options> options = {}) const;
    /// Solves steady flow on a grid's fine cells. If no pressure is held, the rates must add up to zero, and
    /// the first outlet is at pressure 0.
    Solution solve_steady(const Flow& flow, Optional<Options> options = {}) const;
    /// Solves pseudo-steady flow on a grid's fine cells: the outlets' total rate is drawn evenly from the
    /// pore volume that reaches them. No pressure may be held. The first outlet is at pressure 0.
    Solution solve_pss(const Flow& flow, Optional<Options> options = {}) const;
    /// Creates a grid of equal cells. The limits are 2^24 cells along an axis and 2^32 - 1 in all.
    explicit Grid(Span<const std::int64_t> cells, Span<const double> length);
    /// Sets the widths of all cells along an axis. Their sum replaces that axis's length.
    void set_widths(std::int32_t axis, Span<const double> widths);
    /// Sets a property of the cells. A cell that is inactive already may have any value, such as NaN, and
    /// must then stay inactive.
    void set_field(Field field, Span<const double> values);
    /// A property as it was set, or its default. An inactive cell may have NaN. One for all axes must be the
    /// same on them.
    void field(Field field, Span<double> values) const;
    /// Adds a (density |u| / viscosity)^exponent to g in the law g u = -(k / viscosity) grad p. Setting beta
    /// is the term a = k beta with exponent 1.
    void add_term(double exponent, Span<const double> a);
    /// Joins pairs of cells, beside any connection that they have. At the rate q each connection loses
    /// viscosity q / T + density F q |q|. An inactive cell passes nothing. Give all pairs in one call, and
    /// the same ones, in the same order, to every piece of a model.
    void add_connections(Span<const std::int64_t> cells, Span<const double> transmissibilities,
        Span<const double> inertias);
    /// Makes the grid hold only a box of its cells, for forchup_upscale_range. Fields are then given for
    /// those cells alone, so this comes before any field is set cell by cell.
    void set_window(Span<const std::int64_t> first_cell, Span<const std::int64_t> cells);
    /// The grid's number of axes.
    std::int32_t dim() const;
    /// The size of the whole grid, whatever window is set.
    Index cells() const;
    /// The box of cells that the fields cover: the whole grid, unless a window is set.
    GridWindow window() const;
    /// Solves transient flow on a grid's fine cells, in implicit steps that the option "time_tolerance"
    /// controls. Rock that reaches no open side or well is left out. Progress counts the report times.
    History solve_transient(const Flow& flow, const Transient& transient,
        Optional<Options> options = {}) const;
    /// Upscales a grid: each block gets a tensor k*, a porosity, and a nonlinear law for every fluid.
    Model upscale(Span<const std::int64_t> blocks, Optional<Options> options = {}) const;
    /// Upscales a grid to blocks that start where the caller says.
    Model upscale_cuts(Span<const std::int64_t> blocks, Span<const std::int64_t> cuts,
        Optional<Options> options = {}) const;
    /// The smallest box of cells that holds a range of blocks, for forchup_grid_set_window. Part of one row
    /// of blocks, whole rows of one layer and whole layers fill their box exactly.
    GridRangeWindow range_window(Span<const std::int64_t> blocks, std::int64_t first_block,
        std::int64_t block_count, Span<const std::int64_t> cuts = {}) const;
    /// The box of cells that forchup_upscale_range reads with these options, for forchup_grid_set_window.
    /// With the option "border" it holds the blocks' tiles, and so many blocks around those.
    GridRangeWindowFor range_window_for(Span<const std::int64_t> blocks, std::int64_t first_block,
        std::int64_t block_count, Span<const std::int64_t> cuts = {}, Optional<Options> options = {}) const;
    /// Upscales a range of blocks into a piece of a model. A piece can be saved, and answers queries on its
    /// own blocks, which keep their indices in the whole.
    Model upscale_range(Span<const std::int64_t> blocks, std::int64_t first_block, std::int64_t block_count,
        Span<const std::int64_t> cuts = {}, Optional<Options> options = {}) const;
    /// A block's mean velocity, by solving its problem on the fine cells. This is what forchup_model_velocity
    /// approximates, so it serves to check a model.
    Vector solve_block(Span<const std::int64_t> blocks, std::int64_t block, Span<const double> gradient,
        double viscosity, double density, Span<const std::int64_t> cuts = {},
        Optional<Options> options = {}) const;
};

/// A transient flow at its report times.
class History : public Handle<forchup_history, forchup_history_free> {
public:
    /// Takes over a handle from C.
    explicit History(forchup_history* owned) noexcept { reset(owned); }
    /// The number of report times.
    std::int64_t count() const;
    /// The report times.
    void times(Span<double> times) const;
    std::vector<double> times() const;
    /// The history of forchup_solution_productivity_index.
    void productivity_indices(Span<double> indices) const;
    std::vector<double> productivity_indices() const;
    /// The history of the mean pressure by bulk volume.
    void mean_pressures(Span<double> pressures) const;
    std::vector<double> mean_pressures() const;
    /// The history of the mean pressure by pore volume.
    void pore_mean_pressures(Span<double> pressures) const;
    std::vector<double> pore_mean_pressures() const;
    /// The net volume that has left through all sides and wells since time 0.
    void produced_volumes(Span<double> volumes) const;
    std::vector<double> produced_volumes() const;
    /// The history of the mean velocity.
    void mean_velocities(Span<double> velocities) const;
    /// The history of a side.
    void side(Side side, Span<double> rates, Span<double> pressures) const;
    HistorySide side(Side side) const;
    /// The history of a well.
    void well(std::int64_t well, Span<double> rates, Span<double> pressures) const;
    HistoryWell well(std::int64_t well) const;
    /// The time steps of a solve.
    HistorySteps steps() const;
    /// The whole flow at the last time, with the solve's warnings and the iterations of all its steps.
    Solution last() const;
};

/// A stack of layers, each homogeneous and isotropic.
class Layers : public Handle<forchup_layers, forchup_layers_free> {
public:
    /// Takes over a handle from C.
    explicit Layers(forchup_layers* owned) noexcept { reset(owned); }
    /// Creates a stack of layers with Darcy's law.
    explicit Layers(Span<const double> thickness, Span<const double> permeability);
    /// Adds a (density |u| / viscosity)^exponent to g. Forchheimer's beta is the exponent 1 with a = k beta.
    void add_term(double exponent, Span<const double> a);
    /// The stack's k*: the arithmetic mean along the layers, and the harmonic mean across them.
    double permeability(Direction direction) const;
    /// The stack's G* = viscosity |u| / |k* gradient|; 1 where nothing flows.
    double gstar(Direction direction, double gradient, double viscosity, double density) const;
    /// A term's upscaled coefficient a*; 0 if nothing can flow. Only along the layers does it depend on the
    /// gradient. For the two-term law it is the paper's beta*, and k* times Forchheimer's.
    double coefficient(Direction direction, std::int64_t term, double gradient, double viscosity,
        double density) const;
    /// The limits of forchup_layers_coefficient, which are the same for every fluid.
    LayersCoefficientLimits coefficient_limits(Direction direction, std::int64_t term) const;
};

/// A coarse model. It is immutable and outlives its grid, and any number of threads may query it.
class Model : public Handle<forchup_model, forchup_model_free> {
public:
    /// Takes over a handle from C.
    explicit Model(forchup_model* owned) noexcept { reset(owned); }
    /// forchup_model_gstar for many queries. The output must not overlap an input.
    void gstar_batch(Span<const std::int64_t> blocks, Span<const double> gradients,
        Span<const double> viscosities, Span<const double> densities, Span<double> gstars) const;
    /// forchup_model_velocity for many queries. No output may overlap an input.
    void velocity_batch(Span<const std::int64_t> blocks, Span<const double> gradients,
        Span<const double> viscosities, Span<const double> densities, Span<double> velocities,
        Span<double> jacobians = {}) const;
    /// The constant beta* along each axis that, with the diagonal of k*, best matches a block's law over a
    /// range of mean velocities: it makes the largest relative error of the pressure gradient least.
    ModelConstantBeta constant_beta(std::int64_t block, double lowest, double highest, double viscosity,
        double density) const;
    /// As forchup_model_constant_beta, for all blocks at once.
    void constant_betas(double lowest, double highest, double viscosity, double density, Span<double> betas,
        Optional<Options> options = {}, Span<double> fit_errors = {}) const;
    /// Writes a model, or a piece of one, to a file. An existing file is replaced in one step, so it survives
    /// a failure.
    void save(const std::string& path) const;
    /// Reads a saved model, which answers bit for bit as the one that was saved.
    static Model load(const std::string& path);
    /// The size of a model's saved form.
    std::int64_t saved_size() const;
    /// Writes to memory what forchup_model_save writes to a file.
    void save_memory(Span<unsigned char> bytes) const;
    std::vector<unsigned char> save_memory() const;
    /// Reads a saved model from memory.
    static Model load_memory(Span<const unsigned char> bytes);
    /// Writes the tensors, porosities and samples of each block's law as JSON, for other tools. An existing
    /// file survives a failure.
    void export_json(const std::string& path) const;
    /// Gives each of the flow's wells its connection factors and D-factors from fine solves around it,
    /// whatever its control, and adapts the connections there. Solves with those wells then use the network.
    /// Wells that the model knows keep their completions, so it can be called again for new ones. If it
    /// fails, the model is as it was.
    void fit_wells(const Grid& grid, const Flow& flow, Optional<Options> options = {});
    /// The relative error to expect of the network, in a rate or a drawdown.
    double expected_error() const;
    /// The option "border" that a model's connections were found with.
    std::int64_t border() const;
    /// Whether a model has calibrated connections.
    bool is_calibrated() const;
    /// How well the model repeats the fine solves that it was calibrated to. This is not its accuracy;
    /// forchup_model_expected_error is.
    double calibration_error() const;
    /// The number of completions: one for each well and each block that it, or its fracture, lies in.
    std::int64_t completion_count() const;
    /// Where a completion lies.
    ModelCompletion completion(std::int64_t completion) const;
    /// A completion's coefficients. At the rate q its pressure drop is viscosity (q / connection_factor +
    /// d_factor q |q| / (2 pi permeability_thickness)).
    ModelCompletionFactors completion_factors(std::int64_t completion, double viscosity,
        double density) const;
    /// The volume of each block, inactive cells included.
    void bulk_volumes(Span<double> volumes) const;
    /// The pore volume of each block: the sum of its cells'. On a corner-point grid the widths do not give
    /// it.
    void pore_volumes(Span<double> volumes) const;
    /// The centre of each block's bulk volume. A grid without corner points has its first corner at 0, and so
    /// has a model from a file of version 1.
    void centres(Span<double> centres) const;
    /// The mean z of each block's pore volume, where its mean pressure holds under gravity.
    void depths(Span<double> depths) const;
    /// Which blocks hold fluid or have a connection that conducts. A simulator leaves the others out.
    void active_blocks(Span<std::int64_t> active) const;
    /// The number of a model's connections. Those between blocks are numbered from 0, and those to the sides
    /// of the domain follow them.
    ModelConnectionCount connection_count() const;
    /// All connections between blocks, with fault and other multipliers in them. At the rate q each loses
    /// viscosity q / T + density F q |q|. All neighbours have one, with T = 0 where nothing passes.
    void connections(Span<std::int64_t> blocks, Span<double> transmissibilities, Span<double> inertias) const;
    /// All connections from blocks to the sides of the domain, by block and then by side.
    void side_connections(Span<std::int64_t> ends, Span<double> transmissibilities,
        Span<double> inertias) const;
    /// The connection from a block to its neighbour, or to the side of the domain. At the rate q its pressure
    /// drop is viscosity q / T + density F q |q|.
    ModelConnection connection(std::int64_t block, Side side) const;
    /// The rate through a connection, and its derivatives. With gravity, the pressures are the potentials.
    double connection_rate(std::int64_t connection, double first_pressure, double second_pressure,
        double viscosity, double density, Span<double> derivatives = {}) const;
    /// forchup_model_connection_rate for many connections. No output may overlap an input.
    void connection_rate_batch(Span<const std::int64_t> connections, Span<const double> pressures,
        Span<const double> viscosities, Span<const double> densities, Span<double> rates,
        Span<double> derivatives = {}) const;
    /// Solves steady flow on a model's blocks. If no pressure is held, the rates must add up to zero, and the
    /// first outlet is at pressure 0.
    Solution solve_steady(const Flow& flow, Optional<Options> options = {}) const;
    /// Solves pseudo-steady flow on a model's blocks: the outlets' total rate is drawn evenly from the pore
    /// volume that reaches them. No pressure may be held. The first outlet is at pressure 0.
    Solution solve_pss(const Flow& flow, Optional<Options> options = {}) const;
    /// The model's number of axes.
    std::int32_t dim() const;
    /// The size of the coarse grid; for a piece, that of the whole.
    Index blocks() const;
    /// The blocks that the model holds: all of them, unless it is a piece.
    ModelRange range() const;
    /// Where the blocks start along an axis.
    void cuts(std::int32_t axis, Span<std::int64_t> cuts) const;
    /// The blocks' widths along an axis; mean widths for a corner-point grid, whose volumes they do not give.
    /// forchup_model_pore_volumes does.
    void widths(std::int32_t axis, Span<double> widths) const;
    /// How many blocks deserve a second look. Upscaling succeeds despite them, so ask after it.
    std::int64_t flagged_count(Flag flag) const;
    /// Which blocks deserve a second look.
    void flagged_blocks(Flag flag, Span<std::int64_t> blocks) const;
    std::vector<std::int64_t> flagged_blocks(Flag flag) const;
    /// The tensor k* of every block.
    void permeabilities(Span<double> tensors) const;
    /// Every block's pore volume over its bulk volume.
    void porosities(Span<double> porosities) const;
    /// How k* varies inside a block. With x from the block's centre, k*[a][a] = factors[a * dim + a] (mean[a]
    /// + sum over b of slope[a * dim + b] x[b]), and k*[a][b] = factors[a * dim + b] off the diagonal. Unless
    /// the option "permeability_shape" is "polynomial", the slopes are 0.
    ModelPermeabilityShape permeability_shape(std::int64_t block) const;
    /// How porosity varies inside a block. With x from the block's centre, it is centre + sum over a of
    /// (slope[a] x[a] + curvature[a] x[a]^2). Unless the option "porosity_shape" is "polynomial", the slopes
    /// and curvatures are 0.
    ModelPorosityShape porosity_shape(std::int64_t block) const;
    /// Tabulates a block's G* for one fluid, on an axis eta_0 = 0, eta_1, ... that the paper's rules space
    /// and end. G*_n is G* at the gradient whose components are all eta_n.
    Table table(std::int64_t block, double viscosity, double density, double step, double least_gstar,
        double least_slope) const;
    /// As forchup_grid_solve_transient, on a model's blocks.
    History solve_transient(const Flow& flow, const Transient& transient,
        Optional<Options> options = {}) const;
    /// A block's tensor k*, with mean velocity = -(k* / viscosity) gradient in slow flow.
    Matrix permeability(std::int64_t block) const;
    /// A block's pore volume over its bulk volume.
    double porosity(std::int64_t block) const;
    /// G* = viscosity |velocity| / |k* gradient|: the share of the Darcy speed that inertia leaves. It is 1
    /// where k* gradient is zero.
    double gstar(std::int64_t block, Span<const double> gradient, double viscosity, double density) const;
    /// A block's mean velocity, and its exact Jacobian.
    ModelVelocity velocity(std::int64_t block, Span<const double> gradient, double viscosity,
        double density) const;
    /// The estimated root mean square error of a block's law, to compare with the option "tolerance".
    double estimated_error(std::int64_t block) const;
    /// How far a block's k* depends on the boundary conditions: the largest, over the axes, of (linear -
    /// sealed) / linear. Near 0 local upscaling is safe; near 1 it is not.
    double spread(std::int64_t block) const;
    /// The work that a block's law took.
    ModelWork work(std::int64_t block) const;
    /// Joins pieces that hold every block once. The result is bit for bit the model that one call would have
    /// made. The pieces stay valid.
    static Model merge(const Several<Model, forchup_model>& pieces);
};

/// Settings for upscaling and solving.
class Options : public Handle<forchup_options, forchup_options_free> {
public:
    /// Takes over a handle from C.
    explicit Options(forchup_options* owned) noexcept { reset(owned); }
    /// Creates options with their default values.
    Options();
    /// Sets an integer option. The message for an unknown name lists the valid ones.
    void set_int(const std::string& name, std::int64_t value);
    /// Sets a real option.
    void set_real(const std::string& name, double value);
    /// Sets an option that is one of several words. The message for an unknown word lists them.
    void set_string(const std::string& name, const std::string& value);
    /// Is told the work done and the total, and returns false to cancel. It runs on the calling
    /// thread. What it throws cancels the call, and is thrown from it. An empty one removes it.
    void set_progress(Progress progress);

private:
    std::unique_ptr<Progress> progress_;
};

/// What one of the commands has to say, and its files, which are not yet written.
class Report : public Handle<forchup_report, forchup_report_free> {
public:
    /// Takes over a handle from C.
    explicit Report(forchup_report* owned) noexcept { reset(owned); }
    /// In plain words: the error to expect, the worst wells, and what to try if it is large.
    std::string verdict() const;
    /// What the command prints, in the deck's units.
    std::string text() const;
    /// What the command prints with --json, in SI units.
    std::string json() const;
    /// One number of that JSON. A list gives its length, and null gives NaN.
    double number(const std::string& key) const;
    /// The number of warnings: what was assumed, changed or left out.
    std::int64_t warning_count() const;
    /// One of the warnings.
    std::string warning(std::int64_t warning) const;
    /// Writes the files. Those of an earlier job of the same kind in the folder are replaced all together,
    /// or, if the call fails, not at all. A file that the deck was read from is never replaced.
    void write(const std::string& folder) const;
};

/// A solved steady or pseudo-steady flow.
class Solution : public Handle<forchup_solution, forchup_solution_free> {
public:
    /// Takes over a handle from C.
    explicit Solution(forchup_solution* owned) noexcept { reset(owned); }
    /// The number of pairs of cells or blocks that flow can pass between. A solve on the block laws has none,
    /// and fails here.
    std::int64_t connection_count() const;
    /// Those pairs, and their rates.
    void connection_rates(Span<std::int64_t> cells, Span<double> rates) const;
    /// The number of a well's completions that conduct. A shut well has none, and a solve on the block laws
    /// fails here.
    std::int64_t completion_count(std::int64_t well) const;
    /// Those completions, and their rates.
    void completion_rates(std::int64_t well, Span<std::int64_t> cells, Span<double> rates) const;
    SolutionCompletionRates completion_rates(std::int64_t well) const;
    /// The number of cells or blocks that the flow was solved on.
    std::int64_t cell_count() const;
    /// The mean pressure of every cell or block.
    void pressures(Span<double> pressures) const;
    std::vector<double> pressures() const;
    /// The mean Darcy velocity of every cell or block.
    void velocities(Span<double> velocities) const;
    /// The mean Darcy velocity over the whole bulk volume.
    void mean_velocity(Span<double> velocity) const;
    /// The mean pressure by bulk volume, over the rock that reaches an open side or well.
    double mean_pressure() const;
    /// The mean pressure by pore volume, over the rock that reaches an open side or well.
    double pore_mean_pressure() const;
    /// The pore volume that reaches an open side or well.
    double pore_volume() const;
    /// The pore volume that reaches no open side or well, and was left out of the solve.
    double excluded_pore_volume() const;
    /// The rate through a side.
    double side_rate(Side side) const;
    /// The pressure on a side.
    double side_pressure(Side side) const;
    /// The rate out through the outlet over the drop from the mean pressure by bulk volume to the outlet's.
    /// Of several sides and wells that produce, rates are summed and pressures weighted by rate. It is an
    /// error if nothing flows.
    double productivity_index() const;
    /// A well's rate.
    double well_rate(std::int64_t well) const;
    /// The pressure in a well.
    double well_pressure(std::int64_t well) const;
    /// A well's rate over the drop from the mean pressure by bulk volume to its own. It is an error for a
    /// shut well.
    double well_productivity_index(std::int64_t well) const;
    /// The work that the solve took.
    SolutionIterations iterations() const;
    /// The number of things that the caller should know before trusting the solution.
    std::int64_t warning_count() const;
    /// One warning, in whole sentences.
    std::string warning(std::int64_t number) const;
};

/// G* of one block and fluid, on a lattice of pressure gradients.
class Table : public Handle<forchup_table, forchup_table_free> {
public:
    /// Takes over a handle from C.
    explicit Table(forchup_table* owned) noexcept { reset(owned); }
    /// The size of a table.
    TableSize size() const;
    /// The points of a table's axis.
    void axis(Span<double> axis) const;
    std::vector<double> axis() const;
    /// A table's values. Since G*(-xi) = G*(xi), the gradient's last component runs over the axis only. Each
    /// other one runs from -eta_(n-1) through 0 to eta_(n-1).
    void values(Span<double> values) const;
    std::vector<double> values() const;
    /// Whether a table ends because G* levels off above least_gstar, as it does where a path through the
    /// block has no inertia. Beyond the table G* is then all but constant.
    bool levels_off() const;
    /// Writes a table as one JSON object with the keys block, viscosity, density, permeability, axis,
    /// gradients (the values of each component), gstar and levels_off.
    void export_json(const std::string& path) const;
    /// Writes a table as CSV: a heading, then a line for each value with the gradient's components and G*.
    void export_csv(const std::string& path) const;
};

/// What a transient solve adds to a flow problem.
class Transient : public Handle<forchup_transient, forchup_transient_free> {
public:
    /// Takes over a handle from C.
    explicit Transient(forchup_transient* owned) noexcept { reset(owned); }
    /// Creates a problem of slightly compressible flow, compressibility porosity dp/dt + div u = 0. It starts
    /// at time 0, from pressure 0 unless that is set.
    explicit Transient(double compressibility, Span<const double> times);
    /// Sets the pressure at time 0.
    void set_initial_pressure(Span<const double> pressure);
    /// Makes a side an outlet whose rate is linear between the given times and constant outside them. A time
    /// given twice is a jump, and a report at that time shows the state before it.
    void set_side_schedule(Side side, Span<const double> times, Span<const double> rates);
    /// As forchup_transient_set_side_schedule, for the rate of a well.
    void set_well_schedule(std::int64_t well, Span<const double> times, Span<const double> rates);
};

/// Every well and completion that a deck ever has, as they stand at one time, and the flow that they drive.
class Wells : public Handle<forchup_wells, forchup_wells_free> {
public:
    /// Takes over a handle from C.
    explicit Wells(forchup_wells* owned) noexcept { reset(owned); }
    /// The flow of the deck's fluid through those of the wells that have an open completion.
    /// forchup_flow_depletes tells whether it is steady or pseudo-steady.
    Flow flow() const;
    /// The time of the wells, and how many the deck ever has.
    WellsSummary summary() const;
    /// A well's name.
    std::string name(std::int64_t well) const;
    /// One of the wells.
    WellsWell well(std::int64_t well) const;
    /// One of a well's completions. One that comes later is shut, and has the values that it ends with.
    WellsCompletion completion(std::int64_t well, std::int64_t completion) const;
    /// The number of warnings about the schedule up to the wells' time, their controls and the fluid.
    std::int64_t warning_count() const;
    /// One of those warnings.
    std::string warning(std::int64_t warning) const;
};

namespace detail {

/// What this thread's callback threw. A plain pointer, because a thread-local with a destructor
/// would keep a plugin from being unloaded.
inline std::exception_ptr*& thrown() noexcept {
    static thread_local std::exception_ptr* pointer = nullptr;
    return pointer;
}

inline void check(std::int32_t status) {
    if (status == FORCHUP_OK) return;
    std::unique_ptr<std::exception_ptr> pending(std::exchange(thrown(), nullptr));
    if (pending && status == FORCHUP_ERROR_CANCELLED) std::rethrow_exception(*pending);
    throw Error(static_cast<Status>(status), forchup_last_error());
}

inline std::int32_t report_progress(std::int64_t done, std::int64_t total, void* progress) noexcept {
    try {
        return (*static_cast<Progress*>(progress))(done, total) ? 0 : 1;
    } catch (...) {
        delete std::exchange(thrown(), new (std::nothrow) std::exception_ptr(std::current_exception()));
        return 1;
    }
}

inline void require_axes(const char* name, std::size_t size, std::int32_t axes) {
    if (size == static_cast<std::size_t>(axes)) return;
    throw Error(Status::invalid_argument, std::string(name) + " has " + std::to_string(size) +
                                              " entries; it must have " + std::to_string(axes));
}

inline const char* text(const char* name, const std::string& value) {
    if (value.find('\0') == std::string::npos) return value.c_str();
    throw Error(Status::invalid_argument, std::string(name) + " contains a null character");
}

template <class C>
std::int64_t count(const C& values) noexcept {
    return static_cast<std::int64_t>(values.size());
}

inline Matrix matrix(const double* rows, std::int32_t axes) noexcept {
    Matrix result{};
    for (std::size_t a = 0; a < static_cast<std::size_t>(axes); a++)
        for (std::size_t b = 0; b < static_cast<std::size_t>(axes); b++) result[a][b] = *rows++;
    return result;
}

}  // namespace detail

/// The version of the library that is loaded, as "major.minor.patch".
inline std::string version() { return forchup_version(); }

/// This thread's last message, for code that also calls C directly.
inline std::string last_error() { return forchup_last_error(); }
inline void set_last_error(const std::string& message) { forchup_set_last_error(message.c_str()); }

inline void Options::set_progress(Progress progress) {
    auto kept = progress ? std::make_unique<Progress>(std::move(progress)) : nullptr;
    detail::check(forchup_options_set_progress(get(), kept ? detail::report_progress : nullptr, kept.get()));
    progress_ = std::move(kept);
}

inline Report compare_runs(const std::string& fine, const std::string& coarse) {
    forchup_report* out = nullptr;
    detail::check(forchup_compare_runs(detail::text("fine", fine), detail::text("coarse", coarse), &out));
    return Report(out);
}

inline VersionNumbers version_numbers() {
    std::int32_t major = 0;
    std::int32_t minor = 0;
    std::int32_t patch = 0;
    detail::check(forchup_version_numbers(&major, &minor, &patch));
    return {major, minor, patch};
}

inline DeckFluid Deck::fluid(Phase phase, std::int64_t pvt_region, double pressure) const {
    std::int32_t found_phase = 0;
    double found_pressure = 0;
    double viscosity = 0;
    double density = 0;
    double compressibility = 0;
    double rock_compressibility = 0;
    double volume_factor = 0;
    detail::check(forchup_deck_fluid(get(), static_cast<std::int32_t>(phase), pvt_region, pressure, &found_phase,
        &found_pressure, &viscosity, &density, &compressibility, &rock_compressibility, &volume_factor));
    return {static_cast<Phase>(found_phase), found_pressure, viscosity, density, compressibility,
        rock_compressibility, volume_factor};
}

inline void Deck::set_beta(const Grid& grid) {
    detail::check(forchup_deck_set_beta(get(), grid.get()));
}

inline void Deck::blocks(const std::string& blocks, Span<std::int64_t> counts,
    const std::optional<std::string>& keep) const {
    detail::check(forchup_deck_blocks(get(), detail::text("blocks", blocks),
        keep ? detail::text("keep", *keep) : nullptr, counts.data(), detail::count(counts)));
}

inline void Deck::cuts(const std::string& blocks, Span<std::int64_t> cuts,
    const std::optional<std::string>& keep) const {
    detail::check(forchup_deck_cuts(get(), detail::text("blocks", blocks),
        keep ? detail::text("keep", *keep) : nullptr, cuts.data(), detail::count(cuts)));
}

inline void Deck::coarse_corner_points(const Model& model, Span<double> coord, Span<double> zcorn) const {
    detail::check(forchup_deck_coarse_corner_points(get(), model.get(), coord.data(), detail::count(coord),
        zcorn.data(), detail::count(zcorn)));
}

inline Report Deck::coarsen(const std::string& blocks, bool local, bool vdflowr, double temperature,
    const std::optional<std::string>& keep, const std::optional<std::string>& leave_out,
    Optional<Options> options) const {
    forchup_report* out = nullptr;
    detail::check(forchup_deck_coarsen(get(), detail::text("blocks", blocks),
        keep ? detail::text("keep", *keep) : nullptr, local, vdflowr,
        leave_out ? detail::text("leave_out", *leave_out) : nullptr, temperature, options.get(), &out));
    return Report(out);
}

inline Report Deck::export_model(const Model& model, double lowest, double highest, double viscosity,
    double density, std::int64_t beta_regions, Optional<Wells> wells, Optional<Options> options) const {
    forchup_report* out = nullptr;
    detail::check(forchup_deck_export_model(get(), model.get(), wells.get(), lowest, highest, viscosity, density,
        beta_regions, options.get(), &out));
    return Report(out);
}

inline Report Deck::verify(const Model& model, const Flow& flow, Span<const double> factors,
    Optional<Options> options) const {
    forchup_report* out = nullptr;
    detail::check(forchup_deck_verify(get(), model.get(), flow.get(), factors.data(), detail::count(factors),
        options.get(), &out));
    return Report(out);
}

inline Deck Deck::read(const std::string& path, Units units, Span<const std::int64_t> cells,
    const std::optional<std::string>& beta_keyword) {
    forchup_deck* out = nullptr;
    detail::check(forchup_deck_read(detail::text("path", path), cells.data(), detail::count(cells),
        static_cast<std::int32_t>(units), beta_keyword ? detail::text("beta_keyword", *beta_keyword) : nullptr,
        &out));
    return Deck(out);
}

inline Deck Deck::read_with(const std::string& path, Units units, std::int32_t may_lack_permeability,
    Span<const std::int64_t> cells, const std::optional<std::string>& beta_keyword,
    const std::optional<std::string>& date) {
    forchup_deck* out = nullptr;
    detail::check(forchup_deck_read_with(detail::text("path", path), cells.data(), detail::count(cells),
        static_cast<std::int32_t>(units), beta_keyword ? detail::text("beta_keyword", *beta_keyword) : nullptr,
        date ? detail::text("date", *date) : nullptr, may_lack_permeability, &out));
    return Deck(out);
}

inline Grid Deck::grid() const {
    forchup_grid* out = nullptr;
    detail::check(forchup_deck_grid(get(), &out));
    return Grid(out);
}

inline Units Deck::units() const {
    std::int32_t units = 0;
    detail::check(forchup_deck_units(get(), &units));
    return static_cast<Units>(units);
}

inline void Deck::pore_volumes(Span<double> volumes) const {
    detail::check(forchup_deck_pore_volumes(get(), volumes.data(), detail::count(volumes)));
}

inline std::int64_t Deck::connection_count() const {
    std::int64_t count = 0;
    detail::check(forchup_deck_connection_count(get(), &count));
    return count;
}

inline void Deck::connections(Span<std::int64_t> cells, Span<double> transmissibilities) const {
    detail::check(forchup_deck_connections(get(), cells.data(), detail::count(cells), transmissibilities.data(),
        detail::count(transmissibilities)));
}

inline std::int64_t Deck::warning_count() const {
    std::int64_t count = 0;
    detail::check(forchup_deck_warning_count(get(), &count));
    return count;
}

inline std::string Deck::warning(std::int64_t warning) const {
    const char* message = nullptr;
    detail::check(forchup_deck_warning(get(), warning, &message));
    return message;
}

inline Wells Deck::wells(Phase phase, std::int64_t pvt_region, double pressure, double viscosity,
    double density, double surface_density, const std::optional<std::string>& date) const {
    forchup_wells* out = nullptr;
    detail::check(forchup_deck_wells(get(), date ? detail::text("date", *date) : nullptr,
        static_cast<std::int32_t>(phase), pvt_region, pressure, viscosity, density, surface_density, &out));
    return Wells(out);
}

inline Flow::Flow(double viscosity, double density) {
    forchup_flow* out = nullptr;
    detail::check(forchup_flow_create(viscosity, density, &out));
    reset(out);
}

inline void Flow::set_pressure(Side side, double pressure) {
    detail::check(forchup_flow_set_pressure(get(), static_cast<std::int32_t>(side), pressure));
}

inline void Flow::set_outlet(Side side, double rate) {
    detail::check(forchup_flow_set_outlet(get(), static_cast<std::int32_t>(side), rate));
}

inline void Flow::set_mean_pressure(double pressure) {
    detail::check(forchup_flow_set_mean_pressure(get(), pressure));
}

inline bool Flow::depletes() const {
    std::int32_t depletes = 0;
    detail::check(forchup_flow_depletes(get(), &depletes));
    return depletes != 0;
}

inline std::int64_t Flow::add_well(const std::string& name) {
    std::int64_t well = 0;
    detail::check(forchup_flow_add_well(get(), detail::text("name", name), &well));
    return well;
}

inline void Flow::add_completion(std::int64_t well, Span<const std::int64_t> cell, std::int32_t axis,
    double radius, double skin) {
    detail::check(forchup_flow_add_completion(get(), well, cell.data(), detail::count(cell), axis, radius, skin));
}

inline void Flow::set_connection_factor(std::int64_t well, std::int64_t completion, double factor) {
    detail::check(forchup_flow_set_connection_factor(get(), well, completion, factor));
}

inline void Flow::set_d_factor(std::int64_t well, std::int64_t completion, double factor) {
    detail::check(forchup_flow_set_d_factor(get(), well, completion, factor));
}

inline void Flow::set_well_rate(std::int64_t well, double rate) {
    detail::check(forchup_flow_set_well_rate(get(), well, rate));
}

inline void Flow::set_well_pressure(std::int64_t well, double pressure) {
    detail::check(forchup_flow_set_well_pressure(get(), well, pressure));
}

inline void Flow::set_well_pressure_limit(std::int64_t well, double limit) {
    detail::check(forchup_flow_set_well_pressure_limit(get(), well, limit));
}

inline void Flow::shut_well(std::int64_t well) {
    detail::check(forchup_flow_shut_well(get(), well));
}

inline Deck Grid::deck(Units units, Span<const double> coord, Span<const double> zcorn) const {
    forchup_deck* out = nullptr;
    detail::check(forchup_grid_deck(get(), coord.data(), detail::count(coord), zcorn.data(),
        detail::count(zcorn), static_cast<std::int32_t>(units), &out));
    return Deck(out);
}

inline void Grid::set_corner_points(Span<const double> coord, Span<const double> zcorn) {
    detail::check(forchup_grid_set_corner_points(get(), coord.data(), detail::count(coord), zcorn.data(),
        detail::count(zcorn)));
}

inline void Grid::set_beta_correlation(const std::string& name) {
    detail::check(forchup_grid_set_beta_correlation(get(), detail::text("name", name)));
}

inline void Grid::set_beta_power_law(double c, double m, double n) {
    detail::check(forchup_grid_set_beta_power_law(get(), c, m, n));
}

inline Model Grid::calibrate(Span<const std::int64_t> blocks, const Flow& flow,
    Optional<Options> options) const {
    const std::int32_t axes = dim();
    detail::require_axes("blocks", blocks.size(), axes);
    forchup_model* out = nullptr;
    detail::check(forchup_calibrate(get(), blocks.data(), flow.get(), options.get(), &out));
    return Model(out);
}

inline Model Grid::calibrate_flows(Span<const std::int64_t> blocks, const Several<Flow, forchup_flow>& flows,
    Span<const std::int64_t> cuts, Optional<Options> options) const {
    const std::int32_t axes = dim();
    detail::require_axes("blocks", blocks.size(), axes);
    forchup_model* out = nullptr;
    detail::check(forchup_calibrate_flows(get(), blocks.data(), flows.data(), detail::count(flows), cuts.data(),
        detail::count(cuts), options.get(), &out));
    return Model(out);
}

inline Model Grid::calibrate_to_wells(Span<const std::int64_t> blocks, const Flow& flow,
    Span<const std::int64_t> cuts, Optional<Options> options) const {
    const std::int32_t axes = dim();
    detail::require_axes("blocks", blocks.size(), axes);
    forchup_model* out = nullptr;
    detail::check(forchup_calibrate_to_wells(get(), blocks.data(), flow.get(), cuts.data(), detail::count(cuts),
        options.get(), &out));
    return Model(out);
}

inline Solution Grid::solve_steady(const Flow& flow, Optional<Options> options) const {
    forchup_solution* out = nullptr;
    detail::check(forchup_grid_solve_steady(get(), flow.get(), options.get(), &out));
    return Solution(out);
}

inline Solution Grid::solve_pss(const Flow& flow, Optional<Options> options) const {
    forchup_solution* out = nullptr;
    detail::check(forchup_grid_solve_pss(get(), flow.get(), options.get(), &out));
    return Solution(out);
}

inline Grid::Grid(Span<const std::int64_t> cells, Span<const double> length) {
    const std::int32_t axes = static_cast<std::int32_t>(cells.size());
    detail::require_axes("cells", cells.size(), axes);
    detail::require_axes("length", length.size(), axes);
    forchup_grid* out = nullptr;
    detail::check(forchup_grid_create(axes, cells.data(), length.data(), &out));
    reset(out);
}

inline void Grid::set_widths(std::int32_t axis, Span<const double> widths) {
    detail::check(forchup_grid_set_widths(get(), axis, widths.data(), detail::count(widths)));
}

inline void Grid::set_field(Field field, Span<const double> values) {
    detail::check(forchup_grid_set_field(get(), static_cast<std::int32_t>(field), values.data(),
        detail::count(values)));
}

inline void Grid::field(Field field, Span<double> values) const {
    detail::check(forchup_grid_field(get(), static_cast<std::int32_t>(field), values.data(),
        detail::count(values)));
}

inline void Grid::add_term(double exponent, Span<const double> a) {
    detail::check(forchup_grid_add_term(get(), exponent, a.data(), detail::count(a)));
}

inline void Grid::add_connections(Span<const std::int64_t> cells, Span<const double> transmissibilities,
    Span<const double> inertias) {
    detail::check(forchup_grid_add_connections(get(), cells.data(), detail::count(cells),
        transmissibilities.data(), detail::count(transmissibilities), inertias.data(), detail::count(inertias)));
}

inline void Grid::set_window(Span<const std::int64_t> first_cell, Span<const std::int64_t> cells) {
    const std::int32_t axes = dim();
    detail::require_axes("first_cell", first_cell.size(), axes);
    detail::require_axes("cells", cells.size(), axes);
    detail::check(forchup_grid_set_window(get(), first_cell.data(), cells.data()));
}

inline std::int32_t Grid::dim() const {
    std::int32_t dim = 0;
    detail::check(forchup_grid_dim(get(), &dim));
    return dim;
}

inline Index Grid::cells() const {
    Index cells{};
    detail::check(forchup_grid_cells(get(), cells.data()));
    return cells;
}

inline GridWindow Grid::window() const {
    Index first_cell{};
    Index cells{};
    detail::check(forchup_grid_window(get(), first_cell.data(), cells.data()));
    return {first_cell, cells};
}

inline History Grid::solve_transient(const Flow& flow, const Transient& transient,
    Optional<Options> options) const {
    forchup_history* out = nullptr;
    detail::check(forchup_grid_solve_transient(get(), flow.get(), transient.get(), options.get(), &out));
    return History(out);
}

inline Model Grid::upscale(Span<const std::int64_t> blocks, Optional<Options> options) const {
    const std::int32_t axes = dim();
    detail::require_axes("blocks", blocks.size(), axes);
    forchup_model* out = nullptr;
    detail::check(forchup_upscale(get(), blocks.data(), options.get(), &out));
    return Model(out);
}

inline Model Grid::upscale_cuts(Span<const std::int64_t> blocks, Span<const std::int64_t> cuts,
    Optional<Options> options) const {
    const std::int32_t axes = dim();
    detail::require_axes("blocks", blocks.size(), axes);
    forchup_model* out = nullptr;
    detail::check(forchup_upscale_cuts(get(), blocks.data(), cuts.data(), detail::count(cuts), options.get(),
        &out));
    return Model(out);
}

inline GridRangeWindow Grid::range_window(Span<const std::int64_t> blocks, std::int64_t first_block,
    std::int64_t block_count, Span<const std::int64_t> cuts) const {
    const std::int32_t axes = dim();
    detail::require_axes("blocks", blocks.size(), axes);
    Index first_cell{};
    Index cells{};
    detail::check(forchup_grid_range_window(get(), blocks.data(), first_block, block_count, cuts.data(),
        detail::count(cuts), first_cell.data(), cells.data()));
    return {first_cell, cells};
}

inline GridRangeWindowFor Grid::range_window_for(Span<const std::int64_t> blocks, std::int64_t first_block,
    std::int64_t block_count, Span<const std::int64_t> cuts, Optional<Options> options) const {
    const std::int32_t axes = dim();
    detail::require_axes("blocks", blocks.size(), axes);
    Index first_cell{};
    Index cells{};
    detail::check(forchup_grid_range_window_for(get(), blocks.data(), first_block, block_count, cuts.data(),
        detail::count(cuts), options.get(), first_cell.data(), cells.data()));
    return {first_cell, cells};
}

inline Model Grid::upscale_range(Span<const std::int64_t> blocks, std::int64_t first_block,
    std::int64_t block_count, Span<const std::int64_t> cuts, Optional<Options> options) const {
    const std::int32_t axes = dim();
    detail::require_axes("blocks", blocks.size(), axes);
    forchup_model* out = nullptr;
    detail::check(forchup_upscale_range(get(), blocks.data(), first_block, block_count, cuts.data(),
        detail::count(cuts), options.get(), &out));
    return Model(out);
}

inline Vector Grid::solve_block(Span<const std::int64_t> blocks, std::int64_t block,
    Span<const double> gradient, double viscosity, double density, Span<const std::int64_t> cuts,
    Optional<Options> options) const {
    const std::int32_t axes = dim();
    detail::require_axes("blocks", blocks.size(), axes);
    detail::require_axes("gradient", gradient.size(), axes);
    Vector velocity{};
    detail::check(forchup_grid_solve_block(get(), blocks.data(), block, gradient.data(), viscosity, density,
        cuts.data(), detail::count(cuts), options.get(), velocity.data()));
    return velocity;
}

inline std::int64_t History::count() const {
    std::int64_t time_count = 0;
    detail::check(forchup_history_count(get(), &time_count));
    return time_count;
}

inline void History::times(Span<double> times) const {
    detail::check(forchup_history_times(get(), times.data(), detail::count(times)));
}

inline std::vector<double> History::times() const {
    const auto needed = static_cast<std::size_t>(this->count());
    std::vector<double> times(needed);
    detail::check(forchup_history_times(get(), times.data(), detail::count(times)));
    return times;
}

inline void History::productivity_indices(Span<double> indices) const {
    detail::check(forchup_history_productivity_indices(get(), indices.data(), detail::count(indices)));
}

inline std::vector<double> History::productivity_indices() const {
    const auto needed = static_cast<std::size_t>(this->count());
    std::vector<double> indices(needed);
    detail::check(forchup_history_productivity_indices(get(), indices.data(), detail::count(indices)));
    return indices;
}

inline void History::mean_pressures(Span<double> pressures) const {
    detail::check(forchup_history_mean_pressures(get(), pressures.data(), detail::count(pressures)));
}

inline std::vector<double> History::mean_pressures() const {
    const auto needed = static_cast<std::size_t>(this->count());
    std::vector<double> pressures(needed);
    detail::check(forchup_history_mean_pressures(get(), pressures.data(), detail::count(pressures)));
    return pressures;
}

inline void History::pore_mean_pressures(Span<double> pressures) const {
    detail::check(forchup_history_pore_mean_pressures(get(), pressures.data(), detail::count(pressures)));
}

inline std::vector<double> History::pore_mean_pressures() const {
    const auto needed = static_cast<std::size_t>(this->count());
    std::vector<double> pressures(needed);
    detail::check(forchup_history_pore_mean_pressures(get(), pressures.data(), detail::count(pressures)));
    return pressures;
}

inline void History::produced_volumes(Span<double> volumes) const {
    detail::check(forchup_history_produced_volumes(get(), volumes.data(), detail::count(volumes)));
}

inline std::vector<double> History::produced_volumes() const {
    const auto needed = static_cast<std::size_t>(this->count());
    std::vector<double> volumes(needed);
    detail::check(forchup_history_produced_volumes(get(), volumes.data(), detail::count(volumes)));
    return volumes;
}

inline void History::mean_velocities(Span<double> velocities) const {
    detail::check(forchup_history_mean_velocities(get(), velocities.data(), detail::count(velocities)));
}

inline void History::side(Side side, Span<double> rates, Span<double> pressures) const {
    detail::check(forchup_history_side(get(), static_cast<std::int32_t>(side), rates.data(),
        detail::count(rates), pressures.data(), detail::count(pressures)));
}

inline HistorySide History::side(Side side) const {
    const auto needed = static_cast<std::size_t>(this->count());
    std::vector<double> rates(needed);
    std::vector<double> pressures(needed);
    detail::check(forchup_history_side(get(), static_cast<std::int32_t>(side), rates.data(),
        detail::count(rates), pressures.data(), detail::count(pressures)));
    return {rates, pressures};
}

inline void History::well(std::int64_t well, Span<double> rates, Span<double> pressures) const {
    detail::check(forchup_history_well(get(), well, rates.data(), detail::count(rates), pressures.data(),
        detail::count(pressures)));
}

inline HistoryWell History::well(std::int64_t well) const {
    const auto needed = static_cast<std::size_t>(this->count());
    std::vector<double> rates(needed);
    std::vector<double> pressures(needed);
    detail::check(forchup_history_well(get(), well, rates.data(), detail::count(rates), pressures.data(),
        detail::count(pressures)));
    return {rates, pressures};
}

inline HistorySteps History::steps() const {
    std::int64_t taken = 0;
    std::int64_t refused = 0;
    detail::check(forchup_history_steps(get(), &taken, &refused));
    return {taken, refused};
}

inline Solution History::last() const {
    forchup_solution* out = nullptr;
    detail::check(forchup_history_last(get(), &out));
    return Solution(out);
}

inline Layers::Layers(Span<const double> thickness, Span<const double> permeability) {
    forchup_layers* out = nullptr;
    detail::check(forchup_layers_create(thickness.data(), detail::count(thickness), permeability.data(),
        detail::count(permeability), &out));
    reset(out);
}

inline void Layers::add_term(double exponent, Span<const double> a) {
    detail::check(forchup_layers_add_term(get(), exponent, a.data(), detail::count(a)));
}

inline double Layers::permeability(Direction direction) const {
    double permeability = 0;
    detail::check(forchup_layers_permeability(get(), static_cast<std::int32_t>(direction), &permeability));
    return permeability;
}

inline double Layers::gstar(Direction direction, double gradient, double viscosity, double density) const {
    double gstar = 0;
    detail::check(forchup_layers_gstar(get(), static_cast<std::int32_t>(direction), gradient, viscosity, density,
        &gstar));
    return gstar;
}

inline double Layers::coefficient(Direction direction, std::int64_t term, double gradient, double viscosity,
    double density) const {
    double coefficient = 0;
    detail::check(forchup_layers_coefficient(get(), static_cast<std::int32_t>(direction), term, gradient,
        viscosity, density, &coefficient));
    return coefficient;
}

inline LayersCoefficientLimits Layers::coefficient_limits(Direction direction, std::int64_t term) const {
    double slow = 0;
    double fast = 0;
    detail::check(forchup_layers_coefficient_limits(get(), static_cast<std::int32_t>(direction), term, &slow,
        &fast));
    return {slow, fast};
}

inline void Model::gstar_batch(Span<const std::int64_t> blocks, Span<const double> gradients,
    Span<const double> viscosities, Span<const double> densities, Span<double> gstars) const {
    detail::check(forchup_model_gstar_batch(get(), blocks.data(), detail::count(blocks), gradients.data(),
        detail::count(gradients), viscosities.data(), detail::count(viscosities), densities.data(),
        detail::count(densities), gstars.data(), detail::count(gstars)));
}

inline void Model::velocity_batch(Span<const std::int64_t> blocks, Span<const double> gradients,
    Span<const double> viscosities, Span<const double> densities, Span<double> velocities,
    Span<double> jacobians) const {
    detail::check(forchup_model_velocity_batch(get(), blocks.data(), detail::count(blocks), gradients.data(),
        detail::count(gradients), viscosities.data(), detail::count(viscosities), densities.data(),
        detail::count(densities), velocities.data(), detail::count(velocities), jacobians.data(),
        detail::count(jacobians)));
}

inline ModelConstantBeta Model::constant_beta(std::int64_t block, double lowest, double highest,
    double viscosity, double density) const {
    Vector beta{};
    Vector fit_error{};
    detail::check(forchup_model_constant_beta(get(), block, lowest, highest, viscosity, density, beta.data(),
        fit_error.data()));
    return {beta, fit_error};
}

inline void Model::constant_betas(double lowest, double highest, double viscosity, double density,
    Span<double> betas, Optional<Options> options, Span<double> fit_errors) const {
    detail::check(forchup_model_constant_betas(get(), lowest, highest, viscosity, density, options.get(),
        betas.data(), detail::count(betas), fit_errors.data(), detail::count(fit_errors)));
}

inline void Model::save(const std::string& path) const {
    detail::check(forchup_model_save(get(), detail::text("path", path)));
}

inline Model Model::load(const std::string& path) {
    forchup_model* out = nullptr;
    detail::check(forchup_model_load(detail::text("path", path), &out));
    return Model(out);
}

inline std::int64_t Model::saved_size() const {
    std::int64_t size = 0;
    detail::check(forchup_model_saved_size(get(), &size));
    return size;
}

inline void Model::save_memory(Span<unsigned char> bytes) const {
    detail::check(forchup_model_save_memory(get(), bytes.data(), detail::count(bytes)));
}

inline std::vector<unsigned char> Model::save_memory() const {
    const auto needed = static_cast<std::size_t>(this->saved_size());
    std::vector<unsigned char> bytes(needed);
    detail::check(forchup_model_save_memory(get(), bytes.data(), detail::count(bytes)));
    return bytes;
}

inline Model Model::load_memory(Span<const unsigned char> bytes) {
    forchup_model* out = nullptr;
    detail::check(forchup_model_load_memory(bytes.data(), detail::count(bytes), &out));
    return Model(out);
}

inline void Model::export_json(const std::string& path) const {
    detail::check(forchup_model_export_json(get(), detail::text("path", path)));
}

inline void Model::fit_wells(const Grid& grid, const Flow& flow, Optional<Options> options) {
    detail::check(forchup_model_fit_wells(get(), grid.get(), flow.get(), options.get()));
}

inline double Model::expected_error() const {
    double error = 0;
    detail::check(forchup_model_expected_error(get(), &error));
    return error;
}

inline std::int64_t Model::border() const {
    std::int64_t border = 0;
    detail::check(forchup_model_border(get(), &border));
    return border;
}

inline bool Model::is_calibrated() const {
    std::int32_t calibrated = 0;
    detail::check(forchup_model_is_calibrated(get(), &calibrated));
    return calibrated != 0;
}

inline double Model::calibration_error() const {
    double error = 0;
    detail::check(forchup_model_calibration_error(get(), &error));
    return error;
}

inline std::int64_t Model::completion_count() const {
    std::int64_t completions = 0;
    detail::check(forchup_model_completion_count(get(), &completions));
    return completions;
}

inline ModelCompletion Model::completion(std::int64_t completion) const {
    std::int64_t well = 0;
    std::int64_t block = 0;
    std::int32_t axis = 0;
    double radius = 0;
    detail::check(forchup_model_completion(get(), completion, &well, &block, &axis, &radius));
    return {well, block, axis, radius};
}

inline ModelCompletionFactors Model::completion_factors(std::int64_t completion, double viscosity,
    double density) const {
    double connection_factor = 0;
    double d_factor = 0;
    double permeability_thickness = 0;
    detail::check(forchup_model_completion_factors(get(), completion, viscosity, density, &connection_factor,
        &d_factor, &permeability_thickness));
    return {connection_factor, d_factor, permeability_thickness};
}

inline void Model::bulk_volumes(Span<double> volumes) const {
    detail::check(forchup_model_bulk_volumes(get(), volumes.data(), detail::count(volumes)));
}

inline void Model::pore_volumes(Span<double> volumes) const {
    detail::check(forchup_model_pore_volumes(get(), volumes.data(), detail::count(volumes)));
}

inline void Model::centres(Span<double> centres) const {
    detail::check(forchup_model_centres(get(), centres.data(), detail::count(centres)));
}

inline void Model::depths(Span<double> depths) const {
    detail::check(forchup_model_depths(get(), depths.data(), detail::count(depths)));
}

inline void Model::active_blocks(Span<std::int64_t> active) const {
    detail::check(forchup_model_active_blocks(get(), active.data(), detail::count(active)));
}

inline ModelConnectionCount Model::connection_count() const {
    std::int64_t between_blocks = 0;
    std::int64_t to_sides = 0;
    detail::check(forchup_model_connection_count(get(), &between_blocks, &to_sides));
    return {between_blocks, to_sides};
}

inline void Model::connections(Span<std::int64_t> blocks, Span<double> transmissibilities,
    Span<double> inertias) const {
    detail::check(forchup_model_connections(get(), blocks.data(), detail::count(blocks),
        transmissibilities.data(), detail::count(transmissibilities), inertias.data(), detail::count(inertias)));
}

inline void Model::side_connections(Span<std::int64_t> ends, Span<double> transmissibilities,
    Span<double> inertias) const {
    detail::check(forchup_model_side_connections(get(), ends.data(), detail::count(ends),
        transmissibilities.data(), detail::count(transmissibilities), inertias.data(), detail::count(inertias)));
}

inline ModelConnection Model::connection(std::int64_t block, Side side) const {
    double transmissibility = 0;
    double inertia = 0;
    detail::check(forchup_model_connection(get(), block, static_cast<std::int32_t>(side), &transmissibility,
        &inertia));
    return {transmissibility, inertia};
}

inline double Model::connection_rate(std::int64_t connection, double first_pressure, double second_pressure,
    double viscosity, double density, Span<double> derivatives) const {
    double rate = 0;
    detail::check(forchup_model_connection_rate(get(), connection, first_pressure, second_pressure, viscosity,
        density, &rate, derivatives.data(), detail::count(derivatives)));
    return rate;
}

inline void Model::connection_rate_batch(Span<const std::int64_t> connections, Span<const double> pressures,
    Span<const double> viscosities, Span<const double> densities, Span<double> rates,
    Span<double> derivatives) const {
    detail::check(forchup_model_connection_rate_batch(get(), connections.data(), detail::count(connections),
        pressures.data(), detail::count(pressures), viscosities.data(), detail::count(viscosities),
        densities.data(), detail::count(densities), rates.data(), detail::count(rates), derivatives.data(),
        detail::count(derivatives)));
}

inline Solution Model::solve_steady(const Flow& flow, Optional<Options> options) const {
    forchup_solution* out = nullptr;
    detail::check(forchup_model_solve_steady(get(), flow.get(), options.get(), &out));
    return Solution(out);
}

inline Solution Model::solve_pss(const Flow& flow, Optional<Options> options) const {
    forchup_solution* out = nullptr;
    detail::check(forchup_model_solve_pss(get(), flow.get(), options.get(), &out));
    return Solution(out);
}

inline std::int32_t Model::dim() const {
    std::int32_t dim = 0;
    detail::check(forchup_model_dim(get(), &dim));
    return dim;
}

inline Index Model::blocks() const {
    Index blocks{};
    detail::check(forchup_model_blocks(get(), blocks.data()));
    return blocks;
}

inline ModelRange Model::range() const {
    std::int64_t first_block = 0;
    std::int64_t block_count = 0;
    detail::check(forchup_model_range(get(), &first_block, &block_count));
    return {first_block, block_count};
}

inline void Model::cuts(std::int32_t axis, Span<std::int64_t> cuts) const {
    detail::check(forchup_model_cuts(get(), axis, cuts.data(), detail::count(cuts)));
}

inline void Model::widths(std::int32_t axis, Span<double> widths) const {
    detail::check(forchup_model_widths(get(), axis, widths.data(), detail::count(widths)));
}

inline std::int64_t Model::flagged_count(Flag flag) const {
    std::int64_t flagged_count = 0;
    detail::check(forchup_model_flagged_count(get(), static_cast<std::int32_t>(flag), &flagged_count));
    return flagged_count;
}

inline void Model::flagged_blocks(Flag flag, Span<std::int64_t> blocks) const {
    detail::check(forchup_model_flagged_blocks(get(), static_cast<std::int32_t>(flag), blocks.data(),
        detail::count(blocks)));
}

inline std::vector<std::int64_t> Model::flagged_blocks(Flag flag) const {
    const auto needed = static_cast<std::size_t>(this->flagged_count(flag));
    std::vector<std::int64_t> blocks(needed);
    detail::check(forchup_model_flagged_blocks(get(), static_cast<std::int32_t>(flag), blocks.data(),
        detail::count(blocks)));
    return blocks;
}

inline void Model::permeabilities(Span<double> tensors) const {
    detail::check(forchup_model_permeabilities(get(), tensors.data(), detail::count(tensors)));
}

inline void Model::porosities(Span<double> porosities) const {
    detail::check(forchup_model_porosities(get(), porosities.data(), detail::count(porosities)));
}

inline ModelPermeabilityShape Model::permeability_shape(std::int64_t block) const {
    const std::int32_t axes = dim();
    double factors[9] = {};
    Vector mean{};
    double slope[9] = {};
    detail::check(forchup_model_permeability_shape(get(), block, factors, mean.data(), slope));
    return {detail::matrix(factors, axes), mean, detail::matrix(slope, axes)};
}

inline ModelPorosityShape Model::porosity_shape(std::int64_t block) const {
    double centre = 0;
    Vector slope{};
    Vector curvature{};
    detail::check(forchup_model_porosity_shape(get(), block, &centre, slope.data(), curvature.data()));
    return {centre, slope, curvature};
}

inline Table Model::table(std::int64_t block, double viscosity, double density, double step,
    double least_gstar, double least_slope) const {
    forchup_table* out = nullptr;
    detail::check(forchup_model_table(get(), block, viscosity, density, step, least_gstar, least_slope, &out));
    return Table(out);
}

inline History Model::solve_transient(const Flow& flow, const Transient& transient,
    Optional<Options> options) const {
    forchup_history* out = nullptr;
    detail::check(forchup_model_solve_transient(get(), flow.get(), transient.get(), options.get(), &out));
    return History(out);
}

inline Matrix Model::permeability(std::int64_t block) const {
    const std::int32_t axes = dim();
    double tensor[9] = {};
    detail::check(forchup_model_permeability(get(), block, tensor, axes * axes));
    return detail::matrix(tensor, axes);
}

inline double Model::porosity(std::int64_t block) const {
    double porosity = 0;
    detail::check(forchup_model_porosity(get(), block, &porosity));
    return porosity;
}

inline double Model::gstar(std::int64_t block, Span<const double> gradient, double viscosity,
    double density) const {
    const std::int32_t axes = dim();
    detail::require_axes("gradient", gradient.size(), axes);
    double gstar = 0;
    detail::check(forchup_model_gstar(get(), block, gradient.data(), viscosity, density, &gstar));
    return gstar;
}

inline ModelVelocity Model::velocity(std::int64_t block, Span<const double> gradient, double viscosity,
    double density) const {
    const std::int32_t axes = dim();
    detail::require_axes("gradient", gradient.size(), axes);
    Vector velocity{};
    double jacobian[9] = {};
    detail::check(forchup_model_velocity(get(), block, gradient.data(), viscosity, density, velocity.data(),
        jacobian));
    return {velocity, detail::matrix(jacobian, axes)};
}

inline double Model::estimated_error(std::int64_t block) const {
    double estimate = 0;
    detail::check(forchup_model_estimated_error(get(), block, &estimate));
    return estimate;
}

inline double Model::spread(std::int64_t block) const {
    double spread = 0;
    detail::check(forchup_model_spread(get(), block, &spread));
    return spread;
}

inline ModelWork Model::work(std::int64_t block) const {
    std::int64_t solves = 0;
    std::int64_t iterations = 0;
    detail::check(forchup_model_work(get(), block, &solves, &iterations));
    return {solves, iterations};
}

inline Model Model::merge(const Several<Model, forchup_model>& pieces) {
    forchup_model* out = nullptr;
    detail::check(forchup_model_merge(pieces.data(), detail::count(pieces), &out));
    return Model(out);
}

inline Options::Options() {
    forchup_options* out = nullptr;
    detail::check(forchup_options_create(&out));
    reset(out);
}

inline void Options::set_int(const std::string& name, std::int64_t value) {
    detail::check(forchup_options_set_int(get(), detail::text("name", name), value));
}

inline void Options::set_real(const std::string& name, double value) {
    detail::check(forchup_options_set_real(get(), detail::text("name", name), value));
}

inline void Options::set_string(const std::string& name, const std::string& value) {
    detail::check(forchup_options_set_string(get(), detail::text("name", name), detail::text("value", value)));
}

inline std::string Report::verdict() const {
    const char* text = nullptr;
    detail::check(forchup_report_verdict(get(), &text));
    return text;
}

inline std::string Report::text() const {
    const char* text = nullptr;
    detail::check(forchup_report_text(get(), &text));
    return text;
}

inline std::string Report::json() const {
    const char* text = nullptr;
    detail::check(forchup_report_json(get(), &text));
    return text;
}

inline double Report::number(const std::string& key) const {
    double value = 0;
    detail::check(forchup_report_number(get(), detail::text("key", key), &value));
    return value;
}

inline std::int64_t Report::warning_count() const {
    std::int64_t count = 0;
    detail::check(forchup_report_warning_count(get(), &count));
    return count;
}

inline std::string Report::warning(std::int64_t warning) const {
    const char* message = nullptr;
    detail::check(forchup_report_warning(get(), warning, &message));
    return message;
}

inline void Report::write(const std::string& folder) const {
    detail::check(forchup_report_write(get(), detail::text("folder", folder)));
}

inline std::int64_t Solution::connection_count() const {
    std::int64_t count = 0;
    detail::check(forchup_solution_connection_count(get(), &count));
    return count;
}

inline void Solution::connection_rates(Span<std::int64_t> cells, Span<double> rates) const {
    detail::check(forchup_solution_connection_rates(get(), cells.data(), detail::count(cells), rates.data(),
        detail::count(rates)));
}

inline std::int64_t Solution::completion_count(std::int64_t well) const {
    std::int64_t count = 0;
    detail::check(forchup_solution_completion_count(get(), well, &count));
    return count;
}

inline void Solution::completion_rates(std::int64_t well, Span<std::int64_t> cells,
    Span<double> rates) const {
    detail::check(forchup_solution_completion_rates(get(), well, cells.data(), detail::count(cells),
        rates.data(), detail::count(rates)));
}

inline SolutionCompletionRates Solution::completion_rates(std::int64_t well) const {
    const auto needed = static_cast<std::size_t>(this->completion_count(well));
    std::vector<std::int64_t> cells(needed);
    std::vector<double> rates(needed);
    detail::check(forchup_solution_completion_rates(get(), well, cells.data(), detail::count(cells),
        rates.data(), detail::count(rates)));
    return {cells, rates};
}

inline std::int64_t Solution::cell_count() const {
    std::int64_t cells = 0;
    detail::check(forchup_solution_cell_count(get(), &cells));
    return cells;
}

inline void Solution::pressures(Span<double> pressures) const {
    detail::check(forchup_solution_pressures(get(), pressures.data(), detail::count(pressures)));
}

inline std::vector<double> Solution::pressures() const {
    const auto needed = static_cast<std::size_t>(this->cell_count());
    std::vector<double> pressures(needed);
    detail::check(forchup_solution_pressures(get(), pressures.data(), detail::count(pressures)));
    return pressures;
}

inline void Solution::velocities(Span<double> velocities) const {
    detail::check(forchup_solution_velocities(get(), velocities.data(), detail::count(velocities)));
}

inline void Solution::mean_velocity(Span<double> velocity) const {
    detail::check(forchup_solution_mean_velocity(get(), velocity.data(), detail::count(velocity)));
}

inline double Solution::mean_pressure() const {
    double pressure = 0;
    detail::check(forchup_solution_mean_pressure(get(), &pressure));
    return pressure;
}

inline double Solution::pore_mean_pressure() const {
    double pressure = 0;
    detail::check(forchup_solution_pore_mean_pressure(get(), &pressure));
    return pressure;
}

inline double Solution::pore_volume() const {
    double volume = 0;
    detail::check(forchup_solution_pore_volume(get(), &volume));
    return volume;
}

inline double Solution::excluded_pore_volume() const {
    double volume = 0;
    detail::check(forchup_solution_excluded_pore_volume(get(), &volume));
    return volume;
}

inline double Solution::side_rate(Side side) const {
    double rate_out_of_domain = 0;
    detail::check(forchup_solution_side_rate(get(), static_cast<std::int32_t>(side), &rate_out_of_domain));
    return rate_out_of_domain;
}

inline double Solution::side_pressure(Side side) const {
    double pressure = 0;
    detail::check(forchup_solution_side_pressure(get(), static_cast<std::int32_t>(side), &pressure));
    return pressure;
}

inline double Solution::productivity_index() const {
    double index = 0;
    detail::check(forchup_solution_productivity_index(get(), &index));
    return index;
}

inline double Solution::well_rate(std::int64_t well) const {
    double rate = 0;
    detail::check(forchup_solution_well_rate(get(), well, &rate));
    return rate;
}

inline double Solution::well_pressure(std::int64_t well) const {
    double pressure = 0;
    detail::check(forchup_solution_well_pressure(get(), well, &pressure));
    return pressure;
}

inline double Solution::well_productivity_index(std::int64_t well) const {
    double index = 0;
    detail::check(forchup_solution_well_productivity_index(get(), well, &index));
    return index;
}

inline SolutionIterations Solution::iterations() const {
    std::int64_t nonlinear = 0;
    std::int64_t linear = 0;
    detail::check(forchup_solution_iterations(get(), &nonlinear, &linear));
    return {nonlinear, linear};
}

inline std::int64_t Solution::warning_count() const {
    std::int64_t warnings = 0;
    detail::check(forchup_solution_warning_count(get(), &warnings));
    return warnings;
}

inline std::string Solution::warning(std::int64_t number) const {
    const char* message = nullptr;
    detail::check(forchup_solution_warning(get(), number, &message));
    return message;
}

inline TableSize Table::size() const {
    std::int64_t axis_count = 0;
    std::int64_t value_count = 0;
    detail::check(forchup_table_size(get(), &axis_count, &value_count));
    return {axis_count, value_count};
}

inline void Table::axis(Span<double> axis) const {
    detail::check(forchup_table_axis(get(), axis.data(), detail::count(axis)));
}

inline std::vector<double> Table::axis() const {
    const auto needed = static_cast<std::size_t>(this->size().axis_count);
    std::vector<double> axis(needed);
    detail::check(forchup_table_axis(get(), axis.data(), detail::count(axis)));
    return axis;
}

inline void Table::values(Span<double> values) const {
    detail::check(forchup_table_values(get(), values.data(), detail::count(values)));
}

inline std::vector<double> Table::values() const {
    const auto needed = static_cast<std::size_t>(this->size().value_count);
    std::vector<double> values(needed);
    detail::check(forchup_table_values(get(), values.data(), detail::count(values)));
    return values;
}

inline bool Table::levels_off() const {
    std::int32_t levels_off = 0;
    detail::check(forchup_table_levels_off(get(), &levels_off));
    return levels_off != 0;
}

inline void Table::export_json(const std::string& path) const {
    detail::check(forchup_table_export_json(get(), detail::text("path", path)));
}

inline void Table::export_csv(const std::string& path) const {
    detail::check(forchup_table_export_csv(get(), detail::text("path", path)));
}

inline Transient::Transient(double compressibility, Span<const double> times) {
    forchup_transient* out = nullptr;
    detail::check(forchup_transient_create(compressibility, times.data(), detail::count(times), &out));
    reset(out);
}

inline void Transient::set_initial_pressure(Span<const double> pressure) {
    detail::check(forchup_transient_set_initial_pressure(get(), pressure.data(), detail::count(pressure)));
}

inline void Transient::set_side_schedule(Side side, Span<const double> times, Span<const double> rates) {
    detail::check(forchup_transient_set_side_schedule(get(), static_cast<std::int32_t>(side), times.data(),
        detail::count(times), rates.data(), detail::count(rates)));
}

inline void Transient::set_well_schedule(std::int64_t well, Span<const double> times,
    Span<const double> rates) {
    detail::check(forchup_transient_set_well_schedule(get(), well, times.data(), detail::count(times),
        rates.data(), detail::count(rates)));
}

inline Flow Wells::flow() const {
    forchup_flow* out = nullptr;
    detail::check(forchup_wells_flow(get(), &out));
    return Flow(out);
}

inline WellsSummary Wells::summary() const {
    double time = 0;
    std::int64_t count = 0;
    detail::check(forchup_wells_summary(get(), &time, &count));
    return {time, count};
}

inline std::string Wells::name(std::int64_t well) const {
    const char* name = nullptr;
    detail::check(forchup_wells_name(get(), well, &name));
    return name;
}

inline WellsWell Wells::well(std::int64_t well) const {
    double since = 0;
    double datum_depth = 0;
    std::int32_t flows = 0;
    std::int64_t in_flow = 0;
    std::int64_t completions = 0;
    detail::check(forchup_wells_well(get(), well, &since, &datum_depth, &flows, &in_flow, &completions));
    return {since, datum_depth, flows != 0, in_flow, completions};
}

inline WellsCompletion Wells::completion(std::int64_t well, std::int64_t completion) const {
    std::int64_t cell = 0;
    double since = 0;
    std::int32_t is_open = 0;
    double factor = 0;
    double kh = 0;
    double d_factor = 0;
    detail::check(forchup_wells_completion(get(), well, completion, &cell, &since, &is_open, &factor, &kh,
        &d_factor));
    return {cell, since, is_open != 0, factor, kh, d_factor};
}

inline std::int64_t Wells::warning_count() const {
    std::int64_t count = 0;
    detail::check(forchup_wells_warning_count(get(), &count));
    return count;
}

inline std::string Wells::warning(std::int64_t warning) const {
    const char* message = nullptr;
    detail::check(forchup_wells_warning(get(), warning, &message));
    return message;
}

}  // namespace forchup

#endif
