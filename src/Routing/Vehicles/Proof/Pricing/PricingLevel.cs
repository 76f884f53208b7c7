using System.Runtime.CompilerServices;

namespace Routing.Vehicles.Proof.Pricing;

/// <summary>How thoroughly paths are searched. Only <see cref="Exact"/> proves that no route was missed.</summary>
/// <param name="Arcs">How many of the cheapest arcs into a site are tried.</param>
/// <param name="PenaltyShare">The share of a label's pending penalties that counts against it; null compares costs alone.</param>
/// <param name="Labels">About how many labels a site keeps over a whole load.</param>
internal sealed record PricingLevel(int Arcs, double? PenaltyShare, int Labels)
{
    public static readonly PricingLevel Exact = new(int.MaxValue, 1, int.MaxValue);

    /// <summary>From the quickest up.</summary>
    public static readonly PricingLevel[] Heuristics =
    [
        new(12, null, int.MaxValue),
        new(20, 0.3, 400),
        new(48, 0.6, 1_500),
    ];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsDominated(in Label label, LabelList list, double[] penalties) =>
        list.LeastCost <= label.Cost && (PenaltyShare is not { } share || list.Dominates(label, penalties, share));
}
