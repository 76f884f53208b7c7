using System.Text.Json.Nodes;
using Routing.Cvrp;
using Routing.Json;
using Routing.Kinds;
using Routing.Risk;

namespace Routing.Vehicles;

/// <summary>The options that change a problem's fleet, travel costs and demand.</summary>
internal static class VehicleOptions
{
    public static readonly WholeNumberOption VehicleCount = new("--vehicles", "Use at most this many vehicles.");
    public static readonly SwitchOption UseAll = new("--use-all", "Use exactly that many.");
    public static readonly WholeNumberOption MinStops = new("--min-stops", "The fewest customers on a route.");
    public static readonly TextOption MetricName = new(
        "--metric",
        "NAME",
        "How costs follow from coordinates, such as euclidean."
    );
    public static readonly NumberOption Capacity = new("--capacity", "Q", "What one vehicle holds.");

    public static KindOption[] All =>
        [
            SharedOptions.History,
            .. ForecastInput.Options,
            SharedOptions.Distances,
            .. RoadInput.Options,
            VehicleCount,
            .. FleetRules,
            MetricName,
            .. OnLoads,
        ];

    public static KindOption[] FleetRules => [UseAll, MinStops];

    /// <summary>The options that mean nothing without demand.</summary>
    public static KindOption[] OnLoads => [Capacity, .. LoadRiskOptions.All];

    public static double? StatedCapacity(ProblemRequest request, bool isRequired)
    {
        var stated = request.Get(Capacity);
        Require.That(stated is not null || !isRequired, Capacity.Name, $"is missing. Say what one vehicle holds.");
        if (stated is { } capacity)
            Require.Positive(capacity, Capacity.Name);
        return stated;
    }

    /// <summary>The fields of the problem file that a table of sites stands for.</summary>
    public static JsonObject FieldsForTable(ProblemRequest request, bool needsCapacity)
    {
        var fleet = new { Capacity = StatedCapacity(request, needsCapacity) };
        return JsonOutput.Merge(SharedOptions.SiteTableFields(request), JsonOutput.Fields(new { fleet }));
    }

    /// <summary>Reads the tables that the options name, unless they were read with a table of sites.</summary>
    public static CvrpProblem WithTables(CvrpProblem problem, ProblemRequest request, ProblemContext context)
    {
        if (request.IsTable)
            return problem;
        if (SharedOptions.ReadDistances(request, problem, context) is { } distances)
            problem = problem with { Metric = null, Distances = distances };
        if (request.Get(SharedOptions.History) is not { } path)
            return problem;
        var demand = context.DemandFrom(context.OpenPath(path), problem.Sites);
        return problem with { Demand = demand with { Ambiguity = problem.Demand.Ambiguity } };
    }

    public static CvrpProblem Apply(CvrpProblem problem, ProblemRequest request)
    {
        var demand = LoadRiskOptions.Apply(problem.Demand, request);
        var metric = request.Choice<Metric>(MetricName);
        return problem with
        {
            Metric = metric ?? problem.Metric,
            Distances = metric is null ? problem.Distances : null,
            Fleet = new Fleet(request.Get(Capacity) ?? problem.Fleet.Capacity)
            {
                Vehicles = request.Get(VehicleCount) ?? problem.Fleet.Vehicles,
                UseAll = request.IsOn(UseAll) || problem.Fleet.UseAll,
                MinStops = request.Get(MinStops) ?? problem.Fleet.MinStops,
            },
            Demand = demand,
            Risk = LoadRiskOptions.Apply(problem.Risk ?? RiskLimit.DefaultFor(demand), request),
        };
    }
}
