using Routing.Risk;
using Routing.Vehicles.Model;
using Routing.Vrptw;

namespace Routing.Tests.Support;

/// <summary>
/// Seeded vehicle models with two depots and three types of vehicle, to which each rule can be added.
/// </summary>
internal sealed class RandomModels(int seed)
{
    private readonly Random random = new(seed);
    private readonly RandomProblems problems = new(seed);

    public VehicleModel Bare(int customers)
    {
        var secondDepot = customers + 1;
        Site[] sites =
        [
            .. Enumerable
                .Range(0, customers + 2)
                .Select(i => new Site($"s{i}") { X = random.Next(40), Y = random.Next(40) }),
        ];
        Metric[] metrics = [Metric.Euclidean, Metric.EuclideanRounded, Metric.EuclideanTenths, Metric.EuclideanCeiling];
        var matrix = random.Next(3) == 0 ? Matrix(sites.Length, () => random.Next(1, 40)) : null;
        return new()
        {
            Sites = sites,
            Customers = customers,
            Costs = new(sites, matrix, matrix is null ? metrics[random.Next(metrics.Length)] : null),
            Fleet =
            [
                new() { Count = 1 + customers / 5 },
                new()
                {
                    Count = 1 + customers / 5,
                    Start = secondDepot,
                    End = secondDepot,
                },
                new() { Count = 1, End = secondDepot },
            ],
        };
    }

    public VehicleModel WithCertainLoad(VehicleModel model) =>
        WithLoad(model, new(new() { Values = Amounts(model.Customers) }, new(RiskMeasure.Mean)));

    public VehicleModel WithUncertainLoad(VehicleModel model, RiskMeasure measure) =>
        WithLoad(model, new(problems.Demand(model.Customers), problems.Risk(measure)));

    /// <summary>
    /// Whole amounts give many ties and loads that fill a vehicle exactly; thirds are rounded in binary.
    /// </summary>
    public VehicleModel WithHistory(VehicleModel model, RiskMeasure measure)
    {
        var days = random.Next(16, 120);
        var unit = random.Next(2) == 0 ? 5 : 10 / 3.0;
        double[] Day() => [.. Enumerable.Range(0, model.Customers).Select(_ => unit * random.Next(8))];
        var demand = new Demand
        {
            Samples = [.. Enumerable.Range(0, days).Select(_ => Day())],
            Ambiguity = random.Next(3) == 0 ? new(AmbiguityType.L1, 0.05 * random.Next(1, 5)) : null,
        };
        return WithLoad(model, new(demand, problems.Risk(measure)));
    }

    public VehicleModel WithFewestStops(VehicleModel model) =>
        model with
        {
            Fleet =
            [
                .. model.Fleet.Select(type => type with { MinStops = random.Next(1, 4), UseAll = random.Next(4) == 0 }),
            ],
        };

    public VehicleModel WithWindows(VehicleModel model, string form, TimeObjective objective)
    {
        TimeWindow Window(int site)
        {
            if (site == 0 || site > model.Customers)
                return new(random.Next(10), 200 + random.Next(100));
            var earliest = form == "ranges" ? 0 : random.Next(3) * random.Next(50);
            return new(earliest, random.Next(5) == 0 ? null : earliest + random.Next(40, 140))
            {
                Service = random.Next(4),
            };
        }

        var sites = model.Sites.Count;
        TravelTimes travel = form switch
        {
            "costs" => new(),
            "certain" => new() { Mean = Matrix(sites, () => random.Next(1, 40)) },
            "samples" => new()
            {
                Samples = [.. Enumerable.Range(0, 9).Select(_ => Matrix(sites, () => random.Next(1, 40)))],
            },
            "draws" => new() { Spread = 0.4, Draws = 20 },
            "ranges" => new() { Spread = 0.4 },
            _ => new() { Variance = Matrix(sites, () => random.Next(30)) },
        };
        return model with
        {
            Times = new([.. Enumerable.Range(0, sites).Select(Window)], travel, model.Costs),
            Goal = new(objective) { CvarLevel = objective == TimeObjective.Cost ? 0.43 : null },
        };
    }

    private VehicleModel WithLoad(VehicleModel model, LoadDimension load)
    {
        // A disutility is defined on the load itself, so it knows one capacity.
        double Capacity() => load.Risk.Measure == RiskMeasure.Disutility ? 100 : 60 + 20 * random.Next(3);
        return model with
        {
            Loads = [.. model.Loads, load],
            Fleet = [.. model.Fleet.Select(type => type with { Capacities = [.. type.Capacities, Capacity()] })],
        };
    }

    private double[] Amounts(int customers) => [.. Enumerable.Range(0, customers).Select(_ => 5.0 * random.Next(8))];

    private static double[][] Matrix(int size, Func<double> entry) =>
        [.. Enumerable.Range(0, size).Select(_ => Enumerable.Range(0, size).Select(_ => entry()).ToArray())];
}
