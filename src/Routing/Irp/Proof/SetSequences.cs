using System.Numerics;

namespace Routing.Irp.Proof;

/// <summary>
/// The best sequence of listed sets when plans are scored by their stretches, by a dynamic program over the periods. A
/// state is how long each retailer has gone unvisited. Where retailers need frequent visits there are few; where there
/// are many, it gives up.
/// </summary>
internal sealed class SetSequences(IrpInstance instance, TourList list)
{
    private const long MostSetsTested = 8_000_000_000;
    private const long MostTransitions = 40_000_000;
    private const int MostStates = 400_000;

    /// <summary>The bits of a state that hold how long one retailer has gone unvisited.</summary>
    private const int AgeBits = 6;

    // Work is counted in tests of a set, so that steps are short and the same on every run.
    private const int WorkPerStep = 5_000_000;
    private const int WorkPerState = 100;
    private const int WorkPerTransition = 20;

    private State[] layer = [new(0, 0, 0, null)];
    private Dictionary<UInt128, State> following = [];
    private int period;
    private int next;
    private long setsTested;
    private long transitions;

    public bool HasGivenUp =>
        setsTested > MostSetsTested || transitions > MostTransitions || following.Count > MostStates;

    public bool IsSolved => period == instance.Periods;

    private long Work => setsTested + WorkPerTransition * transitions;

    /// <summary>Once solved, a lower bound on every plan.</summary>
    public double Bound => layer.Select(state => state.Value).Append(double.PositiveInfinity).Min();

    /// <summary>Once solved, the tours that reach the bound; null if there are none.</summary>
    public int[][]? Tours()
    {
        var tours = new Stack<int[]>();
        for (var state = layer.MinBy(end => end.Value); state?.Parent is not null; state = state.Parent)
            tours.Push(list.Tour(state.Set));
        return layer.Length == 0 ? null : [.. tours];
    }

    public void Advance()
    {
        var sets = list.Sets(period);
        var until = Work + WorkPerStep;
        while (next < layer.Length && Work < until)
        {
            Extend(layer[next], sets);
            next++;
            setsTested += sets.Length + WorkPerState;
        }

        if (next == layer.Length)
        {
            layer = [.. following.Values];
            following = [];
            period++;
            next = 0;
        }
    }

    private void Extend(State state, int[] sets)
    {
        var table = instance.Stretches;
        var everyone = (1 << instance.Retailers) - 1;
        var due = 0;
        var ifAllVisited = state.Value;
        var barred = 0;
        Span<(double Extra, UInt128 Age)> ifSkipped = stackalloc (double, UInt128)[instance.Retailers];
        for (var retailer = 0; retailer < instance.Retailers; retailer++)
        {
            var age = (int)((state.Ages >> AgeBits * retailer) & ((1 << AgeBits) - 1));
            var visit = period - 1 - age;
            var fresh = table[retailer, period, period + 1];
            var longer = table[retailer, visit, period + 1] - table[retailer, visit, period];
            due |= double.IsFinite(longer) ? 0 : 1 << retailer;
            barred |= double.IsFinite(fresh) ? 0 : 1 << retailer;
            fresh = double.IsFinite(fresh) ? fresh : 0;
            ifAllVisited += fresh;
            ifSkipped[retailer] = (longer - fresh, (UInt128)(age + 1) << AgeBits * retailer);
        }

        foreach (var set in sets)
        {
            if ((due & ~set | barred & set) != 0)
                continue;
            var value = ifAllVisited + (instance.MinimisesCost ? list.Cost(set) : 0);
            var ages = UInt128.Zero;
            for (var rest = everyone & ~set; rest != 0; rest &= rest - 1)
            {
                var skipped = ifSkipped[BitOperations.TrailingZeroCount(rest)];
                value += skipped.Extra;
                ages |= skipped.Age;
            }
            ages = period == instance.Periods - 1 ? 0 : ages;
            if (!following.TryGetValue(ages, out var known) || value < known.Value)
                following[ages] = new(ages, value, set, state);
            transitions++;
        }
    }

    private sealed record State(UInt128 Ages, double Value, int Set, State? Parent);
}
