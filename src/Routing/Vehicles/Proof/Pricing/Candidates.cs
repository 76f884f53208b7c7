using System.Runtime.CompilerServices;

namespace Routing.Vehicles.Proof.Pricing;

/// <summary>The labels that one round brings to one site, until they have met each other. Each thread needs its own.</summary>
internal sealed class Candidates
{
    private readonly LabelList survivors = new();
    private Label[] labels = new Label[64];
    private double[] keys = new double[64];
    private int[] order = new int[64];
    private int count;

    /// <summary>Where to write a label. It counts only after <see cref="Keep"/>.</summary>
    public ref Label Next => ref labels[count];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Keep()
    {
        if (++count < labels.Length)
            return;
        Array.Resize(ref labels, 2 * count);
        keys = new double[2 * count];
        order = new int[2 * count];
    }

    /// <summary>Lets them dominate each other, cheapest first, and moves the rest to a list, by load.</summary>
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
