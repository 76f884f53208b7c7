namespace Routing.Roads;

/// <summary>Finds the parts of a map within which a vehicle can drive from anywhere to anywhere, and back.</summary>
internal static class Networks
{
    /// <summary>A part with less lane is a yard or a scrap at the map's edge. One with more may be an island.</summary>
    private const double LeastMetres = 20_000;

    private const int Unset = -1;

    /// <summary>The largest part is always a network, however small the map.</summary>
    public static int[] OfSegments(Segment[] segments, int[] arcOfState, PackedLists<int> turns)
    {
        var components = StrongComponents(turns);
        var metres = new double[turns.Count];
        for (var state = 0; state < turns.Count; state++)
        {
            if (HasCycle(state, components, turns))
                metres[components[state]] += segments[Arcs.SegmentOf(arcOfState[state])].Metres;
        }

        Require.That(metres.Max() > 0, "", $"has no road on which a car can drive there and back. Give a larger map.");
        var least = Math.Min(LeastMetres, metres.Max());
        var networks = new int[segments.Length];
        Array.Fill(networks, RoadGraph.NoNetwork);
        foreach (var (state, component) in components.Index())
        {
            ref var network = ref networks[Arcs.SegmentOf(arcOfState[state])];
            if (metres[component] >= least && (network == RoadGraph.NoNetwork || metres[component] > metres[network]))
                network = component;
        }

        return networks;
    }

    private static bool HasCycle(int state, int[] components, PackedLists<int> turns)
    {
        foreach (var next in turns[state])
        {
            if (components[next] == components[state])
                return true;
        }

        return false;
    }

    /// <summary>Tarjan's algorithm, with a stack of its own. A component is named by one of its states.</summary>
    private static int[] StrongComponents(PackedLists<int> turns)
    {
        var components = new int[turns.Count];
        Array.Fill(components, Unset);
        var order = new int[turns.Count];
        var lowest = new int[turns.Count];
        var turnsTried = new int[turns.Count];
        var path = new Stack<int>();
        var unassigned = new Stack<int>();
        var visited = 0;
        void Enter(int state)
        {
            order[state] = lowest[state] = ++visited;
            path.Push(state);
            unassigned.Push(state);
        }

        void Leave(int state)
        {
            path.Pop();
            if (path.TryPeek(out var parent))
                lowest[parent] = Math.Min(lowest[parent], lowest[state]);
            while (lowest[state] == order[state] && components[state] == Unset)
                components[unassigned.Pop()] = state;
        }

        void Try(int state, int next)
        {
            if (order[next] == 0)
                Enter(next);
            else if (components[next] == Unset)
                lowest[state] = Math.Min(lowest[state], order[next]);
        }

        for (var root = 0; root < turns.Count; root++)
        {
            if (order[root] == 0)
                Enter(root);
            while (path.TryPeek(out var state))
            {
                if (turnsTried[state] < turns[state].Length)
                    Try(state, turns[state][turnsTried[state]++]);
                else
                    Leave(state);
            }
        }

        return components;
    }
}
