using Routing.Risk;

namespace Routing.Vehicles.Model;

/// <summary>
/// One way in which a vehicle fills up, such as by weight. On a leg it carries the deliveries of the rest of the trip,
/// the pickups of the trip so far, and the shipments that are under way, which stay aboard during a reload.
/// </summary>
/// <remarks>
/// Where each scenario is a single outcome, as a sample is, the risk limit is on the greatest load of the whole route.
/// Where demand varies within a scenario, it is on each leg's load. A disutility is stated for the largest vehicle, and
/// counts what a smaller one lacks in capacity as further load.
/// </remarks>
/// <param name="Demand">What is known of each customer's delivery.</param>
/// <param name="Risk">The risk of overload allowed on each route.</param>
internal sealed record LoadDimension(Demand Demand, RiskLimit Risk)
{
    /// <summary>What messages call it; null if it has no name.</summary>
    public string? Name { get; init; }

    /// <summary>What is known of each customer's pickup; null if none has any.</summary>
    public Demand? Pickups { get; init; }

    public bool HasUnseenDays => (Demand.Unseen ?? Pickups?.Unseen) is not null;

    /// <summary>The load with its unseen days, if it has any, in place of its samples.</summary>
    public LoadDimension OnUnseenDays() =>
        HasUnseenDays ? this with { Demand = Demand.AsPlayed(), Pickups = Pickups?.AsPlayed() } : this;

    /// <summary>
    /// The deliveries and then any pickups as one law, in which customer c's pickup is number c plus the number of
    /// customers. It is worked out on each call.
    /// </summary>
    public Demand Amounts()
    {
        if (Pickups is null)
            return Demand;
        if (
            Demand is { Values: { } deliveries, Ambiguity: null }
            && Pickups is { Values: { } pickups, Ambiguity: null }
        )
            return new() { Values = [.. deliveries, .. pickups] };

        // A certain side has one scenario, which holds in every scenario of the other.
        var first = Demand.AsScenarios();
        var second = Pickups.AsScenarios();
        var longer = first.Count >= second.Count ? first : second;
        return new()
        {
            Scenarios =
            [
                .. longer.Select(
                    (scenario, i) => Joined(first[i % first.Count], second[i % second.Count], scenario.Probability)
                ),
            ],
            Ambiguity = OnProbabilities(Demand) ?? OnProbabilities(Pickups),
        };
    }

    /// <summary>A Wasserstein ball is already part of the scenarios.</summary>
    private static Ambiguity? OnProbabilities(Demand demand) =>
        demand.Ambiguity?.Type == AmbiguityType.WassersteinInf ? null : demand.Ambiguity;

    private static Scenario Joined(Scenario first, Scenario second, double probability)
    {
        static IEnumerable<double> Mads(Scenario side) => side.Mad ?? side.High.Select(_ => double.MaxValue);
        return new()
        {
            Probability = probability,
            Low = [.. first.Low, .. second.Low],
            High = [.. first.High, .. second.High],
            Mean = (first.Mean ?? second.Mean) is null
                ? null
                : [.. first.Mean ?? first.High, .. second.Mean ?? second.High],
            Mad = (first.Mad ?? second.Mad) is null ? null : [.. Mads(first), .. Mads(second)],
        };
    }
}
