using Routing.Pages;
using Routing.Simulation;
using Routing.Vehicles.Simulation;
using Routing.Vrptw;

namespace Routing.Vehicles.Report;

/// <summary>Routes with time windows, and what their simulation found, in tables and in words.</summary>
internal static class ArrivalTables
{
    public static Table Visits(VrptwProblem problem, VrptwResult result)
    {
        var numbers = problem.Deliveries.SiteNumbers();
        var form = problem.Travel.Form;

        // Certain times have no risk, and only samples have a share of late days.
        var width = form switch
        {
            TravelForm.Certain => 5,
            TravelForm.Samples => 7,
            _ => 6,
        };
        Column[] columns =
        [
            new("Route"),
            new("Stop", IsNumber: false),
            new("Opens"),
            new("Due"),
            new("Start"),
            new("Risk"),
            new("Late"),
        ];
        static string Time(double? time) => time is null ? "" : Figures.Amount(time);
        var rows = result.Routes.SelectMany(
            (route, i) =>
                route.Visits.Select(visit =>
                    new[]
                    {
                        Invariant($"{i + 1}"),
                        visit.Site,
                        Time(problem.Windows[numbers[visit.Site]].Earliest),
                        Time(problem.Windows[numbers[visit.Site]].Deadline),
                        Figures.Amount(visit.Start) + (visit.IsPunctual ? "" : " (late)"),
                        Figures.Amount(visit.Risk),
                        Figures.Percent(visit.LateChance),
                    }[..width]
                )
        );
        var index =
            problem.AppliedGoal.Minimize == TimeObjective.Riskiness ? "the riskiness" : "the essential riskiness";
        return new(
            columns[..width],
            [.. rows],
            $"Travel costs {Figures.Amount(result.Cost)}, on {Names.Count(result.Routes.Count, "route")}."
                + form switch
                {
                    TravelForm.Certain => "",
                    TravelForm.Samples => $" Start is the mean start of service, Risk {index}, "
                        + "and Late the share of the days planned for.",
                    _ => $" Start is the start of service on mean times, and Risk {index} in the worst case.",
                }
        );
    }

    public static Findings Findings(ArrivalEvaluation evaluation)
    {
        var cost = evaluation.Measures[Evaluation.PlannedCost];
        var late = evaluation.Measures[ArrivalEvaluation.LateDays];
        var comparison = late.Average is { } average
            ? $", against {Figures.Percent(average.Mean)} for the plan on mean times, "
                + $"and costs {EvidenceTables.Relation(cost)} that plan."
            : ". No plan on mean times was found to compare it with.";
        var conclusion = $"This plan is late somewhere on {Figures.Percent(late.Plan.Mean)} of days{comparison}";
        return new(
            conclusion,
            EvidenceTables.Of(evaluation, "Lateness adds up the time past the deadlines of all stops."),
            Arrivals(evaluation.Visits)
        );
    }

    public static Table Arrivals(IReadOnlyList<ArrivalOutcome> visits, bool clock = false) =>
        new(
            [
                new("Route"),
                new("Stop", IsNumber: false),
                new("Arrival: 5%"),
                new("Median"),
                new("95%"),
                new("Days late"),
            ],
            [
                .. visits.Select(visit =>
                    new[]
                    {
                        Invariant($"{visit.Route}"),
                        visit.Site,
                        Figures.Time(visit.Arrival.Low, clock),
                        Figures.Time(visit.Arrival.Median, clock),
                        Figures.Time(visit.Arrival.High, clock),
                        EvidenceTables.Show(visit.LateChance, isShare: true),
                    }
                ),
            ]
        );
}
