using Routing.Pages;
using Routing.Simulation;
using Routing.Vehicles.Simulation;

namespace Routing.Vehicles.Report;

/// <summary>What a simulation of a fleet's routes found, in words and tables.</summary>
internal static class FleetFindings
{
    public static Findings Of(FleetEvaluation evaluation)
    {
        var details = new List<Table>();
        if (ByRoute(evaluation) is { } routes)
            details.Add(routes);
        if (evaluation.Visits.Count > 0)
            details.Add(ArrivalTables.Arrivals(evaluation.Visits, evaluation.Clock));
        return new(Conclusion(evaluation), EvidenceTables.Of(evaluation, Remark(evaluation)), [.. details]);
    }

    /// <summary>Null if neither loads nor times were played.</summary>
    public static Table? ByRoute(FleetEvaluation evaluation)
    {
        var routes = evaluation.Routes;
        if (!routes.Any(route => (route.OverloadChance ?? route.LateChance) is not null))
            return null;
        var table = new TableBuilder<FleetRouteOutcome>(routes);
        void Add(string title, Func<FleetRouteOutcome, Interval?> figure, bool isShare)
        {
            if (routes.Any(route => figure(route) is not null))
                table.Number(title, (route, _) => EvidenceTables.Show(figure(route), isShare));
        }

        table.Number("Route", (_, i) => Invariant($"{i + 1}"));
        table.Words("Vehicle", route => route.Vehicle);
        Add("Days overloaded", route => route.OverloadChance, isShare: true);
        Add("Failures a day", route => route.Failures, isShare: false);
        Add("Days late", route => route.LateChance, isShare: true);
        Add("Days past its shift", route => route.PastShiftChance, isShare: true);
        var unit = evaluation.Clock ? " (min)" : "";
        Add($"Duration{unit}", route => route.Duration, isShare: false);
        Add($"Overtime{unit}", route => route.Overtime, isShare: false);
        return table.Build();
    }

    private static string Conclusion(FleetEvaluation evaluation)
    {
        var cost = evaluation.Measures[Evaluation.ExpectedCost];
        var relation = EvidenceTables.Relation(cost);
        string?[] sentences =
        [
            relation is null
                ? $"This plan costs {Figures.Amount(cost.Plan.Mean)} a day. No plan for the average day was found."
                : $"This plan costs {relation} the plan for the average day{OtherOrders(evaluation)}.",
            Chance(evaluation, FleetEvaluation.OverloadedDays, "A vehicle is overloaded"),
            Chance(evaluation, ArrivalEvaluation.LateDays, "Something is late"),
            Chance(evaluation, FleetEvaluation.DaysPastShift, "A driver works past the shift"),
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    /// <summary>A plan that serves less costs less, so a comparison of costs must say so at once.</summary>
    private static string OtherOrders(FleetEvaluation evaluation)
    {
        var differences = new List<string>();
        if (evaluation.OnlyInAverage.Count > 0)
            differences.Add($"only that plan serves {Names.List(evaluation.OnlyInAverage)}");
        if (evaluation.OnlyInPlan.Count > 0)
            differences.Add($"only this one serves {Names.List(evaluation.OnlyInPlan)}");
        return differences.Count == 0 ? "" : $", but {string.Join(", and ", differences)}";
    }

    private static string? Chance(Evaluation evaluation, string key, string subject)
    {
        if (!evaluation.Measures.TryGetValue(key, out var figure))
            return null;
        var other = figure.Average is { } average ? $", against {Figures.Percent(average.Mean)}" : "";
        return $"{subject} on {Figures.Percent(figure.Plan.Mean)} of days{other}.";
    }

    private static string Remark(Evaluation evaluation)
    {
        var remarks = new List<string>();
        if (evaluation.Measures.ContainsKey(Evaluation.Failures))
            remarks.Add("A failure is a return to the depot to refill or unload, or a shipment that is left behind.");
        if (evaluation.Measures.ContainsKey(FleetEvaluation.Delays))
            remarks.Add("A delay is a late stop, a late break, or a route that passes its shift.");
        return string.Join(' ', remarks);
    }
}
