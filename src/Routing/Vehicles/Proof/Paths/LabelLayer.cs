using Routing.Vehicles.Lateness;

namespace Routing.Vehicles.Proof.Paths;

/// <summary>Labels that have visited equally many customers, without those that another dominates.</summary>
internal sealed class LabelLayer(Punctuality punctuality, bool costMatters, Action<PathLabel> release)
{
    /// <summary>
    /// With random travel times few labels dominate each other, and the likeliest to do so come first.
    /// </summary>
    private const int MostComparisons = 48;

    private readonly Dictionary<(UInt128 Visited, UInt128 OnRoute, int Site), List<PathLabel>> byState = [];

    public int Count { get; private set; }

    public bool Dominates(PathLabel label)
    {
        var rivals = byState.GetValueOrDefault(State(label));
        for (var i = 0; i < rivals?.Count && i < MostComparisons; i++)
        {
            if (Dominates(rivals[i], label))
                return true;
        }

        return false;
    }

    public void Add(PathLabel label)
    {
        if (!byState.TryGetValue(State(label), out var rivals))
        {
            rivals = [];
            byState[State(label)] = rivals;
        }

        for (var i = Math.Min(rivals.Count, MostComparisons) - 1; i >= 0; i--)
        {
            if (!Dominates(label, rivals[i]))
                continue;
            release(rivals[i]);
            rivals[i] = rivals[^1];
            rivals.RemoveAt(rivals.Count - 1);
            Count--;
        }

        rivals.Add(label);
        Count++;
    }

    /// <summary>
    /// Empties the layer. Each state's best label comes before any state's second, which keeps a narrow beam varied.
    /// </summary>
    public List<PathLabel> TakeInOrder()
    {
        List<PathLabel> labels =
        [
            .. byState
                .Values.SelectMany(rivals => rivals.OrderBy(label => (label.Bound, label.MeanStart)).Index())
                .OrderBy(entry => (entry.Index, entry.Item.Bound, entry.Item.MeanStart))
                .Select(entry => entry.Item),
        ];
        byState.Clear();
        Count = 0;
        return labels;
    }

    private static (UInt128, UInt128, int) State(PathLabel label) => (label.Visited, label.OnRoute, label.Site);

    private bool Dominates(PathLabel first, PathLabel second) =>
        first.Risk <= second.Risk
        && first.Vehicles <= second.Vehicles
        && (!costMatters || first.Cost <= second.Cost)
        && punctuality.IsNoLater(first.Timing!, second.Timing!);
}
