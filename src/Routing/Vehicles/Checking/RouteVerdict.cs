using Routing.Vehicles.Checking.Timing;
using Routing.Vehicles.Model;
using Routing.Vrptw;

namespace Routing.Vehicles.Checking;

/// <summary>A route as a plan gives it.</summary>
/// <param name="Route">Its stops by number. One that is no site has a number outside the sites'.</param>
/// <param name="Ids">The id of each stop.</param>
/// <param name="Vehicle">The id of its vehicle, where vehicles have ids.</param>
internal sealed record GivenRoute(VehicleRoute Route, IReadOnlyList<string> Ids, string? Vehicle = null);

/// <summary>What the checker found on one route.</summary>
internal sealed class RouteVerdict
{
    /// <summary>Its place among the routes that have stops, from 1.</summary>
    public required int Number { get; init; }

    /// <summary>The id of its vehicle, where vehicles have ids.</summary>
    public string? Vehicle { get; init; }

    /// <summary>How its faults start.</summary>
    public string Name => Invariant($"Route {Number}") + (Vehicle is null ? "" : $" ({Names.Quote(Vehicle)})");

    /// <summary>The route as given. A stop that is no site has a number outside the sites'.</summary>
    public required VehicleRoute Route { get; init; }

    public required VehicleType Type { get; init; }

    /// <summary>The id of each stop.</summary>
    public required IReadOnlyList<string> Ids { get; init; }

    /// <summary>The stops that are customers.</summary>
    public required int[] Customers { get; init; }

    /// <summary>Its start, its customers and reloads, and its end. Loads and times are scored on these.</summary>
    public required int[] Path { get; init; }

    public int Reloads => Path.Length - 2 - Customers.Length;

    /// <summary>The cost of its vehicle and its legs, to which the checks of its hours add that of its time.</summary>
    public required double Cost { get; set; }

    public RouteRules Broken { get; set; }

    /// <summary>Its own among the plan's faults, each without its name.</summary>
    public List<(RouteRules Rule, string Text)> Faults { get; } = [];

    /// <summary>A score for each of the model's loads.</summary>
    public IReadOnlyList<LoadScore> Loads { get; set; } = [];

    /// <summary>The greatest chance that some load exceeds the capacity on some leg, or a bound above it.</summary>
    public double OverloadChance { get; set; }

    /// <summary>Under the model's times: a visit for each customer, and last one for the route's end.</summary>
    public IReadOnlyList<Visit> Visits { get; set; } = [];

    /// <summary>Under the model's hours: the timetable on mean times, from the start that holds on every day.</summary>
    public Schedule? Schedule { get; set; }

    /// <summary>Under the model's hours: whether a break, by its number, allows the load on a leg.</summary>
    public Func<int, int, bool> MayRest { get; set; } = (_, _) => true;

    /// <summary>Under hours that have days: how the route fares on those.</summary>
    public DaysScore? Days { get; set; }
}

/// <summary>The sorts of rule that one route can break.</summary>
[Flags]
internal enum RouteRules
{
    None = 0,
    Skills = 1 << 0,
    Shipments = 1 << 1,
    Reloads = 1 << 2,
    FewestStops = 1 << 3,
    MostStops = 1 << 4,
    Load = 1 << 5,
    Backhauls = 1 << 6,
    Distance = 1 << 7,
    DrivingTime = 1 << 8,
    Windows = 1 << 9,

    /// <summary>Its end or its length.</summary>
    Shift = 1 << 10,
    BreakLoad = 1 << 11,
    Lateness = 1 << 12,

    /// <summary>A route breaks it only together with the rest of its plan.</summary>
    Budget = 1 << 13,
}

/// <summary>How one load fares on one route.</summary>
/// <param name="Mean">
/// The mean on the fullest leg, under the stated probabilities; where only a range is known, its top.
/// </param>
/// <param name="Risk">The worst-case value of the risk measure.</param>
/// <param name="RiskLimit">The greatest risk allowed.</param>
/// <param name="OverloadChance">The worst-case chance of a load above the capacity.</param>
/// <param name="IsWithinRisk">Whether the route keeps the limit.</param>
internal sealed record LoadScore(double Mean, double Risk, double RiskLimit, double OverloadChance, bool IsWithinRisk);

/// <summary>How a route fares over the days.</summary>
/// <param name="Duration">The mean time from its start to its end.</param>
/// <param name="Overtime">The mean time beyond the length of its shift.</param>
/// <param name="LateChance">The share of days on which it is late anywhere or works too long.</param>
/// <param name="LateAtSites">The share of days on which it is late at each site of its path.</param>
/// <param name="LateAtBreaks">The same for each break.</param>
internal sealed record DaysScore(
    double Duration,
    double Overtime,
    double LateChance,
    double[] LateAtSites,
    double[] LateAtBreaks
)
{
    /// <summary>For each site of its path, the arrival on each day.</summary>
    public required double[][] Arrivals { get; init; }
}
