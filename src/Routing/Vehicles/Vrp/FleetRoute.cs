namespace Routing.Vrp;

/// <summary>One vehicle's route, with its cost, its timetable on mean times, and its risks.</summary>
public sealed record FleetRoute
{
    internal FleetRoute(string vehicle) => Vehicle = vehicle;

    /// <summary>The vehicle's id.</summary>
    public string Vehicle { get; }

    /// <inheritdoc cref="PlannedRoute.Stops"/>
    public IReadOnlyList<string> Stops { get; internal init; } = [];

    /// <summary>Its fixed, distance and time costs.</summary>
    public double Cost { get; internal init; }

    /// <summary>The distance from its start to its end.</summary>
    public double Distance { get; internal init; }

    /// <summary>The time spent driving.</summary>
    public double DrivingTime { get; internal init; }

    /// <summary>The time from its start to its end; under uncertain times, the mean over the days.</summary>
    public double Duration { get; internal init; }

    /// <summary>The time beyond the length of the shift; under uncertain times, the mean over the days.</summary>
    public double Overtime { get; internal init; }

    /// <summary>The greatest chance that some load exceeds the capacity somewhere on the route.</summary>
    public double OverloadChance { get; internal init; }

    /// <summary>The share of days on which it is late anywhere or works too long; null for certain times.</summary>
    public double? LateChance { get; internal init; }

    /// <summary>How each load fares.</summary>
    public IReadOnlyList<RouteLoad> Loads { get; internal init; } = [];

    /// <summary>All that the driver does, from the start to the end.</summary>
    public IReadOnlyList<RouteStep> Steps { get; internal init; } = [];

    /// <inheritdoc cref="VrpProblem.Clock"/>
    internal bool Clock { get; init; }
}

/// <summary>How one load fares on one route.</summary>
public sealed record RouteLoad
{
    internal RouteLoad() { }

    /// <summary>The mean load on the leg where that is greatest.</summary>
    public double MeanLoad { get; internal init; }

    /// <summary>The worst-case value of the load's risk measure.</summary>
    public double Risk { get; internal init; }

    /// <summary>The greatest <see cref="Risk"/> allowed.</summary>
    public double RiskLimit { get; internal init; }

    /// <summary>The greatest chance that it exceeds the capacity somewhere on the route.</summary>
    public double OverloadChance { get; internal init; }

    /// <summary>True when the route keeps the risk limit.</summary>
    public bool IsWithinRisk { get; internal init; }
}

/// <summary>What a driver does at a step of a route.</summary>
public enum StepType
{
    /// <summary>Loads and sets off.</summary>
    Start,

    /// <summary>Serves an order.</summary>
    Stop,

    /// <summary>Unloads and reloads at a depot.</summary>
    Reload,

    /// <summary>Rests, somewhere on the way to the next site.</summary>
    Break,

    /// <summary>Ends the route.</summary>
    End,
}

/// <summary>One line of a route's timetable.</summary>
public sealed record RouteStep
{
    internal RouteStep(StepType type, string? id)
    {
        Type = type;
        Id = id;
    }

    /// <summary>What the driver does.</summary>
    public StepType Type { get; }

    /// <summary>
    /// The id of the order, depot or break; null at an open start or end, and for a break without one.
    /// </summary>
    public string? Id { get; }

    /// <summary>When the vehicle gets here.</summary>
    public double Arrival { get; internal init; }

    /// <summary>When the work or the break starts, after any wait.</summary>
    public double Start { get; internal init; }

    /// <summary>The time that setting up takes.</summary>
    public double Setup { get; internal init; }

    /// <summary>The time that the service, the loading or the break takes.</summary>
    public double Service { get; internal init; }

    /// <summary>When the vehicle goes on.</summary>
    public double Departure => Start + Setup + Service;

    /// <summary>The distance driven so far.</summary>
    public double Distance { get; internal init; }

    /// <summary>The time spent driving so far.</summary>
    public double DrivingTime { get; internal init; }

    /// <summary>The mean of each load when the vehicle goes on.</summary>
    public IReadOnlyList<double> Load { get; internal init; } = [];

    /// <summary>The share of days on which this step is late; null for certain times.</summary>
    public double? LateChance { get; internal init; }
}
