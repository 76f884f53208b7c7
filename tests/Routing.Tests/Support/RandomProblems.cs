using Routing.Cvrp;
using Routing.Risk;

namespace Routing.Tests.Support;

/// <summary>Seeded problems that cover every measure, form of demand, ball, kind of cost and fleet rule.</summary>
internal sealed class RandomProblems(int seed)
{
    public const double Capacity = 100;

    private readonly Random random = new(seed);

    public static TheoryData<RiskMeasure> Measures => [.. Enum.GetValues<RiskMeasure>()];

    public CvrpProblem Problem(RiskMeasure measure, int customers)
    {
        var sites = Sites(customers);
        var vehicles = random.Next(2) == 0 ? random.Next(2, 7) : (int?)null;
        var costs = random.Next(4);
        return new()
        {
            Sites = sites,
            Metric = costs == 0 ? Metric.EuclideanRounded : null,
            Distances = costs < 2 ? null : Matrix(sites.Length, symmetric: costs == 2),
            Fleet = new(Capacity)
            {
                Vehicles = vehicles,
                UseAll = vehicles is not null && random.Next(3) == 0,
                MinStops = Pick(1, 1, 1, 2, 3),
            },
            Demand = Demand(customers),
            Risk = Risk(measure),
        };
    }

    public CvrpProblem Plain(int customers) =>
        new()
        {
            Sites = Sites(customers),
            Metric = Metric.EuclideanRounded,
            Fleet = new(Capacity),
            Demand = new()
            {
                Scenarios = [.. Probabilities(2).Select(probability => Scenario(probability, customers))],
            },
        };

    public Demand Demand(int customers)
    {
        var form = random.Next(8);
        var outcomes = random.Next(1, 5);
        if (form == 0)
            return new() { Values = Each(customers, _ => Pick(0, 10, 20, 25, 30, 50)) };
        if (form < 3)
        {
            var days = Pick(5, 10, 40);
            var ambiguity = random.Next(4) == 0 ? new Ambiguity(AmbiguityType.WassersteinInf, 1.5) : Ambiguity(days);
            return new()
            {
                Samples = [.. Enumerable.Range(0, days).Select(_ => Each(customers, _ => random.Next(0, 40)))],
                Ambiguity = ambiguity,
            };
        }

        var scenarios = Probabilities(outcomes).Select(probability => Scenario(probability, customers));
        return new()
        {
            Scenarios = [.. scenarios.Select(s => form == 3 ? s with { Mean = null, Mad = null } : s)],
            Ambiguity = Ambiguity(outcomes),
        };
    }

    public Scenario Scenario(double probability, int customers)
    {
        var mean = Each(customers, _ => Between(4, 30));
        return new()
        {
            Probability = probability,
            Mean = mean,
            Low = Each(customers, i => mean[i] * Pick(1, 0, Between(0.3, 1), Between(0.3, 1))),
            High = Each(customers, i => mean[i] * Pick(1, Between(1, 2), Between(1, 2), Between(1, 2))),
            Mad =
                random.Next(6) == 0
                    ? null
                    : Each(customers, i => mean[i] * Pick(0, Between(0, 0.3), Between(0, 0.3), Between(0, 0.3))),
        };
    }

    public RiskLimit Risk(RiskMeasure measure) =>
        measure switch
        {
            RiskMeasure.Mean => new(measure),
            RiskMeasure.Cvar => new(measure) { Level = Pick(0, 0.1, 0.8, 0.95) },
            RiskMeasure.Expectile => new(measure) { Level = Pick(0.5, 0.7, 0.95) },
            RiskMeasure.Chance => new(measure) { Level = Pick(0.5, 0.8, 0.9, 0.95, 1) },
            RiskMeasure.Entropic => new(measure) { Aversion = Pick(1e-9, 0.02, 0.2, 30) },
            RiskMeasure.Disutility => new(measure)
            {
                Limit = Pick(0.0, 2, 10),
                Pieces = [new(0, 0), new(1, -Pick(70, 110)), new(3, -300)],
            },
            RiskMeasure.EssentialRiskiness => new(measure) { Limit = Pick(0, 1, 8.0) },
            RiskMeasure.RequirementsViolation => new(measure) { Limit = Pick(1, 8, 50.0) },
            RiskMeasure.ServiceFulfilment => new(measure) { Level = Pick(0.2, 0.7), Limit = Pick(1, 10.0) },
            _ => new(measure) { Limit = Pick(2, 15.0), Pieces = [new(0, -1), new(1, 0), new(4, -2)] },
        };

    public Ambiguity? Ambiguity(int outcomes) =>
        random.Next(6) switch
        {
            0 => new(AmbiguityType.L1, Pick(0.1, 0.5, 3)),
            1 => new(AmbiguityType.Linf, Pick(0.02, 0.3)),
            2 => new(AmbiguityType.Kl, Pick(0.01, 0.2, 5)),
            3 when outcomes <= 10 => new(AmbiguityType.Ellipsoid, Pick(0.01, 0.2, 4))
            {
                Matrix = PositiveDefinite(outcomes),
            },
            _ => null,
        };

    public double[] Probabilities(int count)
    {
        var weights = Each(count, _ => Between(0.05, 1));
        return [.. weights.Select(weight => weight / weights.Sum())];
    }

    public double[][] PositiveDefinite(int size)
    {
        var factor = Enumerable.Range(0, size).Select(_ => Each(size, _ => Between(-1, 1))).ToArray();
        return
        [
            .. factor.Select(
                (row, i) => Each(size, j => row.Zip(factor[j], (a, b) => a * b).Sum() + (i == j ? 0.2 : 0))
            ),
        ];
    }

    public double Between(double low, double high) => low + (high - low) * random.NextDouble();

    private static double[] Each(int count, Func<int, double> value) => [.. Enumerable.Range(0, count).Select(value)];

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private Site[] Sites(int customers) =>
        [
            .. Enumerable
                .Range(0, customers + 1)
                .Select(i => new Site($"s{i}") { X = random.Next(100), Y = random.Next(100) }),
        ];

    private double[][] Matrix(int size, bool symmetric)
    {
        var unit = Pick(1, 1, 1e-4, 1e5);
        var matrix = Enumerable
            .Range(0, size)
            .Select(_ => Each(size, _ => unit * (random.Next(30) == 0 ? 1e6 : random.Next(0, 100))))
            .ToArray();
        return [.. matrix.Select((row, i) => Each(size, j => symmetric && j < i ? matrix[j][i] : row[j]))];
    }
}
