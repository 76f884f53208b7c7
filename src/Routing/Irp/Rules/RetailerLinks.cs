namespace Routing.Irp.Rules;

/// <summary>Whose demand can matter to a retailer's stock. Retailers count from 0 here.</summary>
internal static class RetailerLinks
{
    /// <summary>
    /// The retailer first, then the others. The worst case may hold all others at their means, which makes them useless
    /// to a rule, unless a group's dispersion is below the 1 that a retailer reaches alone. Samples allow no such
    /// thing.
    /// </summary>
    public static int[] Of(IrpProblem problem, int retailer)
    {
        if (problem.AppliedGoal.Minimize != ServiceObjective.ViolationIndex)
            return [retailer];
        if (problem is { Demand.Samples: not null, Policy: DeliveryPolicy.LinearAll })
            return Everyone(problem, retailer);
        var groups = problem.Demand.Groups ?? [];
        var id = problem.Sites[retailer + 1].Id;
        if (!groups.Any(group => group.Sites.Contains(id) && group.Dispersion.Min() < 1))
            return [retailer];
        var linked = new HashSet<string> { id };
        var partlyLinked = groups.Where(group => linked.Overlaps(group.Sites) && !linked.IsSupersetOf(group.Sites));
        while (partlyLinked.FirstOrDefault() is { } next)
            linked.UnionWith(next.Sites);
        return [.. Everyone(problem, retailer).Where(other => linked.Contains(problem.Sites[other + 1].Id))];
    }

    public static int[] Everyone(IrpProblem problem, int retailer) =>
        [.. Enumerable.Range(0, problem.Retailers).Prepend(retailer).Distinct()];
}
