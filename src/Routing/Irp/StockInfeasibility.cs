using Routing.Irp.Rules;
using Routing.Irp.Search;

namespace Routing.Irp;

/// <summary>Says why an inventory routing problem has no plan.</summary>
internal static class StockInfeasibility
{
    /// <summary>A retailer that no visits can serve; null if there is none.</summary>
    public static string? EvidentReason(IrpInstance instance)
    {
        var stranded = Enumerable
            .Range(0, instance.Retailers)
            .Where(retailer => double.IsInfinity(Least(instance, retailer, _ => true)))
            .ToList();
        return stranded.Count == 0 ? null : Unservable(instance, stranded);
    }

    /// <param name="instance">The problem.</param>
    /// <param name="isProved">Whether every plan is ruled out.</param>
    /// <param name="closest">The tours that leave the least uncovered.</param>
    public static string AfterSearch(IrpInstance instance, bool isProved, int[][] closest)
    {
        var retailers = Enumerable.Range(0, instance.Retailers).ToList();
        var start = isProved ? "" : "No plan was found in time. ";
        foreach (var (period, budget) in instance.Budgets.Index())
        {
            var due = retailers.FindAll(retailer =>
                double.IsInfinity(Least(instance, retailer, other => other != period))
            );
            if (
                due.Except(closest[period]).Any()
                && instance.Costs.Of(ShortTour.Through(instance.Costs, due)) is var needed
                && needed > budget
            )
            {
                return start
                    + Invariant($"Period {period + 1}'s budget of {budget:G8} is too small: ")
                    + Invariant($"{Ids(instance, due)} must be visited in it, ")
                    + Invariant($"and the shortest tour found through them costs {needed:G8}. ")
                    + "Raise it, or give them opening stock or wider windows.";
            }
        }

        var patterns = instance.PatternsOf(closest);
        var gaps = Gaps(instance, patterns);
        if (gaps.Count > 0)
        {
            var first = gaps.Min(gap => gap.Period);
            return start
                + $"The budgets do not allow visits as often as the windows need. The closest plan leaves "
                + $"{Ids(instance, gaps.Where(gap => gap.Period == first).Select(gap => gap.Retailer))} "
                + $"outside the window in period {first + 1}. "
                + Invariant($"Raise that period's budget of {instance.Budgets[first]:G8} and those around it, ")
                + "or widen the windows.";
        }

        var ruleless = patterns
            .Where(pattern => instance.Patterns.Find(pattern) is { Least: null })
            .Select(pattern => pattern.Retailer)
            .ToList();
        return ruleless.Count == 0
            ? "No plan was found before the search ended. Allow more time."
            : start
                + $"Keeping {Ids(instance, ruleless)} inside the window would take a negative delivery. "
                + "Check the opening stock, widen the window, or raise the budgets.";
    }

    /// <summary>No plan does better than every retailer's best visits.</summary>
    public static double Least(IrpInstance instance, int retailer, Func<int, bool> mayVisit) =>
        instance.Stretches.LeastByCount(retailer, mayVisit, _ => false)[0];

    /// <summary>The first period of each stretch in which the stock cannot be kept inside its window.</summary>
    private static List<(int Retailer, int Period)> Gaps(IrpInstance instance, VisitPattern[] patterns)
    {
        var gaps = new List<(int Retailer, int Period)>();
        foreach (var pattern in patterns)
        {
            foreach (var (visit, next) in StretchTable.Split(pattern.Visits, instance.Periods))
            {
                var reach = instance.Stretches.Reach(pattern.Retailer, visit);
                if (reach < next)
                    gaps.Add((pattern.Retailer, reach));
            }
        }

        return gaps;
    }

    private static string Unservable(IrpInstance instance, List<int> retailers) =>
        $"Even with a visit in every period, the stock of {Ids(instance, retailers)} cannot be kept inside its window"
        + (
            instance.MinimisesCost
                ? " for all demand. Widen the window, or lower 'deviations'."
                : " on average. Widen the window."
        );

    private static string Ids(IrpInstance instance, IEnumerable<int> retailers) =>
        Names.List(retailers.Select(retailer => instance.Problem.Sites[retailer + 1].Id));
}
