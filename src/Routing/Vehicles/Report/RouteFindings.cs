using Routing.Pages;
using Routing.Simulation;
using Routing.Vehicles.Simulation;

namespace Routing.Vehicles.Report;

/// <summary>What a simulation of delivery routes found, in words.</summary>
internal static class RouteFindings
{
    public static Findings Of(RouteEvaluation evaluation) =>
        new(
            Conclusion(evaluation),
            EvidenceTables.Of(evaluation, "A failure is a trip back to the depot to refill."),
            new Table(
                [new("Route"), new("Failures a day"), new("Days overloaded")],
                [
                    .. evaluation.Routes.Select(
                        (route, i) =>
                            new[]
                            {
                                $"{i + 1}",
                                EvidenceTables.Show(route.Failures, isShare: false),
                                EvidenceTables.Show(route.OverloadChance, isShare: true),
                            }
                    ),
                ]
            )
        );

    private static string Conclusion(Evaluation evaluation)
    {
        var cost = evaluation.Measures[Evaluation.ExpectedCost];
        var failures = evaluation.Measures[Evaluation.Failures];
        return EvidenceTables.Relation(cost) is not { } relation
            ? $"With detours, the plan costs {Figures.Amount(cost.Plan.Mean)} a day. "
                + "No plan for average demand was found to compare it with."
            : $"With detours, this plan costs {relation} the plan for average demand, "
                + $"and has {Figures.Amount(failures.Plan.Mean)} failures a day against "
                + $"{Figures.Amount(failures.Average!.Mean)}.";
    }
}
