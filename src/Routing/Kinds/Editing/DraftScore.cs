namespace Routing.Kinds;

/// <summary>The checker's verdict on a draft.</summary>
/// <param name="Cost">What its routes cost, and any prizes lost.</param>
/// <param name="Faults">What the plan as a whole breaks, apart from leaving orders out.</param>
/// <param name="Routes">In the draft's order.</param>
/// <param name="LeftOut">The orders that are on no route.</param>
internal sealed record DraftScore(
    double? Cost,
    IReadOnlyList<string> Faults,
    IReadOnlyList<RouteScore> Routes,
    IReadOnlyList<LeftOutOrder> LeftOut
);

/// <summary>How one route fares. Each of its faults is a sentence that goes on from the route's name.</summary>
internal sealed record RouteScore(
    string Vehicle,
    IReadOnlyList<string> Stops,
    double? Cost,
    double Distance,
    double Duration,
    double OverloadChance,
    double? LateChance,
    IReadOnlyList<string> Faults,
    IReadOnlyList<LoadFill> Loads,
    IReadOnlyList<TimedStep> Steps
);

/// <summary>One load on one route. Its mean is that of the fullest leg.</summary>
internal sealed record LoadFill(double Mean, double Capacity, double OverloadChance, bool IsWithinRisk);

/// <summary>One line of a timetable, on mean times.</summary>
/// <param name="Type">start, stop, reload, break or end.</param>
/// <param name="Id">Its order, depot or break, if that has an id.</param>
/// <param name="Arrival">When the vehicle gets there.</param>
/// <param name="Start">When the work starts.</param>
/// <param name="Departure">When the vehicle goes on.</param>
/// <param name="Likely">Where times vary, the span that holds the arrival on nine days in ten.</param>
/// <param name="IsLate">Whether the work starts after its last window.</param>
/// <param name="LateChance">Where times vary, the share of days on which it does.</param>
internal sealed record TimedStep(
    string Type,
    string? Id,
    double Arrival,
    double Start,
    double Departure,
    TimeRange? Likely,
    bool IsLate,
    double? LateChance
);

internal sealed record TimeRange(double From, double To);

internal sealed record LeftOutOrder(string Site, bool IsRequired, string Reason);
