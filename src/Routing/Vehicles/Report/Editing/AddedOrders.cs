using Routing.Kinds;
using Routing.Risk;
using Routing.Roads;
using Routing.Vehicles.Files;
using Routing.Vehicles.Model;
using Routing.Vrp;

namespace Routing.Vehicles.Report;

/// <summary>Adds late orders to a fleet's problem, and to each of its lists that goes by order.</summary>
internal static class AddedOrders
{
    public static bool HasMatrix(VrpProblem problem) =>
        problem is not { Distances: null, Travel: { Mean: null, Samples: null }, Profiles: [] };

    public static VrpProblem Apply(VrpProblem problem, IReadOnlyList<AddedOrder> added)
    {
        if (added.Count == 0)
            return problem;
        var ids = new FleetPlaces(problem).Sites.Select(site => site.Id).ToHashSet();
        foreach (var order in added)
        {
            var name = Names.Quote(order.Site.Id);
            Require.That(ids.Add(order.Site.Id), "", $"The name {name} is taken. Give the order another.");
            Require.That(
                order.Delivery.Count == problem.Dimensions,
                name,
                $"needs an amount for each of {Names.Count(problem.Dimensions, "load")}."
            );
        }

        Require.That(
            problem is not { Goal: not null, Travel.Samples: TripMatrices },
            "",
            $"This plan's times come from past trips, which know no new order. Add it to the files, and plan again."
        );
        var isAtNewPlace = added.Any(order => order.At is null);
        var located = problem.Travel.Samples is TripMatrices && !isAtNewPlace ? WithLocations(problem) : problem;
        var grown = located with
        {
            Orders = [.. located.Orders, .. added.Select(order => OrderOf(order, located))],
            Loads =
            [
                .. problem.Loads.Select((load, i) => WithAmounts(load, [.. added.Select(order => order.Delivery[i])])),
            ],
            ServiceSamples = Extended(problem.ServiceSamples, [.. added.Select(order => order.Service)]),
        };

        // Where a load has a list of deliveries, that holds the new amounts too.
        grown = FleetLoadJson.WithLoads(grown, grown.Loads);
        if (!HasMatrix(problem))
            return grown;
        if (isAtNewPlace)
            return Measured(grown);
        return new FleetPlaces(grown).HasLocations ? grown : WithRowsCopied(grown, added);
    }

    private static Order OrderOf(AddedOrder order, VrpProblem problem)
    {
        var (site, location, _) = order.At is null
            ? (order.Site, null, "")
            : FleetPlaces.Listed(problem).FirstOrDefault(listed => listed.Site.Id == order.At);
        Require.That(site is not null, Names.Quote(order.Site.Id), $"{Names.Quote(order.At!)} is not among the sites.");
        return new(site with { Id = order.Site.Id })
        {
            Location = location,
            Delivery = order.Delivery,
            Windows = order.Window is { } window ? [new(window.Earliest, window.Deadline)] : [],
            Service = order.Service,
            Details = string.IsNullOrEmpty(order.Note)
                ? null
                : new Dictionary<string, string> { ["Note"] = order.Note },
        };
    }

    /// <summary>Each added order gets the row and the column of the site whose place it shares.</summary>
    private static VrpProblem WithRowsCopied(VrpProblem problem, IReadOnlyList<AddedOrder> added)
    {
        var numbers = new FleetPlaces(problem).Sites.Numbers();
        int[] rows =
        [
            .. Enumerable.Range(0, numbers.Count - added.Count),
            .. added.Select(order => numbers[order.At!]),
        ];
        double[][]? Grown(IReadOnlyList<IReadOnlyList<double>>? matrix) =>
            matrix is null ? null : Array.ConvertAll(rows, from => Array.ConvertAll(rows, to => matrix[from][to]));
        TravelProfile GrownProfile(TravelProfile profile) =>
            profile with
            {
                Distances = Grown(profile.Distances),
                Times = Grown(profile.Times),
                Costs = Grown(profile.Costs),
            };
        var travel = problem.Travel;
        return problem with
        {
            Distances = Grown(problem.Distances),
            Profiles = [.. problem.Profiles.Select(GrownProfile)],
            Travel = travel with
            {
                Samples = travel.Samples?.Select(day => Grown(day)!).ToArray(),
                Mean = Grown(travel.Mean),
                Variance = Grown(travel.Variance),
                Low = Grown(travel.Low),
                High = Grown(travel.High),
            },
        };
    }

    /// <summary>Past trips are kept sparse, and would be too much to copy. With locations, orders share rows.</summary>
    private static VrpProblem WithLocations(VrpProblem problem) =>
        problem with
        {
            Depots = [.. problem.Depots.Select((depot, i) => depot with { Location = depot.Location ?? i })],
            Orders =
            [
                .. problem.Orders.Select(
                    (order, i) => order with { Location = order.Location ?? problem.Depots.Count + i }
                ),
            ],
        };

    /// <summary>Only a matrix that came from the roads can be made for more places.</summary>
    private static VrpProblem Measured(VrpProblem problem)
    {
        const string NoMatrix =
            "This plan's distances or times come from a table, which has no row for a new place. "
            + "Put the order at a place that the plan has.";
        if (problem is not { Roads: RoadSource roads, Travel: { Samples: null, Low: null, High: null }, Profiles: [] })
            throw new InputException(null, NoMatrix);
        var matrix = roads.Measure(new FleetPlaces(problem).Sites, []);
        var minutes = problem.Travel.Mean;
        if (minutes?.Zip(matrix.Minutes).All(row => row.First.SequenceEqual(row.Second.Take(minutes.Count))) == false)
            throw new InputException(null, NoMatrix);
        return problem with
        {
            Distances = matrix.Kilometres,
            Travel = problem.Travel with { Mean = minutes is null ? null : matrix.Minutes },
        };
    }

    private static Load WithAmounts(Load load, double[] deliveries) =>
        load with
        {
            Deliveries = WithAmounts(load.Deliveries, deliveries),
            Pickups = WithAmounts(load.Pickups, new double[deliveries.Length]),
        };

    private static Demand? WithAmounts(Demand? demand, double[] amounts)
    {
        Scenario Certain(Scenario scenario) =>
            scenario with
            {
                Low = [.. scenario.Low, .. amounts],
                High = [.. scenario.High, .. amounts],
                Mean = scenario.Mean is null ? null : [.. scenario.Mean, .. amounts],
                Mad = scenario.Mad is null ? null : [.. scenario.Mad, .. new double[amounts.Length]],
            };
        return demand is null
            ? null
            : demand with
            {
                Values = demand.Values is null ? null : [.. demand.Values, .. amounts],
                Samples = Extended(demand.Samples, amounts),
                Unseen = Extended(demand.Unseen, amounts),
                Scenarios = demand.Scenarios?.Select(Certain).ToArray(),
            };
    }

    private static double[][]? Extended(IReadOnlyList<IReadOnlyList<double>>? days, double[] values) =>
        days?.Select(day => day.Concat(values).ToArray()).ToArray();
}
