using Routing.Cvrp;
using Routing.Pages;
using Routing.Risk;

namespace Routing.Vehicles.Report;

/// <summary>A row for each delivery route.</summary>
internal static class RouteTable
{
    private static readonly Column[] Columns =
    [
        new("Route"),
        new("Cost"),
        new("Mean load"),
        new("Risk"),
        new("Overload"),
        new("Stops", IsNumber: false),
    ];

    public static Table Of(CvrpProblem problem, IReadOnlyList<ScoredRoute> routes)
    {
        Func<double?, string> risk =
            problem.AppliedRisk.Measure == RiskMeasure.Chance ? Figures.Percent : Figures.Amount;
        var caption =
            routes.Count == 0
                ? ""
                : $"Capacity {Figures.Amount(problem.Fleet.Capacity)}. "
                    + $"Risk ({problem.AppliedRisk.Describe()}) may be at most {risk(routes[0].RiskLimit)}. "
                    + OverloadCaption("demand exceeds the capacity", problem.Demand.Unseen is not null);
        return new(
            Columns,
            [
                .. routes.Select(
                    (route, i) =>
                        new[]
                        {
                            Invariant($"{i + 1}"),
                            Figures.Amount(route.Cost),
                            Figures.Amount(route.MeanLoad),
                            risk(route.Risk) + (route.IsWithinRisk ? "" : " (over)"),
                            Figures.Percent(route.OverloadChance),
                            string.Join(", ", route.Stops),
                        }
                ),
            ],
            caption
        );
    }

    public static string OverloadCaption(string overload, bool isOnUnseenDays) =>
        isOnUnseenDays
            ? $"Overload is the chance that {overload}, measured on days that the search did not see."
            : $"Overload is the worst-case chance that {overload}.";
}
