using Routing.Simulation;

namespace Routing.Vehicles.Simulation;

/// <summary>What a simulation of a fleet's routes found, with the plan's routes and visits in its order.</summary>
internal sealed record FleetEvaluation : Evaluation
{
    public const string OverloadedDays = "daysWithOverload";
    public const string DaysPastShift = "daysPastShift";
    public const string Delays = "delays";

    public FleetEvaluation(Evaluation figures)
        : base(figures) { }

    public required IReadOnlyList<FleetRouteOutcome> Routes { get; init; }

    /// <summary>Empty where times are certain, and no route is late.</summary>
    public required IReadOnlyList<ArrivalOutcome> Visits { get; init; }

    /// <summary>The orders that the plan serves and the plan for the average does not.</summary>
    public required IReadOnlyList<string> OnlyInPlan { get; init; }

    /// <summary>The other way round.</summary>
    public required IReadOnlyList<string> OnlyInAverage { get; init; }

    /// <summary>Whether its times are shown by the clock. Not being public keeps this out of its JSON.</summary>
    internal bool Clock { get; init; }
}

/// <summary>How one of a fleet's vehicles fared. What the problem lacks is null.</summary>
/// <param name="Vehicle">Its id.</param>
internal sealed record FleetRouteOutcome(string Vehicle)
{
    /// <summary>Its returns to the depot on a day, and its overloads that no return mends.</summary>
    public Interval? Failures { get; init; }

    /// <summary>The share of days on which some load passes the capacity on some leg.</summary>
    public Interval? OverloadChance { get; init; }

    /// <inheritdoc cref="RouteOutcome.Loads"/>
    public double[]? Loads { get; init; }

    /// <summary>The share of days on which it is late anywhere or works too long.</summary>
    public Interval? LateChance { get; init; }

    /// <summary>The share of days on which it ends after its shift, or works longer than that allows.</summary>
    public Interval? PastShiftChance { get; init; }

    public Interval? Duration { get; init; }

    public Interval? Overtime { get; init; }
}
