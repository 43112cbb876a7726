using Edge.Algorithms.Reachability;
using Edge.Runtime.Core;
using Edge.Runtime.Prediction;
using MathNet.Numerics.LinearAlgebra.Single;

namespace Edge.Perf;

/// <summary>The banded Markov step beside a general sparse product, and the four-car junction of Althoff et al.</summary>
internal static class ReachBenchmarks
{
    private const int Steps = 8, JunctionSteps = 25, StartCells = 8;
    private const double TownLimit = 13.9;

    public static void Run(Figures figures)
    {
        var tables = new SetupFiles().Load(RiskSettings.ShippedTables, ReachTables.Parse);
        MarkovStep(figures, tables.Car);
        figures.Add(
            "reach.junction",
            Timing.Microseconds(Junction(tables)) / 1e3,
            "ms",
            budget: 2,
            new Baseline("the paper's Matlab", 1100));
    }

    /// <summary>
    /// A car at 14 m/s, 4 s ahead. The baseline gets the inputs mixed in advance, and a grid of just the size needed.
    /// </summary>
    private static void MarkovStep(Figures figures, ReachTable car)
    {
        var chain = new MarkovChain(car.Grid.Rows, StartCells + Steps * car.LongestShift);
        var habit = Enumerable.Repeat(1f / StateGrid.Inputs, StateGrid.Inputs).ToArray();
        var (start, positions) = (Enumerable.Repeat(1f / StartCells, StartCells).ToArray(), new float[chain.Cells]);
        var banded = Timing.Microseconds(() =>
        {
            chain.Start(car.Grid, start, 13.5, 14);
            for (var step = 0; step < Steps; step++)
            {
                chain.Step(car, habit, [], car.Grid.Rows, []);
            }
        });

        chain.Positions(car.Grid.Rows, [], positions);
        var cells = positions.AsSpan().LastIndexOfAnyExcept(0f) + 1;
        var matrix = Matrix(car, cells);
        var (now, next) = (new DenseVector(matrix.RowCount), new DenseVector(matrix.RowCount));
        var sparse = Timing.Microseconds(() =>
        {
            now.Clear();
            start.CopyTo(now.Values, car.Grid.RowOf(14) * cells);
            for (var step = 0; step < Steps; step++)
            {
                // The product leaves the rows that have no entries as they were.
                next.Clear();
                matrix.Multiply(now, next);
                (now, next) = (next, now);
            }
        });

        var difference = now.Values.Select((cell, i) => Math.Abs(cell - chain.At(i / cells, i % cells))).Max();
        figures.Add(
            "reach.step",
            banded / Steps,
            "µs",
            baseline: new Baseline("MathNet's sparse product", sparse / Steps),
            mostShare: 0.5);
        figures.Add("reach.step_difference", difference, "probability", budget: 1e-6);
    }

    private static SparseMatrix Matrix(ReachTable table, int cells)
    {
        var entries =
            from row in Enumerable.Range(0, table.Grid.Rows)
            from band in Enumerable.Range(0, StateGrid.Inputs).SelectMany(input => table.Point(row, input).ToArray())
            from diagonal in new[] { band.First, band.Second, band.Third }.Index()
            group diagonal.Item / StateGrid.Inputs by (From: row, To: band.Row, Shift: band.Shift + diagonal.Index) into mixed
            where mixed.Sum() > 0
            from cell in Enumerable.Range(0, Math.Max(0, cells - mixed.Key.Shift))
            select (mixed.Key.To * cells + cell + mixed.Key.Shift, mixed.Key.From * cells + cell, mixed.Sum());
        return SparseMatrix.OfIndexed(table.Grid.Rows * cells, table.Grid.Rows * cells, entries);
    }

    /// <summary>
    /// D follows C on the priority road. A must give way to both, and B follows A. Position 0 is each road's line.
    /// </summary>
    private static Action Junction(ReachTables tables)
    {
        const double Length = 4.5, Across = 12;
        const int WantedGap = 6;
        var forecaster = new Forecaster(tables, JunctionSteps);
        var (a, b) = (forecaster.NewForecast(), forecaster.NewForecast());
        var (c, d) = (forecaster.NewForecast(), forecaster.NewForecast());
        var (crossing, blocked) = (new double[JunctionSteps], new double[JunctionSteps]);
        return () =>
        {
            forecaster.Predict(new Mover(tables.Car, -45, 1, 12, 0, TownLimit), default, c);
            forecaster.Predict(
                new Mover(tables.Car, -75, 1, 12, 0, TownLimit), new Restraints { Leader = c, LeaderOffset = -Length }, d);
            for (var step = JunctionSteps - 1; step >= 0; step--)
            {
                crossing[step] = c.Within(step, 0, Across) + d.Within(step, 0, Across);
                blocked[step] = 0;
                foreach (var soon in crossing.AsSpan(step, Math.Min(WantedGap, JunctionSteps - step)))
                {
                    blocked[step] = Math.Min(1, blocked[step] + soon);
                }
            }

            forecaster.Predict(new Mover(tables.Car, -35, 1, 10, 0, TownLimit), new Restraints { LineBlocked = blocked }, a);
            forecaster.Predict(
                new Mover(tables.Car, -60, 1, 10, 0, TownLimit),
                new Restraints { Leader = a, LeaderOffset = -Length, LineBlocked = blocked },
                b);
            Timing.Sink += b.Within(JunctionSteps - 1, 0, Across);
        };
    }
}
