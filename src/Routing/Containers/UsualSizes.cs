namespace Routing.Containers;

/// <summary>
/// A problem's own sizes, by which its methods set their units and tolerances. They are medians, so that one very large
/// period, vessel or penalty does not drown the rest.
/// </summary>
/// <param name="Quantity">A usual number of containers.</param>
/// <param name="Price">A usual cost of one.</param>
internal readonly record struct UsualSizes(double Quantity, double Price)
{
    public static UsualSizes Of(Network network)
    {
        var flows = Enumerable.Range(0, network.Uses.Length);
        var arrivals = network.Accounts.SelectMany(account => account.Given);
        var moveCosts = network.Uses.Take(network.Lanes).SelectMany(uses => uses.Select(use => use.Cost));
        var stockCosts = network.Accounts.SelectMany(account => new[] { account.Above, account.Below });
        return new(Median(flows.Select(network.MeanDemand).Concat(arrivals)), Median(moveCosts.Concat(stockCosts)));
    }

    /// <summary>Of those above 0; without any, 1.</summary>
    private static double Median(IEnumerable<double> values)
    {
        double[] sorted = [.. values.Where(value => value > 0).Order()];
        return sorted.Length > 0 ? sorted[(sorted.Length - 1) / 2] : 1;
    }
}
