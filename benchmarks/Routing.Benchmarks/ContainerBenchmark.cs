using Routing.Containers;
using Routing.Simulation;

namespace Routing.Benchmarks;

/// <summary>
/// The five ports of Sangyoon Lee's thesis. It states no opening stock: this takes six periods' outflow, and a tenth
/// more as foldables.
/// </summary>
internal static class ContainerBenchmark
{
    private static readonly string[] Ids = ["NB", "SH", "BS", "VC", "LA"];
    private static readonly int[][] Demand =
    [
        [0, 50, 50, 300, 400],
        [50, 0, 50, 300, 400],
        [100, 100, 0, 200, 300],
        [150, 150, 100, 0, 100],
        [200, 200, 150, 100, 0],
    ];
    private static readonly int[][] Spread =
    [
        [0, 5, 5, 10, 20],
        [5, 0, 5, 10, 20],
        [8, 8, 0, 8, 10],
        [8, 8, 8, 0, 8],
        [10, 10, 8, 8, 0],
    ];

    public static void Run(Settings settings)
    {
        Markdown.Header(
            "policy",
            "foldables",
            "status",
            "objective",
            "bound",
            "seconds",
            "peak MB so far",
            "simulated",
            "±",
            "perfect information"
        );
        (ContainerPolicy, bool)[] runs =
        [
            (ContainerPolicy.Deterministic, true),
            (ContainerPolicy.Lane, true),
            (ContainerPolicy.Lane, false),
            (ContainerPolicy.Full, true),
        ];
        foreach (var (policy, foldables) in runs)
        {
            var problem = FivePorts() with { Policy = policy, Foldables = foldables };
            var result = problem.Solve(settings.Options(900));
            var found = new MonteCarlo(20_000, settings.Seed)
                .Run(((ISimulated)problem).NewSimulator(result.Plan!, null, null), 2)
                .Measures;
            var cost = found[Evaluation.ExpectedCost].Plan;
            Markdown.Row(
                policy,
                foldables,
                result.Status,
                result.Objective,
                result.Bound,
                result.Seconds,
                ThroughputBenchmark.PeakMegabytes,
                cost.Mean,
                cost.High - cost.Mean,
                found[FlowSimulator.PerfectInformation].Plan.Mean
            );
        }
    }

    private static ContainerProblem FivePorts() =>
        new()
        {
            Periods = 20,
            CarryOver = 0.25,
            Ports = [.. Ids.Zip(Demand, (id, outflow) => new Port(id)
                    {
                        InlandTime = 1,
                        HoldingCost = new(0.2, 0.1),
                        ShortageCost = new(2, 4),
                        FoldCost = 0.1,
                        UnfoldCost = 0.1,
                        InitialStock = new(6 * outflow.Sum(), 6 * outflow.Sum() / 10),
                    })],
            Lanes =
            [
                .. from i in Enumerable.Range(0, Ids.Length)
                from j in Enumerable.Range(0, Ids.Length)
                where i != j
                select LaneBetween(i, j),
            ],
        };

    private static Lane LaneBetween(int from, int to)
    {
        const int AsianPorts = 3;
        var crossesPacific = (from < AsianPorts) != (to < AsianPorts);
        var cost = crossesPacific ? 2 : 1;
        var coastalTime = from < AsianPorts ? 1 : 2;
        return new Lane(Ids[from], Ids[to])
        {
            TransitTime = crossesPacific ? 4 : coastalTime,
            Demand = [Demand[from][to]],
            Spread = [Spread[from][to]],
            Capacity = [Math.Max(300, 4 * Demand[from][to])],
            TransportCost = new(cost, cost),
            RepositionCost = new(0.8 * cost, 0.4 * cost),
        };
    }
}
