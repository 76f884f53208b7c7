using System.Text.Json.Nodes;
using Routing.Cvrp;
using Routing.Json;
using Routing.Kinds;
using Routing.Pages;
using Routing.Simulation;
using Routing.Tables;
using Routing.Vehicles.Files;
using Routing.Vehicles.Report;
using Routing.Vehicles.Simulation;
using Routing.Vrptw;

namespace Routing.Vehicles;

/// <summary>The files of the kind <c>vrptw</c>.</summary>
internal sealed class VrptwKind : ProblemKind
{
    public override string Kind => VrptwProblem.KindName;

    public override Problem ReadProblem(JsonField file, ProblemContext context)
    {
        Begin(file, context, "instance", "sites", "distances", "metric", "fleet", "travel", "goal", "demand", "risk");
        var instance = PlacesJson.Instance<VrptwProblem>(file, context);
        var (table, distances, metric) = PlacesJson.Read(file, context, instance, "earliest", "deadline", "service");
        file["fleet"]?.Allow("vehicles", "capacity");
        var capacity = file["fleet"]?["capacity"]?.Number() ?? instance?.Capacity;
        if (file["demand"]?["holdout"] is { } holdout)
            throw holdout.Error("applies to the days of 'travel' in this kind of problem. Move it there.");
        var problem = new VrptwProblem
        {
            Sites = table.Sites,
            Windows = instance?.Windows
                ??
                [
                    .. table
                        .Column(Headings.Earliest)
                        .Zip(table.Column(Headings.Deadline), table.Column(Headings.Service))
                        .Select(site => new TimeWindow(site.First, site.Second) { Service = site.Third }),
                ],
            Distances = distances,
            Metric = metric,
            Goal = file["goal"] is { } goal ? TravelJson.Goal(goal) : null,
            Vehicles = file["fleet"]?["vehicles"]?.Whole() ?? instance?.Vehicles,
            Capacity = capacity,
            Demand =
                file["demand"] is { } demand
                    ? context.WithoutEvidence(() => RiskJson.Demand(demand, table.Sites, context))
                : capacity is not null && table.Demand() is { } column ? new() { Values = column }
                : instance?.Demand,
            Risk = file["risk"] is { } risk ? RiskJson.RiskLimit(risk) : null,
        };
        return file["travel"] is { } travel
            ? problem with
            {
                Travel = TravelJson.Travel(travel, problem, context),
            }
            : problem;
    }

    public override Plan ReadPlan(JsonField result) => RoutesJson.Read(result, "cost");

    public override Result NoPlan() => new VrptwResult();

    public override JsonObject Fields(Problem problem)
    {
        var timed = (VrptwProblem)problem;
        return JsonOutput.Merge(
            PlacesJson.Fields(timed, site => timed.Windows[site]),
            JsonOutput.Fields(
                new
                {
                    Fleet = new { timed.Vehicles, timed.Capacity },
                    timed.Goal,
                    timed.Demand,
                    timed.Risk,
                    timed.Travel,
                }
            )
        );
    }

    public override JsonObject Fields(Plan plan) => RoutesJson.Fields(RoutePlan.From(plan));

    public override JsonObject Fields(Result result) =>
        JsonOutput.Fields(
            new
            {
                ((VrptwResult)result).Cost,
                Routes = ((VrptwResult)result).Routes.Select(route => new
                {
                    route.Delivery.Stops,
                    route.Delivery.Cost,
                    route.Delivery.MeanLoad,
                    route.Delivery.OverloadChance,
                    Visits = route.Visits.Select(visit => new
                    {
                        visit.Site,
                        visit.Start,
                        Risk = JsonOutput.IfFinite(visit.Risk),
                        visit.LateChance,
                        Punctual = visit.IsPunctual,
                    }),
                }),
            }
        );

    public override Table Tabulate(Problem problem, Result result) =>
        ArrivalTables.Visits((VrptwProblem)problem, (VrptwResult)result);

    public override Findings Describe(Evaluation evaluation) => ArrivalTables.Findings((ArrivalEvaluation)evaluation);

    public override Func<Result, string>? Exporter(Problem problem, string extension)
    {
        if (extension == ".csv")
            return result => CsvOutput.Write(Rows((VrptwProblem)problem, (VrptwResult)result));
        return RouteExport.For(((VrptwProblem)problem).Deliveries, extension) is { } write
            ? result => write(Deliveries(result))
            : null;
    }

    public override Html? Draw(Problem problem, Plan plan) =>
        RouteMap.Draw(((VrptwProblem)problem).Deliveries, RoutePlan.From(plan).Routes);

    public override IDemandLaw TestDays(Problem problem, InputFile file, ProblemContext context)
    {
        var timed = (VrptwProblem)problem;
        var trips = TripTable.Read(file, ((VrptwProblem)problem).Sites, context.Tables, context.Notes);
        var times = ((VrptwProblem)((ISimulated)timed).OnAverage()).NewTimetable();
        var sites = Enumerable.Range(0, times.Sites);
        return context.TestDays(
            file,
            trips,
            [
                .. sites.SelectMany(from =>
                    sites.Select(to => from == to ? 0 : times.Mean(from, to) - times.Service(from))
                ),
            ]
        );
    }

    protected override IEnumerable<Html> Sections(Pages.Report report) => ArrivalSections.Of(report);

    private static ScoredRoute[] Deliveries(Result result) =>
        [.. ((VrptwResult)result).Routes.Select(route => route.Delivery)];

    private static IEnumerable<object?[]> Rows(VrptwProblem problem, VrptwResult result)
    {
        var numbers = problem.Deliveries.SiteNumbers();
        object?[] Times(Visit visit) =>
            [
                problem.Windows[numbers[visit.Site]].Earliest,
                problem.Windows[numbers[visit.Site]].Deadline,
                Math.Round(visit.Start, 6),
                JsonOutput.IfFinite(Math.Round(visit.Risk, 6)),
                visit.LateChance,
            ];
        object?[] departure = [null, null, problem.Windows[0].Earliest ?? 0, null, null];
        var times = result.Routes.SelectMany(route => route.Visits.Select(Times).Prepend(departure));
        return RouteExport
            .Rows(problem.Deliveries, Deliveries(result))
            .Zip(times.Prepend(["earliest", "deadline", "start", "risk", "lateChance"]), (row, more) =>
                (object?[])[.. row, .. more]
            );
    }
}
