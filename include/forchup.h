/* forchup: upscaling of permeability and non-Darcy (Forchheimer) flow.
 * SPDX-License-Identifier: MIT OR Apache-2.0
 *
 * - A function returns FORCHUP_OK or another status, and writes its outputs only on success.
 *   forchup_last_error() then names the cause. Every handle stays usable after a failure.
 * - dim is the number of axes, 2 or 3. An array that is not a dim-vector or a dim x dim Jacobian
 *   comes with its length. Inputs are copied. No pointer may be null unless its text says so.
 * - Cells and blocks count from 0 with x fastest. Tensors are row-major. Strings are UTF-8.
 * - Units are SI, or any consistent set. A 2-D grid is one unit thick.
 * - Any number of threads may use a handle at once through const pointers.
 */

#ifndef FORCHUP_H
#define FORCHUP_H

/* Generated from src/capi by `make header`. Do not edit. */

#include <stdint.h>

/**
 * Oil or gas, whichever fills more of the deck's pore volume at first, or else water.
 */
#define FORCHUP_PHASE_FROM_FILE 0

/**
 * Oil, with the gas that is dissolved in it.
 */
#define FORCHUP_PHASE_OIL 1

/**
 * Water.
 */
#define FORCHUP_PHASE_WATER 2

/**
 * Gas, with the oil that is vaporised in it.
 */
#define FORCHUP_PHASE_GAS 3

/**
 * For forchup_deck_read: the unit system is whatever the file says.
 */
#define FORCHUP_UNITS_FROM_FILE 0

/**
 * Metres, days and bars.
 */
#define FORCHUP_UNITS_METRIC 1

/**
 * Feet, days, psi and barrels.
 */
#define FORCHUP_UNITS_FIELD 2

/**
 * Centimetres, hours and atmospheres.
 */
#define FORCHUP_UNITS_LAB 3

/**
 * The side at the first cells along x.
 */
#define FORCHUP_SIDE_X_MIN 0

/**
 * The side at the last cells along x.
 */
#define FORCHUP_SIDE_X_MAX 1

/**
 * The side at the first cells along y.
 */
#define FORCHUP_SIDE_Y_MIN 2

/**
 * The side at the last cells along y.
 */
#define FORCHUP_SIDE_Y_MAX 3

/**
 * The side at the first cells along z.
 */
#define FORCHUP_SIDE_Z_MIN 4

/**
 * The side at the last cells along z.
 */
#define FORCHUP_SIDE_Z_MAX 5

/**
 * Permeability on all axes, in m^2. It is the only field that a grid needs.
 */
#define FORCHUP_FIELD_PERMEABILITY 0

/**
 * Permeability along x.
 */
#define FORCHUP_FIELD_PERMEABILITY_X 1

/**
 * Permeability along y.
 */
#define FORCHUP_FIELD_PERMEABILITY_Y 2

/**
 * Permeability along z.
 */
#define FORCHUP_FIELD_PERMEABILITY_Z 3

/**
 * Porosity, from 0 to 1. The default is 1.
 */
#define FORCHUP_FIELD_POROSITY 4

/**
 * The Forchheimer coefficient on all axes, in 1/m. The default is 0.
 */
#define FORCHUP_FIELD_BETA 5

/**
 * The Forchheimer coefficient along x.
 */
#define FORCHUP_FIELD_BETA_X 6

/**
 * The Forchheimer coefficient along y.
 */
#define FORCHUP_FIELD_BETA_Y 7

/**
 * The Forchheimer coefficient along z.
 */
#define FORCHUP_FIELD_BETA_Z 8

/**
 * 1 for an active cell (the default), 0 for one that neither stores nor conducts.
 */
#define FORCHUP_FIELD_ACTIVE 9

/**
 * Net-to-gross ratio, from 0 to 1. It scales pore volume and the areas open to x and y flow.
 */
#define FORCHUP_FIELD_NET_TO_GROSS 10

/**
 * Multiplies the transmissibility of the face between a cell and the next along x.
 */
#define FORCHUP_FIELD_MULTIPLIER_X 11

/**
 * Multiplies the transmissibility of the face between a cell and the next along y.
 */
#define FORCHUP_FIELD_MULTIPLIER_Y 12

/**
 * Multiplies the transmissibility of the face between a cell and the next along z.
 */
#define FORCHUP_FIELD_MULTIPLIER_Z 13

/**
 * Multiplies pore volume.
 */
#define FORCHUP_FIELD_PORE_VOLUME_MULTIPLIER 14

/**
 * The transmissibility between a cell and the next along x, in m^3. It replaces what the rock, the
 * multipliers and the overlaps at faults would give along that axis. Inertia scales as under a multiplier.
 */
#define FORCHUP_FIELD_TRANSMISSIBILITY_X 15

/**
 * The same along y.
 */
#define FORCHUP_FIELD_TRANSMISSIBILITY_Y 16

/**
 * The same along z.
 */
#define FORCHUP_FIELD_TRANSMISSIBILITY_Z 17

/**
 * Blocks whose law missed the option "tolerance".
 */
#define FORCHUP_FLAG_SHORT_OF_TOLERANCE 0

/**
 * Blocks whose periodic k* is under half the sealed one on some axis, because wrapping the block
 * cut a channel. There are none under other boundaries.
 */
#define FORCHUP_FLAG_CUT_BY_WRAPPING 1

/**
 * Blocks that a fault runs through.
 */
#define FORCHUP_FLAG_CUT_BY_FAULT 2

/**
 * Blocks that kept a constant k*, because its polynomial would not be positive.
 */
#define FORCHUP_FLAG_PERMEABILITY_FALLBACK 3

/**
 * Blocks that kept a constant porosity, because its polynomial would not be positive.
 */
#define FORCHUP_FLAG_POROSITY_FALLBACK 4

/**
 * Flow along the layers.
 */
#define FORCHUP_DIRECTION_PARALLEL 0

/**
 * Flow across the layers.
 */
#define FORCHUP_DIRECTION_PERPENDICULAR 1

/**
 * Success.
 */
#define FORCHUP_OK 0

/**
 * An argument is null, out of range or does not combine with another.
 */
#define FORCHUP_ERROR_INVALID_ARGUMENT 1

/**
 * The flow problem has no solution, or no unique one.
 */
#define FORCHUP_ERROR_NO_SOLUTION 2

/**
 * An iteration stopped short of its tolerance.
 */
#define FORCHUP_ERROR_NOT_CONVERGED 3

/**
 * Memory could not be had.
 */
#define FORCHUP_ERROR_OUT_OF_MEMORY 4

/**
 * The progress callback asked to stop.
 */
#define FORCHUP_ERROR_CANCELLED 5

/**
 * A file could not be read or written.
 */
#define FORCHUP_ERROR_IO 6

/**
 * A file's content is damaged or not understood.
 */
#define FORCHUP_ERROR_FORMAT 7

/**
 * A fault in the library.
 */
#define FORCHUP_ERROR_INTERNAL 8

/**
 * The header's major version, which is also in the SONAME. Within one, nothing is removed or changed.
 */
#define FORCHUP_VERSION_MAJOR 0

/**
 * The header's minor version, which rises when something is added.
 */
#define FORCHUP_VERSION_MINOR 1

/**
 * The header's patch level.
 */
#define FORCHUP_VERSION_PATCH 0

/**
 * The grid of an Eclipse deck or a bare GRDECL file, and what its reader had to say.
 */
typedef struct forchup_deck forchup_deck;

/**
 * A flow problem: a fluid, and what holds on each side and in each well.
 */
typedef struct forchup_flow forchup_flow;

/**
 * A fine 2-D or 3-D grid with its rock properties.
 */
typedef struct forchup_grid forchup_grid;

/**
 * A transient flow at its report times.
 */
typedef struct forchup_history forchup_history;

/**
 * A stack of layers, each homogeneous and isotropic.
 */
typedef struct forchup_layers forchup_layers;

/**
 * A coarse model. It is immutable and outlives its grid, and any number of threads may query it.
 */
typedef struct forchup_model forchup_model;

/**
 * Settings for upscaling and solving.
 */
typedef struct forchup_options forchup_options;

/**
 * What one of the commands has to say, and its files, which are not yet written.
 */
typedef struct forchup_report forchup_report;

/**
 * A solved steady or pseudo-steady flow.
 */
typedef struct forchup_solution forchup_solution;

/**
 * G* of one block and fluid, on a lattice of pressure gradients.
 */
typedef struct forchup_table forchup_table;

/**
 * What a transient solve adds to a flow problem.
 */
typedef struct forchup_transient forchup_transient;

/**
 * Every well and completion that a deck ever has, as they stand at one time, and the flow that they drive.
 */
typedef struct forchup_wells forchup_wells;

/**
 * Is told the work done and the total, and returns 0 to go on or anything else to cancel. It runs
 * on the thread that made the call, under that thread's floating-point state. It must return: no
 * exception or longjmp may leave it, and it must not change or free the handles of the call.
 */
typedef int32_t (*forchup_progress)(int64_t done, int64_t total, void *user_data);

#ifdef __cplusplus
extern "C" {
#endif // __cplusplus

/**
 * forchup_model_gstar for many queries. The output must not overlap an input.
 *
 * @param model The model.
 * @param blocks The block of each query, in any order and with repeats.
 * @param count The number of queries, n.
 * @param gradients The mean pressure gradient of each query in turn.
 * @param gradients_count n x dim.
 * @param viscosities The viscosity of each query, or one for all.
 * @param viscosities_count n or 1.
 * @param densities The density of each query, or one for all.
 * @param densities_count n or 1.
 * @param gstars Receives G* for each query.
 * @param gstars_count n.
 */
int32_t forchup_model_gstar_batch(const struct forchup_model *model,
                                  const int64_t *blocks,
                                  int64_t count,
                                  const double *gradients,
                                  int64_t gradients_count,
                                  const double *viscosities,
                                  int64_t viscosities_count,
                                  const double *densities,
                                  int64_t densities_count,
                                  double *gstars,
                                  int64_t gstars_count);

/**
 * forchup_model_velocity for many queries. No output may overlap an input.
 *
 * @param model The model.
 * @param blocks The block of each query, in any order and with repeats.
 * @param count The number of queries, n.
 * @param gradients The mean pressure gradient of each query in turn.
 * @param gradients_count n x dim.
 * @param viscosities The viscosity of each query, or one for all.
 * @param viscosities_count n or 1.
 * @param densities The density of each query, or one for all.
 * @param densities_count n or 1.
 * @param velocities Receives the mean Darcy velocity of each query in turn.
 * @param velocities_count n x dim.
 * @param jacobians Receives the Jacobian of each query in turn, row by row. May be null.
 * @param jacobians_count n x dim x dim; 0 without Jacobians.
 */
int32_t forchup_model_velocity_batch(const struct forchup_model *model,
                                     const int64_t *blocks,
                                     int64_t count,
                                     const double *gradients,
                                     int64_t gradients_count,
                                     const double *viscosities,
                                     int64_t viscosities_count,
                                     const double *densities,
                                     int64_t densities_count,
                                     double *velocities,
                                     int64_t velocities_count,
                                     double *jacobians,
                                     int64_t jacobians_count);

/**
 * The constant beta* along each axis that, with the diagonal of k*, best matches a block's law over
 * a range of mean velocities: it makes the largest relative error of the pressure gradient least.
 *
 * @param model The model.
 * @param block The block's index.
 * @param lowest The lowest velocity, 0 or more.
 * @param highest The highest velocity, above 0 and not below the lowest.
 * @param viscosity The fluid's viscosity, above 0.
 * @param density The fluid's density, above 0.
 * @param beta Receives dim values: beta* in 1/m, or 0 where the block does not conduct.
 * @param fit_error Receives dim values: that largest relative error. May be null.
 */
int32_t forchup_model_constant_beta(const struct forchup_model *model,
                                    int64_t block,
                                    double lowest,
                                    double highest,
                                    double viscosity,
                                    double density,
                                    double *beta,
                                    double *fit_error);

/**
 * As forchup_model_constant_beta, for all blocks at once.
 *
 * @param model The model.
 * @param lowest The lowest velocity, 0 or more.
 * @param highest The highest; 0 gives each block its own range, in which G* falls from 0.99 to 0.1.
 * @param viscosity The fluid's viscosity, or 0 without a range.
 * @param density The fluid's density, or 0 without a range.
 * @param options The options. May be null for the defaults.
 * @param betas Receives beta* along each axis for one block after another, in 1/m.
 * @param count dim times the number of blocks that the model holds, from forchup_model_range.
 * @param fit_errors Receives the largest relative error of each. May be null.
 * @param fit_errors_count The same number; 0 without errors.
 */
int32_t forchup_model_constant_betas(const struct forchup_model *model,
                                     double lowest,
                                     double highest,
                                     double viscosity,
                                     double density,
                                     const struct forchup_options *options,
                                     double *betas,
                                     int64_t count,
                                     double *fit_errors,
                                     int64_t fit_errors_count);

/**
 * A deck's fluid in SI units, from its PVT tables and DENSITY or GRAVITY.
 *
 * @param deck The deck.
 * @param phase One of the FORCHUP_PHASE_ constants.
 * @param pvt_region A value of PVTNUM, or 0 for the region that holds most of the phase.
 * @param pressure Where to read the tables, or 0 for the phase's mean initial pressure in the region.
 * @param found_phase Receives FORCHUP_PHASE_OIL, FORCHUP_PHASE_WATER or FORCHUP_PHASE_GAS.
 * @param found_pressure Receives the pressure that the rest holds at.
 * @param viscosity Receives the viscosity.
 * @param density Receives the density in the reservoir.
 * @param compressibility Receives the phase's own compressibility.
 * @param rock_compressibility Receives that of ROCK, or 0.
 * @param volume_factor Receives the volume in the reservoir of a unit volume at the surface.
 */
int32_t forchup_deck_fluid(const struct forchup_deck *deck,
                           int32_t phase,
                           int64_t pvt_region,
                           double pressure,
                           int32_t *found_phase,
                           double *found_pressure,
                           double *viscosity,
                           double *density,
                           double *compressibility,
                           double *rock_compressibility,
                           double *volume_factor);

/**
 * A deck that holds only this 3-D grid, which must be in SI units, so that a model of it can be exported or
 * verified. A grid does not keep its corner points, so one that has any needs them again.
 *
 * @param grid The grid.
 * @param coord As for forchup_grid_set_corner_points. May be null for a grid without.
 * @param coord_count 6 (nx + 1) (ny + 1), or 0.
 * @param zcorn Likewise. May be null.
 * @param zcorn_count 8 nx ny nz, or 0.
 * @param units One of the FORCHUP_UNITS_ constants: those to write in. The default is metric.
 * @param out Receives the deck, to be freed with forchup_deck_free.
 */
int32_t forchup_grid_deck(const struct forchup_grid *grid,
                          const double *coord,
                          int64_t coord_count,
                          const double *zcorn,
                          int64_t zcorn_count,
                          int32_t units,
                          struct forchup_deck **out);

/**
 * Gives the deck the beta of a grid of the same cells, such as one from forchup_deck_grid after
 * forchup_grid_set_beta_correlation.
 *
 * @param deck The deck.
 * @param grid The grid.
 */
int32_t forchup_deck_set_beta(struct forchup_deck *deck, const struct forchup_grid *grid);

/**
 * The numbers of blocks that a text asks for.
 *
 * @param deck The deck.
 * @param blocks For each axis a count, a factor after a slash, or the cells that its blocks end with, counted from
 *   1, as in "12,/3,4:9:15". One factor serves all axes.
 * @param keep Region arrays whose boundaries must lie on block faces, and "seals" for the layers and faults that
 *   seal, between commas. May be null.
 * @param counts Receives the number along x, y and z.
 * @param count 3.
 */
int32_t forchup_deck_blocks(const struct forchup_deck *deck,
                            const char *blocks,
                            const char *keep,
                            int64_t *counts,
                            int64_t count);

/**
 * The cuts of those blocks, for forchup_upscale_cuts.
 *
 * @param deck The deck.
 * @param blocks For each axis a count, a factor after a slash, or the cells that its blocks end with, counted from
 *   1, as in "12,/3,4:9:15". One factor serves all axes.
 * @param keep Region arrays whose boundaries must lie on block faces, and "seals" for the layers and faults that
 *   seal, between commas. May be null.
 * @param cuts Receives for x, then y, then z: the first cell of every block, then the number of cells.
 * @param count 3 more than the sum of what forchup_deck_blocks gives.
 */
int32_t forchup_deck_cuts(const struct forchup_deck *deck,
                          const char *blocks,
                          const char *keep,
                          int64_t *cuts,
                          int64_t count);

/**
 * COORD and ZCORN of a model's blocks, in metres. The pillars are the fine ones at the cuts, and each block has the
 * depths of the cells in its corners.
 *
 * @param deck The deck.
 * @param model The model.
 * @param coord Receives x, y and z of two points on each pillar, x fastest.
 * @param coord_count 6 (nx + 1) (ny + 1), for the numbers of blocks.
 * @param zcorn Receives z of the 2 nx by 2 ny by 2 nz corners, x fastest.
 * @param zcorn_count 8 nx ny nz.
 */
int32_t forchup_deck_coarse_corner_points(const struct forchup_deck *deck,
                                          const struct forchup_model *model,
                                          double *coord,
                                          int64_t coord_count,
                                          double *zcorn,
                                          int64_t zcorn_count);

/**
 * The whole deck on coarser blocks, as the command coarsen makes it: COARSE.DATA, its includes, tables and
 * report.html. The fluid and the wells are the deck's, and beta is that of its grid or else its VDFLOW. The deck's
 * files are read again, so they must not have changed.
 *
 * @param deck The deck.
 * @param blocks For each axis a count, a factor after a slash, or the cells that its blocks end with, counted from
 *   1, as in "12,/3,4:9:15". One factor serves all axes.
 * @param keep Region arrays whose boundaries must lie on block faces, and "seals" for the layers and faults that
 *   seal, between commas. May be null.
 * @param local 1 if the connections are to come from local solves alone, or 0 to calibrate them to all the
 *   schedule's wells.
 * @param vdflowr 1 if the rock's inertia is to be written as VDFLOWR, which Eclipse takes and OPM Flow does not, or
 *   0 to put all of it in D-factors.
 * @param leave_out Keywords to leave out, between commas. May be null.
 * @param temperature The reservoir's, in kelvin, which only scales the pseudo-pressure; 0 for the deck's.
 * @param options The options. May be null for the defaults.
 * @param out Receives the report, to be freed with forchup_report_free.
 */
int32_t forchup_deck_coarsen(const struct forchup_deck *deck,
                             const char *blocks,
                             const char *keep,
                             int32_t local,
                             int32_t vdflowr,
                             const char *leave_out,
                             double temperature,
                             const struct forchup_options *options,
                             struct forchup_report **out);

/**
 * Compares a simulator's runs of a fine and a coarse deck. The one file is verify.html, which plots them together.
 *
 * @param fine The fine run's SMSPEC file.
 * @param coarse The coarse run's.
 * @param out Receives the report, to be freed with forchup_report_free.
 */
int32_t forchup_compare_runs(const char *fine,
                             const char *coarse,
                             struct forchup_report **out);

/**
 * The files of the command upscale for a model of the deck's grid: the coarse grid, its beta, connections and wells
 * as files to include, coarse.vtu, model.forchup and report.html.
 *
 * @param deck The deck.
 * @param model The model.
 * @param wells The wells to write, and their fluid. The model must have been fitted to their flow. May be null.
 * @param lowest The lowest velocity over which the constant beta* is fitted, or 0.
 * @param highest The highest; 0 gives each block its own range, in which G* falls from 0.99 to 0.1.
 * @param viscosity The fluid's viscosity, or 0 for that of the wells or the deck.
 * @param density Its density, likewise.
 * @param beta_regions The most regions for VDFLOWR; 0 for 16.
 * @param options The options. May be null for the defaults.
 * @param out Receives the report, to be freed with forchup_report_free.
 */
int32_t forchup_deck_export_model(const struct forchup_deck *deck,
                                  const struct forchup_model *model,
                                  const struct forchup_wells *wells,
                                  double lowest,
                                  double highest,
                                  double viscosity,
                                  double density,
                                  int64_t beta_regions,
                                  const struct forchup_options *options,
                                  struct forchup_report **out);

/**
 * Solves a flow on the deck's cells and on a model of them, over a range of rates, and reports the errors, as the
 * command verify does. The one file is verify.html.
 *
 * @param deck The deck.
 * @param model The model.
 * @param flow The flow problem.
 * @param factors What to multiply its rates and pressure differences by. May be null for its own size and a range
 *   from Darcy flow to a twentieth of Darcy's rate.
 * @param factors_count Their number; 0 for that range.
 * @param options The options. May be null for the defaults.
 * @param out Receives the report, to be freed with forchup_report_free.
 */
int32_t forchup_deck_verify(const struct forchup_deck *deck,
                            const struct forchup_model *model,
                            const struct forchup_flow *flow,
                            const double *factors,
                            int64_t factors_count,
                            const struct forchup_options *options,
                            struct forchup_report **out);

/**
 * Reads a whole deck or a bare GRDECL file with its includes, or an EGRID file with the INIT beside it. An
 * error names the file, the line and the keyword. The limit is 250,000,000 cells.
 *
 * @param path The main file.
 * @param cells The number of cells along each axis, for a file without DIMENS or SPECGRID. May be null.
 * @param cells_count 3, or 0 to take the dimensions from the file.
 * @param units One of the FORCHUP_UNITS_ constants, for a file that names no unit system.
 * @param beta_keyword The keyword that holds beta: VDFLOW, VDFLOWR, or an array such as BETA in the
 *   reciprocal of the deck's unit of length. Empty for none. May be null.
 * @param out Receives the deck, to be freed with forchup_deck_free.
 */
int32_t forchup_deck_read(const char *path,
                          const int64_t *cells,
                          int64_t cells_count,
                          int32_t units,
                          const char *beta_keyword,
                          struct forchup_deck **out);

/**
 * As forchup_deck_read, for a grid at a date or one without permeability.
 *
 * @param path The main file.
 * @param cells The number of cells along each axis, for a file without DIMENS or SPECGRID. May be null.
 * @param cells_count 3, or 0 to take the dimensions from the file.
 * @param units One of the FORCHUP_UNITS_ constants, for a file that names no unit system.
 * @param beta_keyword As for forchup_deck_read. May be null.
 * @param date The time up to which the multipliers of SCHEDULE are in the grid, as for forchup_deck_wells.
 *   May be null.
 * @param may_lack_permeability 1 to read a file without PERMX for its geometry, else 0.
 * @param out Receives the deck, to be freed with forchup_deck_free.
 */
int32_t forchup_deck_read_with(const char *path,
                               const int64_t *cells,
                               int64_t cells_count,
                               int32_t units,
                               const char *beta_keyword,
                               const char *date,
                               int32_t may_lack_permeability,
                               struct forchup_deck **out);

/**
 * The deck's grid in SI units. It shares the deck's arrays, so it costs little, and outlives the deck.
 *
 * @param deck The deck.
 * @param out Receives the grid, to be freed with forchup_grid_free.
 */
int32_t forchup_deck_grid(const struct forchup_deck *deck, struct forchup_grid **out);

/**
 * The unit system that the deck is written in.
 *
 * @param deck The deck.
 * @param units Receives FORCHUP_UNITS_METRIC, FORCHUP_UNITS_FIELD or FORCHUP_UNITS_LAB.
 */
int32_t forchup_deck_units(const struct forchup_deck *deck, int32_t *units);

/**
 * The pore volume of each cell in m^3, which is zero exactly in the inactive ones.
 *
 * @param deck The deck.
 * @param volumes Receives one value for each cell, x fastest.
 * @param count The number of cells: the product of what forchup_grid_cells gives.
 */
int32_t forchup_deck_pore_volumes(const struct forchup_deck *deck, double *volumes, int64_t count);

/**
 * The number of pairs of active cells that flow passes between.
 *
 * @param deck The deck.
 * @param count Receives the number.
 */
int32_t forchup_deck_connection_count(const struct forchup_deck *deck, int64_t *count);

/**
 * Those pairs, each once and in rising order. A pinch-out is one connection, of the cells above and below it.
 *
 * @param deck The deck.
 * @param cells Receives the two cells of one pair after another, the lower first, counted from 0 with x fastest.
 * @param cells_count Twice the number of pairs.
 * @param transmissibilities Receives each pair's transmissibility in m^3.
 * @param count The number of pairs, from forchup_deck_connection_count.
 */
int32_t forchup_deck_connections(const struct forchup_deck *deck,
                                 int64_t *cells,
                                 int64_t cells_count,
                                 double *transmissibilities,
                                 int64_t count);

/**
 * The number of the reader's warnings: keywords that would change the flow and are not honoured,
 * and what was assumed in place of what the deck lacks.
 *
 * @param deck The deck.
 * @param count Receives the number.
 */
int32_t forchup_deck_warning_count(const struct forchup_deck *deck, int64_t *count);

/**
 * One of the reader's warnings.
 *
 * @param deck The deck.
 * @param warning The warning's index, below what forchup_deck_warning_count gives.
 * @param message Receives the text in UTF-8, which lives as long as the deck.
 */
int32_t forchup_deck_warning(const struct forchup_deck *deck, int64_t warning, const char **message);

/**
 * Frees a deck. Grids taken from it stay valid.
 *
 * @param deck The deck. May be null.
 */
void forchup_deck_free(struct forchup_deck *deck);

/**
 * Gives a 3-D grid corner-point geometry, in the layout of Eclipse's COORD and ZCORN. A cell of no
 * thickness stores nothing and, if active, lets flow pass from top to bottom. A cell that is turned
 * inside out is an error unless it is inactive already; such a cell may also have null depths, like NaN.
 *
 * Cells are joined to those that they touch: across a fault by their overlap, and not across a gap.
 *
 * With a window, both arrays are either the whole grid's or the window's alone. In the second case
 * the grid keeps the widths that it has as its mean widths, which coarse solves use, and knows of no
 * fault on the window's own faces, so a faulted grid needs the whole arrays.
 *
 * @param grid The grid.
 * @param coord x, y and z of two points on each pillar, with the pillars in order, x fastest.
 * @param coord_count 6 (nx + 1) (ny + 1).
 * @param zcorn z of the 2 nx by 2 ny by 2 nz corners of the cells, x fastest.
 * @param zcorn_count 8 nx ny nz.
 */
int32_t forchup_grid_set_corner_points(struct forchup_grid *grid,
                                       const double *coord,
                                       int64_t coord_count,
                                       const double *zcorn,
                                       int64_t zcorn_count);

/**
 * Sets beta on each axis from that axis's permeability and the porosity, as they are now, by a
 * named correlation. The grid must be in SI units. A correlation that needs a porosity waits for one if
 * none is set yet.
 *
 * @param grid The grid.
 * @param name "firoozabadi-katz" (also "dake"), "jones", "geertsma" or "ergun".
 */
int32_t forchup_grid_set_beta_correlation(struct forchup_grid *grid, const char *name);

/**
 * Sets beta = c k^m phi^n on each axis from that axis's permeability k and the porosity phi, as
 * they are now, in the grid's own units: 1/m and m^2 in SI. Unless n is 0, it waits for a porosity if
 * none is set yet.
 *
 * @param grid The grid.
 * @param c The factor, 0 or more.
 * @param m The exponent of permeability.
 * @param n The exponent of porosity.
 */
int32_t forchup_grid_set_beta_power_law(struct forchup_grid *grid, double c, double m, double n);

/**
 * A deck's wells at one time, in SI units.
 *
 * @param deck The deck.
 * @param date Such as "2021-03-01" or "1 MAR 2021", or the time since START, such as "90day". Empty for the
 *   first time at which a well flows. May be null.
 * @param phase One of the FORCHUP_PHASE_ constants.
 * @param pvt_region A value of PVTNUM, or 0 for the region that holds most of the phase.
 * @param pressure The reservoir's pressure, or 0 for the deck's initial one.
 * @param viscosity The fluid's viscosity, or 0 for the deck's.
 * @param density The fluid's density in the reservoir, or 0 for the deck's.
 * @param surface_density The density of gas at the surface, or 0 for the deck's.
 * @param out Receives the wells, to be freed with forchup_wells_free.
 */
int32_t forchup_deck_wells(const struct forchup_deck *deck,
                           const char *date,
                           int32_t phase,
                           int64_t pvt_region,
                           double pressure,
                           double viscosity,
                           double density,
                           double surface_density,
                           struct forchup_wells **out);

/**
 * The flow of the deck's fluid through those of the wells that have an open completion. forchup_flow_depletes
 * tells whether it is steady or pseudo-steady.
 *
 * @param wells The wells.
 * @param out Receives the flow problem, to be freed with forchup_flow_free.
 */
int32_t forchup_wells_flow(const struct forchup_wells *wells, struct forchup_flow **out);

/**
 * The time of the wells, and how many the deck ever has.
 *
 * @param wells The wells.
 * @param time Receives the seconds since START.
 * @param count Receives the number of wells.
 */
int32_t forchup_wells_summary(const struct forchup_wells *wells, double *time, int64_t *count);

/**
 * A well's name.
 *
 * @param wells The wells.
 * @param well The well's index, below the count of forchup_wells_summary.
 * @param name Receives the text in UTF-8, which lives as long as the wells.
 */
int32_t forchup_wells_name(const struct forchup_wells *wells, int64_t well, const char **name);

/**
 * One of the wells.
 *
 * @param wells The wells.
 * @param well The well's index, below the count of forchup_wells_summary.
 * @param since Receives the seconds from START to its first WELSPECS.
 * @param datum_depth Receives the depth at which its pressure is measured, or NaN if it never has one.
 * @param flows Receives 1 if it is open, has an open completion and is asked for a rate or a pressure, else 0.
 * @param in_flow Receives its number in the flow of forchup_wells_flow, or -1 if it is not there.
 * @param completions Receives the number of completions that it ever has.
 */
int32_t forchup_wells_well(const struct forchup_wells *wells,
                           int64_t well,
                           double *since,
                           double *datum_depth,
                           int32_t *flows,
                           int64_t *in_flow,
                           int64_t *completions);

/**
 * One of a well's completions. One that comes later is shut, and has the values that it ends with.
 *
 * @param wells The wells.
 * @param well The well's index, below the count of forchup_wells_summary.
 * @param completion The completion's index, below the number that forchup_wells_well gives.
 * @param cell Receives the cell's number, counted from 0 with x fastest.
 * @param since Receives the seconds from START to its first COMPDAT.
 * @param is_open Receives 1 if it exists and is open, else 0.
 * @param factor Receives the connection factor in m^3.
 * @param kh Receives the permeability thickness in m^3.
 * @param d_factor Receives the skin for each unit of its own rate of gas at the surface, in s/m^3.
 */
int32_t forchup_wells_completion(const struct forchup_wells *wells,
                                 int64_t well,
                                 int64_t completion,
                                 int64_t *cell,
                                 double *since,
                                 int32_t *is_open,
                                 double *factor,
                                 double *kh,
                                 double *d_factor);

/**
 * The number of warnings about the schedule up to the wells' time, their controls and the fluid.
 *
 * @param wells The wells.
 * @param count Receives the number.
 */
int32_t forchup_wells_warning_count(const struct forchup_wells *wells, int64_t *count);

/**
 * One of those warnings.
 *
 * @param wells The wells.
 * @param warning The warning's index, below what forchup_wells_warning_count gives.
 * @param message Receives the text in UTF-8, which lives as long as the wells.
 */
int32_t forchup_wells_warning(const struct forchup_wells *wells, int64_t warning, const char **message);

/**
 * Frees the wells. Flows taken from them stay valid.
 *
 * @param wells The wells. May be null.
 */
void forchup_wells_free(struct forchup_wells *wells);

/**
 * Writes a model, or a piece of one, to a file. An existing file is replaced in one step, so it
 * survives a failure.
 *
 * @param model The model.
 * @param path The file's name.
 */
int32_t forchup_model_save(const struct forchup_model *model, const char *path);

/**
 * Reads a saved model, which answers bit for bit as the one that was saved.
 *
 * @param path The file's name.
 * @param out Receives the model, to be freed with forchup_model_free.
 */
int32_t forchup_model_load(const char *path, struct forchup_model **out);

/**
 * The size of a model's saved form.
 *
 * @param model The model.
 * @param size Receives the number of bytes.
 */
int32_t forchup_model_saved_size(const struct forchup_model *model, int64_t *size);

/**
 * Writes to memory what forchup_model_save writes to a file.
 *
 * @param model The model.
 * @param bytes Receives the saved form.
 * @param count The number of bytes, from forchup_model_saved_size.
 */
int32_t forchup_model_save_memory(const struct forchup_model *model, void *bytes, int64_t count);

/**
 * Reads a saved model from memory.
 *
 * @param bytes The saved form, at any alignment.
 * @param count The number of bytes.
 * @param out Receives the model, to be freed with forchup_model_free.
 */
int32_t forchup_model_load_memory(const void *bytes, int64_t count, struct forchup_model **out);

/**
 * Writes the tensors, porosities and samples of each block's law as JSON, for other tools. An
 * existing file survives a failure.
 *
 * @param model The model.
 * @param path The file's name.
 */
int32_t forchup_model_export_json(const struct forchup_model *model, const char *path);

/**
 * As forchup_upscale, and fits the coarse connections to fine solves of this flow at several rates,
 * from the Darcy limit to under a twentieth of the Darcy rate. Solves on the model then use its
 * connections. The law's terms must have the exponent 1.
 *
 * @param grid The grid.
 * @param blocks dim values: the number of blocks along each axis.
 * @param flow The flow. It is steady, or pseudo-steady if it has only rates and they do not add up
 *   to zero.
 * @param options The options. May be null for the defaults.
 * @param out Receives the model, to be freed with forchup_model_free.
 */
int32_t forchup_calibrate(const struct forchup_grid *grid,
                          const int64_t *blocks,
                          const struct forchup_flow *flow,
                          const struct forchup_options *options,
                          struct forchup_model **out);

/**
 * As forchup_calibrate, to several flows at once, and to even blocks or explicit cuts.
 *
 * @param grid The grid.
 * @param blocks dim values: the number of blocks along each axis.
 * @param flows The flows.
 * @param flows_count The number of flows, at least 1.
 * @param cuts As for forchup_upscale_cuts. May be null for even blocks.
 * @param cuts_count The number of cuts; 0 for even blocks.
 * @param options The options. May be null for the defaults.
 * @param out Receives the model, to be freed with forchup_model_free.
 */
int32_t forchup_calibrate_flows(const struct forchup_grid *grid,
                                const int64_t *blocks,
                                const struct forchup_flow *const *flows,
                                int64_t flows_count,
                                const int64_t *cuts,
                                int64_t cuts_count,
                                const struct forchup_options *options,
                                struct forchup_model **out);

/**
 * As forchup_upscale_cuts with a border of at least 1 and forchup_model_fit_wells, and then fits the whole network
 * to how the pressure in each well answers the rate of every other, over a range of time scales and with inertia. It
 * needs no schedule, and the result holds for any controls. The law's terms must have the exponent 1.
 *
 * @param grid The grid.
 * @param blocks dim values: the number of blocks along each axis.
 * @param flow The flow that has the wells. Its sides and its wells' controls play no part.
 * @param cuts As for forchup_upscale_cuts. May be null for even blocks.
 * @param cuts_count The number of cuts; 0 for even blocks.
 * @param options The options. May be null for the defaults.
 * @param out Receives the model, to be freed with forchup_model_free.
 */
int32_t forchup_calibrate_to_wells(const struct forchup_grid *grid,
                                   const int64_t *blocks,
                                   const struct forchup_flow *flow,
                                   const int64_t *cuts,
                                   int64_t cuts_count,
                                   const struct forchup_options *options,
                                   struct forchup_model **out);

/**
 * Gives each of the flow's wells its connection factors and D-factors from fine solves around it, whatever its
 * control, and adapts the connections there. Solves with those wells then use the network. Wells that the model knows
 * keep their completions, so it can be called again for new ones. If it fails, the model is as it was.
 *
 * @param model A whole model. No other thread may use it during the call.
 * @param grid The grid that it was made from. Its window, if one is set, must hold the cells around the wells.
 * @param flow The flow that has the wells.
 * @param options The options, for "threads", "inertia" and progress. May be null for the defaults.
 */
int32_t forchup_model_fit_wells(struct forchup_model *model,
                                const struct forchup_grid *grid,
                                const struct forchup_flow *flow,
                                const struct forchup_options *options);

/**
 * The relative error to expect of the network, in a rate or a drawdown.
 *
 * @param model The model.
 * @param error Receives its median miss on fine solves that took no part in any fit: flows of the wells if it has any,
 *   and otherwise through the sides. It is NaN for a network from the blocks alone, or if nothing could be checked.
 */
int32_t forchup_model_expected_error(const struct forchup_model *model,
                                     double *error);

/**
 * The option "border" that a model's connections were found with.
 *
 * @param model The model.
 * @param border Receives it; 0 if they come from the blocks alone.
 */
int32_t forchup_model_border(const struct forchup_model *model, int64_t *border);

/**
 * Whether a model has calibrated connections.
 *
 * @param model The model.
 * @param calibrated Receives 1 or 0.
 */
int32_t forchup_model_is_calibrated(const struct forchup_model *model, int32_t *calibrated);

/**
 * How well the model repeats the fine solves that it was calibrated to. This is not its accuracy;
 * forchup_model_expected_error is.
 *
 * @param model A calibrated model.
 * @param error Receives the largest miss in the rate or pressure of a side or well. A rate counts
 *   relative to itself, or to a tenth of the flow both ways if that is more, and a pressure relative
 *   to the range of pressure.
 */
int32_t forchup_model_calibration_error(const struct forchup_model *model, double *error);

/**
 * The number of completions: one for each well and each block that it, or its fracture, lies in.
 *
 * @param model A model that is calibrated or has fitted wells.
 * @param completions Receives the number.
 */
int32_t forchup_model_completion_count(const struct forchup_model *model, int64_t *completions);

/**
 * Where a completion lies.
 *
 * @param model A model that is calibrated or has fitted wells.
 * @param completion The completion's number, from 0 and below forchup_model_completion_count.
 * @param well Receives the well's number in the first flow. Wells that only later flows have follow
 *   in order.
 * @param block Receives the block's index.
 * @param axis Receives the axis that the well runs along.
 * @param radius Receives the wellbore's radius.
 */
int32_t forchup_model_completion(const struct forchup_model *model,
                                 int64_t completion,
                                 int64_t *well,
                                 int64_t *block,
                                 int32_t *axis,
                                 double *radius);

/**
 * A completion's coefficients. At the rate q its pressure drop is viscosity (q /
 * connection_factor + d_factor q |q| / (2 pi permeability_thickness)).
 *
 * @param model A model that is calibrated or has fitted wells.
 * @param completion The completion's number, from 0 and below forchup_model_completion_count.
 * @param viscosity The fluid's viscosity, above 0.
 * @param density The fluid's density, above 0.
 * @param connection_factor Receives the connection factor in m^3, which is above 0.
 * @param d_factor Receives the D-factor for this fluid in s/m^3, which is not negative.
 * @param permeability_thickness Receives the k h of the fine completions, in m^3.
 */
int32_t forchup_model_completion_factors(const struct forchup_model *model,
                                         int64_t completion,
                                         double viscosity,
                                         double density,
                                         double *connection_factor,
                                         double *d_factor,
                                         double *permeability_thickness);

/**
 * The volume of each block, inactive cells included.
 *
 * @param model The model.
 * @param volumes Receives the volumes, x fastest.
 * @param count The number of blocks that the model holds, from forchup_model_range.
 */
int32_t forchup_model_bulk_volumes(const struct forchup_model *model, double *volumes, int64_t count);

/**
 * The pore volume of each block: the sum of its cells'. On a corner-point grid the widths do not give it.
 *
 * @param model The model.
 * @param volumes Receives the volumes, x fastest.
 * @param count The number of blocks that the model holds, from forchup_model_range.
 */
int32_t forchup_model_pore_volumes(const struct forchup_model *model, double *volumes, int64_t count);

/**
 * The centre of each block's bulk volume. A grid without corner points has its first corner at 0, and
 * so has a model from a file of version 1.
 *
 * @param model The model.
 * @param centres Receives the coordinates of one centre after another.
 * @param count dim times the number of blocks that the model holds, from forchup_model_range.
 */
int32_t forchup_model_centres(const struct forchup_model *model, double *centres, int64_t count);

/**
 * The mean z of each block's pore volume, where its mean pressure holds under gravity.
 *
 * @param model The model.
 * @param depths Receives the depths; NaN from a file of version 1, which holds none.
 * @param count The number of blocks that the model holds, from forchup_model_range.
 */
int32_t forchup_model_depths(const struct forchup_model *model, double *depths, int64_t count);

/**
 * Which blocks hold fluid or have a connection that conducts. A simulator leaves the others out.
 *
 * @param model The model.
 * @param active Receives for each block 1 if it is active, and otherwise 0.
 * @param count The number of blocks that the model holds, from forchup_model_range.
 */
int32_t forchup_model_active_blocks(const struct forchup_model *model, int64_t *active, int64_t count);

/**
 * The number of a model's connections. Those between blocks are numbered from 0, and those to the
 * sides of the domain follow them.
 *
 * @param model The model.
 * @param between_blocks Receives the number between blocks. A piece has those within it.
 * @param to_sides Receives the number to the sides.
 */
int32_t forchup_model_connection_count(const struct forchup_model *model,
                                       int64_t *between_blocks,
                                       int64_t *to_sides);

/**
 * All connections between blocks, with fault and other multipliers in them. At the rate q each loses
 * viscosity q / T + density F q |q|. All neighbours have one, with T = 0 where nothing passes.
 *
 * @param model The model.
 * @param blocks Receives the two blocks of one connection after another, the lower first.
 * @param blocks_count 2 n, with n the number between blocks from forchup_model_connection_count.
 * @param transmissibilities Receives each T, in m^3.
 * @param transmissibilities_count n.
 * @param inertias Receives each F, in 1/m^4.
 * @param inertias_count n.
 */
int32_t forchup_model_connections(const struct forchup_model *model,
                                  int64_t *blocks,
                                  int64_t blocks_count,
                                  double *transmissibilities,
                                  int64_t transmissibilities_count,
                                  double *inertias,
                                  int64_t inertias_count);

/**
 * All connections from blocks to the sides of the domain, by block and then by side.
 *
 * @param model The model.
 * @param ends Receives the block and then the side of one connection after another. The sides count from
 *   0 for x min to 5 for z max, as their constants do.
 * @param ends_count 2 n, with n the number to the sides from forchup_model_connection_count.
 * @param transmissibilities Receives each T, in m^3.
 * @param transmissibilities_count n.
 * @param inertias Receives each F, in 1/m^4.
 * @param inertias_count n.
 */
int32_t forchup_model_side_connections(const struct forchup_model *model,
                                       int64_t *ends,
                                       int64_t ends_count,
                                       double *transmissibilities,
                                       int64_t transmissibilities_count,
                                       double *inertias,
                                       int64_t inertias_count);

/**
 * The connection from a block to its neighbour, or to the side of the domain. At the rate q its
 * pressure drop is viscosity q / T + density F q |q|.
 *
 * @param model The model. A piece must hold the neighbour too.
 * @param block The block's index.
 * @param side The block's side, one of the FORCHUP_SIDE_ constants.
 * @param transmissibility Receives T in m^3. It is above 0, unless the rock seals and there is no
 *   connection.
 * @param inertia Receives F in 1/m^4, which is not negative.
 */
int32_t forchup_model_connection(const struct forchup_model *model,
                                 int64_t block,
                                 int32_t side,
                                 double *transmissibility,
                                 double *inertia);

/**
 * The number of pairs of cells or blocks that flow can pass between. A solve on the block laws has none, and fails
 * here.
 *
 * @param solution The solution.
 * @param count Receives the number.
 */
int32_t forchup_solution_connection_count(const struct forchup_solution *solution,
                                          int64_t *count);

/**
 * Those pairs, and their rates.
 *
 * @param solution The solution.
 * @param cells Receives the two cells or blocks of one pair after another, the lower first.
 * @param cells_count Twice the number of pairs.
 * @param rates Receives the rate from the first of each pair to the second.
 * @param count The number of pairs, from forchup_solution_connection_count.
 */
int32_t forchup_solution_connection_rates(const struct forchup_solution *solution,
                                          int64_t *cells,
                                          int64_t cells_count,
                                          double *rates,
                                          int64_t count);

/**
 * The number of a well's completions that conduct. A shut well has none, and a solve on the block laws fails here.
 *
 * @param solution The solution.
 * @param well The well's index in the flow.
 * @param count Receives the number.
 */
int32_t forchup_solution_completion_count(const struct forchup_solution *solution,
                                          int64_t well,
                                          int64_t *count);

/**
 * Those completions, and their rates.
 *
 * @param solution The solution.
 * @param well The well's index in the flow.
 * @param cells Receives the cell or block of each.
 * @param cells_count Their number, from forchup_solution_completion_count.
 * @param rates Receives the rate from the rock into the well.
 * @param count The same number.
 */
int32_t forchup_solution_completion_rates(const struct forchup_solution *solution,
                                          int64_t well,
                                          int64_t *cells,
                                          int64_t cells_count,
                                          double *rates,
                                          int64_t count);

/**
 * Creates a flow problem. Sides are sealed unless set.
 *
 * @param viscosity The fluid's viscosity, above 0.
 * @param density The fluid's density, above 0.
 * @param out Receives the flow problem, to be freed with forchup_flow_free.
 */
int32_t forchup_flow_create(double viscosity, double density, struct forchup_flow **out);

/**
 * Holds a side at a pressure.
 *
 * @param flow The flow problem.
 * @param side One of the FORCHUP_SIDE_ constants.
 * @param pressure The pressure.
 */
int32_t forchup_flow_set_pressure(struct forchup_flow *flow, int32_t side, double pressure);

/**
 * Gives a side one pressure along it, and this total rate out through it.
 *
 * @param flow The flow problem.
 * @param side One of the FORCHUP_SIDE_ constants.
 * @param rate The volume that leaves in unit time; negative for an inlet.
 */
int32_t forchup_flow_set_outlet(struct forchup_flow *flow, int32_t side, double rate);

/**
 * Makes the flow a depletion, at the moment when the mean pressure by pore volume is this. Pseudo-steady
 * flow then has a level, so that sides and wells can be held at pressures, and wells keep to their limits.
 * Steady and transient solves do not use it.
 *
 * @param flow The flow problem.
 * @param pressure The mean pressure.
 */
int32_t forchup_flow_set_mean_pressure(struct forchup_flow *flow, double pressure);

/**
 * Whether the flow drains or fills the rock: it has a mean pressure, or only rates that neither balance nor
 * can be brought to by the wells' limits.
 *
 * @param flow The flow problem.
 * @param depletes Receives 1 if it is one for a pseudo-steady solve, and 0 if for a steady one.
 */
int32_t forchup_flow_depletes(const struct forchup_flow *flow, int32_t *depletes);

/**
 * Adds a well, which is shut until it gets a rate or a pressure, and needs at least one completion.
 * There is no gravity or friction in the wellbore.
 *
 * @param flow The flow problem.
 * @param name The well's name, for messages.
 * @param well Receives the well's number, which counts from 0.
 */
int32_t forchup_flow_add_well(struct forchup_flow *flow, const char *name, int64_t *well);

/**
 * Completes a well in a fine cell, with Peaceman's index and the inertial loss of the cell's rock.
 * The same completion serves solves on the grid and on a model.
 *
 * @param flow The flow problem.
 * @param well The well's number, from forchup_flow_add_well.
 * @param cell The fine cell's index along each axis.
 * @param count The grid's number of axes, 2 or 3.
 * @param axis The axis that the well runs along: 0 for x, 1 for y, 2 for z. In a 2-D grid it is 2.
 * @param radius The wellbore's radius, above 0.
 * @param skin The skin.
 */
int32_t forchup_flow_add_completion(struct forchup_flow *flow,
                                    int64_t well,
                                    const int64_t *cell,
                                    int64_t count,
                                    int32_t axis,
                                    double radius,
                                    double skin);

/**
 * Replaces a completion's Peaceman index.
 *
 * @param flow The flow problem.
 * @param well The well's number, from forchup_flow_add_well.
 * @param completion The completion's number in its well, from 0 in the order of adding.
 * @param factor In Darcy flow, rate = factor x pressure drop / viscosity. In m^3, above 0.
 */
int32_t forchup_flow_set_connection_factor(struct forchup_flow *flow,
                                           int64_t well,
                                           int64_t completion,
                                           double factor);

/**
 * Replaces the inertial loss that a completion gets from its cell's rock.
 *
 * @param flow The flow problem.
 * @param well The well's number, from forchup_flow_add_well.
 * @param completion The completion's number in its well, from 0 in the order of adding.
 * @param factor The skin grows by factor x |rate|, with this completion's own rate of the flow's
 *   fluid. In s/m^3, not negative.
 */
int32_t forchup_flow_set_d_factor(struct forchup_flow *flow, int64_t well, int64_t completion, double factor);

/**
 * Gives a well a total rate.
 *
 * @param flow The flow problem.
 * @param well The well's number, from forchup_flow_add_well.
 * @param rate The volume that leaves the rock in unit time; negative for an injector. At 0 the
 *   wellbore still joins its completions.
 */
int32_t forchup_flow_set_well_rate(struct forchup_flow *flow, int64_t well, double rate);

/**
 * Holds a well at a pressure.
 *
 * @param flow The flow problem.
 * @param well The well's number, from forchup_flow_add_well.
 * @param pressure The pressure in the wellbore.
 */
int32_t forchup_flow_set_well_pressure(struct forchup_flow *flow, int64_t well, double pressure);

/**
 * Sets the lowest pressure of a producer on a rate, or the highest of such an injector. Where the rate would
 * take the well beyond it, the well holds the limit instead, or stops if even that would reverse it.
 *
 * @param flow The flow problem.
 * @param well The well's number, from forchup_flow_add_well.
 * @param limit The pressure in the wellbore, or an infinite value for no limit.
 */
int32_t forchup_flow_set_well_pressure_limit(struct forchup_flow *flow, int64_t well, double limit);

/**
 * Shuts a well, so that nothing passes through any of its completions.
 *
 * @param flow The flow problem.
 * @param well The well's number, from forchup_flow_add_well.
 */
int32_t forchup_flow_shut_well(struct forchup_flow *flow, int64_t well);

/**
 * Frees a flow problem.
 *
 * @param flow The flow. May be null.
 */
void forchup_flow_free(struct forchup_flow *flow);

/**
 * The rate through a connection, and its derivatives. With gravity, the pressures are the potentials.
 *
 * @param model The model.
 * @param connection The connection's number; see forchup_model_connection_count.
 * @param first_pressure The pressure in its first block.
 * @param second_pressure The pressure in its second block, or on its side.
 * @param viscosity The fluid's viscosity, above 0.
 * @param density The fluid's density, above 0.
 * @param rate Receives the volume that leaves the first block in unit time.
 * @param derivatives Receives its derivatives by the first pressure, the second pressure, the viscosity and
 *   the density. May be null.
 * @param derivatives_count 4; 0 without derivatives.
 */
int32_t forchup_model_connection_rate(const struct forchup_model *model,
                                      int64_t connection,
                                      double first_pressure,
                                      double second_pressure,
                                      double viscosity,
                                      double density,
                                      double *rate,
                                      double *derivatives,
                                      int64_t derivatives_count);

/**
 * forchup_model_connection_rate for many connections. No output may overlap an input.
 *
 * @param model The model.
 * @param connections The connection of each query, in any order and with repeats.
 * @param count The number of queries, n.
 * @param pressures The first and the second pressure of each query in turn.
 * @param pressures_count 2 n.
 * @param viscosities The viscosity of each query, or one for all.
 * @param viscosities_count n or 1.
 * @param densities The density of each query, or one for all.
 * @param densities_count n or 1.
 * @param rates Receives the rate of each query.
 * @param rates_count n.
 * @param derivatives Receives the four derivatives of each query in turn. May be null.
 * @param derivatives_count 4 n; 0 without derivatives.
 */
int32_t forchup_model_connection_rate_batch(const struct forchup_model *model,
                                            const int64_t *connections,
                                            int64_t count,
                                            const double *pressures,
                                            int64_t pressures_count,
                                            const double *viscosities,
                                            int64_t viscosities_count,
                                            const double *densities,
                                            int64_t densities_count,
                                            double *rates,
                                            int64_t rates_count,
                                            double *derivatives,
                                            int64_t derivatives_count);

/**
 * Solves steady flow on a grid's fine cells. If no pressure is held, the rates must add up to zero,
 * and the first outlet is at pressure 0.
 *
 * @param grid The grid.
 * @param flow The flow problem.
 * @param options The options. May be null for the defaults.
 * @param out Receives the solution, to be freed with forchup_solution_free.
 */
int32_t forchup_grid_solve_steady(const struct forchup_grid *grid,
                                  const struct forchup_flow *flow,
                                  const struct forchup_options *options,
                                  struct forchup_solution **out);

/**
 * Solves pseudo-steady flow on a grid's fine cells: the outlets' total rate is drawn evenly from the
 * pore volume that reaches them. No pressure may be held. The first outlet is at pressure 0.
 *
 * @param grid The grid.
 * @param flow The flow problem.
 * @param options The options. May be null for the defaults.
 * @param out Receives the solution, to be freed with forchup_solution_free.
 */
int32_t forchup_grid_solve_pss(const struct forchup_grid *grid,
                               const struct forchup_flow *flow,
                               const struct forchup_options *options,
                               struct forchup_solution **out);

/**
 * Solves steady flow on a model's blocks. If no pressure is held, the rates must add up to zero, and
 * the first outlet is at pressure 0.
 *
 * @param model The model.
 * @param flow The flow problem.
 * @param options The options. May be null for the defaults.
 * @param out Receives the solution, to be freed with forchup_solution_free.
 */
int32_t forchup_model_solve_steady(const struct forchup_model *model,
                                   const struct forchup_flow *flow,
                                   const struct forchup_options *options,
                                   struct forchup_solution **out);

/**
 * Solves pseudo-steady flow on a model's blocks: the outlets' total rate is drawn evenly from the
 * pore volume that reaches them. No pressure may be held. The first outlet is at pressure 0.
 *
 * @param model The model.
 * @param flow The flow problem.
 * @param options The options. May be null for the defaults.
 * @param out Receives the solution, to be freed with forchup_solution_free.
 */
int32_t forchup_model_solve_pss(const struct forchup_model *model,
                                const struct forchup_flow *flow,
                                const struct forchup_options *options,
                                struct forchup_solution **out);

/**
 * The number of cells or blocks that the flow was solved on.
 *
 * @param solution The solution.
 * @param cells Receives the number.
 */
int32_t forchup_solution_cell_count(const struct forchup_solution *solution, int64_t *cells);

/**
 * The mean pressure of every cell or block.
 *
 * @param solution The solution.
 * @param pressures Receives the pressures, x fastest; NaN where none is determined.
 * @param count The number from forchup_solution_cell_count.
 */
int32_t forchup_solution_pressures(const struct forchup_solution *solution, double *pressures, int64_t count);

/**
 * The mean Darcy velocity of every cell or block.
 *
 * @param solution The solution.
 * @param velocities Receives the components of the first velocity, then those of the next, x
 *   fastest.
 * @param count dim times the number from forchup_solution_cell_count.
 */
int32_t forchup_solution_velocities(const struct forchup_solution *solution,
                                    double *velocities,
                                    int64_t count);

/**
 * The mean Darcy velocity over the whole bulk volume.
 *
 * @param solution The solution.
 * @param velocity Receives the velocity.
 * @param count The number of axes, dim.
 */
int32_t forchup_solution_mean_velocity(const struct forchup_solution *solution,
                                       double *velocity,
                                       int64_t count);

/**
 * The mean pressure by bulk volume, over the rock that reaches an open side or well.
 *
 * @param solution The solution.
 * @param pressure Receives the pressure.
 */
int32_t forchup_solution_mean_pressure(const struct forchup_solution *solution, double *pressure);

/**
 * The mean pressure by pore volume, over the rock that reaches an open side or well.
 *
 * @param solution The solution.
 * @param pressure Receives the pressure; NaN if that rock has no pore volume.
 */
int32_t forchup_solution_pore_mean_pressure(const struct forchup_solution *solution, double *pressure);

/**
 * The pore volume that reaches an open side or well.
 *
 * @param solution The solution.
 * @param volume Receives the volume.
 */
int32_t forchup_solution_pore_volume(const struct forchup_solution *solution, double *volume);

/**
 * The pore volume that reaches no open side or well, and was left out of the solve.
 *
 * @param solution The solution.
 * @param volume Receives the volume.
 */
int32_t forchup_solution_excluded_pore_volume(const struct forchup_solution *solution, double *volume);

/**
 * The rate through a side.
 *
 * @param solution The solution.
 * @param side One of the FORCHUP_SIDE_ constants.
 * @param rate_out_of_domain Receives the volume that leaves in unit time.
 */
int32_t forchup_solution_side_rate(const struct forchup_solution *solution,
                                   int32_t side,
                                   double *rate_out_of_domain);

/**
 * The pressure on a side.
 *
 * @param solution The solution.
 * @param side One of the FORCHUP_SIDE_ constants.
 * @param pressure Receives the pressure; NaN on a sealed side.
 */
int32_t forchup_solution_side_pressure(const struct forchup_solution *solution,
                                       int32_t side,
                                       double *pressure);

/**
 * The rate out through the outlet over the drop from the mean pressure by bulk volume to the
 * outlet's. Of several sides and wells that produce, rates are summed and pressures weighted by
 * rate. It is an error if nothing flows.
 *
 * @param solution The solution.
 * @param index Receives the productivity index.
 */
int32_t forchup_solution_productivity_index(const struct forchup_solution *solution, double *index);

/**
 * A well's rate.
 *
 * @param solution The solution.
 * @param well The well's number, from forchup_flow_add_well.
 * @param rate Receives the volume that leaves the rock in unit time; negative for an injector.
 */
int32_t forchup_solution_well_rate(const struct forchup_solution *solution, int64_t well, double *rate);

/**
 * The pressure in a well.
 *
 * @param solution The solution.
 * @param well The well's number, from forchup_flow_add_well.
 * @param pressure Receives the pressure; NaN in a shut well.
 */
int32_t forchup_solution_well_pressure(const struct forchup_solution *solution,
                                       int64_t well,
                                       double *pressure);

/**
 * A well's rate over the drop from the mean pressure by bulk volume to its own. It is an error for a
 * shut well.
 *
 * @param solution The solution.
 * @param well The well's number, from forchup_flow_add_well.
 * @param index Receives the productivity index.
 */
int32_t forchup_solution_well_productivity_index(const struct forchup_solution *solution,
                                                 int64_t well,
                                                 double *index);

/**
 * The work that the solve took.
 *
 * @param solution The solution.
 * @param nonlinear Receives the number of nonlinear iterations.
 * @param linear Receives the number of linear iterations in all.
 */
int32_t forchup_solution_iterations(const struct forchup_solution *solution,
                                    int64_t *nonlinear,
                                    int64_t *linear);

/**
 * The number of things that the caller should know before trusting the solution.
 *
 * @param solution The solution.
 * @param warnings Receives the number.
 */
int32_t forchup_solution_warning_count(const struct forchup_solution *solution, int64_t *warnings);

/**
 * One warning, in whole sentences.
 *
 * @param solution The solution.
 * @param number The warning's number, from 0 and below forchup_solution_warning_count.
 * @param message Receives the text, which lasts as long as the solution.
 */
int32_t forchup_solution_warning(const struct forchup_solution *solution,
                                 int64_t number,
                                 const char **message);

/**
 * Frees a solution.
 *
 * @param solution The solution. May be null.
 */
void forchup_solution_free(struct forchup_solution *solution);

/**
 * Creates a grid of equal cells. The limits are 2^24 cells along an axis and 2^32 - 1 in all.
 *
 * @param dim The number of axes, 2 or 3.
 * @param cells dim values: the number of cells along each axis.
 * @param length dim values: the grid's length along each axis.
 * @param out Receives the grid, to be freed with forchup_grid_free.
 */
int32_t forchup_grid_create(int32_t dim,
                            const int64_t *cells,
                            const double *length,
                            struct forchup_grid **out);

/**
 * Sets the widths of all cells along an axis. Their sum replaces that axis's length.
 *
 * @param grid The grid.
 * @param axis 0 for x, 1 for y, 2 for z.
 * @param widths The widths, all positive.
 * @param count The number of cells along the axis, whatever window is set.
 */
int32_t forchup_grid_set_widths(struct forchup_grid *grid, int32_t axis, const double *widths, int64_t count);

/**
 * Sets a property of the cells. A cell that is inactive already may have any value, such as NaN, and must
 * then stay inactive.
 *
 * @param grid The grid.
 * @param field One of the FORCHUP_FIELD_ constants.
 * @param values One value for each cell, x fastest, or one for all.
 * @param count The number of cells (in the window, if one is set), or 1.
 */
int32_t forchup_grid_set_field(struct forchup_grid *grid, int32_t field, const double *values, int64_t count);

/**
 * A property as it was set, or its default. An inactive cell may have NaN. One for all axes must be the same on
 * them.
 *
 * @param grid The grid.
 * @param field One of the FORCHUP_FIELD_ constants.
 * @param values Receives one value for each cell, x fastest.
 * @param count The number of cells (in the window, if one is set).
 */
int32_t forchup_grid_field(const struct forchup_grid *grid,
                           int32_t field,
                           double *values,
                           int64_t count);

/**
 * Adds a (density |u| / viscosity)^exponent to g in the law g u = -(k / viscosity) grad p.
 * Setting beta is the term a = k beta with exponent 1.
 *
 * @param grid The grid.
 * @param exponent The term's exponent, above 0.
 * @param a One value for each cell, x fastest, or one for all.
 * @param count The number of cells (in the window, if one is set), or 1.
 */
int32_t forchup_grid_add_term(struct forchup_grid *grid, double exponent, const double *a, int64_t count);

/**
 * Joins pairs of cells, beside any connection that they have. At the rate q each connection loses
 * viscosity q / T + density F q |q|. An inactive cell passes nothing. Give all pairs in one call, and the
 * same ones, in the same order, to every piece of a model.
 *
 * @param grid The grid.
 * @param cells The two cells of one connection after another, by their numbers in the whole grid, x
 *   fastest, whatever window is set.
 * @param cells_count 2 n, for n connections.
 * @param transmissibilities Each T in m^3, not negative, or one for all.
 * @param transmissibilities_count n or 1.
 * @param inertias Each F in 1/m^4, not negative, or one for all.
 * @param inertias_count n or 1.
 */
int32_t forchup_grid_add_connections(struct forchup_grid *grid,
                                     const int64_t *cells,
                                     int64_t cells_count,
                                     const double *transmissibilities,
                                     int64_t transmissibilities_count,
                                     const double *inertias,
                                     int64_t inertias_count);

/**
 * Makes the grid hold only a box of its cells, for forchup_upscale_range. Fields are then given
 * for those cells alone, so this comes before any field is set cell by cell.
 *
 * @param grid The grid.
 * @param first_cell dim values: the index of the box's first cell along each axis.
 * @param cells dim values: the box's number of cells along each axis.
 */
int32_t forchup_grid_set_window(struct forchup_grid *grid, const int64_t *first_cell, const int64_t *cells);

/**
 * The grid's number of axes.
 *
 * @param grid The grid.
 * @param dim Receives 2 or 3.
 */
int32_t forchup_grid_dim(const struct forchup_grid *grid, int32_t *dim);

/**
 * The size of the whole grid, whatever window is set.
 *
 * @param grid The grid.
 * @param cells Receives dim values: the number of cells along each axis.
 */
int32_t forchup_grid_cells(const struct forchup_grid *grid, int64_t *cells);

/**
 * The box of cells that the fields cover: the whole grid, unless a window is set.
 *
 * @param grid The grid.
 * @param first_cell Receives dim values: the index of the box's first cell along each axis.
 * @param cells Receives dim values: the box's number of cells along each axis.
 */
int32_t forchup_grid_window(const struct forchup_grid *grid, int64_t *first_cell, int64_t *cells);

/**
 * Frees a grid. Models made from it stay valid.
 *
 * @param grid The grid. May be null.
 */
void forchup_grid_free(struct forchup_grid *grid);

/**
 * Replaces this thread's last message, so that a binding can report a check of its own.
 *
 * @param message The new message.
 */
int32_t forchup_set_last_error(const char *message);

/**
 * The model's number of axes.
 *
 * @param model The model.
 * @param dim Receives 2 or 3.
 */
int32_t forchup_model_dim(const struct forchup_model *model, int32_t *dim);

/**
 * The size of the coarse grid; for a piece, that of the whole.
 *
 * @param model The model.
 * @param blocks Receives dim values: the number of blocks along each axis.
 */
int32_t forchup_model_blocks(const struct forchup_model *model, int64_t *blocks);

/**
 * The blocks that the model holds: all of them, unless it is a piece.
 *
 * @param model The model.
 * @param first_block Receives the index of the first.
 * @param block_count Receives their number.
 */
int32_t forchup_model_range(const struct forchup_model *model, int64_t *first_block, int64_t *block_count);

/**
 * Where the blocks start along an axis.
 *
 * @param model The model.
 * @param axis 0 for x, 1 for y, 2 for z.
 * @param cuts Receives the first fine cell of every block, then the number of fine cells.
 * @param count The number of blocks along the axis, plus 1.
 */
int32_t forchup_model_cuts(const struct forchup_model *model, int32_t axis, int64_t *cuts, int64_t count);

/**
 * The blocks' widths along an axis; mean widths for a corner-point grid, whose volumes they do not give.
 * forchup_model_pore_volumes does.
 *
 * @param model The model.
 * @param axis 0 for x, 1 for y, 2 for z.
 * @param widths Receives the widths.
 * @param count The number of blocks along the axis.
 */
int32_t forchup_model_widths(const struct forchup_model *model, int32_t axis, double *widths, int64_t count);

/**
 * How many blocks deserve a second look. Upscaling succeeds despite them, so ask after it.
 *
 * @param model The model.
 * @param flag One of the FORCHUP_FLAG_ constants.
 * @param flagged_count Receives the number of such blocks.
 */
int32_t forchup_model_flagged_count(const struct forchup_model *model, int32_t flag, int64_t *flagged_count);

/**
 * Which blocks deserve a second look.
 *
 * @param model The model.
 * @param flag One of the FORCHUP_FLAG_ constants.
 * @param blocks Receives their indices, in rising order.
 * @param count Their number, from forchup_model_flagged_count.
 */
int32_t forchup_model_flagged_blocks(const struct forchup_model *model,
                                     int32_t flag,
                                     int64_t *blocks,
                                     int64_t count);

/**
 * The tensor k* of every block.
 *
 * @param model The model.
 * @param tensors Receives the tensor of one block after another, row by row.
 * @param count dim x dim times the number of blocks that the model holds, from forchup_model_range.
 */
int32_t forchup_model_permeabilities(const struct forchup_model *model, double *tensors, int64_t count);

/**
 * Every block's pore volume over its bulk volume.
 *
 * @param model The model.
 * @param porosities Receives the porosities, x fastest.
 * @param count The number of blocks that the model holds, from forchup_model_range.
 */
int32_t forchup_model_porosities(const struct forchup_model *model, double *porosities, int64_t count);

/**
 * Frees a model.
 *
 * @param model The model. May be null.
 */
void forchup_model_free(struct forchup_model *model);

/**
 * Creates options with their default values.
 *
 * @param out Receives the options, to be freed with forchup_options_free.
 */
int32_t forchup_options_create(struct forchup_options **out);

/**
 * Sets an integer option. The message for an unknown name lists the valid ones.
 *
 * @param options The options.
 * @param name The option, such as "threads".
 * @param value Its value.
 */
int32_t forchup_options_set_int(struct forchup_options *options, const char *name, int64_t value);

/**
 * Sets a real option.
 *
 * @param options The options.
 * @param name The option, such as "tolerance".
 * @param value Its value.
 */
int32_t forchup_options_set_real(struct forchup_options *options, const char *name, double value);

/**
 * Sets an option that is one of several words. The message for an unknown word lists them.
 *
 * @param options The options.
 * @param name The option, such as "boundary".
 * @param value Its value, such as "sealed".
 */
int32_t forchup_options_set_string(struct forchup_options *options, const char *name, const char *value);

/**
 * Sets the callback that follows long calls. One that it cancels returns FORCHUP_ERROR_CANCELLED.
 *
 * @param options The options.
 * @param callback The callback. May be null, which removes it.
 * @param user_data Is passed to the callback and otherwise untouched. May be null.
 */
int32_t forchup_options_set_progress(struct forchup_options *options,
                                     forchup_progress callback,
                                     void *user_data);

/**
 * Frees options.
 *
 * @param options The options. May be null.
 */
void forchup_options_free(struct forchup_options *options);

/**
 * The number of report times.
 *
 * @param history The history.
 * @param time_count Receives the number.
 */
int32_t forchup_history_count(const struct forchup_history *history, int64_t *time_count);

/**
 * The report times.
 *
 * @param history The history.
 * @param times Receives the times.
 * @param count The number of times, from forchup_history_count.
 */
int32_t forchup_history_times(const struct forchup_history *history, double *times, int64_t count);

/**
 * The history of forchup_solution_productivity_index.
 *
 * @param history The history.
 * @param indices Receives the index at each time; NaN while nothing flows in or out.
 * @param count The number of times, from forchup_history_count.
 */
int32_t forchup_history_productivity_indices(const struct forchup_history *history,
                                             double *indices,
                                             int64_t count);

/**
 * The history of the mean pressure by bulk volume.
 *
 * @param history The history.
 * @param pressures Receives the mean at each time.
 * @param count The number of times, from forchup_history_count.
 */
int32_t forchup_history_mean_pressures(const struct forchup_history *history,
                                       double *pressures,
                                       int64_t count);

/**
 * The history of the mean pressure by pore volume.
 *
 * @param history The history.
 * @param pressures Receives the mean at each time.
 * @param count The number of times, from forchup_history_count.
 */
int32_t forchup_history_pore_mean_pressures(const struct forchup_history *history,
                                            double *pressures,
                                            int64_t count);

/**
 * The net volume that has left through all sides and wells since time 0.
 *
 * @param history The history.
 * @param volumes Receives the volume at each time.
 * @param count The number of times, from forchup_history_count.
 */
int32_t forchup_history_produced_volumes(const struct forchup_history *history,
                                         double *volumes,
                                         int64_t count);

/**
 * The history of the mean velocity.
 *
 * @param history The history.
 * @param velocities Receives the components of the velocity at one time after another.
 * @param count The number of axes times the number of times.
 */
int32_t forchup_history_mean_velocities(const struct forchup_history *history,
                                        double *velocities,
                                        int64_t count);

/**
 * The history of a side.
 *
 * @param history The history.
 * @param side One of the FORCHUP_SIDE_ constants.
 * @param rates Receives the rate out of the rock at each time.
 * @param count The number of times, from forchup_history_count.
 * @param pressures Receives the pressure at each time; NaN on a sealed side.
 * @param pressure_count The same number.
 */
int32_t forchup_history_side(const struct forchup_history *history,
                             int32_t side,
                             double *rates,
                             int64_t count,
                             double *pressures,
                             int64_t pressure_count);

/**
 * The history of a well.
 *
 * @param history The history.
 * @param well The well's number.
 * @param rates Receives the rate out of the rock at each time.
 * @param count The number of times, from forchup_history_count.
 * @param pressures Receives the pressure at each time; NaN in a shut well.
 * @param pressure_count The same number.
 */
int32_t forchup_history_well(const struct forchup_history *history,
                             int64_t well,
                             double *rates,
                             int64_t count,
                             double *pressures,
                             int64_t pressure_count);

/**
 * The time steps of a solve.
 *
 * @param history The history.
 * @param taken Receives the number that were taken.
 * @param refused Receives the number that were tried and refused.
 */
int32_t forchup_history_steps(const struct forchup_history *history, int64_t *taken, int64_t *refused);

/**
 * The whole flow at the last time, with the solve's warnings and the iterations of all its steps.
 *
 * @param history The history.
 * @param out Receives the solution, to be freed with forchup_solution_free.
 */
int32_t forchup_history_last(const struct forchup_history *history, struct forchup_solution **out);

/**
 * Frees a history.
 *
 * @param history The history. May be null.
 */
void forchup_history_free(struct forchup_history *history);

/**
 * Creates a stack of layers with Darcy's law.
 *
 * @param thickness Each layer's thickness, above 0.
 * @param count The number of layers.
 * @param permeability Each layer's permeability.
 * @param permeability_count The number of layers, or 1 for a uniform value.
 * @param out Receives the layers, to be freed with forchup_layers_free.
 */
int32_t forchup_layers_create(const double *thickness,
                              int64_t count,
                              const double *permeability,
                              int64_t permeability_count,
                              struct forchup_layers **out);

/**
 * Adds a (density |u| / viscosity)^exponent to g. Forchheimer's beta is the exponent 1 with a = k
 * beta.
 *
 * @param layers The layers.
 * @param exponent Above 0.
 * @param a Each layer's coefficient, not negative.
 * @param count The number of layers, or 1 for a uniform value.
 */
int32_t forchup_layers_add_term(struct forchup_layers *layers,
                                double exponent,
                                const double *a,
                                int64_t count);

/**
 * The stack's k*: the arithmetic mean along the layers, and the harmonic mean across them.
 *
 * @param layers The layers.
 * @param direction One of the FORCHUP_DIRECTION_ constants.
 * @param permeability Receives k*.
 */
int32_t forchup_layers_permeability(const struct forchup_layers *layers,
                                    int32_t direction,
                                    double *permeability);

/**
 * The stack's G* = viscosity |u| / |k* gradient|; 1 where nothing flows.
 *
 * @param layers The layers.
 * @param direction One of the FORCHUP_DIRECTION_ constants.
 * @param gradient The mean pressure gradient along the flow.
 * @param viscosity The fluid's viscosity.
 * @param density The fluid's density.
 * @param gstar Receives G*.
 */
int32_t forchup_layers_gstar(const struct forchup_layers *layers,
                             int32_t direction,
                             double gradient,
                             double viscosity,
                             double density,
                             double *gstar);

/**
 * A term's upscaled coefficient a*; 0 if nothing can flow. Only along the layers does it depend on the
 * gradient. For the two-term law it is the paper's beta*, and k* times Forchheimer's.
 *
 * @param layers The layers.
 * @param direction One of the FORCHUP_DIRECTION_ constants.
 * @param term The term, counted from 0 in the order of adding.
 * @param gradient The mean pressure gradient along the flow.
 * @param viscosity The fluid's viscosity.
 * @param density The fluid's density.
 * @param coefficient Receives a*.
 */
int32_t forchup_layers_coefficient(const struct forchup_layers *layers,
                                   int32_t direction,
                                   int64_t term,
                                   double gradient,
                                   double viscosity,
                                   double density,
                                   double *coefficient);

/**
 * The limits of forchup_layers_coefficient, which are the same for every fluid.
 *
 * @param layers The layers.
 * @param direction One of the FORCHUP_DIRECTION_ constants.
 * @param term The term, counted from 0 in the order of adding.
 * @param slow Receives the limit for small gradients.
 * @param fast Receives the limit for large gradients.
 */
int32_t forchup_layers_coefficient_limits(const struct forchup_layers *layers,
                                          int32_t direction,
                                          int64_t term,
                                          double *slow,
                                          double *fast);

/**
 * Frees a stack of layers.
 *
 * @param layers The layers. May be null.
 */
void forchup_layers_free(struct forchup_layers *layers);

/**
 * How k* varies inside a block. With x from the block's centre, k*[a][a] = factors[a * dim + a]
 * (mean[a] + sum over b of slope[a * dim + b] x[b]), and k*[a][b] = factors[a * dim + b] off the
 * diagonal. Unless the option "permeability_shape" is "polynomial", the slopes are 0.
 *
 * @param model The model.
 * @param block The block's index.
 * @param factors Receives dim x dim values: the paper's K_ab.
 * @param mean Receives dim values: its K_0, for the fine permeability along each axis.
 * @param slope Receives dim x dim values: its K_1, K_2 and K_3, a row for each axis.
 */
int32_t forchup_model_permeability_shape(const struct forchup_model *model,
                                         int64_t block,
                                         double *factors,
                                         double *mean,
                                         double *slope);

/**
 * How porosity varies inside a block. With x from the block's centre, it is centre + sum over a of
 * (slope[a] x[a] + curvature[a] x[a]^2). Unless the option "porosity_shape" is "polynomial", the
 * slopes and curvatures are 0.
 *
 * @param model The model.
 * @param block The block's index.
 * @param centre Receives the paper's Phi_A.
 * @param slope Receives dim values: its Phi_B and Phi_C, and their like for z.
 * @param curvature Receives dim values that add up to 0; in 2-D, its Phi_D and the negative of that.
 */
int32_t forchup_model_porosity_shape(const struct forchup_model *model,
                                     int64_t block,
                                     double *centre,
                                     double *slope,
                                     double *curvature);

/**
 * Tabulates a block's G* for one fluid, on an axis eta_0 = 0, eta_1, ... that the paper's rules space
 * and end. G*_n is G* at the gradient whose components are all eta_n.
 *
 * @param model The model.
 * @param block The block's index.
 * @param viscosity The fluid's viscosity.
 * @param density The fluid's density.
 * @param step The largest share by which G*_n falls from one point to the next, such as 0.05.
 * @param least_gstar The axis goes on until G*_n is at most this, such as 0.01.
 * @param least_slope It also goes on until |d G*_n / d eta_n| is at most this, per unit of pressure
 *     gradient. It may be infinite.
 * @param out Receives the table, to be freed with forchup_table_free.
 */
int32_t forchup_model_table(const struct forchup_model *model,
                            int64_t block,
                            double viscosity,
                            double density,
                            double step,
                            double least_gstar,
                            double least_slope,
                            struct forchup_table **out);

/**
 * The size of a table.
 *
 * @param table The table.
 * @param axis_count Receives n, the number of points on the axis.
 * @param value_count Receives the number of values: (2n - 1) n in 2-D, and (2n - 1)^2 n in 3-D.
 */
int32_t forchup_table_size(const struct forchup_table *table, int64_t *axis_count, int64_t *value_count);

/**
 * The points of a table's axis.
 *
 * @param table The table.
 * @param axis Receives the points, rising from 0.
 * @param count The axis_count of forchup_table_size.
 */
int32_t forchup_table_axis(const struct forchup_table *table, double *axis, int64_t count);

/**
 * A table's values. Since G*(-xi) = G*(xi), the gradient's last component runs over the axis only.
 * Each other one runs from -eta_(n-1) through 0 to eta_(n-1).
 *
 * @param table The table.
 * @param values Receives G* at each gradient, with the x component fastest.
 * @param count The value_count of forchup_table_size.
 */
int32_t forchup_table_values(const struct forchup_table *table, double *values, int64_t count);

/**
 * Whether a table ends because G* levels off above least_gstar, as it does where a path through the
 * block has no inertia. Beyond the table G* is then all but constant.
 *
 * @param table The table.
 * @param levels_off Receives 1 if so, and else 0.
 */
int32_t forchup_table_levels_off(const struct forchup_table *table, int32_t *levels_off);

/**
 * Writes a table as one JSON object with the keys block, viscosity, density, permeability, axis,
 * gradients (the values of each component), gstar and levels_off.
 *
 * @param table The table.
 * @param path The file, which is replaced only once it is complete.
 */
int32_t forchup_table_export_json(const struct forchup_table *table, const char *path);

/**
 * Writes a table as CSV: a heading, then a line for each value with the gradient's components and G*.
 *
 * @param table The table.
 * @param path The file, which is replaced only once it is complete.
 */
int32_t forchup_table_export_csv(const struct forchup_table *table, const char *path);

/**
 * Frees a table.
 *
 * @param table The table. May be null.
 */
void forchup_table_free(struct forchup_table *table);

/**
 * Creates a problem of slightly compressible flow, compressibility porosity dp/dt + div u = 0. It
 * starts at time 0, from pressure 0 unless that is set.
 *
 * @param compressibility The total compressibility, per unit of pressure; above 0.
 * @param times The times at which to report, rising and above 0. The solver chooses its own steps
 *     between them.
 * @param count Their number.
 * @param out Receives the problem, to be freed with forchup_transient_free.
 */
int32_t forchup_transient_create(double compressibility,
                                 const double *times,
                                 int64_t count,
                                 struct forchup_transient **out);

/**
 * Sets the pressure at time 0.
 *
 * @param transient The transient problem.
 * @param pressure The pressures, x fastest. NaN is allowed in rock that takes no part.
 * @param count The number of cells or blocks that will be solved on, or 1 for a uniform value.
 */
int32_t forchup_transient_set_initial_pressure(struct forchup_transient *transient,
                                               const double *pressure,
                                               int64_t count);

/**
 * Makes a side an outlet whose rate is linear between the given times and constant outside them. A
 * time given twice is a jump, and a report at that time shows the state before it.
 *
 * @param transient The transient problem.
 * @param side One of the FORCHUP_SIDE_ constants. The flow must not hold it at a pressure.
 * @param times Times from 0 on that never fall.
 * @param count Their number.
 * @param rates The rate out of the rock at each time.
 * @param rate_count The same number.
 */
int32_t forchup_transient_set_side_schedule(struct forchup_transient *transient,
                                            int32_t side,
                                            const double *times,
                                            int64_t count,
                                            const double *rates,
                                            int64_t rate_count);

/**
 * As forchup_transient_set_side_schedule, for the rate of a well.
 *
 * @param transient The transient problem.
 * @param well The well's number in the flow, which must not hold it at a pressure.
 * @param times Times from 0 on that never fall.
 * @param count Their number.
 * @param rates The rate out of the rock at each time.
 * @param rate_count The same number.
 */
int32_t forchup_transient_set_well_schedule(struct forchup_transient *transient,
                                            int64_t well,
                                            const double *times,
                                            int64_t count,
                                            const double *rates,
                                            int64_t rate_count);

/**
 * Frees a transient problem.
 *
 * @param transient The problem. May be null.
 */
void forchup_transient_free(struct forchup_transient *transient);

/**
 * Solves transient flow on a grid's fine cells, in implicit steps that the option "time_tolerance"
 * controls. Rock that reaches no open side or well is left out. Progress counts the report times.
 *
 * @param grid The grid.
 * @param flow The fluid, the sides and the wells.
 * @param transient The transient problem.
 * @param options The options. May be null for the defaults.
 * @param out Receives the history, to be freed with forchup_history_free.
 */
int32_t forchup_grid_solve_transient(const struct forchup_grid *grid,
                                     const struct forchup_flow *flow,
                                     const struct forchup_transient *transient,
                                     const struct forchup_options *options,
                                     struct forchup_history **out);

/**
 * As forchup_grid_solve_transient, on a model's blocks.
 *
 * @param model The model.
 * @param flow The fluid, the sides and the wells.
 * @param transient The transient problem.
 * @param options The options. May be null for the defaults.
 * @param out Receives the history, to be freed with forchup_history_free.
 */
int32_t forchup_model_solve_transient(const struct forchup_model *model,
                                      const struct forchup_flow *flow,
                                      const struct forchup_transient *transient,
                                      const struct forchup_options *options,
                                      struct forchup_history **out);

/**
 * A block's tensor k*, with mean velocity = -(k* / viscosity) gradient in slow flow.
 *
 * @param model The model.
 * @param block The block's index.
 * @param tensor Receives k*, row by row.
 * @param count dim x dim.
 */
int32_t forchup_model_permeability(const struct forchup_model *model,
                                   int64_t block,
                                   double *tensor,
                                   int64_t count);

/**
 * A block's pore volume over its bulk volume.
 *
 * @param model The model.
 * @param block The block's index.
 * @param porosity Receives the porosity.
 */
int32_t forchup_model_porosity(const struct forchup_model *model, int64_t block, double *porosity);

/**
 * G* = viscosity |velocity| / |k* gradient|: the share of the Darcy speed that inertia leaves.
 * It is 1 where k* gradient is zero.
 *
 * @param model The model.
 * @param block The block's index.
 * @param gradient dim values: the mean pressure gradient.
 * @param viscosity The fluid's viscosity, above 0.
 * @param density The fluid's density, above 0.
 * @param gstar Receives G*.
 */
int32_t forchup_model_gstar(const struct forchup_model *model,
                            int64_t block,
                            const double *gradient,
                            double viscosity,
                            double density,
                            double *gstar);

/**
 * A block's mean velocity, and its exact Jacobian.
 *
 * @param model The model.
 * @param block The block's index.
 * @param gradient dim values: the mean pressure gradient.
 * @param viscosity The fluid's viscosity, above 0.
 * @param density The fluid's density, above 0.
 * @param velocity Receives dim values: the mean Darcy velocity.
 * @param jacobian Receives dim x dim values: entry a * dim + b is the derivative of velocity a by
 *   gradient b. May be null.
 */
int32_t forchup_model_velocity(const struct forchup_model *model,
                               int64_t block,
                               const double *gradient,
                               double viscosity,
                               double density,
                               double *velocity,
                               double *jacobian);

/**
 * The estimated root mean square error of a block's law, to compare with the option "tolerance".
 *
 * @param model The model.
 * @param block The block's index.
 * @param estimate Receives the relative error in the block's face rates.
 */
int32_t forchup_model_estimated_error(const struct forchup_model *model, int64_t block, double *estimate);

/**
 * How far a block's k* depends on the boundary conditions: the largest, over the axes, of
 * (linear - sealed) / linear. Near 0 local upscaling is safe; near 1 it is not.
 *
 * @param model The model.
 * @param block The block's index.
 * @param spread Receives the spread, from 0 to 1.
 */
int32_t forchup_model_spread(const struct forchup_model *model, int64_t block, double *spread);

/**
 * The work that a block's law took.
 *
 * @param model The model.
 * @param block The block's index.
 * @param solves Receives the number of nonlinear solves.
 * @param iterations Receives their iterations in all.
 */
int32_t forchup_model_work(const struct forchup_model *model,
                           int64_t block,
                           int64_t *solves,
                           int64_t *iterations);

/**
 * In plain words: the error to expect, the worst wells, and what to try if it is large.
 *
 * @param report The report.
 * @param text Receives the text in UTF-8, which lives as long as the report.
 */
int32_t forchup_report_verdict(const struct forchup_report *report, const char **text);

/**
 * What the command prints, in the deck's units.
 *
 * @param report The report.
 * @param text Receives the text in UTF-8, which lives as long as the report.
 */
int32_t forchup_report_text(const struct forchup_report *report, const char **text);

/**
 * What the command prints with --json, in SI units.
 *
 * @param report The report.
 * @param text Receives the text in UTF-8, which lives as long as the report.
 */
int32_t forchup_report_json(const struct forchup_report *report, const char **text);

/**
 * One number of that JSON. A list gives its length, and null gives NaN.
 *
 * @param report The report.
 * @param key The keys and indices that lead to it, between slashes, such as "expected_error" or
 *   "wells/0/coarse/d_factor".
 * @param value Receives the number.
 */
int32_t forchup_report_number(const struct forchup_report *report, const char *key, double *value);

/**
 * The number of warnings: what was assumed, changed or left out.
 *
 * @param report The report.
 * @param count Receives the number.
 */
int32_t forchup_report_warning_count(const struct forchup_report *report, int64_t *count);

/**
 * One of the warnings.
 *
 * @param report The report.
 * @param warning The warning's index, below what forchup_report_warning_count gives.
 * @param message Receives the text in UTF-8, which lives as long as the report.
 */
int32_t forchup_report_warning(const struct forchup_report *report, int64_t warning, const char **message);

/**
 * Writes the files. Those of an earlier job of the same kind in the folder are replaced all together, or, if the
 * call fails, not at all. A file that the deck was read from is never replaced.
 *
 * @param report The report.
 * @param folder The folder, which is made if need be.
 */
int32_t forchup_report_write(const struct forchup_report *report,
                             const char *folder);

/**
 * Frees a report.
 *
 * @param report The report. May be null.
 */
void forchup_report_free(struct forchup_report *report);

/**
 * The message of this thread's last failed call, or "" if there was none. It is never null, and
 * holds until the next call on this thread fails.
 */
const char *forchup_last_error(void);

/**
 * Upscales a grid: each block gets a tensor k*, a porosity, and a nonlinear law for every fluid.
 *
 * @param grid The grid.
 * @param blocks dim values: the number of blocks along each axis. Block b starts at cell
 *   floor(b cells / blocks).
 * @param options The options. May be null for the defaults.
 * @param out Receives the model, to be freed with forchup_model_free.
 */
int32_t forchup_upscale(const struct forchup_grid *grid,
                        const int64_t *blocks,
                        const struct forchup_options *options,
                        struct forchup_model **out);

/**
 * Upscales a grid to blocks that start where the caller says.
 *
 * @param grid The grid.
 * @param blocks dim values: the number of blocks along each axis.
 * @param cuts For x, then y, then z: the first cell of every block, then the number of cells.
 * @param cuts_count The sum of blocks[a] + 1 over the axes.
 * @param options The options. May be null for the defaults.
 * @param out Receives the model, to be freed with forchup_model_free.
 */
int32_t forchup_upscale_cuts(const struct forchup_grid *grid,
                             const int64_t *blocks,
                             const int64_t *cuts,
                             int64_t cuts_count,
                             const struct forchup_options *options,
                             struct forchup_model **out);

/**
 * The smallest box of cells that holds a range of blocks, for forchup_grid_set_window. Part of
 * one row of blocks, whole rows of one layer and whole layers fill their box exactly.
 *
 * @param grid The grid. It needs no fields yet.
 * @param blocks dim values: the number of blocks along each axis.
 * @param first_block The index of the range's first block.
 * @param block_count The number of blocks in the range, at least 1.
 * @param cuts As for forchup_upscale_cuts. May be null for even blocks.
 * @param cuts_count The number of cuts; 0 for even blocks.
 * @param first_cell Receives dim values: the index of the box's first cell along each axis.
 * @param cells Receives dim values: the box's number of cells along each axis.
 */
int32_t forchup_grid_range_window(const struct forchup_grid *grid,
                                  const int64_t *blocks,
                                  int64_t first_block,
                                  int64_t block_count,
                                  const int64_t *cuts,
                                  int64_t cuts_count,
                                  int64_t *first_cell,
                                  int64_t *cells);

/**
 * The box of cells that forchup_upscale_range reads with these options, for forchup_grid_set_window. With the
 * option "border" it holds the blocks' tiles, and so many blocks around those.
 *
 * @param grid The grid. It needs no fields yet.
 * @param blocks dim values: the number of blocks along each axis.
 * @param first_block The index of the range's first block.
 * @param block_count The number of blocks in the range, at least 1.
 * @param cuts As for forchup_upscale_cuts. May be null for even blocks.
 * @param cuts_count The number of cuts; 0 for even blocks.
 * @param options The options. May be null for the defaults.
 * @param first_cell Receives dim values: the index of the box's first cell along each axis.
 * @param cells Receives dim values: the box's number of cells along each axis.
 */
int32_t forchup_grid_range_window_for(const struct forchup_grid *grid,
                                      const int64_t *blocks,
                                      int64_t first_block,
                                      int64_t block_count,
                                      const int64_t *cuts,
                                      int64_t cuts_count,
                                      const struct forchup_options *options,
                                      int64_t *first_cell,
                                      int64_t *cells);

/**
 * Upscales a range of blocks into a piece of a model. A piece can be saved, and answers queries
 * on its own blocks, which keep their indices in the whole.
 *
 * @param grid The grid. Its window, if one is set, must hold the cells of forchup_grid_range_window_for.
 * @param blocks dim values: the whole model's number of blocks along each axis.
 * @param first_block The index of the range's first block.
 * @param block_count The number of blocks in the range, at least 1.
 * @param cuts As for forchup_upscale_cuts. May be null for even blocks.
 * @param cuts_count The number of cuts; 0 for even blocks.
 * @param options The options. May be null for the defaults.
 * @param out Receives the piece, to be freed with forchup_model_free.
 */
int32_t forchup_upscale_range(const struct forchup_grid *grid,
                              const int64_t *blocks,
                              int64_t first_block,
                              int64_t block_count,
                              const int64_t *cuts,
                              int64_t cuts_count,
                              const struct forchup_options *options,
                              struct forchup_model **out);

/**
 * Joins pieces that hold every block once. The result is bit for bit the model that one call
 * would have made. The pieces stay valid.
 *
 * @param pieces The pieces, in any order.
 * @param count The number of pieces.
 * @param out Receives the model, to be freed with forchup_model_free.
 */
int32_t forchup_model_merge(const struct forchup_model *const *pieces,
                            int64_t count,
                            struct forchup_model **out);

/**
 * A block's mean velocity, by solving its problem on the fine cells. This is what
 * forchup_model_velocity approximates, so it serves to check a model.
 *
 * @param grid The grid.
 * @param blocks dim values: the number of blocks along each axis.
 * @param block The block's index.
 * @param gradient dim values: the mean pressure gradient.
 * @param viscosity The fluid's viscosity, above 0.
 * @param density The fluid's density, above 0.
 * @param cuts As for forchup_upscale_cuts. May be null for even blocks.
 * @param cuts_count The number of cuts; 0 for even blocks.
 * @param options The options, for the boundary. May be null for the defaults.
 * @param velocity Receives dim values: the mean Darcy velocity.
 */
int32_t forchup_grid_solve_block(const struct forchup_grid *grid,
                                 const int64_t *blocks,
                                 int64_t block,
                                 const double *gradient,
                                 double viscosity,
                                 double density,
                                 const int64_t *cuts,
                                 int64_t cuts_count,
                                 const struct forchup_options *options,
                                 double *velocity);

/**
 * The version of the library that is loaded, as "major.minor.patch". It is never null.
 */
const char *forchup_version(void);

/**
 * The version of the library that is loaded, to compare with the FORCHUP_VERSION_ constants.
 *
 * @param major Receives the major version.
 * @param minor Receives the minor version.
 * @param patch Receives the patch level.
 */
int32_t forchup_version_numbers(int32_t *major, int32_t *minor, int32_t *patch);

#ifdef __cplusplus
}  // extern "C"
#endif  // __cplusplus

#endif  /* FORCHUP_H */
