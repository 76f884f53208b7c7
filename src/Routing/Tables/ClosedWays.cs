namespace Routing.Tables;

/// <summary>Points out a huge number that a matrix has for "no way", which a plan would take for a real cost.</summary>
internal static class ClosedWays
{
    private const double LeastHuge = 999;

    /// <summary>A huge cost is this many times any usual one.</summary>
    private const double Factor = 10;

    /// <summary>Null if the matrix has no such number.</summary>
    public static string? Note(double[][] costs, IReadOnlyList<string> ids, string file)
    {
        var largest = costs.Max(row => row.Max());
        var usual = costs.Max(row => row.Where(cost => cost < largest).DefaultIfEmpty().Max());
        if (largest < LeastHuge || usual == 0 || largest < Factor * usual)
            return null;
        var sites = Enumerable.Range(0, ids.Count).ToList();
        bool IsClosed(int from, int to) => from == to || costs[from][to] == largest;
        var cutOff = sites.FindAll(site =>
            sites.TrueForAll(other => IsClosed(other, site)) || sites.TrueForAll(other => IsClosed(site, other))
        );
        if (cutOff.Count > 0)
        {
            return Invariant($"{file} cuts off {Names.List(cutOff.Select(site => ids[site]))}: ")
                + Invariant($"every way there, or every way back, costs {largest}, and a plan pays that. ")
                + "Correct the costs, or remove the site.";
        }

        var first = sites.Find(site => costs[site].Contains(largest));
        var ways = Names.Count(costs.Sum(row => row.Count(cost => cost == largest)), "way");
        return Invariant($"{file} closes {ways} with a cost of {largest}, such as from {Names.Quote(ids[first])} ")
            + $"to {Names.Quote(ids[Array.IndexOf(costs[first], largest)])}.";
    }
}
