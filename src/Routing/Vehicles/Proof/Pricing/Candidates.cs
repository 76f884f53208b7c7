using System.Runtime.CompilerServices;

namespace Routing.Vehicles.Proof.Pricing;

/// <summary>
/// A buffer for the labels that one round brings to one site, before they are tested for dominance among themselves.
/// Each thread needs its own.
/// </summary>
internal sealed class Candidates
{
    private const int FirstCapacity = 64;

    private readonly LabelList survivors = new();
    private Label[] labels = new Label[FirstCapacity];
    private double[] keys = new double[FirstCapacity];
    private int[] order = new int[FirstCapacity];
    private int count;

    /// <summary>Where to write a label. It counts only after <see cref="Keep"/>.</summary>
    public ref Label Next => ref labels[count];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Keep()
    {
        count++;
        if (count < labels.Length)
            return;
        Array.Resize(ref labels, 2 * count);
        keys = new double[2 * count];
        order = new int[2 * count];
    }

    /// <summary>
    /// Moves the labels that no cheaper one dominates to a list, in order of load, and returns their number.
    /// </summary>
    public int MoveTo(LabelList list, PricingLevel pricingLevel, double[] penalties, float stride)
    {
        if (count == 0)
            return 0;
        for (var i = 0; i < count; i++)
        {
            keys[i] = labels[i].Cost;
            order[i] = i;
        }
        keys.AsSpan(0, count).Sort(order.AsSpan(0, count));
        survivors.Clear();
        for (var i = 0; i < count && survivors.Count < pricingLevel.Labels * stride; i++)
        {
            if (!pricingLevel.IsDominated(labels[order[i]], survivors, penalties))
                survivors.Add(labels[order[i]]);
        }

        for (var i = 0; i < survivors.Count; i++)
        {
            keys[i] = survivors[i].Load[0];
            order[i] = i;
        }
        keys.AsSpan(0, survivors.Count).Sort(order.AsSpan(0, survivors.Count));
        foreach (var index in order.AsSpan(0, survivors.Count))
            list.Add(survivors[index]);
        count = 0;
        return survivors.Count;
    }
}
