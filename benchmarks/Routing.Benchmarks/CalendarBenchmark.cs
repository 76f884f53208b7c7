using System.Diagnostics;
using MathNet.Numerics.Distributions;
using Routing.Estimation;
using Routing.Formats;
using Routing.Irp;
using Routing.Irp.Search;
using Routing.Kinds;
using Routing.Risk;
using Routing.Simulation;
using Routing.Tables;
using Routing.Tests.Support;

namespace Routing.Benchmarks;

/// <summary>Inventory routing, on the experiments of Cui, Long, Qi and Zhang.</summary>
internal static class CalendarBenchmark
{
    public static void Table(Settings settings)
    {
        Markdown.Header("network", "periods", "share", "status", "objective", "seconds");
        foreach (var (retailers, periods) in new[] { (20, 5), (20, 6), (15, 7), (15, 8), (15, 9) })
        {
            var networks =
                from share in (double[])[0.7, 0.9]
                from i in Enumerable.Range(1, 5)
                select ($"abs{i}n{retailers}", share);
            foreach (var (name, share) in networks)
            {
                var result = settings.Only.IsMatch(name)
                    ? Network(settings, name, retailers, periods, share).Solve(settings.Options(60))
                    : null;
                Markdown.Row(name, periods, share, result?.Status, result?.Objective, result?.Seconds);
            }
        }
    }

    public static void Rival(Settings settings)
    {
        Markdown.Header("retailers", "periods", "Routing", "seconds", "SCIP", "its bound", "seconds");
        foreach (var (retailers, periods) in new[] { (6, 4), (10, 5), (15, 7) })
        {
            var problem = Network(settings, "abs1n15", retailers, periods, 0.9);
            var result = problem.Solve(settings.Options(60, 1));
            var watch = Stopwatch.StartNew();
            using var program = new PaperProgram(problem);
            var (_, objective, bound) = program.Solve(settings.Seconds ?? 60);
            Markdown.Row(
                retailers,
                periods,
                result.Objective,
                result.Seconds,
                objective,
                bound,
                watch.Elapsed.TotalSeconds
            );
        }
    }

    /// <summary>The paper's Table 2. Its network is not public, so this takes ten retailers of another.</summary>
    public static void Policies(Settings settings)
    {
        Scenario Mixture(double probability, params double[] means)
        {
            var random = new Random(settings.Seed);
            double[] draws =
            [
                .. means.SelectMany(mean => Enumerable.Range(0, 100_000).Select(_ => TruncatedNormal(mean, random))),
            ];
            var centre = draws.Average();
            return Alike(
                10,
                probability,
                draws.Min(),
                centre,
                draws.Max(),
                draws.Average(draw => Math.Abs(draw - centre))
            );
        }

        var random = new Random(settings.Seed + 1);
        var scenarios = new[] { Mixture(0.5, 15), Mixture(0.5, 30) };
        var pooled = Mixture(1, 15, 30);
        double[] Horizon() =>
            [
                .. Enumerable
                    .Range(0, 5)
                    .Select(_ => random.Next(2) == 0 ? 15 : 30)
                    .SelectMany(mean => Enumerable.Range(0, 10).Select(_ => TruncatedNormal(mean, random))),
            ];
        var days = ObservedDays.HeldOut([.. Enumerable.Range(0, 20_000).Select(_ => Horizon())]);
        Markdown.Header("share", "rules", "status", "index", "chance %", "mean", "deviation", "CVaR");
        foreach (var share in (double[])[0.8, 0.85, 0.9, 0.95])
        {
            var plain = Network(settings, "abs1n15", 10, 5, share) with { Demand = new() { Scenarios = [pooled] } };
            (string, IrpProblem)[] models =
            [
                ("by scenario", plain with { Demand = new() { Scenarios = scenarios } }),
                ("pooled", plain),
                ("order-up-to", plain with { Policy = DeliveryPolicy.OrderUpTo }),
                (
                    "order-up-to, at 55",
                    plain with
                    {
                        Policy = DeliveryPolicy.OrderUpTo,
                        Windows = [.. plain.Windows.Select(_ => new StockWindow([0], [55]))],
                    }
                ),
            ];
            foreach (var (name, problem) in models)
            {
                var result = problem.Solve(settings.Options(60));
                var judge = problem with { Windows = plain.Windows, Policy = DeliveryPolicy.Linear };
                var found = result.Plan is { } plan
                    ? new MonteCarlo(20_000, 1).Run(((ISimulated)judge).NewSimulator(plan, null, days), 2).Measures
                    : null;
                double? Figure(string key) => found?[key].Plan.Mean;
                Markdown.Row(
                    share,
                    name,
                    result.Status,
                    result.Objective,
                    100 * Figure(StockEvaluation.ViolationChance),
                    Figure(StockEvaluation.MeanViolation),
                    Figure(StockEvaluation.Deviation),
                    Figure(StockEvaluation.Tail)
                );
            }
        }
    }

    public static void Month(Settings settings)
    {
        var random = new SeededRandom(settings.Seed);
        var file = InputFile.Open(settings.Find("nn5.csv"));
        var context = new ProblemContext(_ => null) { Estimate = new(EstimateOptions.Weekday, Holdout: 1 / 3.0) };
        Site[] sites =
        [
            new("depot") { X = 50, Y = 50 },
            .. context
                .ReadHistory(file, null, null)
                .Sites.Select(id => new Site(id) { X = 100 * random.NextDouble(), Y = 100 * random.NextDouble() }),
        ];
        var demand = Irp.Files.PeriodDemandJson.FromHistory(file, sites, 30, context);
        Markdown.Header("window in mean days", "share", "status", "index", "bound", "gap %", "seconds", "peak MB");
        (int Days, double Share)[] rows = [(4, 0.55), (7, 0.35)];
        foreach (var (days, share) in rows.Where(row => settings.Only.IsMatch($"{row.Days}")))
        {
            StockWindow[] windows =
            [
                .. context.Evidence!.Training.Means().Select(mean => new StockWindow([0], [Math.Round(days * mean)])),
            ];
            var problem = new IrpProblem
            {
                Sites = sites,
                Periods = 30,
                Demand = demand,
                Windows = windows,
            };
            var result = WithBudgets(share, problem).Solve(settings.Options(100));
            Markdown.Row(
                days,
                share,
                result.Status,
                result.Objective,
                result.Bound,
                100 * result.Gap,
                result.Seconds,
                ThroughputBenchmark.PeakMegabytes
            );
        }
    }

    /// <summary>Uniform demand from 10 to 40, and windows from 0 to 40.</summary>
    private static IrpProblem Network(Settings settings, string name, int retailers, int periods, double share) =>
        WithBudgets(
            share,
            new()
            {
                Sites = [.. ((IrpProblem)ProblemFile.Load(settings.Find($"{name}.dat"))).Sites.Take(retailers + 1)],
                Metric = Metric.EuclideanRounded,
                Periods = periods,
                Windows = [.. Enumerable.Repeat(new StockWindow([0], [40]), retailers)],
                Demand = new() { Scenarios = [Alike(retailers, 1, 10, 25, 40, 7.5)] },
            }
        );

    private static IrpProblem WithBudgets(double share, IrpProblem problem)
    {
        var costs = new TourCosts(problem);
        var whole = costs.Of(ShortTour.Through(costs, Enumerable.Range(0, problem.Retailers)));
        return problem with { Budgets = [whole, .. Enumerable.Repeat(Math.Floor(share * whole), problem.Periods - 1)] };
    }

    private static Scenario Alike(int retailers, double probability, double low, double mean, double high, double mad)
    {
        double[] Each(double value) => [.. Enumerable.Repeat(value, retailers)];
        return new()
        {
            Probability = probability,
            Low = Each(low),
            Mean = Each(mean),
            High = Each(high),
            Mad = Each(mad),
        };
    }

    /// <summary>A normal draw, cut off at three standard deviations.</summary>
    private static double TruncatedNormal(double mean, Random random)
    {
        const double Deviation = 5;
        while (true)
        {
            var draw = Normal.Sample(random, mean, Deviation);
            if (Math.Abs(draw - mean) <= 3 * Deviation)
                return draw;
        }
    }
}
