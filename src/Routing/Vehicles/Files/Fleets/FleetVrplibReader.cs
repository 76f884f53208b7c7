using Routing.Vrp;

namespace Routing.Vehicles.Files;

/// <summary>
/// Reads a VRPLIB instance that needs the kind <c>vrp</c>, in PyVRP's dialect. A site's id is its node number.
/// </summary>
internal static class FleetVrplibReader
{
    private const int TimeDecimals = 3;

    public static VrpProblem Read(VrplibNodes file, List<string> notes)
    {
        var depots = file.Depots();
        Require.AtMost(file.Count - depots.Length, FleetLimits.Orders, "orders", "DIMENSION", "Split the problem.");
        int[] order = [.. depots, .. Enumerable.Range(0, file.Count).Except(depots)];
        var (sites, distances, metric) = file.Places(order);
        var vehicles = new VrplibVehicles(file, depots);
        var nodes = new VrplibOrders(file, depots, vehicles.Loads);
        var allowed = vehicles.AllowedAtNodes();
        var problem = new VrpProblem
        {
            Depots = [.. depots.Select((node, i) => nodes.DepotAt(node, sites[i]))],
            Orders =
            [
                .. Enumerable
                    .Range(depots.Length, file.Count - depots.Length)
                    .Select(i => nodes.OrderAt(order[i], sites[i]) with { Vehicles = allowed?[order[i]] }),
            ],
            Vehicles = vehicles.Read(notes),
            Distances = distances,
            Metric = metric,
            Pickups = file.Type is "VRPB" or "VRPBTW" ? PickupRule.Backhaul : PickupRule.AnyTime,
        };
        return metric == Metric.EuclideanRounded ? WithPublishedRounding(problem, file, notes) : problem;
    }

    /// <summary>The files all say EUC_2D, but each family's best known costs round it in a way of their own.</summary>
    private static VrpProblem WithPublishedRounding(VrpProblem problem, VrplibNodes file, List<string> notes)
    {
        var isPlain = file.Type == "" || VrplibScope.PlainTypes.Contains(file.Type);
        if (file.Type is "PCVRPTW" or "MTVRPTWR" || (isPlain && file.Has("TIME_WINDOW_SECTION")))
        {
            notes.Add(InstanceWindows.TenthsNote);
            return problem with { Metric = Metric.EuclideanTenths };
        }

        if (isPlain || file.Type is "VRPB" or "GTSP")
            return problem;
        problem = problem with { Metric = Metric.Euclidean };
        if (file.Type is not ("MDVRPTW" or "SDVRPTW") || file.Count > Limits.MatrixSites)
        {
            notes.Add($"Distances are not rounded, as in the best known costs of the type {file.Type}.");
            return problem;
        }

        notes.Add("Distances are exact, and travel times are rounded to thousandths, as in the best known plans.");
        return problem with { Travel = new() { Mean = RoundedTimes(new FleetPlaces(problem)) } };
    }

    private static double[][] RoundedTimes(FleetPlaces places)
    {
        var exact = new TravelCosts(places.Sites, null, places.Metric);
        var times = new double[exact.Sites][];
        for (var from = 0; from < exact.Sites; from++)
        {
            times[from] = new double[exact.Sites];
            for (var to = 0; to < exact.Sites; to++)
                times[from][to] = Math.Round(exact[from, to], TimeDecimals);
        }

        return times;
    }
}
