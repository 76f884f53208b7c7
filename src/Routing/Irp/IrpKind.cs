using System.Text.Json.Nodes;
using Routing.Irp.Files;
using Routing.Irp.Report;
using Routing.Json;
using Routing.Kinds;
using Routing.Pages;
using Routing.Simulation;
using Routing.Tables;

namespace Routing.Irp;

/// <summary>The files of the kind <c>irp</c>.</summary>
internal sealed class IrpKind : ProblemKind
{
    public override string Kind => IrpProblem.KindName;

    public override Problem ReadProblem(JsonField file, ProblemContext context)
    {
        Begin(
            file,
            context,
            "instance",
            "sites",
            "distances",
            "metric",
            "periods",
            "budgets",
            "demand",
            "policy",
            "pieces",
            "goal",
            "neighborhoods"
        );
        var instance = PlacesJson.Instance<IrpProblem>(file, context);
        var (table, distances, metric) = PlacesJson.Read(
            file,
            context,
            instance,
            "minLevel",
            "maxLevel",
            "initialStock"
        );
        var periods = file["periods"]?.Whole()
            ?? instance?.Periods
            ?? file.Required("periods", "Say how many to plan.").Whole();
        var problem = new IrpProblem
        {
            Sites = table.Sites,
            Windows = instance?.Windows ?? Windows(file["sites"]!.Value, table),
            Distances = distances,
            Metric = metric,
            Periods = periods,
            Budgets = file["budgets"]?.Series(),
            Demand =
                instance is not null && file["demand"] is null
                    ? instance.Demand
                    : PeriodDemandJson.Read(
                        file.Required("demand", "Give a history, or 'scenarios' or 'samples'."),
                        table.Sites,
                        periods,
                        context
                    ),
            Policy = file["policy"]?.Choice<DeliveryPolicy>() ?? DeliveryPolicy.Linear,
            Pieces = file["pieces"]?.List(RiskJson.Piece),
            Goal = file["goal"] is { } goal ? Goal(goal) : null,
        };
        return file["neighborhoods"] is not { } groups
            ? problem
            : problem with
            {
                Neighborhoods = groups.IsNumber
                    ? Neighborhoods.Of(problem, groups.Whole())
                    : groups.List(group => group.List(id => id.Id())),
            };
    }

    public override Plan ReadPlan(JsonField result) =>
        new Calendar(
            result
                .Required("periods", "Give a result that has a plan.")
                .List(period => new PeriodPlan(
                    period.Required("stops", "List the route's customers.").List(stop => stop.Id())
                )
                {
                    Deliveries = period["deliveries"]?.List(Rule, 1_000_000) ?? [],
                })
        );

    public override Result NoPlan() => new IrpResult();

    public override JsonObject Fields(Problem problem)
    {
        var irp = (IrpProblem)problem;
        return JsonOutput.Merge(
            PlacesJson.Fields(irp, site => site > 0 ? irp.Windows[site - 1] : new object()),
            JsonOutput.Fields(
                new
                {
                    irp.Periods,
                    irp.Budgets,
                    Demand = PeriodDemandJson.Fields(irp.Demand),
                    irp.Policy,
                    irp.Pieces,
                    irp.Goal,
                    irp.Neighborhoods,
                }
            )
        );
    }

    public override JsonObject Fields(Plan plan) => JsonOutput.Fields(Calendar.From(plan));

    public override JsonObject Fields(Result result) =>
        JsonOutput.Fields(
            new
            {
                Periods = ((IrpResult)result).Periods.Select(period => new
                {
                    period.Plan.Stops,
                    period.Cost,
                    Risks = period.Risks.Select(risk => JsonOutput.IfFinite(risk)),
                    period.Plan.Deliveries,
                }),
            }
        );

    public override Table Tabulate(Problem problem, Result result) =>
        CalendarTables.Periods((IrpProblem)problem, (IrpResult)result);

    public override Findings Describe(Evaluation evaluation) => CalendarTables.Findings(evaluation);

    public override Func<Result, string>? Exporter(Problem problem, string extension) =>
        CsvAlone(extension, result =>
            ((IrpResult)result)
                .Periods.SelectMany(
                    (period, number) =>
                        period.Plan.Stops.Select((id, stop) => new object?[] { number + 1, stop + 1, id })
                )
                .Prepend(["period", "stop", "site"])
        );

    public override Html? Draw(Problem problem, Plan plan) =>
        RouteMap.Draw(
            (IrpProblem)problem,
            [.. Calendar.From(plan).Periods.Select(period => period.Stops).Where(stops => stops.Count > 0)]
        );

    public override IDemandLaw TestDays(Problem problem, InputFile file, ProblemContext context)
    {
        var irp = (IrpProblem)problem;
        var days = context.ReadHistory(file, irp.Sites, null);
        return context.TestDays(
            file,
            InputException.InFile(file.Name, () =>
                HorizonHistory.ToPlay(days, irp.Pooled(0).Mean, irp.Periods, context.Evidence)
            ),
            []
        );
    }

    public override Orders Today(Problem problem, Plan plan, InputFile? seen, int[]? scenarios, ProblemContext context)
    {
        var irp = (IrpProblem)problem;
        var days = context.Seen(seen, [.. irp.Sites.Select(site => site.Id)]);
        var deliveries = irp.Today(plan, days, scenarios);
        return new(
            JsonOutput.Fields(new { Period = days.Length + 1, Stops = deliveries }),
            $"Period {days.Length + 1} of {irp.Periods}: {(deliveries.Count > 0 ? Names.Count(deliveries.Count, "stop") : "no tour")}.",
            new(
                [new("Stop"), new("Site", false), new("Stock"), new("Deliver")],
                [
                    .. deliveries.Select(
                        (stop, i) =>
                            new[]
                            {
                                Invariant($"{i + 1}"),
                                stop.Site,
                                Figures.Amount(stop.Stock),
                                Figures.Amount(stop.Quantity),
                            }
                    ),
                ]
            )
        );
    }

    protected override IEnumerable<Html> Sections(Pages.Report report) => CalendarSections.Of(report);

    private static StockWindow[] Windows(JsonField sites, SiteTable table)
    {
        double[]?[] Levels(string[] names) =>
            sites.IsText
                ? [.. table.Column(names).Select(level => level is { } number ? new[] { number } : null)]
                : sites.List(site => site[names[0]]?.Series());
        var least = Levels(Headings.MinLevel);
        var most = Levels(Headings.MaxLevel);
        var opening = table.Column(Headings.InitialStock);
        return
        [
            .. Enumerable
                .Range(1, Math.Max(0, table.Sites.Length - 1))
                .Select(site => new StockWindow(
                    least[site] ?? [0],
                    most[site]
                        ?? throw new InputException(
                            $"sites[{site}].maxLevel",
                            $"is missing. Say how much {Names.Quote(table.Sites[site].Id)} can hold."
                        )
                )
                {
                    InitialStock = opening[site] ?? 0,
                }),
        ];
    }

    private static ServiceGoal Goal(JsonField goal)
    {
        goal.Allow("minimize", "cvarLevel", "deviations", "totalDeviations");
        return new(goal["minimize"]?.Choice<ServiceObjective>() ?? ServiceObjective.ViolationIndex)
        {
            CvarLevel = goal["cvarLevel"]?.Number(),
            Deviations = goal["deviations"]?.Number(),
            TotalDeviations = goal["totalDeviations"]?.Number(),
        };
    }

    private static DeliveryRule Rule(JsonField rule)
    {
        rule.Allow("site", "constant", "weights", "after");
        var weights = rule["weights"]?.Entries(list => (IReadOnlyList<double>)list.Numbers()) ?? [];
        return new(rule.Required("site", "Name the retailer.").Id(), rule["constant"]?.Number() ?? 0, weights)
        {
            After = rule["after"]?.List(number => number.Whole()),
        };
    }
}
