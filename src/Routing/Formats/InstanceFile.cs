using Routing.Cvrp;
using Routing.Irp.Files;
using Routing.Vehicles.Files;
using Routing.Vrptw;

namespace Routing.Formats;

/// <summary>Tells the formats of public benchmark files apart by their content.</summary>
internal static class InstanceFile
{
    /// <summary>Whether a <c>.txt</c> file is an instance, and not a table.</summary>
    public static bool IsOne(string text) =>
        text.Contains("_SECTION", StringComparison.OrdinalIgnoreCase)
        || SolomonReader.IsOne(text)
        || TsptwReader.IsOne(text)
        || ArchettiReader.IsOne(text);

    public static Problem Read(string text, List<string> notes) =>
        SolomonReader.IsOne(text) ? SolomonReader.Read(text, notes)
        : TsptwReader.IsOne(text) ? TsptwReader.Read(text)
        : ArchettiReader.IsOne(text) ? ArchettiReader.Read(text, notes)
        : VrplibReader.Read(text, notes);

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

    /// <summary>Travel takes as long as it costs. The literature on time windows does not round distances to whole numbers.</summary>
    public static VrptwProblem WithWindows(CvrpProblem deliveries, TimeWindow[] windows, List<string> notes)
    {
        var isCut = deliveries.Metric == Metric.EuclideanRounded;
        var hasLoads = deliveries.Demand.Values!.Any(amount => amount > 0);
        if (isCut)
            notes.Add(
                "Distances are cut off after one decimal, as in the best known costs. For exact ones, use the metric 'euclidean'."
            );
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
