// forchup for .NET Framework 4.8 and later, in C# 5. SPDX-License-Identifier: MIT OR Apache-2.0
// Generated from forchup.h and bindings/generate by `make header`. Do not edit.
//
// forchup_model_gstar(model, ...) is model.Gstar(...); forchup.h documents every argument.
// One output is returned, and several are `out`. Arguments that may be null come last and are
// optional. A failure throws ForchupException. Indices count from 0, and arrays have x fastest.

using System;
using System.Runtime.ExceptionServices;
using System.Runtime.InteropServices;
using System.Text;

namespace Forchup
{
    public enum Phase
    {
        /// <summary>Oil or gas, whichever fills more of the deck's pore volume at first, or else
        /// water.</summary>
        FromFile = 0,
        /// <summary>Oil, with the gas that is dissolved in it.</summary>
        Oil = 1,
        /// <summary>Water.</summary>
        Water = 2,
        /// <summary>Gas, with the oil that is vaporised in it.</summary>
        Gas = 3,
    }

    public enum Units
    {
        /// <summary>For forchup_deck_read: the unit system is whatever the file says.</summary>
        FromFile = 0,
        /// <summary>Metres, days and bars.</summary>
        Metric = 1,
        /// <summary>Feet, days, psi and barrels.</summary>
        Field = 2,
        /// <summary>Centimetres, hours and atmospheres.</summary>
        Lab = 3,
    }

    public enum Side
    {
        /// <summary>The side at the first cells along x.</summary>
        XMin = 0,
        /// <summary>The side at the last cells along x.</summary>
        XMax = 1,
        /// <summary>The side at the first cells along y.</summary>
        YMin = 2,
        /// <summary>The side at the last cells along y.</summary>
        YMax = 3,
        /// <summary>The side at the first cells along z.</summary>
        ZMin = 4,
        /// <summary>The side at the last cells along z.</summary>
        ZMax = 5,
    }

    public enum Field
    {
        /// <summary>Permeability on all axes, in m^2. It is the only field that a grid needs.</summary>
        Permeability = 0,
        /// <summary>Permeability along x.</summary>
        PermeabilityX = 1,
        /// <summary>Permeability along y.</summary>
        PermeabilityY = 2,
        /// <summary>Permeability along z.</summary>
        PermeabilityZ = 3,
        /// <summary>Porosity, from 0 to 1. The default is 1.</summary>
        Porosity = 4,
        /// <summary>The Forchheimer coefficient on all axes, in 1/m. The default is 0.</summary>
        Beta = 5,
        /// <summary>The Forchheimer coefficient along x.</summary>
        BetaX = 6,
        /// <summary>The Forchheimer coefficient along y.</summary>
        BetaY = 7,
        /// <summary>The Forchheimer coefficient along z.</summary>
        BetaZ = 8,
        /// <summary>1 for an active cell (the default), 0 for one that neither stores nor conducts.</summary>
        Active = 9,
        /// <summary>Net-to-gross ratio, from 0 to 1. It scales pore volume and the areas open to x and y
        /// flow.</summary>
        NetToGross = 10,
        /// <summary>Multiplies the transmissibility of the face between a cell and the next along
        /// x.</summary>
        MultiplierX = 11,
        /// <summary>Multiplies the transmissibility of the face between a cell and the next along
        /// y.</summary>
        MultiplierY = 12,
        /// <summary>Multiplies the transmissibility of the face between a cell and the next along
        /// z.</summary>
        MultiplierZ = 13,
        /// <summary>Multiplies pore volume.</summary>
        PoreVolumeMultiplier = 14,
        /// <summary>The transmissibility between a cell and the next along x, in m^3. It replaces what the
        /// rock, the multipliers and the overlaps at faults would give along that axis. Inertia scales as
        /// under a multiplier.</summary>
        TransmissibilityX = 15,
        /// <summary>The same along y.</summary>
        TransmissibilityY = 16,
        /// <summary>The same along z.</summary>
        TransmissibilityZ = 17,
    }

    public enum Flag
    {
        /// <summary>Blocks whose law missed the option "tolerance".</summary>
        ShortOfTolerance = 0,
        /// <summary>Blocks whose periodic k* is under half the sealed one on some axis, because wrapping the
        /// block cut a channel. There are none under other boundaries.</summary>
        CutByWrapping = 1,
        /// <summary>Blocks that a fault runs through.</summary>
        CutByFault = 2,
        /// <summary>Blocks that kept a constant k*, because its polynomial would not be positive.</summary>
        PermeabilityFallback = 3,
        /// <summary>Blocks that kept a constant porosity, because its polynomial would not be
        /// positive.</summary>
        PorosityFallback = 4,
    }

    public enum Direction
    {
        /// <summary>Flow along the layers.</summary>
        Parallel = 0,
        /// <summary>Flow across the layers.</summary>
        Perpendicular = 1,
    }

    public enum Status
    {
        /// <summary>Success.</summary>
        Ok = 0,
        /// <summary>An argument is null, out of range or does not combine with another.</summary>
        InvalidArgument = 1,
        /// <summary>The flow problem has no solution, or no unique one.</summary>
        NoSolution = 2,
        /// <summary>An iteration stopped short of its tolerance.</summary>
        NotConverged = 3,
        /// <summary>Memory could not be had.</summary>
        OutOfMemory = 4,
        /// <summary>The progress callback asked to stop.</summary>
        Cancelled = 5,
        /// <summary>A file could not be read or written.</summary>
        Io = 6,
        /// <summary>A file's content is damaged or not understood.</summary>
        Format = 7,
        /// <summary>A fault in the library.</summary>
        Internal = 8,
    }

    /// <summary>A call that failed, with the library's message.</summary>
    public sealed class ForchupException : Exception
    {
        internal ForchupException(Status status, string message) : base(message) { Status = status; }

        public Status Status { get; private set; }
    }

    /// <summary>Owns a native object, and keeps it alive during a call.</summary>
    public abstract class Handle : SafeHandle
    {
        internal Handle() : base(IntPtr.Zero, true) { }

        public override bool IsInvalid { get { return handle == IntPtr.Zero; } }

        internal abstract void Free();

        protected override bool ReleaseHandle()
        {
            Free();
            return true;
        }
    }

    /// <summary>What belongs to no object.</summary>
    public static class Library
    {
        public const int VersionMajor = 0;
        public const int VersionMinor = 1;
        public const int VersionPatch = 0;

        /// <summary>Compares a simulator's runs of a fine and a coarse deck. The one file is verify.html,
        /// which plots them together.</summary>
        public static Report CompareRuns(string fine, string coarse)
        {
            IntPtr outRaw;
            Native.Check(Native.forchup_compare_runs(Native.Text("fine", fine), Native.Text("coarse", coarse),
                out outRaw));
            return new Report(outRaw);
        }

        /// <summary>The version of the library that is loaded, to compare with the FORCHUP_VERSION_
        /// constants.</summary>
        public static void VersionNumbers(out int major, out int minor, out int patch)
        {
            int majorRaw;
            int minorRaw;
            int patchRaw;
            Native.Check(Native.forchup_version_numbers(out majorRaw, out minorRaw, out patchRaw));
            major = majorRaw;
            minor = minorRaw;
            patch = patchRaw;
        }

        /// <summary>The version of the library that is loaded, as "major.minor.patch".</summary>
        public static string Version() { return Native.Read(Native.forchup_version(), null); }

        /// <summary>This thread's last message.</summary>
        public static string LastError
        {
            get { return Native.Read(Native.forchup_last_error(), null); }
            set { Native.Check(Native.forchup_set_last_error(Native.Text("message", value))); }
        }
    }

    /// <summary>The grid of an Eclipse deck or a bare GRDECL file, and what its reader had to say.</summary>
    public sealed partial class Deck : Handle
    {
        internal Deck(IntPtr owned) { SetHandle(owned); }

        /// <summary>A deck's fluid in SI units, from its PVT tables and DENSITY or GRAVITY.</summary>
        public void Fluid(Phase phase, long pvtRegion, double pressure, out Phase foundPhase,
            out double foundPressure, out double viscosity, out double density, out double compressibility,
            out double rockCompressibility, out double volumeFactor)
        {
            int foundPhaseRaw;
            double foundPressureRaw;
            double viscosityRaw;
            double densityRaw;
            double compressibilityRaw;
            double rockCompressibilityRaw;
            double volumeFactorRaw;
            Native.Check(Native.forchup_deck_fluid(this, (int)phase, pvtRegion, pressure, out foundPhaseRaw,
                out foundPressureRaw, out viscosityRaw, out densityRaw, out compressibilityRaw,
                out rockCompressibilityRaw, out volumeFactorRaw));
            foundPhase = (Phase)foundPhaseRaw;
            foundPressure = foundPressureRaw;
            viscosity = viscosityRaw;
            density = densityRaw;
            compressibility = compressibilityRaw;
            rockCompressibility = rockCompressibilityRaw;
            volumeFactor = volumeFactorRaw;
        }

        /// <summary>Gives the deck the beta of a grid of the same cells, such as one from forchup_deck_grid
        /// after forchup_grid_set_beta_correlation.</summary>
        public void SetBeta(Grid grid)
        {
            Native.Check(Native.forchup_deck_set_beta(this, Native.OrNull(grid)));
        }

        /// <summary>The numbers of blocks that a text asks for.</summary>
        public void Blocks(string blocks, long[] counts, string keep = null)
        {
            Native.Check(Native.forchup_deck_blocks(this, Native.Text("blocks", blocks), Native.Text("keep", keep),
                counts, Native.Count(counts)));
        }

        /// <summary>The cuts of those blocks, for forchup_upscale_cuts.</summary>
        public void Cuts(string blocks, long[] cuts, string keep = null)
        {
            Native.Check(Native.forchup_deck_cuts(this, Native.Text("blocks", blocks), Native.Text("keep", keep), cuts,
                Native.Count(cuts)));
        }

        /// <summary>COORD and ZCORN of a model's blocks, in metres. The pillars are the fine ones at the
        /// cuts, and each block has the depths of the cells in its corners.</summary>
        public void CoarseCornerPoints(Model model, double[] coord, double[] zcorn)
        {
            Native.Check(Native.forchup_deck_coarse_corner_points(this, Native.OrNull(model), coord, Native.Count(coord),
                zcorn, Native.Count(zcorn)));
        }

        /// <summary>The whole deck on coarser blocks, as the command coarsen makes it: COARSE.DATA, its
        /// includes, tables and report.html. The fluid and the wells are the deck's, and beta is that of its
        /// grid or else its VDFLOW. The deck's files are read again, so they must not have changed.</summary>
        public Report Coarsen(string blocks, bool local, bool vdflowr, double temperature,
            string keep = null, string leaveOut = null, Options options = null)
        {
            IntPtr outRaw;
            Native.Check(Native.forchup_deck_coarsen(this, Native.Text("blocks", blocks), Native.Text("keep", keep),
                local ? 1 : 0, vdflowr ? 1 : 0, Native.Text("leave_out", leaveOut), temperature, Native.OrNull(options),
                out outRaw));
            return new Report(outRaw);
        }

        /// <summary>The files of the command upscale for a model of the deck's grid: the coarse grid, its
        /// beta, connections and wells as files to include, coarse.vtu, model.forchup and
        /// report.html.</summary>
        public Report ExportModel(Model model, double lowest, double highest, double viscosity,
            double density, long betaRegions, Wells wells = null, Options options = null)
        {
            IntPtr outRaw;
            Native.Check(Native.forchup_deck_export_model(this, Native.OrNull(model), Native.OrNull(wells), lowest,
                highest, viscosity, density, betaRegions, Native.OrNull(options), out outRaw));
            return new Report(outRaw);
        }

        /// <summary>Solves a flow on the deck's cells and on a model of them, over a range of rates, and
        /// reports the errors, as the command verify does. The one file is verify.html.</summary>
        public Report Verify(Model model, Flow flow, double[] factors = null, Options options = null)
        {
            IntPtr outRaw;
            Native.Check(Native.forchup_deck_verify(this, Native.OrNull(model), Native.OrNull(flow), factors,
                Native.Count(factors), Native.OrNull(options), out outRaw));
            return new Report(outRaw);
        }

        /// <summary>Reads a whole deck or a bare GRDECL file with its includes, or an EGRID file with the
        /// INIT beside it. An error names the file, the line and the keyword. The limit is 250,000,000
        /// cells.</summary>
        public static Deck Read(string path, Units units, long[] cells = null, string betaKeyword = null)
        {
            IntPtr outRaw;
            Native.Check(Native.forchup_deck_read(Native.Text("path", path), cells, Native.Count(cells), (int)units,
                Native.Text("beta_keyword", betaKeyword), out outRaw));
            return new Deck(outRaw);
        }

        /// <summary>As forchup_deck_read, for a grid at a date or one without permeability.</summary>
        public static Deck ReadWith(string path, Units units, int mayLackPermeability, long[] cells = null,
            string betaKeyword = null, string date = null)
        {
            IntPtr outRaw;
            Native.Check(Native.forchup_deck_read_with(Native.Text("path", path), cells, Native.Count(cells), (int)units,
                Native.Text("beta_keyword", betaKeyword), Native.Text("date", date), mayLackPermeability, out outRaw));
            return new Deck(outRaw);
        }

        /// <summary>The deck's grid in SI units. It shares the deck's arrays, so it costs little, and
        /// outlives the deck.</summary>
        public Grid Grid()
        {
            IntPtr outRaw;
            Native.Check(Native.forchup_deck_grid(this, out outRaw));
            return new Grid(outRaw);
        }

        /// <summary>The unit system that the deck is written in.</summary>
        public Units Units()
        {
            int unitsRaw;
            Native.Check(Native.forchup_deck_units(this, out unitsRaw));
            return (Units)unitsRaw;
        }

        /// <summary>The pore volume of each cell in m^3, which is zero exactly in the inactive
        /// ones.</summary>
        public void PoreVolumes(double[] volumes)
        {
            Native.Check(Native.forchup_deck_pore_volumes(this, volumes, Native.Count(volumes)));
        }

        /// <summary>The number of pairs of active cells that flow passes between.</summary>
        public long ConnectionCount()
        {
            long countRaw;
            Native.Check(Native.forchup_deck_connection_count(this, out countRaw));
            return countRaw;
        }

        /// <summary>Those pairs, each once and in rising order. A pinch-out is one connection, of the cells
        /// above and below it.</summary>
        public void Connections(long[] cells, double[] transmissibilities)
        {
            Native.Check(Native.forchup_deck_connections(this, cells, Native.Count(cells), transmissibilities,
                Native.Count(transmissibilities)));
        }

        /// <summary>The number of the reader's warnings: keywords that would change the flow and are not
        /// honoured, and what was assumed in place of what the deck lacks.</summary>
        public long WarningCount()
        {
            long countRaw;
            Native.Check(Native.forchup_deck_warning_count(this, out countRaw));
            return countRaw;
        }

        /// <summary>One of the reader's warnings.</summary>
        public string Warning(long warning)
        {
            IntPtr messageRaw;
            Native.Check(Native.forchup_deck_warning(this, warning, out messageRaw));
            return Native.Read(messageRaw, this);
        }

        /// <summary>A deck's wells at one time, in SI units.</summary>
        public Wells Wells(Phase phase, long pvtRegion, double pressure, double viscosity, double density,
            double surfaceDensity, string date = null)
        {
            IntPtr outRaw;
            Native.Check(Native.forchup_deck_wells(this, Native.Text("date", date), (int)phase, pvtRegion, pressure,
                viscosity, density, surfaceDensity, out outRaw));
            return new Wells(outRaw);
        }

        internal override void Free() { Native.forchup_deck_free(handle); }
    }

    /// <summary>A flow problem: a fluid, and what holds on each side and in each well.</summary>
    public sealed partial class Flow : Handle
    {
        internal Flow(IntPtr owned) { SetHandle(owned); }

        /// <summary>Creates a flow problem. Sides are sealed unless set.</summary>
        public Flow(double viscosity, double density)
        {
            IntPtr outRaw;
            Native.Check(Native.forchup_flow_create(viscosity, density, out outRaw));
            SetHandle(outRaw);
        }

        /// <summary>Holds a side at a pressure.</summary>
        public void SetPressure(Side side, double pressure)
        {
            Native.Check(Native.forchup_flow_set_pressure(this, (int)side, pressure));
        }

        /// <summary>Gives a side one pressure along it, and this total rate out through it.</summary>
        public void SetOutlet(Side side, double rate)
        {
            Native.Check(Native.forchup_flow_set_outlet(this, (int)side, rate));
        }

        /// <summary>Makes the flow a depletion, at the moment when the mean pressure by pore volume is this.
        /// Pseudo-steady flow then has a level, so that sides and wells can be held at pressures, and wells
        /// keep to their limits. Steady and transient solves do not use it.</summary>
        public void SetMeanPressure(double pressure)
        {
            Native.Check(Native.forchup_flow_set_mean_pressure(this, pressure));
        }

        /// <summary>Whether the flow drains or fills the rock: it has a mean pressure, or only rates that
        /// neither balance nor can be brought to by the wells' limits.</summary>
        public bool Depletes()
        {
            int depletesRaw;
            Native.Check(Native.forchup_flow_depletes(this, out depletesRaw));
            return depletesRaw != 0;
        }

        /// <summary>Adds a well, which is shut until it gets a rate or a pressure, and needs at least one
        /// completion. There is no gravity or friction in the wellbore.</summary>
        public long AddWell(string name)
        {
            long wellRaw;
            Native.Check(Native.forchup_flow_add_well(this, Native.Text("name", name), out wellRaw));
            return wellRaw;
        }

        /// <summary>Completes a well in a fine cell, with Peaceman's index and the inertial loss of the
        /// cell's rock. The same completion serves solves on the grid and on a model.</summary>
        public void AddCompletion(long well, long[] cell, int axis, double radius, double skin)
        {
            Native.Check(Native.forchup_flow_add_completion(this, well, cell, Native.Count(cell), axis, radius, skin));
        }

        /// <summary>Replaces a completion's Peaceman index.</summary>
        public void SetConnectionFactor(long well, long completion, double factor)
        {
            Native.Check(Native.forchup_flow_set_connection_factor(this, well, completion, factor));
        }

        /// <summary>Replaces the inertial loss that a completion gets from its cell's rock.</summary>
        public void SetDFactor(long well, long completion, double factor)
        {
            Native.Check(Native.forchup_flow_set_d_factor(this, well, completion, factor));
        }

        /// <summary>Gives a well a total rate.</summary>
        public void SetWellRate(long well, double rate)
        {
            Native.Check(Native.forchup_flow_set_well_rate(this, well, rate));
        }

        /// <summary>Holds a well at a pressure.</summary>
        public void SetWellPressure(long well, double pressure)
        {
            Native.Check(Native.forchup_flow_set_well_pressure(this, well, pressure));
        }

        /// <summary>Sets the lowest pressure of a producer on a rate, or the highest of such an injector.
        /// Where the rate would take the well beyond it, the well holds the limit instead, or stops if even
        /// that would reverse it.</summary>
        public void SetWellPressureLimit(long well, double limit)
        {
            Native.Check(Native.forchup_flow_set_well_pressure_limit(this, well, limit));
        }

        /// <summary>Shuts a well, so that nothing passes through any of its completions.</summary>
        public void ShutWell(long well)
        {
            Native.Check(Native.forchup_flow_shut_well(this, well));
        }

        internal override void Free() { Native.forchup_flow_free(handle); }
    }

    /// <summary>A fine 2-D or 3-D grid with its rock properties.</summary>
    public sealed partial class Grid : Handle
    {
        internal Grid(IntPtr owned) { SetHandle(owned); }

        /// <summary>A deck that holds only this 3-D grid, which must be in SI units, so that a model of it
        /// can be exported or verified. A grid does not keep its corner points, so one that has any needs
        /// them again.</summary>
        public Deck Deck(Units units, double[] coord = null, double[] zcorn = null)
        {
            IntPtr outRaw;
            Native.Check(Native.forchup_grid_deck(this, coord, Native.Count(coord), zcorn, Native.Count(zcorn),
                (int)units, out outRaw));
            return new Deck(outRaw);
        }

        /// <summary>Gives a 3-D grid corner-point geometry, in the layout of Eclipse's COORD and ZCORN. A
        /// cell of no thickness stores nothing and, if active, lets flow pass from top to bottom. A cell that
        /// is turned inside out is an error unless it is inactive already; such a cell may also have null
        /// depths, like NaN. Cells are joined to those that they touch: across a fault by their overlap, and
        /// not across a gap. With a window, both arrays are either the whole grid's or the window's alone. In
        /// the second case the grid keeps the widths that it has as its mean widths, which coarse solves use,
        /// and knows of no fault on the window's own faces, so a faulted grid needs the whole
        /// arrays.</summary>
        public void SetCornerPoints(double[] coord, double[] zcorn)
        {
            Native.Check(Native.forchup_grid_set_corner_points(this, coord, Native.Count(coord), zcorn,
                Native.Count(zcorn)));
        }

        /// <summary>Sets beta on each axis from that axis's permeability and the porosity, as they are now,
        /// by a named correlation. The grid must be in SI units. A correlation that needs a porosity waits
        /// for one if none is set yet.</summary>
        public void SetBetaCorrelation(string name)
        {
            Native.Check(Native.forchup_grid_set_beta_correlation(this, Native.Text("name", name)));
        }

        /// <summary>Sets beta = c k^m phi^n on each axis from that axis's permeability k and the porosity
        /// phi, as they are now, in the grid's own units: 1/m and m^2 in SI. Unless n is 0, it waits for a
        /// porosity if none is set yet.</summary>
        public void SetBetaPowerLaw(double c, double m, double n)
        {
            Native.Check(Native.forchup_grid_set_beta_power_law(this, c, m, n));
        }

        /// <summary>As forchup_upscale, and fits the coarse connections to fine solves of this flow at
        /// several rates, from the Darcy limit to under a twentieth of the Darcy rate. Solves on the model
        /// then use its connections. The law's terms must have the exponent 1.</summary>
        public Model Calibrate(long[] blocks, Flow flow, Options options = null)
        {
            int axes = Dim();
            Native.RequireAxes("blocks", blocks, axes);
            IntPtr outRaw;
            Native.Check(Native.forchup_calibrate(this, blocks, Native.OrNull(flow), Native.OrNull(options), out outRaw));
            return new Model(outRaw);
        }

        /// <summary>As forchup_calibrate, to several flows at once, and to even blocks or explicit
        /// cuts.</summary>
        public Model CalibrateFlows(long[] blocks, Flow[] flows, long[] cuts = null, Options options = null)
        {
            int axes = Dim();
            Native.RequireAxes("blocks", blocks, axes);
            IntPtr outRaw;
            using (var flowsLease = new Lease(flows))
                Native.Check(Native.forchup_calibrate_flows(this, blocks, flowsLease.Pointers,
                    Native.Count(flowsLease.Pointers), cuts, Native.Count(cuts), Native.OrNull(options), out outRaw));
            return new Model(outRaw);
        }

        /// <summary>As forchup_upscale_cuts with a border of at least 1 and forchup_model_fit_wells, and then
        /// fits the whole network to how the pressure in each well answers the rate of every other, over a
        /// range of time scales and with inertia. It needs no schedule, and the result holds for any
        /// controls. The law's terms must have the exponent 1.</summary>
        public Model CalibrateToWells(long[] blocks, Flow flow, long[] cuts = null, Options options = null)
        {
            int axes = Dim();
            Native.RequireAxes("blocks", blocks, axes);
            IntPtr outRaw;
            Native.Check(Native.forchup_calibrate_to_wells(this, blocks, Native.OrNull(flow), cuts, Native.Count(cuts),
                Native.OrNull(options), out outRaw));
            return new Model(outRaw);
        }

        /// <summary>Solves steady flow on a grid's fine cells. If no pressure is held, the rates must add up
        /// to zero, and the first outlet is at pressure 0.</summary>
        public Solution SolveSteady(Flow flow, Options options = null)
        {
            IntPtr outRaw;
            Native.Check(Native.forchup_grid_solve_steady(this, Native.OrNull(flow), Native.OrNull(options), out outRaw));
            return new Solution(outRaw);
        }

        /// <summary>Solves pseudo-steady flow on a grid's fine cells: the outlets' total rate is drawn evenly
        /// from the pore volume that reaches them. No pressure may be held. The first outlet is at pressure
        /// 0.</summary>
        public Solution SolvePss(Flow flow, Options options = null)
        {
            IntPtr outRaw;
            Native.Check(Native.forchup_grid_solve_pss(this, Native.OrNull(flow), Native.OrNull(options), out outRaw));
            return new Solution(outRaw);
        }

        /// <summary>Creates a grid of equal cells. The limits are 2^24 cells along an axis and 2^32 - 1 in
        /// all.</summary>
        public Grid(long[] cells, double[] length)
        {
            int axes = (int)Native.Count(cells);
            Native.RequireAxes("cells", cells, axes);
            Native.RequireAxes("length", length, axes);
            IntPtr outRaw;
            Native.Check(Native.forchup_grid_create(axes, cells, length, out outRaw));
            SetHandle(outRaw);
        }

        /// <summary>Sets the widths of all cells along an axis. Their sum replaces that axis's
        /// length.</summary>
        public void SetWidths(int axis, double[] widths)
        {
            Native.Check(Native.forchup_grid_set_widths(this, axis, widths, Native.Count(widths)));
        }

        /// <summary>Sets a property of the cells. A cell that is inactive already may have any value, such as
        /// NaN, and must then stay inactive.</summary>
        public void SetField(Field field, params double[] values)
        {
            Native.Check(Native.forchup_grid_set_field(this, (int)field, values, Native.Count(values)));
        }

        /// <summary>A property as it was set, or its default. An inactive cell may have NaN. One for all axes
        /// must be the same on them.</summary>
        public void Field(Field field, double[] values)
        {
            Native.Check(Native.forchup_grid_field(this, (int)field, values, Native.Count(values)));
        }

        /// <summary>Adds a (density |u| / viscosity)^exponent to g in the law g u = -(k / viscosity) grad p.
        /// Setting beta is the term a = k beta with exponent 1.</summary>
        public void AddTerm(double exponent, params double[] a)
        {
            Native.Check(Native.forchup_grid_add_term(this, exponent, a, Native.Count(a)));
        }

        /// <summary>Joins pairs of cells, beside any connection that they have. At the rate q each connection
        /// loses viscosity q / T + density F q |q|. An inactive cell passes nothing. Give all pairs in one
        /// call, and the same ones, in the same order, to every piece of a model.</summary>
        public void AddConnections(long[] cells, double[] transmissibilities, params double[] inertias)
        {
            Native.Check(Native.forchup_grid_add_connections(this, cells, Native.Count(cells), transmissibilities,
                Native.Count(transmissibilities), inertias, Native.Count(inertias)));
        }

        /// <summary>Makes the grid hold only a box of its cells, for forchup_upscale_range. Fields are then
        /// given for those cells alone, so this comes before any field is set cell by cell.</summary>
        public void SetWindow(long[] firstCell, long[] cells)
        {
            int axes = Dim();
            Native.RequireAxes("first_cell", firstCell, axes);
            Native.RequireAxes("cells", cells, axes);
            Native.Check(Native.forchup_grid_set_window(this, firstCell, cells));
        }

        /// <summary>The grid's number of axes.</summary>
        public int Dim()
        {
            int dimRaw;
            Native.Check(Native.forchup_grid_dim(this, out dimRaw));
            return dimRaw;
        }

        /// <summary>The size of the whole grid, whatever window is set.</summary>
        public long[] Cells()
        {
            int axes = Dim();
            var cellsRaw = new long[axes];
            Native.Check(Native.forchup_grid_cells(this, cellsRaw));
            return cellsRaw;
        }

        /// <summary>The box of cells that the fields cover: the whole grid, unless a window is set.</summary>
        public void Window(out long[] firstCell, out long[] cells)
        {
            int axes = Dim();
            var firstCellRaw = new long[axes];
            var cellsRaw = new long[axes];
            Native.Check(Native.forchup_grid_window(this, firstCellRaw, cellsRaw));
            firstCell = firstCellRaw;
            cells = cellsRaw;
        }

        /// <summary>Solves transient flow on a grid's fine cells, in implicit steps that the option
        /// "time_tolerance" controls. Rock that reaches no open side or well is left out. Progress counts the
        /// report times.</summary>
        public History SolveTransient(Flow flow, Transient transient, Options options = null)
        {
            IntPtr outRaw;
            Native.Check(Native.forchup_grid_solve_transient(this, Native.OrNull(flow), Native.OrNull(transient),
                Native.OrNull(options), out outRaw));
            return new History(outRaw);
        }

        /// <summary>Upscales a grid: each block gets a tensor k*, a porosity, and a nonlinear law for every
        /// fluid.</summary>
        public Model Upscale(long[] blocks, Options options = null)
        {
            int axes = Dim();
            Native.RequireAxes("blocks", blocks, axes);
            IntPtr outRaw;
            Native.Check(Native.forchup_upscale(this, blocks, Native.OrNull(options), out outRaw));
            return new Model(outRaw);
        }

        /// <summary>Upscales a grid to blocks that start where the caller says.</summary>
        public Model UpscaleCuts(long[] blocks, long[] cuts, Options options = null)
        {
            int axes = Dim();
            Native.RequireAxes("blocks", blocks, axes);
            IntPtr outRaw;
            Native.Check(Native.forchup_upscale_cuts(this, blocks, cuts, Native.Count(cuts), Native.OrNull(options),
                out outRaw));
            return new Model(outRaw);
        }

        /// <summary>The smallest box of cells that holds a range of blocks, for forchup_grid_set_window. Part
        /// of one row of blocks, whole rows of one layer and whole layers fill their box exactly.</summary>
        public void RangeWindow(long[] blocks, long firstBlock, long blockCount, out long[] firstCell,
            out long[] cells, long[] cuts = null)
        {
            int axes = Dim();
            Native.RequireAxes("blocks", blocks, axes);
            var firstCellRaw = new long[axes];
            var cellsRaw = new long[axes];
            Native.Check(Native.forchup_grid_range_window(this, blocks, firstBlock, blockCount, cuts, Native.Count(cuts),
                firstCellRaw, cellsRaw));
            firstCell = firstCellRaw;
            cells = cellsRaw;
        }

        /// <summary>The box of cells that forchup_upscale_range reads with these options, for
        /// forchup_grid_set_window. With the option "border" it holds the blocks' tiles, and so many blocks
        /// around those.</summary>
        public void RangeWindowFor(long[] blocks, long firstBlock, long blockCount, out long[] firstCell,
            out long[] cells, long[] cuts = null, Options options = null)
        {
            int axes = Dim();
            Native.RequireAxes("blocks", blocks, axes);
            var firstCellRaw = new long[axes];
            var cellsRaw = new long[axes];
            Native.Check(Native.forchup_grid_range_window_for(this, blocks, firstBlock, blockCount, cuts,
                Native.Count(cuts), Native.OrNull(options), firstCellRaw, cellsRaw));
            firstCell = firstCellRaw;
            cells = cellsRaw;
        }

        /// <summary>Upscales a range of blocks into a piece of a model. A piece can be saved, and answers
        /// queries on its own blocks, which keep their indices in the whole.</summary>
        public Model UpscaleRange(long[] blocks, long firstBlock, long blockCount, long[] cuts = null,
            Options options = null)
        {
            int axes = Dim();
            Native.RequireAxes("blocks", blocks, axes);
            IntPtr outRaw;
            Native.Check(Native.forchup_upscale_range(this, blocks, firstBlock, blockCount, cuts, Native.Count(cuts),
                Native.OrNull(options), out outRaw));
            return new Model(outRaw);
        }

        /// <summary>A block's mean velocity, by solving its problem on the fine cells. This is what
        /// forchup_model_velocity approximates, so it serves to check a model.</summary>
        public double[] SolveBlock(long[] blocks, long block, double[] gradient, double viscosity,
            double density, long[] cuts = null, Options options = null)
        {
            int axes = Dim();
            Native.RequireAxes("blocks", blocks, axes);
            Native.RequireAxes("gradient", gradient, axes);
            var velocityRaw = new double[axes];
            Native.Check(Native.forchup_grid_solve_block(this, blocks, block, gradient, viscosity, density, cuts,
                Native.Count(cuts), Native.OrNull(options), velocityRaw));
            return velocityRaw;
        }

        internal override void Free() { Native.forchup_grid_free(handle); }
    }

    /// <summary>A transient flow at its report times.</summary>
    public sealed partial class History : Handle
    {
        internal History(IntPtr owned) { SetHandle(owned); }

        /// <summary>The number of report times.</summary>
        public long Count()
        {
            long timeCountRaw;
            Native.Check(Native.forchup_history_count(this, out timeCountRaw));
            return timeCountRaw;
        }

        /// <summary>The report times.</summary>
        public void Times(double[] times)
        {
            Native.Check(Native.forchup_history_times(this, times, Native.Count(times)));
        }

        /// <summary>The report times.</summary>
        public double[] Times()
        {
            long needed;
            Native.Check(Native.forchup_history_count(this, out needed));
            var timesRaw = new double[needed];
            Native.Check(Native.forchup_history_times(this, timesRaw, Native.Count(timesRaw)));
            return timesRaw;
        }

        /// <summary>The history of forchup_solution_productivity_index.</summary>
        public void ProductivityIndices(double[] indices)
        {
            Native.Check(Native.forchup_history_productivity_indices(this, indices, Native.Count(indices)));
        }

        /// <summary>The history of forchup_solution_productivity_index.</summary>
        public double[] ProductivityIndices()
        {
            long needed;
            Native.Check(Native.forchup_history_count(this, out needed));
            var indicesRaw = new double[needed];
            Native.Check(Native.forchup_history_productivity_indices(this, indicesRaw, Native.Count(indicesRaw)));
            return indicesRaw;
        }

        /// <summary>The history of the mean pressure by bulk volume.</summary>
        public void MeanPressures(double[] pressures)
        {
            Native.Check(Native.forchup_history_mean_pressures(this, pressures, Native.Count(pressures)));
        }

        /// <summary>The history of the mean pressure by bulk volume.</summary>
        public double[] MeanPressures()
        {
            long needed;
            Native.Check(Native.forchup_history_count(this, out needed));
            var pressuresRaw = new double[needed];
            Native.Check(Native.forchup_history_mean_pressures(this, pressuresRaw, Native.Count(pressuresRaw)));
            return pressuresRaw;
        }

        /// <summary>The history of the mean pressure by pore volume.</summary>
        public void PoreMeanPressures(double[] pressures)
        {
            Native.Check(Native.forchup_history_pore_mean_pressures(this, pressures, Native.Count(pressures)));
        }

        /// <summary>The history of the mean pressure by pore volume.</summary>
        public double[] PoreMeanPressures()
        {
            long needed;
            Native.Check(Native.forchup_history_count(this, out needed));
            var pressuresRaw = new double[needed];
            Native.Check(Native.forchup_history_pore_mean_pressures(this, pressuresRaw, Native.Count(pressuresRaw)));
            return pressuresRaw;
        }

        /// <summary>The net volume that has left through all sides and wells since time 0.</summary>
        public void ProducedVolumes(double[] volumes)
        {
            Native.Check(Native.forchup_history_produced_volumes(this, volumes, Native.Count(volumes)));
        }

        /// <summary>The net volume that has left through all sides and wells since time 0.</summary>
        public double[] ProducedVolumes()
        {
            long needed;
            Native.Check(Native.forchup_history_count(this, out needed));
            var volumesRaw = new double[needed];
            Native.Check(Native.forchup_history_produced_volumes(this, volumesRaw, Native.Count(volumesRaw)));
            return volumesRaw;
        }

        /// <summary>The history of the mean velocity.</summary>
        public void MeanVelocities(double[] velocities)
        {
            Native.Check(Native.forchup_history_mean_velocities(this, velocities, Native.Count(velocities)));
        }

        /// <summary>The history of a side.</summary>
        public void Side(Side side, double[] rates, double[] pressures)
        {
            Native.Check(Native.forchup_history_side(this, (int)side, rates, Native.Count(rates), pressures,
                Native.Count(pressures)));
        }

        /// <summary>The history of a well.</summary>
        public void Well(long well, double[] rates, double[] pressures)
        {
            Native.Check(Native.forchup_history_well(this, well, rates, Native.Count(rates), pressures,
                Native.Count(pressures)));
        }

        /// <summary>The time steps of a solve.</summary>
        public void Steps(out long taken, out long refused)
        {
            long takenRaw;
            long refusedRaw;
            Native.Check(Native.forchup_history_steps(this, out takenRaw, out refusedRaw));
            taken = takenRaw;
            refused = refusedRaw;
        }

        /// <summary>The whole flow at the last time, with the solve's warnings and the iterations of all its
        /// steps.</summary>
        public Solution Last()
        {
            IntPtr outRaw;
            Native.Check(Native.forchup_history_last(this, out outRaw));
            return new Solution(outRaw);
        }

        internal override void Free() { Native.forchup_history_free(handle); }
    }

    /// <summary>A stack of layers, each homogeneous and isotropic.</summary>
    public sealed partial class Layers : Handle
    {
        internal Layers(IntPtr owned) { SetHandle(owned); }

        /// <summary>Creates a stack of layers with Darcy's law.</summary>
        public Layers(double[] thickness, params double[] permeability)
        {
            IntPtr outRaw;
            Native.Check(Native.forchup_layers_create(thickness, Native.Count(thickness), permeability,
                Native.Count(permeability), out outRaw));
            SetHandle(outRaw);
        }

        /// <summary>Adds a (density |u| / viscosity)^exponent to g. Forchheimer's beta is the exponent 1 with
        /// a = k beta.</summary>
        public void AddTerm(double exponent, params double[] a)
        {
            Native.Check(Native.forchup_layers_add_term(this, exponent, a, Native.Count(a)));
        }

        /// <summary>The stack's k*: the arithmetic mean along the layers, and the harmonic mean across
        /// them.</summary>
        public double Permeability(Direction direction)
        {
            double permeabilityRaw;
            Native.Check(Native.forchup_layers_permeability(this, (int)direction, out permeabilityRaw));
            return permeabilityRaw;
        }

        /// <summary>The stack's G* = viscosity |u| / |k* gradient|; 1 where nothing flows.</summary>
        public double Gstar(Direction direction, double gradient, double viscosity, double density)
        {
            double gstarRaw;
            Native.Check(Native.forchup_layers_gstar(this, (int)direction, gradient, viscosity, density, out gstarRaw));
            return gstarRaw;
        }

        /// <summary>A term's upscaled coefficient a*; 0 if nothing can flow. Only along the layers does it
        /// depend on the gradient. For the two-term law it is the paper's beta*, and k* times
        /// Forchheimer's.</summary>
        public double Coefficient(Direction direction, long term, double gradient, double viscosity,
            double density)
        {
            double coefficientRaw;
            Native.Check(Native.forchup_layers_coefficient(this, (int)direction, term, gradient, viscosity, density,
                out coefficientRaw));
            return coefficientRaw;
        }

        /// <summary>The limits of forchup_layers_coefficient, which are the same for every fluid.</summary>
        public void CoefficientLimits(Direction direction, long term, out double slow, out double fast)
        {
            double slowRaw;
            double fastRaw;
            Native.Check(Native.forchup_layers_coefficient_limits(this, (int)direction, term, out slowRaw, out fastRaw));
            slow = slowRaw;
            fast = fastRaw;
        }

        internal override void Free() { Native.forchup_layers_free(handle); }
    }

    /// <summary>A coarse model. It is immutable and outlives its grid, and any number of threads may query
    /// it.</summary>
    public sealed partial class Model : Handle
    {
        internal Model(IntPtr owned) { SetHandle(owned); }

        /// <summary>forchup_model_gstar for many queries. The output must not overlap an input.</summary>
        public void GstarBatch(long[] blocks, double[] gradients, double[] viscosities, double[] densities,
            double[] gstars)
        {
            Native.Check(Native.forchup_model_gstar_batch(this, blocks, Native.Count(blocks), gradients,
                Native.Count(gradients), viscosities, Native.Count(viscosities), densities, Native.Count(densities),
                gstars, Native.Count(gstars)));
        }

        /// <summary>forchup_model_velocity for many queries. No output may overlap an input.</summary>
        public void VelocityBatch(long[] blocks, double[] gradients, double[] viscosities,
            double[] densities, double[] velocities, double[] jacobians = null)
        {
            Native.Check(Native.forchup_model_velocity_batch(this, blocks, Native.Count(blocks), gradients,
                Native.Count(gradients), viscosities, Native.Count(viscosities), densities, Native.Count(densities),
                velocities, Native.Count(velocities), jacobians, Native.Count(jacobians)));
        }

        /// <summary>The constant beta* along each axis that, with the diagonal of k*, best matches a block's
        /// law over a range of mean velocities: it makes the largest relative error of the pressure gradient
        /// least.</summary>
        public double[] ConstantBeta(long block, double lowest, double highest, double viscosity,
            double density, out double[] fitError)
        {
            int axes = Dim();
            var betaRaw = new double[axes];
            var fitErrorRaw = new double[axes];
            Native.Check(Native.forchup_model_constant_beta(this, block, lowest, highest, viscosity, density, betaRaw,
                fitErrorRaw));
            fitError = fitErrorRaw;
            return betaRaw;
        }

        /// <summary>The constant beta* along each axis that, with the diagonal of k*, best matches a block's
        /// law over a range of mean velocities: it makes the largest relative error of the pressure gradient
        /// least.</summary>
        public double[] ConstantBeta(long block, double lowest, double highest, double viscosity,
            double density)
        {
            int axes = Dim();
            var betaRaw = new double[axes];
            Native.Check(Native.forchup_model_constant_beta(this, block, lowest, highest, viscosity, density, betaRaw,
                null));
            return betaRaw;
        }

        /// <summary>As forchup_model_constant_beta, for all blocks at once.</summary>
        public void ConstantBetas(double lowest, double highest, double viscosity, double density,
            double[] betas, Options options = null, double[] fitErrors = null)
        {
            Native.Check(Native.forchup_model_constant_betas(this, lowest, highest, viscosity, density,
                Native.OrNull(options), betas, Native.Count(betas), fitErrors, Native.Count(fitErrors)));
        }

        /// <summary>Writes a model, or a piece of one, to a file. An existing file is replaced in one step,
        /// so it survives a failure.</summary>
        public void Save(string path)
        {
            Native.Check(Native.forchup_model_save(this, Native.Text("path", path)));
        }

        /// <summary>Reads a saved model, which answers bit for bit as the one that was saved.</summary>
        public static Model Load(string path)
        {
            IntPtr outRaw;
            Native.Check(Native.forchup_model_load(Native.Text("path", path), out outRaw));
            return new Model(outRaw);
        }

        /// <summary>The size of a model's saved form.</summary>
        public long SavedSize()
        {
            long sizeRaw;
            Native.Check(Native.forchup_model_saved_size(this, out sizeRaw));
            return sizeRaw;
        }

        /// <summary>Writes to memory what forchup_model_save writes to a file.</summary>
        public void SaveMemory(byte[] bytes)
        {
            Native.Check(Native.forchup_model_save_memory(this, bytes, Native.Count(bytes)));
        }

        /// <summary>Writes to memory what forchup_model_save writes to a file.</summary>
        public byte[] SaveMemory()
        {
            long needed;
            Native.Check(Native.forchup_model_saved_size(this, out needed));
            var bytesRaw = new byte[needed];
            Native.Check(Native.forchup_model_save_memory(this, bytesRaw, Native.Count(bytesRaw)));
            return bytesRaw;
        }

        /// <summary>Reads a saved model from memory.</summary>
        public static Model LoadMemory(byte[] bytes)
        {
            IntPtr outRaw;
            Native.Check(Native.forchup_model_load_memory(bytes, Native.Count(bytes), out outRaw));
            return new Model(outRaw);
        }

        /// <summary>Writes the tensors, porosities and samples of each block's law as JSON, for other tools.
        /// An existing file survives a failure.</summary>
        public void ExportJson(string path)
        {
            Native.Check(Native.forchup_model_export_json(this, Native.Text("path", path)));
        }

        /// <summary>Gives each of the flow's wells its connection factors and D-factors from fine solves
        /// around it, whatever its control, and adapts the connections there. Solves with those wells then
        /// use the network. Wells that the model knows keep their completions, so it can be called again for
        /// new ones. If it fails, the model is as it was.</summary>
        public void FitWells(Grid grid, Flow flow, Options options = null)
        {
            Native.Check(Native.forchup_model_fit_wells(this, Native.OrNull(grid), Native.OrNull(flow),
                Native.OrNull(options)));
        }

        /// <summary>The relative error to expect of the network, in a rate or a drawdown.</summary>
        public double ExpectedError()
        {
            double errorRaw;
            Native.Check(Native.forchup_model_expected_error(this, out errorRaw));
            return errorRaw;
        }

        /// <summary>The option "border" that a model's connections were found with.</summary>
        public long Border()
        {
            long borderRaw;
            Native.Check(Native.forchup_model_border(this, out borderRaw));
            return borderRaw;
        }

        /// <summary>Whether a model has calibrated connections.</summary>
        public bool IsCalibrated()
        {
            int calibratedRaw;
            Native.Check(Native.forchup_model_is_calibrated(this, out calibratedRaw));
            return calibratedRaw != 0;
        }

        /// <summary>How well the model repeats the fine solves that it was calibrated to. This is not its
        /// accuracy; forchup_model_expected_error is.</summary>
        public double CalibrationError()
        {
            double errorRaw;
            Native.Check(Native.forchup_model_calibration_error(this, out errorRaw));
            return errorRaw;
        }

        /// <summary>The number of completions: one for each well and each block that it, or its fracture,
        /// lies in.</summary>
        public long CompletionCount()
        {
            long completionsRaw;
            Native.Check(Native.forchup_model_completion_count(this, out completionsRaw));
            return completionsRaw;
        }

        /// <summary>Where a completion lies.</summary>
        public void Completion(long completion, out long well, out long block, out int axis,
            out double radius)
        {
            long wellRaw;
            long blockRaw;
            int axisRaw;
            double radiusRaw;
            Native.Check(Native.forchup_model_completion(this, completion, out wellRaw, out blockRaw, out axisRaw,
                out radiusRaw));
            well = wellRaw;
            block = blockRaw;
            axis = axisRaw;
            radius = radiusRaw;
        }

        /// <summary>A completion's coefficients. At the rate q its pressure drop is viscosity (q /
        /// connection_factor + d_factor q |q| / (2 pi permeability_thickness)).</summary>
        public void CompletionFactors(long completion, double viscosity, double density,
            out double connectionFactor, out double dFactor, out double permeabilityThickness)
        {
            double connectionFactorRaw;
            double dFactorRaw;
            double permeabilityThicknessRaw;
            Native.Check(Native.forchup_model_completion_factors(this, completion, viscosity, density,
                out connectionFactorRaw, out dFactorRaw, out permeabilityThicknessRaw));
            connectionFactor = connectionFactorRaw;
            dFactor = dFactorRaw;
            permeabilityThickness = permeabilityThicknessRaw;
        }

        /// <summary>The volume of each block, inactive cells included.</summary>
        public void BulkVolumes(double[] volumes)
        {
            Native.Check(Native.forchup_model_bulk_volumes(this, volumes, Native.Count(volumes)));
        }

        /// <summary>The pore volume of each block: the sum of its cells'. On a corner-point grid the widths
        /// do not give it.</summary>
        public void PoreVolumes(double[] volumes)
        {
            Native.Check(Native.forchup_model_pore_volumes(this, volumes, Native.Count(volumes)));
        }

        /// <summary>The centre of each block's bulk volume. A grid without corner points has its first corner
        /// at 0, and so has a model from a file of version 1.</summary>
        public void Centres(double[] centres)
        {
            Native.Check(Native.forchup_model_centres(this, centres, Native.Count(centres)));
        }

        /// <summary>The mean z of each block's pore volume, where its mean pressure holds under
        /// gravity.</summary>
        public void Depths(double[] depths)
        {
            Native.Check(Native.forchup_model_depths(this, depths, Native.Count(depths)));
        }

        /// <summary>Which blocks hold fluid or have a connection that conducts. A simulator leaves the others
        /// out.</summary>
        public void ActiveBlocks(long[] active)
        {
            Native.Check(Native.forchup_model_active_blocks(this, active, Native.Count(active)));
        }

        /// <summary>The number of a model's connections. Those between blocks are numbered from 0, and those
        /// to the sides of the domain follow them.</summary>
        public void ConnectionCount(out long betweenBlocks, out long toSides)
        {
            long betweenBlocksRaw;
            long toSidesRaw;
            Native.Check(Native.forchup_model_connection_count(this, out betweenBlocksRaw, out toSidesRaw));
            betweenBlocks = betweenBlocksRaw;
            toSides = toSidesRaw;
        }

        /// <summary>All connections between blocks, with fault and other multipliers in them. At the rate q
        /// each loses viscosity q / T + density F q |q|. All neighbours have one, with T = 0 where nothing
        /// passes.</summary>
        public void Connections(long[] blocks, double[] transmissibilities, double[] inertias)
        {
            Native.Check(Native.forchup_model_connections(this, blocks, Native.Count(blocks), transmissibilities,
                Native.Count(transmissibilities), inertias, Native.Count(inertias)));
        }

        /// <summary>All connections from blocks to the sides of the domain, by block and then by
        /// side.</summary>
        public void SideConnections(long[] ends, double[] transmissibilities, double[] inertias)
        {
            Native.Check(Native.forchup_model_side_connections(this, ends, Native.Count(ends), transmissibilities,
                Native.Count(transmissibilities), inertias, Native.Count(inertias)));
        }

        /// <summary>The connection from a block to its neighbour, or to the side of the domain. At the rate q
        /// its pressure drop is viscosity q / T + density F q |q|.</summary>
        public void Connection(long block, Side side, out double transmissibility, out double inertia)
        {
            double transmissibilityRaw;
            double inertiaRaw;
            Native.Check(Native.forchup_model_connection(this, block, (int)side, out transmissibilityRaw,
                out inertiaRaw));
            transmissibility = transmissibilityRaw;
            inertia = inertiaRaw;
        }

        /// <summary>The rate through a connection, and its derivatives. With gravity, the pressures are the
        /// potentials.</summary>
        public double ConnectionRate(long connection, double firstPressure, double secondPressure,
            double viscosity, double density, double[] derivatives = null)
        {
            double rateRaw;
            Native.Check(Native.forchup_model_connection_rate(this, connection, firstPressure, secondPressure, viscosity,
                density, out rateRaw, derivatives, Native.Count(derivatives)));
            return rateRaw;
        }

        /// <summary>forchup_model_connection_rate for many connections. No output may overlap an
        /// input.</summary>
        public void ConnectionRateBatch(long[] connections, double[] pressures, double[] viscosities,
            double[] densities, double[] rates, double[] derivatives = null)
        {
            Native.Check(Native.forchup_model_connection_rate_batch(this, connections, Native.Count(connections),
                pressures, Native.Count(pressures), viscosities, Native.Count(viscosities), densities,
                Native.Count(densities), rates, Native.Count(rates), derivatives, Native.Count(derivatives)));
        }

        /// <summary>Solves steady flow on a model's blocks. If no pressure is held, the rates must add up to
        /// zero, and the first outlet is at pressure 0.</summary>
        public Solution SolveSteady(Flow flow, Options options = null)
        {
            IntPtr outRaw;
            Native.Check(Native.forchup_model_solve_steady(this, Native.OrNull(flow), Native.OrNull(options),
                out outRaw));
            return new Solution(outRaw);
        }

        /// <summary>Solves pseudo-steady flow on a model's blocks: the outlets' total rate is drawn evenly
        /// from the pore volume that reaches them. No pressure may be held. The first outlet is at pressure
        /// 0.</summary>
        public Solution SolvePss(Flow flow, Options options = null)
        {
            IntPtr outRaw;
            Native.Check(Native.forchup_model_solve_pss(this, Native.OrNull(flow), Native.OrNull(options), out outRaw));
            return new Solution(outRaw);
        }

        /// <summary>The model's number of axes.</summary>
        public int Dim()
        {
            int dimRaw;
            Native.Check(Native.forchup_model_dim(this, out dimRaw));
            return dimRaw;
        }

        /// <summary>The size of the coarse grid; for a piece, that of the whole.</summary>
        public long[] Blocks()
        {
            int axes = Dim();
            var blocksRaw = new long[axes];
            Native.Check(Native.forchup_model_blocks(this, blocksRaw));
            return blocksRaw;
        }

        /// <summary>The blocks that the model holds: all of them, unless it is a piece.</summary>
        public void Range(out long firstBlock, out long blockCount)
        {
            long firstBlockRaw;
            long blockCountRaw;
            Native.Check(Native.forchup_model_range(this, out firstBlockRaw, out blockCountRaw));
            firstBlock = firstBlockRaw;
            blockCount = blockCountRaw;
        }

        /// <summary>Where the blocks start along an axis.</summary>
        public void Cuts(int axis, long[] cuts)
        {
            Native.Check(Native.forchup_model_cuts(this, axis, cuts, Native.Count(cuts)));
        }

        /// <summary>The blocks' widths along an axis; mean widths for a corner-point grid, whose volumes they
        /// do not give. forchup_model_pore_volumes does.</summary>
        public void Widths(int axis, double[] widths)
        {
            Native.Check(Native.forchup_model_widths(this, axis, widths, Native.Count(widths)));
        }

        /// <summary>How many blocks deserve a second look. Upscaling succeeds despite them, so ask after
        /// it.</summary>
        public long FlaggedCount(Flag flag)
        {
            long flaggedCountRaw;
            Native.Check(Native.forchup_model_flagged_count(this, (int)flag, out flaggedCountRaw));
            return flaggedCountRaw;
        }

        /// <summary>Which blocks deserve a second look.</summary>
        public void FlaggedBlocks(Flag flag, long[] blocks)
        {
            Native.Check(Native.forchup_model_flagged_blocks(this, (int)flag, blocks, Native.Count(blocks)));
        }

        /// <summary>Which blocks deserve a second look.</summary>
        public long[] FlaggedBlocks(Flag flag)
        {
            long needed;
            Native.Check(Native.forchup_model_flagged_count(this, (int)flag, out needed));
            var blocksRaw = new long[needed];
            Native.Check(Native.forchup_model_flagged_blocks(this, (int)flag, blocksRaw, Native.Count(blocksRaw)));
            return blocksRaw;
        }

        /// <summary>The tensor k* of every block.</summary>
        public void Permeabilities(double[] tensors)
        {
            Native.Check(Native.forchup_model_permeabilities(this, tensors, Native.Count(tensors)));
        }

        /// <summary>Every block's pore volume over its bulk volume.</summary>
        public void Porosities(double[] porosities)
        {
            Native.Check(Native.forchup_model_porosities(this, porosities, Native.Count(porosities)));
        }

        /// <summary>How k* varies inside a block. With x from the block's centre, k*[a][a] = factors[a * dim
        /// + a] (mean[a] + sum over b of slope[a * dim + b] x[b]), and k*[a][b] = factors[a * dim + b] off
        /// the diagonal. Unless the option "permeability_shape" is "polynomial", the slopes are 0.</summary>
        public void PermeabilityShape(long block, out double[,] factors, out double[] mean,
            out double[,] slope)
        {
            int axes = Dim();
            var factorsRaw = new double[axes * axes];
            var meanRaw = new double[axes];
            var slopeRaw = new double[axes * axes];
            Native.Check(Native.forchup_model_permeability_shape(this, block, factorsRaw, meanRaw, slopeRaw));
            factors = Native.Matrix(factorsRaw, axes);
            mean = meanRaw;
            slope = Native.Matrix(slopeRaw, axes);
        }

        /// <summary>How porosity varies inside a block. With x from the block's centre, it is centre + sum
        /// over a of (slope[a] x[a] + curvature[a] x[a]^2). Unless the option "porosity_shape" is
        /// "polynomial", the slopes and curvatures are 0.</summary>
        public void PorosityShape(long block, out double centre, out double[] slope, out double[] curvature)
        {
            int axes = Dim();
            double centreRaw;
            var slopeRaw = new double[axes];
            var curvatureRaw = new double[axes];
            Native.Check(Native.forchup_model_porosity_shape(this, block, out centreRaw, slopeRaw, curvatureRaw));
            centre = centreRaw;
            slope = slopeRaw;
            curvature = curvatureRaw;
        }

        /// <summary>Tabulates a block's G* for one fluid, on an axis eta_0 = 0, eta_1, ... that the paper's
        /// rules space and end. G*_n is G* at the gradient whose components are all eta_n.</summary>
        public Table Table(long block, double viscosity, double density, double step, double leastGstar,
            double leastSlope)
        {
            IntPtr outRaw;
            Native.Check(Native.forchup_model_table(this, block, viscosity, density, step, leastGstar, leastSlope,
                out outRaw));
            return new Table(outRaw);
        }

        /// <summary>As forchup_grid_solve_transient, on a model's blocks.</summary>
        public History SolveTransient(Flow flow, Transient transient, Options options = null)
        {
            IntPtr outRaw;
            Native.Check(Native.forchup_model_solve_transient(this, Native.OrNull(flow), Native.OrNull(transient),
                Native.OrNull(options), out outRaw));
            return new History(outRaw);
        }

        /// <summary>A block's tensor k*, with mean velocity = -(k* / viscosity) gradient in slow
        /// flow.</summary>
        public double[,] Permeability(long block)
        {
            int axes = Dim();
            var tensorRaw = new double[axes * axes];
            Native.Check(Native.forchup_model_permeability(this, block, tensorRaw, Native.Count(tensorRaw)));
            return Native.Matrix(tensorRaw, axes);
        }

        /// <summary>A block's pore volume over its bulk volume.</summary>
        public double Porosity(long block)
        {
            double porosityRaw;
            Native.Check(Native.forchup_model_porosity(this, block, out porosityRaw));
            return porosityRaw;
        }

        /// <summary>G* = viscosity |velocity| / |k* gradient|: the share of the Darcy speed that inertia
        /// leaves. It is 1 where k* gradient is zero.</summary>
        public double Gstar(long block, double[] gradient, double viscosity, double density)
        {
            int axes = Dim();
            Native.RequireAxes("gradient", gradient, axes);
            double gstarRaw;
            Native.Check(Native.forchup_model_gstar(this, block, gradient, viscosity, density, out gstarRaw));
            return gstarRaw;
        }

        /// <summary>A block's mean velocity, and its exact Jacobian.</summary>
        public double[] Velocity(long block, double[] gradient, double viscosity, double density,
            out double[,] jacobian)
        {
            int axes = Dim();
            Native.RequireAxes("gradient", gradient, axes);
            var velocityRaw = new double[axes];
            var jacobianRaw = new double[axes * axes];
            Native.Check(Native.forchup_model_velocity(this, block, gradient, viscosity, density, velocityRaw,
                jacobianRaw));
            jacobian = Native.Matrix(jacobianRaw, axes);
            return velocityRaw;
        }

        /// <summary>A block's mean velocity, and its exact Jacobian.</summary>
        public double[] Velocity(long block, double[] gradient, double viscosity, double density)
        {
            int axes = Dim();
            Native.RequireAxes("gradient", gradient, axes);
            var velocityRaw = new double[axes];
            Native.Check(Native.forchup_model_velocity(this, block, gradient, viscosity, density, velocityRaw, null));
            return velocityRaw;
        }

        /// <summary>The estimated root mean square error of a block's law, to compare with the option
        /// "tolerance".</summary>
        public double EstimatedError(long block)
        {
            double estimateRaw;
            Native.Check(Native.forchup_model_estimated_error(this, block, out estimateRaw));
            return estimateRaw;
        }

        /// <summary>How far a block's k* depends on the boundary conditions: the largest, over the axes, of
        /// (linear - sealed) / linear. Near 0 local upscaling is safe; near 1 it is not.</summary>
        public double Spread(long block)
        {
            double spreadRaw;
            Native.Check(Native.forchup_model_spread(this, block, out spreadRaw));
            return spreadRaw;
        }

        /// <summary>The work that a block's law took.</summary>
        public void Work(long block, out long solves, out long iterations)
        {
            long solvesRaw;
            long iterationsRaw;
            Native.Check(Native.forchup_model_work(this, block, out solvesRaw, out iterationsRaw));
            solves = solvesRaw;
            iterations = iterationsRaw;
        }

        /// <summary>Joins pieces that hold every block once. The result is bit for bit the model that one
        /// call would have made. The pieces stay valid.</summary>
        public static Model Merge(Model[] pieces)
        {
            IntPtr outRaw;
            using (var piecesLease = new Lease(pieces))
                Native.Check(Native.forchup_model_merge(piecesLease.Pointers, Native.Count(piecesLease.Pointers),
                    out outRaw));
            return new Model(outRaw);
        }

        internal override void Free() { Native.forchup_model_free(handle); }
    }

    /// <summary>Settings for upscaling and solving.</summary>
    public sealed partial class Options : Handle
    {
        internal Options(IntPtr owned) { SetHandle(owned); }

        /// <summary>Creates options with their default values.</summary>
        public Options()
        {
            IntPtr outRaw;
            Native.Check(Native.forchup_options_create(out outRaw));
            SetHandle(outRaw);
        }

        /// <summary>Sets an integer option. The message for an unknown name lists the valid ones.</summary>
        public void SetInt(string name, long value)
        {
            Native.Check(Native.forchup_options_set_int(this, Native.Text("name", name), value));
        }

        /// <summary>Sets a real option.</summary>
        public void SetReal(string name, double value)
        {
            Native.Check(Native.forchup_options_set_real(this, Native.Text("name", name), value));
        }

        /// <summary>Sets an option that is one of several words. The message for an unknown word lists
        /// them.</summary>
        public void SetString(string name, string value)
        {
            Native.Check(Native.forchup_options_set_string(this, Native.Text("name", name), Native.Text("value", value)));
        }

        internal override void Free() { Native.forchup_options_free(handle); }
    }

    /// <summary>What one of the commands has to say, and its files, which are not yet written.</summary>
    public sealed partial class Report : Handle
    {
        internal Report(IntPtr owned) { SetHandle(owned); }

        /// <summary>In plain words: the error to expect, the worst wells, and what to try if it is
        /// large.</summary>
        public string Verdict()
        {
            IntPtr textRaw;
            Native.Check(Native.forchup_report_verdict(this, out textRaw));
            return Native.Read(textRaw, this);
        }

        /// <summary>What the command prints, in the deck's units.</summary>
        public string Text()
        {
            IntPtr textRaw;
            Native.Check(Native.forchup_report_text(this, out textRaw));
            return Native.Read(textRaw, this);
        }

        /// <summary>What the command prints with --json, in SI units.</summary>
        public string Json()
        {
            IntPtr textRaw;
            Native.Check(Native.forchup_report_json(this, out textRaw));
            return Native.Read(textRaw, this);
        }

        /// <summary>One number of that JSON. A list gives its length, and null gives NaN.</summary>
        public double Number(string key)
        {
            double valueRaw;
            Native.Check(Native.forchup_report_number(this, Native.Text("key", key), out valueRaw));
            return valueRaw;
        }

        /// <summary>The number of warnings: what was assumed, changed or left out.</summary>
        public long WarningCount()
        {
            long countRaw;
            Native.Check(Native.forchup_report_warning_count(this, out countRaw));
            return countRaw;
        }

        /// <summary>One of the warnings.</summary>
        public string Warning(long warning)
        {
            IntPtr messageRaw;
            Native.Check(Native.forchup_report_warning(this, warning, out messageRaw));
            return Native.Read(messageRaw, this);
        }

        /// <summary>Writes the files. Those of an earlier job of the same kind in the folder are replaced all
        /// together, or, if the call fails, not at all. A file that the deck was read from is never
        /// replaced.</summary>
        public void Write(string folder)
        {
            Native.Check(Native.forchup_report_write(this, Native.Text("folder", folder)));
        }

        internal override void Free() { Native.forchup_report_free(handle); }
    }

    /// <summary>A solved steady or pseudo-steady flow.</summary>
    public sealed partial class Solution : Handle
    {
        internal Solution(IntPtr owned) { SetHandle(owned); }

        /// <summary>The number of pairs of cells or blocks that flow can pass between. A solve on the block
        /// laws has none, and fails here.</summary>
        public long ConnectionCount()
        {
            long countRaw;
            Native.Check(Native.forchup_solution_connection_count(this, out countRaw));
            return countRaw;
        }

        /// <summary>Those pairs, and their rates.</summary>
        public void ConnectionRates(long[] cells, double[] rates)
        {
            Native.Check(Native.forchup_solution_connection_rates(this, cells, Native.Count(cells), rates,
                Native.Count(rates)));
        }

        /// <summary>The number of a well's completions that conduct. A shut well has none, and a solve on the
        /// block laws fails here.</summary>
        public long CompletionCount(long well)
        {
            long countRaw;
            Native.Check(Native.forchup_solution_completion_count(this, well, out countRaw));
            return countRaw;
        }

        /// <summary>Those completions, and their rates.</summary>
        public void CompletionRates(long well, long[] cells, double[] rates)
        {
            Native.Check(Native.forchup_solution_completion_rates(this, well, cells, Native.Count(cells), rates,
                Native.Count(rates)));
        }

        /// <summary>The number of cells or blocks that the flow was solved on.</summary>
        public long CellCount()
        {
            long cellsRaw;
            Native.Check(Native.forchup_solution_cell_count(this, out cellsRaw));
            return cellsRaw;
        }

        /// <summary>The mean pressure of every cell or block.</summary>
        public void Pressures(double[] pressures)
        {
            Native.Check(Native.forchup_solution_pressures(this, pressures, Native.Count(pressures)));
        }

        /// <summary>The mean pressure of every cell or block.</summary>
        public double[] Pressures()
        {
            long needed;
            Native.Check(Native.forchup_solution_cell_count(this, out needed));
            var pressuresRaw = new double[needed];
            Native.Check(Native.forchup_solution_pressures(this, pressuresRaw, Native.Count(pressuresRaw)));
            return pressuresRaw;
        }

        /// <summary>The mean Darcy velocity of every cell or block.</summary>
        public void Velocities(double[] velocities)
        {
            Native.Check(Native.forchup_solution_velocities(this, velocities, Native.Count(velocities)));
        }

        /// <summary>The mean Darcy velocity over the whole bulk volume.</summary>
        public void MeanVelocity(double[] velocity)
        {
            Native.Check(Native.forchup_solution_mean_velocity(this, velocity, Native.Count(velocity)));
        }

        /// <summary>The mean pressure by bulk volume, over the rock that reaches an open side or
        /// well.</summary>
        public double MeanPressure()
        {
            double pressureRaw;
            Native.Check(Native.forchup_solution_mean_pressure(this, out pressureRaw));
            return pressureRaw;
        }

        /// <summary>The mean pressure by pore volume, over the rock that reaches an open side or
        /// well.</summary>
        public double PoreMeanPressure()
        {
            double pressureRaw;
            Native.Check(Native.forchup_solution_pore_mean_pressure(this, out pressureRaw));
            return pressureRaw;
        }

        /// <summary>The pore volume that reaches an open side or well.</summary>
        public double PoreVolume()
        {
            double volumeRaw;
            Native.Check(Native.forchup_solution_pore_volume(this, out volumeRaw));
            return volumeRaw;
        }

        /// <summary>The pore volume that reaches no open side or well, and was left out of the
        /// solve.</summary>
        public double ExcludedPoreVolume()
        {
            double volumeRaw;
            Native.Check(Native.forchup_solution_excluded_pore_volume(this, out volumeRaw));
            return volumeRaw;
        }

        /// <summary>The rate through a side.</summary>
        public double SideRate(Side side)
        {
            double rateOutOfDomainRaw;
            Native.Check(Native.forchup_solution_side_rate(this, (int)side, out rateOutOfDomainRaw));
            return rateOutOfDomainRaw;
        }

        /// <summary>The pressure on a side.</summary>
        public double SidePressure(Side side)
        {
            double pressureRaw;
            Native.Check(Native.forchup_solution_side_pressure(this, (int)side, out pressureRaw));
            return pressureRaw;
        }

        /// <summary>The rate out through the outlet over the drop from the mean pressure by bulk volume to
        /// the outlet's. Of several sides and wells that produce, rates are summed and pressures weighted by
        /// rate. It is an error if nothing flows.</summary>
        public double ProductivityIndex()
        {
            double indexRaw;
            Native.Check(Native.forchup_solution_productivity_index(this, out indexRaw));
            return indexRaw;
        }

        /// <summary>A well's rate.</summary>
        public double WellRate(long well)
        {
            double rateRaw;
            Native.Check(Native.forchup_solution_well_rate(this, well, out rateRaw));
            return rateRaw;
        }

        /// <summary>The pressure in a well.</summary>
        public double WellPressure(long well)
        {
            double pressureRaw;
            Native.Check(Native.forchup_solution_well_pressure(this, well, out pressureRaw));
            return pressureRaw;
        }

        /// <summary>A well's rate over the drop from the mean pressure by bulk volume to its own. It is an
        /// error for a shut well.</summary>
        public double WellProductivityIndex(long well)
        {
            double indexRaw;
            Native.Check(Native.forchup_solution_well_productivity_index(this, well, out indexRaw));
            return indexRaw;
        }

        /// <summary>The work that the solve took.</summary>
        public void Iterations(out long nonlinear, out long linear)
        {
            long nonlinearRaw;
            long linearRaw;
            Native.Check(Native.forchup_solution_iterations(this, out nonlinearRaw, out linearRaw));
            nonlinear = nonlinearRaw;
            linear = linearRaw;
        }

        /// <summary>The number of things that the caller should know before trusting the solution.</summary>
        public long WarningCount()
        {
            long warningsRaw;
            Native.Check(Native.forchup_solution_warning_count(this, out warningsRaw));
            return warningsRaw;
        }

        /// <summary>One warning, in whole sentences.</summary>
        public string Warning(long number)
        {
            IntPtr messageRaw;
            Native.Check(Native.forchup_solution_warning(this, number, out messageRaw));
            return Native.Read(messageRaw, this);
        }

        internal override void Free() { Native.forchup_solution_free(handle); }
    }

    /// <summary>G* of one block and fluid, on a lattice of pressure gradients.</summary>
    public sealed partial class Table : Handle
    {
        internal Table(IntPtr owned) { SetHandle(owned); }

        /// <summary>The size of a table.</summary>
        public void Size(out long axisCount, out long valueCount)
        {
            long axisCountRaw;
            long valueCountRaw;
            Native.Check(Native.forchup_table_size(this, out axisCountRaw, out valueCountRaw));
            axisCount = axisCountRaw;
            valueCount = valueCountRaw;
        }

        /// <summary>The points of a table's axis.</summary>
        public void Axis(double[] axis)
        {
            Native.Check(Native.forchup_table_axis(this, axis, Native.Count(axis)));
        }

        /// <summary>The points of a table's axis.</summary>
        public double[] Axis()
        {
            long needed, valueCountUnused;
            Native.Check(Native.forchup_table_size(this, out needed, out valueCountUnused));
            var axisRaw = new double[needed];
            Native.Check(Native.forchup_table_axis(this, axisRaw, Native.Count(axisRaw)));
            return axisRaw;
        }

        /// <summary>A table's values. Since G*(-xi) = G*(xi), the gradient's last component runs over the
        /// axis only. Each other one runs from -eta_(n-1) through 0 to eta_(n-1).</summary>
        public void Values(double[] values)
        {
            Native.Check(Native.forchup_table_values(this, values, Native.Count(values)));
        }

        /// <summary>A table's values. Since G*(-xi) = G*(xi), the gradient's last component runs over the
        /// axis only. Each other one runs from -eta_(n-1) through 0 to eta_(n-1).</summary>
        public double[] Values()
        {
            long axisCountUnused, needed;
            Native.Check(Native.forchup_table_size(this, out axisCountUnused, out needed));
            var valuesRaw = new double[needed];
            Native.Check(Native.forchup_table_values(this, valuesRaw, Native.Count(valuesRaw)));
            return valuesRaw;
        }

        /// <summary>Whether a table ends because G* levels off above least_gstar, as it does where a path
        /// through the block has no inertia. Beyond the table G* is then all but constant.</summary>
        public bool LevelsOff()
        {
            int levelsOffRaw;
            Native.Check(Native.forchup_table_levels_off(this, out levelsOffRaw));
            return levelsOffRaw != 0;
        }

        /// <summary>Writes a table as one JSON object with the keys block, viscosity, density, permeability,
        /// axis, gradients (the values of each component), gstar and levels_off.</summary>
        public void ExportJson(string path)
        {
            Native.Check(Native.forchup_table_export_json(this, Native.Text("path", path)));
        }

        /// <summary>Writes a table as CSV: a heading, then a line for each value with the gradient's
        /// components and G*.</summary>
        public void ExportCsv(string path)
        {
            Native.Check(Native.forchup_table_export_csv(this, Native.Text("path", path)));
        }

        internal override void Free() { Native.forchup_table_free(handle); }
    }

    /// <summary>What a transient solve adds to a flow problem.</summary>
    public sealed partial class Transient : Handle
    {
        internal Transient(IntPtr owned) { SetHandle(owned); }

        /// <summary>Creates a problem of slightly compressible flow, compressibility porosity dp/dt + div u =
        /// 0. It starts at time 0, from pressure 0 unless that is set.</summary>
        public Transient(double compressibility, double[] times)
        {
            IntPtr outRaw;
            Native.Check(Native.forchup_transient_create(compressibility, times, Native.Count(times), out outRaw));
            SetHandle(outRaw);
        }

        /// <summary>Sets the pressure at time 0.</summary>
        public void SetInitialPressure(params double[] pressure)
        {
            Native.Check(Native.forchup_transient_set_initial_pressure(this, pressure, Native.Count(pressure)));
        }

        /// <summary>Makes a side an outlet whose rate is linear between the given times and constant outside
        /// them. A time given twice is a jump, and a report at that time shows the state before it.</summary>
        public void SetSideSchedule(Side side, double[] times, double[] rates)
        {
            Native.Check(Native.forchup_transient_set_side_schedule(this, (int)side, times, Native.Count(times), rates,
                Native.Count(rates)));
        }

        /// <summary>As forchup_transient_set_side_schedule, for the rate of a well.</summary>
        public void SetWellSchedule(long well, double[] times, double[] rates)
        {
            Native.Check(Native.forchup_transient_set_well_schedule(this, well, times, Native.Count(times), rates,
                Native.Count(rates)));
        }

        internal override void Free() { Native.forchup_transient_free(handle); }
    }

    /// <summary>Every well and completion that a deck ever has, as they stand at one time, and the flow that
    /// they drive.</summary>
    public sealed partial class Wells : Handle
    {
        internal Wells(IntPtr owned) { SetHandle(owned); }

        /// <summary>The flow of the deck's fluid through those of the wells that have an open completion.
        /// forchup_flow_depletes tells whether it is steady or pseudo-steady.</summary>
        public Flow Flow()
        {
            IntPtr outRaw;
            Native.Check(Native.forchup_wells_flow(this, out outRaw));
            return new Flow(outRaw);
        }

        /// <summary>The time of the wells, and how many the deck ever has.</summary>
        public void Summary(out double time, out long count)
        {
            double timeRaw;
            long countRaw;
            Native.Check(Native.forchup_wells_summary(this, out timeRaw, out countRaw));
            time = timeRaw;
            count = countRaw;
        }

        /// <summary>A well's name.</summary>
        public string Name(long well)
        {
            IntPtr nameRaw;
            Native.Check(Native.forchup_wells_name(this, well, out nameRaw));
            return Native.Read(nameRaw, this);
        }

        /// <summary>One of the wells.</summary>
        public void Well(long well, out double since, out double datumDepth, out bool flows, out long inFlow,
            out long completions)
        {
            double sinceRaw;
            double datumDepthRaw;
            int flowsRaw;
            long inFlowRaw;
            long completionsRaw;
            Native.Check(Native.forchup_wells_well(this, well, out sinceRaw, out datumDepthRaw, out flowsRaw,
                out inFlowRaw, out completionsRaw));
            since = sinceRaw;
            datumDepth = datumDepthRaw;
            flows = flowsRaw != 0;
            inFlow = inFlowRaw;
            completions = completionsRaw;
        }

        /// <summary>One of a well's completions. One that comes later is shut, and has the values that it
        /// ends with.</summary>
        public void Completion(long well, long completion, out long cell, out double since, out bool isOpen,
            out double factor, out double kh, out double dFactor)
        {
            long cellRaw;
            double sinceRaw;
            int isOpenRaw;
            double factorRaw;
            double khRaw;
            double dFactorRaw;
            Native.Check(Native.forchup_wells_completion(this, well, completion, out cellRaw, out sinceRaw,
                out isOpenRaw, out factorRaw, out khRaw, out dFactorRaw));
            cell = cellRaw;
            since = sinceRaw;
            isOpen = isOpenRaw != 0;
            factor = factorRaw;
            kh = khRaw;
            dFactor = dFactorRaw;
        }

        /// <summary>The number of warnings about the schedule up to the wells' time, their controls and the
        /// fluid.</summary>
        public long WarningCount()
        {
            long countRaw;
            Native.Check(Native.forchup_wells_warning_count(this, out countRaw));
            return countRaw;
        }

        /// <summary>One of those warnings.</summary>
        public string Warning(long warning)
        {
            IntPtr messageRaw;
            Native.Check(Native.forchup_wells_warning(this, warning, out messageRaw));
            return Native.Read(messageRaw, this);
        }

        internal override void Free() { Native.forchup_wells_free(handle); }
    }

    public sealed partial class Options
    {
        // Native code holds only a function pointer, which does not keep the delegate alive.
        private Native.Callback callback;

        /// <summary>Sets a callback that is told the work done and the total, and returns false to cancel.
        /// It runs on the calling thread. What it throws cancels the call, and is thrown from it.
        /// Null removes it.</summary>
        public void SetProgress(Func<long, long, bool> progress)
        {
            Native.Callback next = progress == null ? null : Native.Guarded(progress);
            Native.Check(Native.forchup_options_set_progress(this, next, IntPtr.Zero));
            GC.KeepAlive(callback);
            callback = next;
        }
    }

    /// <summary>Keeps an array of handles alive during a call, which the marshaller does not.</summary>
    internal sealed class Lease : IDisposable
    {
        private readonly SafeHandle[] held;
        internal readonly IntPtr[] Pointers;

        internal Lease(SafeHandle[] handles)
        {
            held = new SafeHandle[Native.Count(handles)];
            Pointers = new IntPtr[held.Length];
            try
            {
                for (int n = 0; n < held.Length; n++)
                {
                    SafeHandle handle = Native.OrNull(handles[n]);
                    bool added = false;
                    handle.DangerousAddRef(ref added);
                    held[n] = handle;
                    Pointers[n] = handle.DangerousGetHandle();
                }
            }
            catch
            {
                Dispose();
                throw;
            }
        }

        public void Dispose()
        {
            foreach (SafeHandle handle in held)
                if (handle != null) handle.DangerousRelease();
        }
    }

    internal static class Native
    {
        // forchup.dll, libforchup.so or libforchup.dylib. Name the managed assembly something else.
        private const string Name = "forchup";
        private static readonly SafeHandle Null = new Options(IntPtr.Zero);

        [ThreadStatic]
        private static ExceptionDispatchInfo thrown;

        [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
        internal delegate int Callback(long done, long total, IntPtr userData);

        // No exception may pass through native code.
        internal static Callback Guarded(Func<long, long, bool> progress)
        {
            return (done, total, userData) =>
            {
                try
                {
                    return progress(done, total) ? 0 : 1;
                }
                catch (Exception exception)
                {
                    thrown = ExceptionDispatchInfo.Capture(exception);
                    return 1;
                }
            };
        }

        internal static void Check(int status)
        {
            if (status == (int)Status.Ok) return;
            ExceptionDispatchInfo pending = thrown;
            thrown = null;
            if (pending != null && status == (int)Status.Cancelled) pending.Throw();
            throw new ForchupException((Status)status, Library.LastError);
        }

        internal static SafeHandle OrNull(SafeHandle handle) { return handle ?? Null; }

        internal static long Count(Array values) { return values == null ? 0 : values.LongLength; }

        internal static void RequireAxes(string name, Array values, int axes)
        {
            if (Count(values) == axes) return;
            string message = name + " has " + Count(values) + " entries; it must have " + axes;
            throw new ForchupException(Status.InvalidArgument, message);
        }

        internal static byte[] Text(string name, string value)
        {
            if (value == null) return null;
            if (value.IndexOf('\0') < 0) return Encoding.UTF8.GetBytes(value + "\0");
            throw new ForchupException(Status.InvalidArgument, name + " contains a null character");
        }

        internal static string Read(IntPtr text, SafeHandle owner)
        {
            int length = 0;
            while (Marshal.ReadByte(text, length) != 0) length++;
            var bytes = new byte[length];
            Marshal.Copy(text, bytes, 0, length);
            GC.KeepAlive(owner);
            return Encoding.UTF8.GetString(bytes);
        }

        internal static double[,] Matrix(double[] rows, int axes)
        {
            var matrix = new double[axes, axes];
            Buffer.BlockCopy(rows, 0, matrix, 0, rows.Length * sizeof(double));
            return matrix;
        }

        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_gstar_batch(SafeHandle model, long[] blocks, long count,
            double[] gradients, long gradientsCount, double[] viscosities, long viscositiesCount,
            double[] densities, long densitiesCount, [Out] double[] gstars, long gstarsCount);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_velocity_batch(SafeHandle model, long[] blocks, long count,
            double[] gradients, long gradientsCount, double[] viscosities, long viscositiesCount,
            double[] densities, long densitiesCount, [Out] double[] velocities, long velocitiesCount,
            [Out] double[] jacobians, long jacobiansCount);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_constant_beta(SafeHandle model, long block, double lowest,
            double highest, double viscosity, double density, [Out] double[] beta, [Out] double[] fitError);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_constant_betas(SafeHandle model, double lowest,
            double highest, double viscosity, double density, SafeHandle options, [Out] double[] betas,
            long count, [Out] double[] fitErrors, long fitErrorsCount);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_deck_fluid(SafeHandle deck, int phase, long pvtRegion,
            double pressure, out int foundPhase, out double foundPressure, out double viscosity,
            out double density, out double compressibility, out double rockCompressibility,
            out double volumeFactor);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_grid_deck(SafeHandle grid, double[] coord, long coordCount,
            double[] zcorn, long zcornCount, int units, out IntPtr @out);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_deck_set_beta(SafeHandle deck, SafeHandle grid);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_deck_blocks(SafeHandle deck, byte[] blocks, byte[] keep,
            [Out] long[] counts, long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_deck_cuts(SafeHandle deck, byte[] blocks, byte[] keep,
            [Out] long[] cuts, long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_deck_coarse_corner_points(SafeHandle deck, SafeHandle model,
            [Out] double[] coord, long coordCount, [Out] double[] zcorn, long zcornCount);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_deck_coarsen(SafeHandle deck, byte[] blocks, byte[] keep,
            int local, int vdflowr, byte[] leaveOut, double temperature, SafeHandle options, out IntPtr @out);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_compare_runs(byte[] fine, byte[] coarse, out IntPtr @out);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_deck_export_model(SafeHandle deck, SafeHandle model,
            SafeHandle wells, double lowest, double highest, double viscosity, double density,
            long betaRegions, SafeHandle options, out IntPtr @out);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_deck_verify(SafeHandle deck, SafeHandle model, SafeHandle flow,
            double[] factors, long factorsCount, SafeHandle options, out IntPtr @out);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_deck_read(byte[] path, long[] cells, long cellsCount, int units,
            byte[] betaKeyword, out IntPtr @out);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_deck_read_with(byte[] path, long[] cells, long cellsCount,
            int units, byte[] betaKeyword, byte[] date, int mayLackPermeability, out IntPtr @out);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_deck_grid(SafeHandle deck, out IntPtr @out);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_deck_units(SafeHandle deck, out int units);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_deck_pore_volumes(SafeHandle deck, [Out] double[] volumes,
            long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_deck_connection_count(SafeHandle deck, out long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_deck_connections(SafeHandle deck, [Out] long[] cells,
            long cellsCount, [Out] double[] transmissibilities, long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_deck_warning_count(SafeHandle deck, out long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_deck_warning(SafeHandle deck, long warning, out IntPtr message);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern void forchup_deck_free(IntPtr deck);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_grid_set_corner_points(SafeHandle grid, double[] coord,
            long coordCount, double[] zcorn, long zcornCount);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_grid_set_beta_correlation(SafeHandle grid, byte[] name);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_grid_set_beta_power_law(SafeHandle grid, double c, double m,
            double n);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_deck_wells(SafeHandle deck, byte[] date, int phase,
            long pvtRegion, double pressure, double viscosity, double density, double surfaceDensity,
            out IntPtr @out);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_wells_flow(SafeHandle wells, out IntPtr @out);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_wells_summary(SafeHandle wells, out double time, out long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_wells_name(SafeHandle wells, long well, out IntPtr name);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_wells_well(SafeHandle wells, long well, out double since,
            out double datumDepth, out int flows, out long inFlow, out long completions);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_wells_completion(SafeHandle wells, long well, long completion,
            out long cell, out double since, out int isOpen, out double factor, out double kh,
            out double dFactor);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_wells_warning_count(SafeHandle wells, out long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_wells_warning(SafeHandle wells, long warning, out IntPtr message);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern void forchup_wells_free(IntPtr wells);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_save(SafeHandle model, byte[] path);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_load(byte[] path, out IntPtr @out);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_saved_size(SafeHandle model, out long size);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_save_memory(SafeHandle model, [Out] byte[] bytes,
            long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_load_memory(byte[] bytes, long count, out IntPtr @out);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_export_json(SafeHandle model, byte[] path);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_calibrate(SafeHandle grid, long[] blocks, SafeHandle flow,
            SafeHandle options, out IntPtr @out);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_calibrate_flows(SafeHandle grid, long[] blocks, IntPtr[] flows,
            long flowsCount, long[] cuts, long cutsCount, SafeHandle options, out IntPtr @out);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_calibrate_to_wells(SafeHandle grid, long[] blocks,
            SafeHandle flow, long[] cuts, long cutsCount, SafeHandle options, out IntPtr @out);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_fit_wells(SafeHandle model, SafeHandle grid,
            SafeHandle flow, SafeHandle options);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_expected_error(SafeHandle model, out double error);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_border(SafeHandle model, out long border);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_is_calibrated(SafeHandle model, out int calibrated);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_calibration_error(SafeHandle model, out double error);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_completion_count(SafeHandle model, out long completions);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_completion(SafeHandle model, long completion, out long well,
            out long block, out int axis, out double radius);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_completion_factors(SafeHandle model, long completion,
            double viscosity, double density, out double connectionFactor, out double dFactor,
            out double permeabilityThickness);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_bulk_volumes(SafeHandle model, [Out] double[] volumes,
            long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_pore_volumes(SafeHandle model, [Out] double[] volumes,
            long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_centres(SafeHandle model, [Out] double[] centres,
            long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_depths(SafeHandle model, [Out] double[] depths, long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_active_blocks(SafeHandle model, [Out] long[] active,
            long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_connection_count(SafeHandle model, out long betweenBlocks,
            out long toSides);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_connections(SafeHandle model, [Out] long[] blocks,
            long blocksCount, [Out] double[] transmissibilities, long transmissibilitiesCount,
            [Out] double[] inertias, long inertiasCount);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_side_connections(SafeHandle model, [Out] long[] ends,
            long endsCount, [Out] double[] transmissibilities, long transmissibilitiesCount,
            [Out] double[] inertias, long inertiasCount);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_connection(SafeHandle model, long block, int side,
            out double transmissibility, out double inertia);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_solution_connection_count(SafeHandle solution, out long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_solution_connection_rates(SafeHandle solution, [Out] long[] cells,
            long cellsCount, [Out] double[] rates, long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_solution_completion_count(SafeHandle solution, long well,
            out long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_solution_completion_rates(SafeHandle solution, long well,
            [Out] long[] cells, long cellsCount, [Out] double[] rates, long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_flow_create(double viscosity, double density, out IntPtr @out);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_flow_set_pressure(SafeHandle flow, int side, double pressure);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_flow_set_outlet(SafeHandle flow, int side, double rate);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_flow_set_mean_pressure(SafeHandle flow, double pressure);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_flow_depletes(SafeHandle flow, out int depletes);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_flow_add_well(SafeHandle flow, byte[] name, out long well);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_flow_add_completion(SafeHandle flow, long well, long[] cell,
            long count, int axis, double radius, double skin);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_flow_set_connection_factor(SafeHandle flow, long well,
            long completion, double factor);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_flow_set_d_factor(SafeHandle flow, long well, long completion,
            double factor);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_flow_set_well_rate(SafeHandle flow, long well, double rate);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_flow_set_well_pressure(SafeHandle flow, long well,
            double pressure);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_flow_set_well_pressure_limit(SafeHandle flow, long well,
            double limit);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_flow_shut_well(SafeHandle flow, long well);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern void forchup_flow_free(IntPtr flow);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_connection_rate(SafeHandle model, long connection,
            double firstPressure, double secondPressure, double viscosity, double density, out double rate,
            [Out] double[] derivatives, long derivativesCount);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_connection_rate_batch(SafeHandle model, long[] connections,
            long count, double[] pressures, long pressuresCount, double[] viscosities, long viscositiesCount,
            double[] densities, long densitiesCount, [Out] double[] rates, long ratesCount,
            [Out] double[] derivatives, long derivativesCount);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_grid_solve_steady(SafeHandle grid, SafeHandle flow,
            SafeHandle options, out IntPtr @out);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_grid_solve_pss(SafeHandle grid, SafeHandle flow,
            SafeHandle options, out IntPtr @out);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_solve_steady(SafeHandle model, SafeHandle flow,
            SafeHandle options, out IntPtr @out);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_solve_pss(SafeHandle model, SafeHandle flow,
            SafeHandle options, out IntPtr @out);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_solution_cell_count(SafeHandle solution, out long cells);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_solution_pressures(SafeHandle solution, [Out] double[] pressures,
            long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_solution_velocities(SafeHandle solution,
            [Out] double[] velocities, long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_solution_mean_velocity(SafeHandle solution,
            [Out] double[] velocity, long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_solution_mean_pressure(SafeHandle solution, out double pressure);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_solution_pore_mean_pressure(SafeHandle solution,
            out double pressure);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_solution_pore_volume(SafeHandle solution, out double volume);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_solution_excluded_pore_volume(SafeHandle solution,
            out double volume);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_solution_side_rate(SafeHandle solution, int side,
            out double rateOutOfDomain);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_solution_side_pressure(SafeHandle solution, int side,
            out double pressure);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_solution_productivity_index(SafeHandle solution, out double index);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_solution_well_rate(SafeHandle solution, long well,
            out double rate);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_solution_well_pressure(SafeHandle solution, long well,
            out double pressure);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_solution_well_productivity_index(SafeHandle solution, long well,
            out double index);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_solution_iterations(SafeHandle solution, out long nonlinear,
            out long linear);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_solution_warning_count(SafeHandle solution, out long warnings);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_solution_warning(SafeHandle solution, long number,
            out IntPtr message);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern void forchup_solution_free(IntPtr solution);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_grid_create(int dim, long[] cells, double[] length,
            out IntPtr @out);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_grid_set_widths(SafeHandle grid, int axis, double[] widths,
            long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_grid_set_field(SafeHandle grid, int field, double[] values,
            long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_grid_field(SafeHandle grid, int field, [Out] double[] values,
            long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_grid_add_term(SafeHandle grid, double exponent, double[] a,
            long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_grid_add_connections(SafeHandle grid, long[] cells,
            long cellsCount, double[] transmissibilities, long transmissibilitiesCount, double[] inertias,
            long inertiasCount);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_grid_set_window(SafeHandle grid, long[] firstCell, long[] cells);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_grid_dim(SafeHandle grid, out int dim);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_grid_cells(SafeHandle grid, [Out] long[] cells);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_grid_window(SafeHandle grid, [Out] long[] firstCell,
            [Out] long[] cells);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern void forchup_grid_free(IntPtr grid);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_set_last_error(byte[] message);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_dim(SafeHandle model, out int dim);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_blocks(SafeHandle model, [Out] long[] blocks);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_range(SafeHandle model, out long firstBlock,
            out long blockCount);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_cuts(SafeHandle model, int axis, [Out] long[] cuts,
            long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_widths(SafeHandle model, int axis, [Out] double[] widths,
            long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_flagged_count(SafeHandle model, int flag,
            out long flaggedCount);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_flagged_blocks(SafeHandle model, int flag,
            [Out] long[] blocks, long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_permeabilities(SafeHandle model, [Out] double[] tensors,
            long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_porosities(SafeHandle model, [Out] double[] porosities,
            long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern void forchup_model_free(IntPtr model);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_options_create(out IntPtr @out);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_options_set_int(SafeHandle options, byte[] name, long value);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_options_set_real(SafeHandle options, byte[] name, double value);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_options_set_string(SafeHandle options, byte[] name, byte[] value);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_options_set_progress(SafeHandle options, Callback callback,
            IntPtr userData);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern void forchup_options_free(IntPtr options);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_history_count(SafeHandle history, out long timeCount);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_history_times(SafeHandle history, [Out] double[] times,
            long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_history_productivity_indices(SafeHandle history,
            [Out] double[] indices, long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_history_mean_pressures(SafeHandle history,
            [Out] double[] pressures, long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_history_pore_mean_pressures(SafeHandle history,
            [Out] double[] pressures, long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_history_produced_volumes(SafeHandle history,
            [Out] double[] volumes, long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_history_mean_velocities(SafeHandle history,
            [Out] double[] velocities, long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_history_side(SafeHandle history, int side, [Out] double[] rates,
            long count, [Out] double[] pressures, long pressureCount);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_history_well(SafeHandle history, long well, [Out] double[] rates,
            long count, [Out] double[] pressures, long pressureCount);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_history_steps(SafeHandle history, out long taken,
            out long refused);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_history_last(SafeHandle history, out IntPtr @out);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern void forchup_history_free(IntPtr history);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_layers_create(double[] thickness, long count,
            double[] permeability, long permeabilityCount, out IntPtr @out);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_layers_add_term(SafeHandle layers, double exponent, double[] a,
            long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_layers_permeability(SafeHandle layers, int direction,
            out double permeability);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_layers_gstar(SafeHandle layers, int direction, double gradient,
            double viscosity, double density, out double gstar);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_layers_coefficient(SafeHandle layers, int direction, long term,
            double gradient, double viscosity, double density, out double coefficient);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_layers_coefficient_limits(SafeHandle layers, int direction,
            long term, out double slow, out double fast);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern void forchup_layers_free(IntPtr layers);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_permeability_shape(SafeHandle model, long block,
            [Out] double[] factors, [Out] double[] mean, [Out] double[] slope);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_porosity_shape(SafeHandle model, long block,
            out double centre, [Out] double[] slope, [Out] double[] curvature);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_table(SafeHandle model, long block, double viscosity,
            double density, double step, double leastGstar, double leastSlope, out IntPtr @out);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_table_size(SafeHandle table, out long axisCount,
            out long valueCount);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_table_axis(SafeHandle table, [Out] double[] axis, long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_table_values(SafeHandle table, [Out] double[] values, long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_table_levels_off(SafeHandle table, out int levelsOff);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_table_export_json(SafeHandle table, byte[] path);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_table_export_csv(SafeHandle table, byte[] path);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern void forchup_table_free(IntPtr table);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_transient_create(double compressibility, double[] times,
            long count, out IntPtr @out);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_transient_set_initial_pressure(SafeHandle transient,
            double[] pressure, long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_transient_set_side_schedule(SafeHandle transient, int side,
            double[] times, long count, double[] rates, long rateCount);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_transient_set_well_schedule(SafeHandle transient, long well,
            double[] times, long count, double[] rates, long rateCount);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern void forchup_transient_free(IntPtr transient);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_grid_solve_transient(SafeHandle grid, SafeHandle flow,
            SafeHandle transient, SafeHandle options, out IntPtr @out);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_solve_transient(SafeHandle model, SafeHandle flow,
            SafeHandle transient, SafeHandle options, out IntPtr @out);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_permeability(SafeHandle model, long block,
            [Out] double[] tensor, long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_porosity(SafeHandle model, long block, out double porosity);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_gstar(SafeHandle model, long block, double[] gradient,
            double viscosity, double density, out double gstar);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_velocity(SafeHandle model, long block, double[] gradient,
            double viscosity, double density, [Out] double[] velocity, [Out] double[] jacobian);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_estimated_error(SafeHandle model, long block,
            out double estimate);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_spread(SafeHandle model, long block, out double spread);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_work(SafeHandle model, long block, out long solves,
            out long iterations);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_report_verdict(SafeHandle report, out IntPtr text);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_report_text(SafeHandle report, out IntPtr text);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_report_json(SafeHandle report, out IntPtr text);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_report_number(SafeHandle report, byte[] key, out double value);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_report_warning_count(SafeHandle report, out long count);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_report_warning(SafeHandle report, long warning,
            out IntPtr message);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_report_write(SafeHandle report, byte[] folder);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern void forchup_report_free(IntPtr report);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern IntPtr forchup_last_error();
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_upscale(SafeHandle grid, long[] blocks, SafeHandle options,
            out IntPtr @out);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_upscale_cuts(SafeHandle grid, long[] blocks, long[] cuts,
            long cutsCount, SafeHandle options, out IntPtr @out);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_grid_range_window(SafeHandle grid, long[] blocks, long firstBlock,
            long blockCount, long[] cuts, long cutsCount, [Out] long[] firstCell, [Out] long[] cells);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_grid_range_window_for(SafeHandle grid, long[] blocks,
            long firstBlock, long blockCount, long[] cuts, long cutsCount, SafeHandle options,
            [Out] long[] firstCell, [Out] long[] cells);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_upscale_range(SafeHandle grid, long[] blocks, long firstBlock,
            long blockCount, long[] cuts, long cutsCount, SafeHandle options, out IntPtr @out);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_model_merge(IntPtr[] pieces, long count, out IntPtr @out);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_grid_solve_block(SafeHandle grid, long[] blocks, long block,
            double[] gradient, double viscosity, double density, long[] cuts, long cutsCount,
            SafeHandle options, [Out] double[] velocity);
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern IntPtr forchup_version();
        [DllImport(Name, CallingConvention = CallingConvention.Cdecl, ExactSpelling = true)]
        internal static extern int forchup_version_numbers(out int major, out int minor, out int patch);
    }
}
