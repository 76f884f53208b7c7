namespace Routing.Roads;

/// <summary>
/// Finds the states of a graph and the turns between them. The forbidden paths form a trie, as in Aho and Corasick's
/// matching of strings: a state is the longest start of such a path that a vehicle has just driven.
/// </summary>
internal sealed class TurnTable(Junctions junctions, int arcs)
{
    private const int None = -1;

    private readonly HashSet<(int State, int Arc)> forbidden = [];
    private readonly Dictionary<(int State, int Arc), int> children = [];

    /// <summary>The states of two or more arcs, which are numbered after those of one.</summary>
    private readonly List<(int Parent, int Arc)> longer = [];
    private readonly Dictionary<int, int> suffixes = [];

    private int States => arcs + longer.Count;

    public void Forbid(int[] path)
    {
        var state = path[0];
        foreach (var arc in path[1..^1])
        {
            if (children.TryAdd((state, arc), States))
                longer.Add((state, arc));
            state = children[(state, arc)];
        }

        forbidden.Add((state, path[^1]));
    }

    public int[] ArcOfState() => [.. Enumerable.Range(0, States).Select(ArcOf)];

    public PackedLists<int> Allowed()
    {
        var starts = new int[States + 1];
        var turns = new List<int>();
        for (var state = 0; state < States; state++)
        {
            var arc = ArcOf(state);
            foreach (var next in junctions.IsOpen(arc) ? junctions.After(arc) : [])
            {
                if (!IsForbidden(state, next))
                    turns.Add(Step(state, next));
            }

            starts[state + 1] = turns.Count;
        }

        return new(starts, [.. turns]);
    }

    private int ArcOf(int state) => state < arcs ? state : longer[state - arcs].Arc;

    private bool IsForbidden(int state, int arc) =>
        state != None && (forbidden.Contains((state, arc)) || IsForbidden(Suffix(state), arc));

    /// <summary>The state after driving one more arc.</summary>
    private int Step(int state, int arc)
    {
        if (state == None)
            return arc;
        return children.TryGetValue((state, arc), out var child) ? child : Step(Suffix(state), arc);
    }

    /// <summary>The longest state in which this one ends. Through it, restrictions that overlap all hold.</summary>
    private int Suffix(int state)
    {
        if (state < arcs)
            return None;
        if (suffixes.TryGetValue(state, out var known))
            return known;
        var (parent, arc) = longer[state - arcs];
        var suffix = Step(Suffix(parent), arc);
        suffixes[state] = suffix;
        return suffix;
    }
}
