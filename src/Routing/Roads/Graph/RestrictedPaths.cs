namespace Routing.Roads;

/// <summary>Restates a turn restriction as the sequences of arcs that it forbids.</summary>
internal static class RestrictedPaths
{
    private const int MostViaArcs = 100;

    /// <summary>None if the members do not meet, or are not roads of this map.</summary>
    public static IEnumerable<int[]> Of(TurnRestriction restriction, Junctions junctions)
    {
        foreach (var from in restriction.From.SelectMany(junctions.OpenArcsOf))
        {
            if (Approach(from, restriction, junctions) is not { } approach)
                continue;
            var exits = Exits(approach, restriction, junctions);
            if (exits.Count == 0)
                continue;
            var forbidden = restriction.IsOnly
                ? Departures(approach, exits, junctions)
                : exits.Select(exit => approach.Append(exit).ToArray());
            foreach (var path in forbidden)
                yield return path;
        }
    }

    /// <summary>The arcs from the first to the end of the via member; null if it does not lead there.</summary>
    private static List<int>? Approach(int from, TurnRestriction restriction, Junctions junctions)
    {
        List<int> path = [from];
        if (restriction.ViaNode is { } node)
            return junctions.EndsAt(from, node) ? path : null;

        // Editors do not always keep the via ways in order.
        var unused = restriction.ViaWays.ToHashSet();
        bool GoesOn(int arc) =>
            restriction.ViaWays.Contains(junctions.WayOf(arc))
            && !path.Contains(arc)
            && !path.Contains(Arcs.Reverse(arc));
        while (unused.Count > 0 || Exits(path, restriction, junctions).Count == 0)
        {
            if (path.Count > MostViaArcs || junctions.After(path[^1]).FindAll(GoesOn) is not [var next, ..])
                return null;
            path.Add(next);
            unused.Remove(junctions.WayOf(next));
        }

        return path;
    }

    /// <summary>The arcs of the way that the restriction leads to.</summary>
    private static List<int> Exits(List<int> approach, TurnRestriction restriction, Junctions junctions)
    {
        var last = approach[^1];
        var exits = junctions.After(last).FindAll(arc => restriction.To.Contains(junctions.WayOf(arc)));

        // On a way that runs through the node, a ban from it to itself means turning back, and an order means going on.
        var back = Arcs.Reverse(last);
        if (exits.Count > 1 && exits.Contains(back))
            exits.RemoveAll(arc =>
                junctions.WayOf(arc) == junctions.WayOf(last) && restriction.IsOnly == (arc == back)
            );
        return exits;
    }

    /// <summary>Each way of leaving a prescribed path before its end.</summary>
    private static IEnumerable<int[]> Departures(List<int> approach, List<int> exits, Junctions junctions)
    {
        for (var driven = 1; driven <= approach.Count; driven++)
        {
            var prescribed = driven < approach.Count ? [approach[driven]] : exits;
            foreach (var other in junctions.After(approach[driven - 1]).Except(prescribed))
                yield return [.. approach.Take(driven), other];
        }
    }
}
