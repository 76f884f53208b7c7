using System.Text.Json.Nodes;
using Routing.Json;
using Routing.Kinds;
using Routing.Tables;

namespace Routing.Irp.Files;

/// <summary>The problems of the kind <c>irp</c> as JSON.</summary>
internal static class IrpJson
{
    public static readonly string[] FieldNames =
    [
        "instance",
        "sites",
        "distances",
        "metric",
        .. RoadInput.FieldNames,
        "periods",
        "budgets",
        "demand",
        "policy",
        "pieces",
        "goal",
        "neighborhoods",
    ];

    public static IrpProblem Read(JsonField file, ProblemContext context, IrpProblem? instance)
    {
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
        PeriodDemand ReadDemand()
        {
            if (instance is not null && file["demand"] is null)
                return instance.Demand;
            var demand = file.Required("demand", "Give a history, or 'scenarios' or 'samples'.");
            return PeriodDemandJson.Read(demand, table.Sites, periods, context);
        }

        var roads = RoadInput.Read(file, table.Sites, context);
        var problem = new IrpProblem
        {
            Sites = table.Sites,
            Windows = instance?.Windows ?? ReadWindows(file["sites"]!.Value, table),
            Distances = roads?.Kilometres ?? distances,
            Roads = roads?.Source,
            Metric = metric,
            Periods = periods,
            Budgets = file["budgets"]?.Series(),
            Demand = ReadDemand(),
            Policy = file["policy"]?.Choice<DeliveryPolicy>() ?? DeliveryPolicy.Linear,
            Pieces = file["pieces"]?.List(RiskJson.Piece),
            Goal = file["goal"] is { } goal ? ReadGoal(goal) : null,
        };
        if (file["neighborhoods"] is not { } groups)
            return problem;
        return problem with
        {
            Neighborhoods = groups.IsNumber
                ? Neighborhoods.Of(problem, groups.Whole())
                : groups.List(group => group.List(id => id.Id())),
        };
    }

    public static JsonObject Fields(IrpProblem problem) =>
        JsonOutput.Merge(
            PlacesJson.Fields(problem, site => site > 0 ? problem.Windows[site - 1] : new object()),
            JsonOutput.Fields(
                new
                {
                    problem.Periods,
                    problem.Budgets,
                    Demand = PeriodDemandJson.Fields(problem.Demand),
                    problem.Policy,
                    problem.Pieces,
                    problem.Goal,
                    problem.Neighborhoods,
                }
            )
        );

    private static StockWindow[] ReadWindows(JsonField sites, SiteTable table)
    {
        // A table has one level for all periods. JSON may have one for each.
        double[]?[] Levels(Role role) =>
            sites.IsText
                ? [.. table.Column(role).Select(level => level is { } number ? new[] { number } : null)]
                : sites.List(site => site[role.Name]?.Series());

        var minLevels = Levels(SiteRoles.MinLevel);
        var maxLevels = Levels(SiteRoles.MaxLevel);
        var initialStocks = table.Column(SiteRoles.InitialStock);
        var windows = new List<StockWindow>();
        for (var site = 1; site < table.Sites.Length; site++)
        {
            var maxLevel = maxLevels[site]
                ?? throw new InputException(
                    $"sites[{site}].maxLevel",
                    $"is missing. Say how much {Names.Quote(table.Sites[site].Id)} can hold."
                );
            windows.Add(new StockWindow(minLevels[site] ?? [0], maxLevel) { InitialStock = initialStocks[site] ?? 0 });
        }

        return [.. windows];
    }

    private static ServiceGoal ReadGoal(JsonField goal)
    {
        goal.Allow("minimize", "cvarLevel", "deviations", "totalDeviations");
        return new ServiceGoal(goal["minimize"]?.Choice<ServiceObjective>() ?? ServiceObjective.ViolationIndex)
        {
            CvarLevel = goal["cvarLevel"]?.Number(),
            Deviations = goal["deviations"]?.Number(),
            TotalDeviations = goal["totalDeviations"]?.Number(),
        };
    }
}
