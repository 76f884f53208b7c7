using Routing.Cvrp;
using Routing.Vrptw;

namespace Routing.Vehicles.Files;

/// <summary>What the readers of benchmark files with time windows share.</summary>
internal static class InstanceWindows
{
    public const string TenthsNote =
        "Distances are cut off after one decimal, as in the best known costs. "
        + "For exact ones, use the metric 'euclidean'.";

    public static TimeWindow Window(double earliest, double deadline, double? service, int line)
    {
        Require.NonNegative(Math.Min(earliest, service ?? 0), $"line {line}");
        Require.That(
            deadline >= earliest,
            $"line {line}",
            $"the window closes at {deadline}, before it opens at {earliest}. Correct one."
        );
        return new(earliest, deadline) { Service = service is 0 ? null : service };
    }

    /// <summary>
    /// Travel takes as long as it costs. The literature on time windows does not round distances to whole numbers.
    /// </summary>
    public static VrptwProblem WithWindows(CvrpProblem deliveries, TimeWindow[] windows, List<string> notes)
    {
        var isCut = deliveries.Metric == Metric.EuclideanRounded;
        var hasLoads = deliveries.Demand.Values!.Any(amount => amount > 0);
        if (isCut)
            notes.Add(TenthsNote);
        return new()
        {
            Sites = deliveries.Sites,
            Windows = windows,
            Distances = deliveries.Distances,
            Metric = isCut ? Metric.EuclideanTenths : deliveries.Metric,
            Vehicles = deliveries.Fleet.Vehicles ?? (hasLoads ? null : Math.Max(1, windows.Length - 1)),
            Capacity = hasLoads ? deliveries.Fleet.Capacity : null,
            Demand = hasLoads ? deliveries.Demand : null,
        };
    }
}
