using Routing.Cvrp;

namespace Routing.Vrptw;

/// <summary>One vehicle's route, with how punctual it is.</summary>
public sealed record TimedRoute
{
    internal TimedRoute(ScoredRoute delivery, IReadOnlyList<Visit> visits)
    {
        Delivery = delivery;
        Visits = visits;
    }

    /// <summary>The stops, their cost and their load.</summary>
    public ScoredRoute Delivery { get; }

    /// <summary>A visit for each stop, and last the return to the depot.</summary>
    public IReadOnlyList<Visit> Visits { get; }
}

/// <summary>How punctual a vehicle is at one site.</summary>
public sealed record Visit
{
    internal Visit(string site) => Site = site;

    /// <summary>The site's id.</summary>
    public string Site { get; }

    /// <summary>
    /// When service starts: its mean over the samples, or else the time if every trip takes its mean.
    /// </summary>
    public double Start { get; internal init; }

    /// <summary>
    /// The objective's index, or the essential riskiness if it has none. Infinite for a stop that is late on average.
    /// </summary>
    public double Risk { get; internal init; }

    /// <summary>The share of the samples in which the stop is late; null without samples.</summary>
    public double? LateChance { get; internal init; }

    /// <summary>True when the stop is as punctual as the goal demands.</summary>
    public bool IsPunctual { get; internal init; }
}
