using Routing.Risk;

namespace Routing.Irp;

/// <summary>
/// What is known of demand over several periods: exactly one of <see cref="Scenarios"/>, <see cref="Periods"/> and
/// <see cref="Samples"/>. Nothing is assumed of how demands move together, across retailers or periods, beyond the
/// scenarios and the groups.
/// </summary>
public sealed record PeriodDemand
{
    /// <summary>The kinds of period. One is drawn anew in each.</summary>
    public IReadOnlyList<Scenario>? Scenarios { get; init; }

    /// <summary>For each period, its own kinds.</summary>
    public IReadOnlyList<IReadOnlyList<Scenario>>? Periods { get; init; }

    /// <summary>The sequences of scenarios that can occur, where periods are not independent.</summary>
    public IReadOnlyList<ScenarioPath>? Paths { get; init; }

    /// <summary>Limits on how far groups of retailers stray together.</summary>
    public IReadOnlyList<RetailerGroup>? Groups { get; init; }

    /// <summary>Doubt about the probabilities of whole sequences of scenarios: <c>l1</c> or <c>linf</c>.</summary>
    public Ambiguity? Ambiguity { get; init; }

    /// <summary>Observed periods, horizon after horizon, each with an amount for every retailer.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? Samples { get; init; }

    /// <summary>
    /// With samples: how much demand may be moved in a mean horizon, within each retailer's observed range.
    /// </summary>
    public double WassersteinRadius { get; init; }

    internal IReadOnlyList<Scenario> ScenariosOf(int period) => Periods?[period] ?? Scenarios!;
}

/// <summary>One branch of a scenario tree, from the first period to the last.</summary>
/// <param name="Scenarios">Each period's scenario, counted from 1.</param>
/// <param name="Probability">Its chance.</param>
public sealed record ScenarioPath(IReadOnlyList<int> Scenarios, double Probability);

/// <summary>
/// The mean size of the sum of these retailers' deviations, each in units of its own <c>mad</c>, is at most the
/// dispersion.
/// </summary>
/// <param name="Sites">The retailers' ids.</param>
/// <param name="Dispersion">The limit (the paper's ε): one number for all scenarios, or one for each.</param>
public sealed record RetailerGroup(IReadOnlyList<string> Sites, IReadOnlyList<double> Dispersion);
