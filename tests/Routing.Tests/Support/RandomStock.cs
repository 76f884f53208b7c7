using Routing.Irp;
using Routing.Risk;

namespace Routing.Tests.Support;

/// <summary>Seeded inventory routing problems whose windows and budgets are tight.</summary>
internal sealed class RandomStock(int seed)
{
    private readonly SeededRandom random = new(seed, 6);

    public static TheoryData<string> Variants =>
        [
            "plain",
            "order-up-to",
            "pieces",
            "cvar",
            "tree",
            "periods",
            "paths",
            "l1",
            "linf",
            "ranges",
            "groups",
            "groups-all",
            "samples",
            "samples-all",
            "wasserstein",
            "cost",
            "cost-total",
            "probability",
            "neighborhoods",
        ];

    public IrpProblem Problem(string variant, int retailers, int periods)
    {
        Scenario[] Scenarios(int count) =>
            [.. Enumerable.Range(0, count).Select(i => Scenario(count == 1 ? 1 : 0.3 + 0.4 * i, retailers))];
        var sites = Enumerable.Range(0, retailers + 1).ToList();
        string[] ids = [.. sites.Skip(1).Select(site => $"s{site}")];
        var room =
            variant is "order-up-to" or "ranges" or "cost" or "cost-total" ? 56
            : variant == "probability" ? 12
            : 30;
        var problem = new IrpProblem
        {
            Sites = sites.ConvertAll(site => new Site($"s{site}")),
            Distances = sites.ConvertAll(_ => sites.ConvertAll(_ => 10.0 + random.Next(seed % 3 == 0 ? 30 : 8))),
            Windows =
            [
                .. ids.Select(_ => new StockWindow(
                    [random.Next(2)],
                    [.. Enumerable.Range(0, periods).Select(_ => room + 8.0 * random.Next(2))]
                )
                {
                    InitialStock = random.Next(2) * 30,
                }),
            ],
            Periods = periods,
            Budgets =
            [
                30.0 * sites.Count,
                .. Enumerable.Range(1, periods - 1).Select(_ => (10 + 2.0 * random.Next(4)) * sites.Count),
            ],
            Demand = new() { Scenarios = Scenarios(variant is "tree" or "paths" or "l1" or "linf" ? 2 : 1) },
            Policy =
                variant == "order-up-to" ? DeliveryPolicy.OrderUpTo
                : variant.EndsWith("-all", StringComparison.Ordinal) ? DeliveryPolicy.LinearAll
                : default,
        };
        PeriodDemand samples = new()
        {
            Samples =
            [
                .. Enumerable.Range(0, 6 * periods).Select(_ => ids.Select(_ => 5.0 + random.Next(30)).ToArray()),
            ],
        };
        return variant switch
        {
            "pieces" => problem with { Pieces = [new(0, -1), new(0.3, -0.2), new(1, 0), new(2, -1)] },
            "cvar" => problem with { Goal = new(ServiceObjective.ViolationIndex) { CvarLevel = 0.15 } },
            "periods" => problem with
            {
                Demand = new()
                {
                    Periods = [.. Enumerable.Range(0, periods).Select(period => Scenarios(1 + period % 2))],
                },
            },
            "paths" => problem with
            {
                Demand = problem.Demand with { Paths = [Path(periods, 0.5), Path(periods, 0.3), Path(periods, 0.2)] },
            },
            "l1" or "linf" => problem with
            {
                Demand = problem.Demand with { Ambiguity = new(Names.Parse<AmbiguityType>(variant, ""), 0.15) },
            },
            "ranges" => problem with
            {
                Demand = new()
                {
                    Scenarios =
                    [
                        Scenario(0.2, retailers) with
                        {
                            Mean = null,
                            Mad = null,
                        },
                        Scenario(0.8, retailers) with
                        {
                            Mad = null,
                        },
                    ],
                },
                Windows = [.. problem.Windows.Select(window => window with { MaxLevel = [45] })],
            },
            "groups" or "groups-all" => problem with
            {
                Demand = problem.Demand with
                {
                    Groups = [new(ids[..2], [0.3 * random.Next(3)]), new(ids[1..], [0.5 + random.Next(2)])],
                },
            },
            "samples" or "samples-all" => problem with { Demand = samples },
            "wasserstein" => problem with { Demand = samples with { WassersteinRadius = 1.5 } },
            "cost" => problem with
            {
                Goal = new(ServiceObjective.Cost) { Deviations = 2 },
                Budgets = null,
            },
            "cost-total" => problem with { Goal = new(ServiceObjective.Cost) { TotalDeviations = 0.5 } },
            "probability" => problem with { Demand = samples, Goal = new(ServiceObjective.ViolationProbability) },
            "neighborhoods" => problem with { Neighborhoods = [ids[..2]] },
            _ => problem,
        };
    }

    private ScenarioPath Path(int periods, double probability) =>
        new([.. Enumerable.Range(0, periods).Select(_ => 1 + random.Next(2))], probability);

    private Scenario Scenario(double probability, int retailers)
    {
        double[] mean = [.. Enumerable.Range(0, retailers).Select(_ => 14.0 + random.Next(9))];
        return new()
        {
            Probability = probability,
            Mean = mean,
            Low = Array.ConvertAll(mean, value => value - 4 - random.Next(11)),
            High = Array.ConvertAll(mean, value => value + 4 + random.Next(14)),
            Mad = Array.ConvertAll(mean, _ => 1.0 + random.Next(4)),
        };
    }
}
