namespace Routing.Kinds;

/// <summary>What stays the same while a plan is edited: the places, the vehicles, and what there is to show.</summary>
internal sealed record Board(
    BoardTraits Traits,
    IReadOnlyList<BoardPlace> Places,
    IReadOnlyList<BoardVehicle> Vehicles
);

/// <summary>What a problem has, and so what is worth asking and showing.</summary>
/// <param name="Orders">The number of its orders.</param>
/// <param name="Loads">The name of each load.</param>
/// <param name="Clock">Whether times are minutes after midnight.</param>
/// <param name="DistanceUnit">What to write after a distance.</param>
/// <param name="HasTimes">False where a route merely takes as long as it is.</param>
/// <param name="LoadsVary">Whether there is a chance of overload.</param>
/// <param name="TimesVary">Whether there is a chance of lateness.</param>
/// <param name="TakesLateLimit">Whether lateness can be limited by its chance, once times vary.</param>
/// <param name="TakesPins">Whether a solve can keep pins.</param>
/// <param name="TakesNewPlaces">Whether an added order may have coordinates of its own.</param>
/// <param name="Limits">The problem's own limits, as far as they are chances.</param>
internal sealed record BoardTraits(
    int Orders,
    IReadOnlyList<string> Loads,
    bool Clock,
    string? DistanceUnit,
    bool HasTimes,
    bool LoadsVary,
    bool TimesVary,
    bool TakesLateLimit,
    bool TakesPins,
    bool TakesNewPlaces,
    ChanceLimits Limits
);

/// <summary>The greatest share of days on which a route may be overloaded, and on which a stop may be late.</summary>
internal sealed record ChanceLimits(double? Overload = null, double? Late = null);

/// <summary>A depot or an order. Amounts that vary are given as their means.</summary>
internal sealed record BoardPlace(
    Site Site,
    bool IsDepot,
    IReadOnlyList<BoardWindow> Windows,
    IReadOnlyList<double> Delivery,
    IReadOnlyList<double> Pickup,
    IReadOnlyDictionary<string, string> Details
);

/// <summary>When work may start. An open end is null.</summary>
internal sealed record BoardWindow(double? Earliest, double? Deadline);

/// <summary>One vehicle, or several that are alike. A count of any, and an open start or end, are null.</summary>
internal sealed record BoardVehicle(string Id, int? Count, IReadOnlyList<double> Capacity, string? Start, string? End);
