// Each kind of argument and result of the C# binding, against closed forms. The argument is a deck.
using System;
using System.Linq;
using Forchup;

static class Binding
{
    static void Expect(bool holds, string what)
    {
        if (!holds) throw new Exception("failed: " + what);
    }

    static bool Near(double value, double exact, double tolerance = 1e-7)
    {
        return Math.Abs(value - exact) <= tolerance * Math.Abs(exact);
    }

    static T Thrown<T>(Action call) where T : Exception
    {
        try { call(); }
        catch (T exception) { return exception; }
        throw new Exception("nothing was thrown");
    }

    static void Collect()
    {
        GC.Collect();
        GC.WaitForPendingFinalizers();
    }

    // With k = beta = 1 and a unit fluid, a gradient of 6 gives u + u^2 = 6.
    static void TheMainJob()
    {
        Model model;
        using (var grid = new Grid(new long[] { 8, 4 }, new[] { 2.0, 1.0 }))
        {
            grid.SetField(Field.Permeability, Enumerable.Repeat(1.0, 32).ToArray());
            grid.SetField(Field.Beta, 1.0);
            model = grid.Upscale(new long[] { 4, 2 });
        }
        double[,] jacobian;
        double[] gradient = { 6, 0 }, u = model.Velocity(7, gradient, 1, 1, out jacobian), many = new double[4];
        Expect(Near(u[0], -2) && Near(jacobian[0, 0], -0.2) && Near(jacobian[1, 1], -1.0 / 3), "velocity");
        Expect(model.Velocity(7, gradient, 1, 1)[0] == u[0] && model.Blocks().SequenceEqual(new long[] { 4, 2 }), "blocks");
        model.VelocityBatch(new long[] { 0, 5 }, new double[] { 6, 0, 0, 2 }, new[] { 1.0 }, new[] { 1.0 }, many);
        Expect(Near(many[3], -1) && model.FlaggedBlocks(Flag.ShortOfTolerance).Length == 0, "batch");

        var flow = new Flow(1, 1);
        flow.SetOutlet(Side.XMax, 3);
        Solution solution = model.SolvePss(flow);
        Expect(Near(solution.ProductivityIndex(), 1 / (2.0 / 3 + 1.5), 1e-3) && solution.Pressures().Length == 8, "index");

        Expect(Thrown<ForchupException>(() => model.SolveSteady(flow)).Status == Status.NoSolution, "no solution");
        Expect(Thrown<ForchupException>(() => model.Gstar(0, new[] { 1.0 }, 1, 1)).Message.Contains("has 1"), "short");
        Expect(Thrown<ForchupException>(() => model.SolvePss(null)).Message == "flow is null", "null");
        Expect(Thrown<ForchupException>(() => Model.Load("\u00d8stfeltet")).Message.StartsWith("\u00d8st"), "UTF-8");
        model.Dispose();
        Thrown<ObjectDisposedException>(() => model.Porosity(0));
        Thrown<ObjectDisposedException>(() => Model.Merge(new[] { model }));
    }

    static void PiecesAndCallbacks()
    {
        var grid = new Grid(new long[] { 4, 1 }, new[] { 4.0, 1.0 });
        grid.SetField(Field.Permeability, 1, 3, 2, 5);
        long[] blocks = { 2, 1 }, cuts = { 0, 3, 4, 0, 1 };
        Func<int, Model> piece = block => Model.LoadMemory(grid.UpscaleRange(blocks, block, 1, cuts).SaveMemory());
        Model merged = Model.Merge(new[] { piece(1), piece(0) });
        long first, count;
        merged.Range(out first, out count);
        Expect(count == 2 && Near(merged.Permeability(1)[0, 0], 5), "merged");

        // Only the options refer to the delegate when the collector runs.
        var options = new Options();
        long last = 0;
        options.SetProgress((done, total) => { Collect(); last = done; return true; });
        Collect();
        grid.Upscale(blocks, options);
        Expect(last == 2, "progress");
        options.SetProgress((done, total) => { throw new TimeoutException(); });
        Thrown<TimeoutException>(() => grid.Upscale(blocks, options));
        options.SetProgress((done, total) => false);
        Expect(Thrown<ForchupException>(() => grid.Upscale(blocks, options)).Status == Status.Cancelled, "cancelled");
        options.SetProgress(null);
        grid.Upscale(blocks, options);
    }

    static void Main(string[] arguments)
    {
        TheMainJob();
        PiecesAndCallbacks();
        Deck deck = Deck.Read(arguments[0], Units.FromFile);
        Expect(deck.Units() == Units.Field && deck.Warning(0).Contains("THPRESFT"), "deck");
        Model coarse = deck.Grid().Upscale(new long[] { 1, 1, 1 });
        Report report = deck.ExportModel(coarse, 0, 0, 0, 0, 0);
        Expect(Near(coarse.Porosity(0), 0.2) && report.Number("active_cells") == 2, "report");
        Expect(Library.Version().StartsWith(Library.VersionMajor + "." + Library.VersionMinor), "version");
        Collect();
    }
}
