using System.Runtime.CompilerServices;

namespace Routing.Vehicles.Proof.Pricing;

/// <summary>How thoroughly paths are searched. Only <see cref="Exact"/> proves that no route was missed.</summary>
/// <param name="Arcs">How many of the cheapest arcs into a site are tried.</param>
/// <param name="PenaltyShare">
/// The share of a label's pending penalties that counts against it; null compares costs alone.
/// </param>
/// <param name="Labels">About how many labels a site keeps over a whole load.</param>
internal sealed record PricingLevel(int Arcs, double? PenaltyShare, int Labels)
{
    public static readonly PricingLevel Exact = new(Arcs: int.MaxValue, PenaltyShare: 1, Labels: int.MaxValue);

    /// <summary>The heuristic levels, from the quickest to the most thorough.</summary>
    public static readonly PricingLevel[] Heuristics =
    [
        new(Arcs: 12, PenaltyShare: null, Labels: int.MaxValue),
        new(Arcs: 20, PenaltyShare: 0.3, Labels: 400),
        new(Arcs: 48, PenaltyShare: 0.6, Labels: 1_500),
    ];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsDominated(in Label label, LabelList list, double[] penalties) =>
        list.LeastCost <= label.Cost && (PenaltyShare is not { } share || list.Dominates(label, penalties, share));
}
