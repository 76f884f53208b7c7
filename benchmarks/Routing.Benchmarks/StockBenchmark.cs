using System.Diagnostics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;
using Routing.Estimation;
using Routing.Formats;
using Routing.Kinds;
using Routing.Stock;
using Routing.Stock.OnePeriod;
using Routing.Tables;

namespace Routing.Benchmarks;

/// <summary>
/// Orders and stock policies, on the experiments of Sangyoon Lee's thesis and on a restaurant's sales.
/// </summary>
internal static class StockBenchmark
{
    private const int Runs = 100;

    public static void Thesis(Settings settings)
    {
        var random = new Random(settings.Seed);
        double[] Demand(int count, double deviation) =>
            [.. Normal.Samples(random, 100, deviation).Take(count).Select(demand => Math.Max(0, demand))];
        static string Mean(IEnumerable<double> values) =>
            Invariant($"{values.Average():0.00} ± {2 * values.StandardDeviation() / Math.Sqrt(Runs):0.00}");
        (double Deviation, double Shortage, int Samples)[] rows = [(20, 3, 50), (20, 9, 500), (40, 19, 50)];
        DemandBall[] balls =
        [
            new(DemandBallType.Wasserstein, 1),
            new(DemandBallType.Wasserstein, 1) { Order = 2 },
            new(DemandBallType.Kl, 0.5),
            new(DemandBallType.ChiSquare, 0.5),
        ];
        Markdown.Header("deviation", "shortage", "samples", "ball", "order", "cost out of sample");
        foreach (var (deviation, shortage, samples) in rows)
        {
            var runs = Enumerable
                .Range(0, Runs)
                .Select(_ => (Seen: new Observations(Demand(samples, deviation)), New: Demand(500, deviation)))
                .ToList();
            foreach (var ball in balls)
            {
                var loss = new Loss(1, shortage, 0);
                var orders = runs.ConvertAll(run => NewsvendorSolver.Best(run.Seen, loss, ball).Order);
                Markdown.Row(
                    deviation,
                    shortage,
                    samples,
                    new BallSetting(ball).Name(),
                    Mean(orders),
                    Mean(runs.Zip(orders, (run, order) => run.New.Average(demand => loss.Mismatch(order, demand))))
                );
            }
        }

        Markdown.Header("deviation", "shortage", "samples a period", "order 1", "order 2", "Scarf");
        foreach (var (deviation, shortage, samples) in rows)
        {
            var costs = new PeriodCosts([1], [.. Enumerable.Range(0, 20).Select(period => shortage + 0.1 * period)])
            {
                Unit = [1],
                Salvage = 1,
            };
            var runs = Enumerable.Range(0, Runs).Select(_ => Demand(20 * samples, deviation)).ToList();
            string Total(double order) =>
                Mean(
                    runs.ConvertAll(seen =>
                        new BaseStockProblem
                        {
                            Samples = [.. Enumerable.Repeat(seen, 20)],
                            Costs = costs,
                            Ambiguity = new(DemandBallType.Wasserstein, 0.1) { Order = order },
                        }
                            .Solve()
                            .Objective!.Value
                    )
                );
            Markdown.Row(
                deviation,
                shortage,
                samples,
                Total(1),
                Total(2),
                Mean(
                    runs.ConvertAll(seen => new Observations(seen))
                        .Select(seen => costs.Shortage.Sum(each => Scarf.Best(seen, new(0, each + 1, 1)).Cost))
                )
            );
        }
    }

    /// <summary>Each run learns from some days, and pays for the next 28.</summary>
    public static void Restaurant(Settings settings)
    {
        const int Starts = 14;
        const int FirstDay = 364;
        const int DaysPaid = 28;
        var loss = new Loss(Holding: 1, Shortage: 9, Unit: 0);
        var history = ProblemContext.Closed.ReadColumns(InputFile.Open(settings.Find("yaz_target.csv")), null);
        (string Name, DemandBall? Ball, bool IsTuned)[] methods =
        [
            ("samples alone; also Wasserstein of order 1", null, false),
            ("Scarf", new(DemandBallType.Moments), false),
            ("Wasserstein of order 2, tuned", null, true),
            ("Kullback-Leibler, tuned", new(DemandBallType.Kl), true),
            ("chi-square, tuned", new(DemandBallType.ChiSquare), true),
        ];
        Markdown.Header("method", "from 14 days", "from 56 days", "from 364 days");
        foreach (var (name, ball, isTuned) in methods)
        {
            double CostFrom(int today, int days)
            {
                var seen = history.Days.Take((today - days)..today).ToList();
                Problem problem = new NewsvendorProblem
                {
                    Products =
                    [
                        .. history.Sites.Select((id, i) => new Product(id, [.. seen.Select(day => day.Amounts[i])])),
                    ],
                    Costs = new(loss.Holding, loss.Shortage),
                    Ambiguity = ball,
                };
                if (isTuned)
                {
                    var tuning = Tuner.For(problem, null, new()).Run(settings.Options(600), default);
                    problem = tuning.Recommended!.Setting.ApplyTo(problem);
                }

                var orders = ((NewsvendorResult)problem.Solve()).Orders;
                return history
                    .Days.Skip(today)
                    .Take(DaysPaid)
                    .Average(day =>
                        orders.Zip(day.Amounts, (order, sold) => loss.Mismatch(order.Quantity, sold)).Sum()
                    );
            }

            double Cost(int days) =>
                Enumerable.Range(0, Starts).Average(run => CostFrom(FirstDay + DaysPaid * run, days));
            Markdown.Row(name, Cost(14), Cost(56), Cost(364));
        }
    }

    public static void Speed(Settings settings)
    {
        var random = new Random(settings.Seed);
        var path = Path.Combine(Directory.CreateTempSubdirectory().FullName, "sales.csv");
        var products = Enumerable.Range(0, 10_000).ToList();
        File.WriteAllLines(
            path,
            Enumerable
                .Range(0, 365)
                .Select(day =>
                    Invariant($"{new DateOnly(2026, 1, 1).AddDays(day):O},")
                    + string.Join(',', products.Select(product => Poisson.Sample(random, 1 + product % 100)))
                )
                .Prepend($"date,p{string.Join(",p", products)}")
        );
        var watch = Stopwatch.StartNew();
        var result = ProblemFile
            .Read(
                """
                {"version": 1, "kind": "newsvendor", "samples": "sales.csv", "costs": {"holding": 1, "shortage": 9},
                 "ambiguity": {"type": "wasserstein", "order": 2, "radius": 2}}
                """,
                ProblemContext.Beside(path)
            )
            .Solve(settings.Options(60));
        PlanFile.ToJson(result);
        Markdown.Header("problem", "status", "seconds", "of which solving", "peak MB so far");
        Markdown.Row(
            "10,000 products of 365 days, from CSV",
            result.Status,
            watch.Elapsed.TotalSeconds,
            result.Seconds,
            ThroughputBenchmark.PeakMegabytes
        );
        Directory.Delete(Path.GetDirectoryName(path)!, recursive: true);

        var policy = new BaseStockProblem
        {
            Samples =
            [
                .. Enumerable
                    .Range(0, 52)
                    .Select(week =>
                        Enumerable.Range(0, 100).Select(_ => (double)random.Next(120 + 20 * (week % 5))).ToArray()
                    ),
            ],
            Costs = new([1], [9]) { Unit = [2], Fixed = 500 },
            Ambiguity = new(DemandBallType.Wasserstein, 5) { Order = 2 },
            MaxDemand = 200,
        }.Solve(settings.Options(60));
        Markdown.Row(
            "(s, S) over 52 periods, demand to 200",
            policy.Status,
            policy.Seconds,
            policy.Seconds,
            ThroughputBenchmark.PeakMegabytes
        );
    }
}
