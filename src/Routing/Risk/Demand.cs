namespace Routing.Risk;

/// <summary>
/// What is known of the customers' demand: exactly one of <see cref="Values"/>, <see cref="Samples"/> and <see
/// cref="Scenarios"/>. Every list of amounts follows the order of the sites, depot left out.
/// </summary>
public sealed record Demand
{
    /// <summary>Demand that is certain.</summary>
    public IReadOnlyList<double>? Values { get; init; }

    /// <summary>Observed days of equal weight, each with an amount for every customer.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? Samples { get; init; }

    /// <summary>
    /// Further days beside <see cref="Samples"/>, which no search sees. Chances of overload are measured on them, and
    /// simulations play them.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<double>>? Unseen { get; init; }

    /// <summary>Kinds of day, each with a probability and what is known of demand on it.</summary>
    public IReadOnlyList<Scenario>? Scenarios { get; init; }

    /// <summary>How far the truth may lie from the samples or from the scenarios' probabilities.</summary>
    public Ambiguity? Ambiguity { get; init; }

    /// <summary>The days that say most truly how a plan will fare; null without samples.</summary>
    internal IReadOnlyList<IReadOnlyList<double>>? PlayedDays => Unseen ?? Samples;

    internal int Customers => (Values ?? Samples?[0] ?? Scenarios![0].High).Count;

    /// <summary>The law without its ambiguity, and with any unseen days in place of the samples.</summary>
    internal Demand AsPlayed() => this with { Samples = PlayedDays, Unseen = null, Ambiguity = null };

    /// <summary>Every form as scenarios: a sample is a scenario without spread.</summary>
    internal IReadOnlyList<Scenario> AsScenarios()
    {
        if (Scenarios is not null)
        {
            var total = Scenarios.Sum(scenario => scenario.Probability);
            return [.. Scenarios.Select(scenario => scenario with { Probability = scenario.Probability / total })];
        }

        var days = Samples ?? [Values ?? []];
        var shift = Ambiguity?.Type == AmbiguityType.WassersteinInf ? Ambiguity.Radius : 0;
        return
        [
            .. days.Select(day => new Scenario
            {
                Probability = 1.0 / days.Count,
                Low = day,
                High = Shifted(day, shift),
            }),
        ];
    }

    private static IReadOnlyList<double> Shifted(IReadOnlyList<double> day, double shift) =>
        shift == 0 ? day : day.Select(amount => amount + shift).ToArray();
}
