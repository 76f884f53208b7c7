using Routing.Risk;
using Routing.Vrptw;

namespace Routing.Tests.Support;

/// <summary>
/// Seeded problems with time windows: asymmetric, without the triangle inequality, and often close to having no plan.
/// </summary>
internal sealed class RandomWindows(int seed)
{
    private readonly SeededRandom random = new(seed, 5);

    public VrptwProblem Problem(string form, TimeObjective objective, int customers, int vehicles = 1)
    {
        var sites = customers + 1;
        var waits = form is not ("ranges" or "deadlines");
        var mean = Matrix(sites, (_, _) => 5 + random.Next(30));
        var horizon = 20.0 * sites / Math.Min(vehicles, 1.5);
        TimeWindow Window(int site)
        {
            var deadline = Math.Round(horizon * (site == 0 ? 1.3 : 0.35 + 0.8 * random.NextDouble()));
            var earliest =
                site == 0 ? random.Next(2) * 3
                : waits && random.Next(2) == 0 ? Math.Max(0, deadline - 15 - random.Next(40))
                : 0;
            return new(earliest, random.Next(6) == 0 ? null : deadline) { Service = random.Next(4) == 0 ? 2 : null };
        }

        var demand = vehicles > 1 && random.Next(2) == 0 ? new RandomProblems(seed).Demand(customers) : null;
        return new()
        {
            Sites = [.. Enumerable.Range(0, sites).Select(site => new Site($"s{site}"))],
            Windows = [.. Enumerable.Range(0, sites).Select(Window)],
            Distances = Matrix(sites, (from, to) =>
                mean[from][to] + (seed % 2 == 0 ? random.Next(9) : 9 * random.NextDouble())
            ),
            Travel = Travel(form, mean),
            Goal = new(objective)
            {
                Budget = random.Next(3) == 0 ? 20 * (sites + vehicles - 1) : null,
                CvarLevel = objective == TimeObjective.Cost ? 0.13 * random.Next(7) : null,
            },
            Vehicles = vehicles,
            Capacity = demand is null ? null : 1.6 * RandomProblems.Capacity,
            Demand = demand,
            Risk = demand is null ? null : new(RiskMeasure.Cvar) { Level = 0.5 },
        };
    }

    private static double[][] Matrix(int sites, Func<int, int, double> entry) =>
        [
            .. Enumerable
                .Range(0, sites)
                .Select(from => Enumerable.Range(0, sites).Select(to => from == to ? 0 : entry(from, to)).ToArray()),
        ];

    private TravelTimes Travel(string form, double[][] mean)
    {
        double[][] Scaled(double low, double high) =>
            Matrix(mean.Length, (i, j) => Math.Round(mean[i][j] * double.Lerp(low, high, random.NextDouble())));
        if (form is "certain" or "samples" or "ranges")
        {
            return form == "certain" ? new() { Mean = mean }
                : form == "samples"
                    ? new() { Samples = [.. Enumerable.Range(0, 3 + random.Next(20)).Select(_ => Scaled(0.2, 1.8))] }
                : new()
                {
                    Mean = mean,
                    Low = Scaled(0.3, 1),
                    High = Scaled(1, 2.5),
                };
        }

        // One factor, on which arcs load with either sign, keeps the covariances semidefinite.
        var loading = Matrix(mean.Length, (_, _) => form == "covariances" ? random.Next(9) - 4 : 0);
        var arcs = (
            from i in Enumerable.Range(0, mean.Length)
            from j in Enumerable.Range(0, mean.Length)
            where loading[i][j] != 0
            select (Arc: new Arc($"s{i}", $"s{j}"), Loading: loading[i][j])
        ).ToList();
        return new()
        {
            Mean = mean,
            Variance = Matrix(mean.Length, (i, j) => loading[i][j] * loading[i][j] + 12 * random.Next(4)),
            Covariances =
            [
                .. arcs.SelectMany(
                    (a, i) => arcs.Take(i).Select(b => new ArcCovariance(a.Arc, b.Arc, a.Loading * b.Loading))
                ),
            ],
        };
    }
}
