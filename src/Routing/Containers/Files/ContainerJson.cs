using System.Text.Json.Nodes;
using Routing.Json;

namespace Routing.Containers.Files;

/// <summary>Reads the ports, lanes and flows of the kind <c>containers</c>.</summary>
internal static class ContainerJson
{
    private const double DefaultFoldRatio = 4;

    public static readonly string[] FieldNames =
    [
        "periods",
        "foldRatio",
        "carryOver",
        "policy",
        "foldables",
        "ports",
        "lanes",
        "inTransit",
    ];

    public static ContainerProblem Read(JsonField file) =>
        new()
        {
            Periods = file.Required("periods", "Say how many to plan.").Whole(),
            FoldRatio = file["foldRatio"]?.Number() ?? DefaultFoldRatio,
            CarryOver = file["carryOver"]?.Number() ?? 0,
            Policy = file["policy"]?.Choice<ContainerPolicy>() ?? ContainerPolicy.Lane,
            Foldables = file["foldables"]?.Flag() ?? true,
            Ports = file.Required("ports", "List the ports.").List(Port),
            Lanes = file.Required("lanes", "List the lanes between the ports.").List(Lane),
            InTransit = file["inTransit"]?.List(Arrival) ?? [],
        };

    public static JsonObject Fields(ContainerProblem problem) =>
        JsonOutput.Fields(
            new
            {
                problem.Periods,
                problem.FoldRatio,
                problem.CarryOver,
                problem.Policy,
                problem.Foldables,
                problem.Ports,
                problem.Lanes,
                problem.InTransit,
            }
        );

    public static Port Port(JsonField port)
    {
        port.Allow("id", "inlandTime", "holdingCost", "shortageCost", "foldCost", "unfoldCost", "initialStock");
        return new(port.Required("id", "Give the port a name.").Id())
        {
            InlandTime = port["inlandTime"]?.Whole() ?? 0,
            HoldingCost = Pair(port.Required("holdingCost", "Say what a container in the depot costs a period.")),
            ShortageCost = Pair(port.Required("shortageCost", "Say what a container on lease costs a period.")),
            FoldCost = port["foldCost"]?.Number() ?? 0,
            UnfoldCost = port["unfoldCost"]?.Number() ?? 0,
            InitialStock = port["initialStock"] is { } stock ? Pair(stock, isCount: true) : default,
        };
    }

    public static Lane Lane(JsonField lane)
    {
        lane.Allow(
            "from",
            "to",
            "transitTime",
            "demand",
            "spread",
            "variance",
            "capacity",
            "transportCost",
            "repositionCost"
        );
        return new(lane.Required("from", "Name a port.").Id(), lane.Required("to", "Name a port.").Id())
        {
            TransitTime = lane.Required("transitTime", "Say how many periods the vessel takes.").Whole(),
            Demand = lane["demand"]?.Series() ?? [0],
            Spread = lane["spread"]?.Series() ?? [0],
            Variance = lane["variance"]?.Series(),
            Capacity = lane.Required("capacity", "Say how many containers the vessel takes.").Series(),
            TransportCost = lane["transportCost"] is { } cost ? Pair(cost) : default,
            RepositionCost = Pair(lane.Required("repositionCost", "Say what it costs to send an empty container.")),
        };
    }

    public static Arrival Arrival(JsonField arrival)
    {
        arrival.Allow("to", "period", "standard", "foldable", "unfolded");
        return new(
            arrival.Required("to", "Name a port.").Id(),
            arrival.Required("period", "Say when they reach its depot.").Whole(),
            arrival["standard"]?.Number() ?? 0,
            arrival["foldable"]?.Number() ?? 0
        )
        {
            Unfolded = arrival["unfolded"]?.Flag() ?? false,
        };
    }

    public static LaneFlow Flow(JsonField flow)
    {
        const string Fix = "Each flow has a 'period', a 'from' and a 'to'.";
        flow.Allow("period", "from", "to", "loadedFoldable", "emptyStandard", "emptyFoldable");
        return new(
            flow.Required("period", Fix).Whole(),
            flow.Required("from", Fix).Id(),
            flow.Required("to", Fix).Id(),
            Rule(flow["loadedFoldable"]),
            Rule(flow["emptyStandard"]),
            Rule(flow["emptyFoldable"])
        );
    }

    private static FlowRule Rule(JsonField? given)
    {
        if (given is not { IsNumber: false } rule)
            return new(given?.Number() ?? 0);
        rule.Allow("constant", "weights");
        return new(rule["constant"]?.Number() ?? 0)
        {
            Weights = rule["weights"]?.Entries(list => (IReadOnlyList<double>)list.Numbers()),
        };
    }

    /// <summary>One number is a cost for both types, or a count of standard containers.</summary>
    private static ByType Pair(JsonField pair, bool isCount = false)
    {
        if (pair.IsNumber)
            return new(pair.Number(), isCount ? 0 : pair.Number());
        pair.Allow("standard", "foldable");
        double Of(string type) =>
            isCount
                ? pair[type]?.Number() ?? 0
                : pair.Required(type, "Give the cost for both types, or one number.").Number();
        return new(Of("standard"), Of("foldable"));
    }
}
