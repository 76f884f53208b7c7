using System.Text.Json.Nodes;
using Routing.Containers.Files;
using Routing.Containers.Report;
using Routing.Json;
using Routing.Kinds;
using Routing.Pages;
using Routing.Simulation;
using Routing.Tables;

namespace Routing.Containers;

/// <summary>The files of the kind <c>containers</c>.</summary>
internal sealed class ContainerKind : ProblemKind
{
    public override string Kind => ContainerProblem.KindName;

    public override Problem ReadProblem(JsonField file, ProblemContext context)
    {
        Begin(file, context, "periods", "foldRatio", "carryOver", "policy", "foldables", "ports", "lanes", "inTransit");
        return new ContainerProblem
        {
            Periods = file.Required("periods", "Say how many to plan.").Whole(),
            FoldRatio = file["foldRatio"]?.Number() ?? 4,
            CarryOver = file["carryOver"]?.Number() ?? 0,
            Policy = file["policy"]?.Choice<ContainerPolicy>() ?? ContainerPolicy.Lane,
            Foldables = file["foldables"]?.Flag() ?? true,
            Ports = file.Required("ports", "List the ports.").List(ContainerJson.Port),
            Lanes = file.Required("lanes", "List the lanes between the ports.").List(ContainerJson.Lane),
            InTransit = file["inTransit"]?.List(ContainerJson.Arrival) ?? [],
        };
    }

    public override Plan ReadPlan(JsonField result) =>
        new FlowPlan(result.Required("flows", "Give a result that has a plan.").List(ContainerJson.Flow));

    public override Result NoPlan() => new ContainerResult();

    public override JsonObject Fields(Problem problem)
    {
        var boxes = (ContainerProblem)problem;
        return JsonOutput.Fields(
            new
            {
                boxes.Periods,
                boxes.FoldRatio,
                boxes.CarryOver,
                boxes.Policy,
                boxes.Foldables,
                boxes.Ports,
                boxes.Lanes,
                boxes.InTransit,
            }
        );
    }

    public override JsonObject Fields(Plan plan) => JsonOutput.Fields(FlowPlan.From(plan));

    public override JsonObject Fields(Result result) => Fields(new FlowPlan(((ContainerResult)result).Flows));

    public override Table Tabulate(Problem problem, Result result) =>
        FlowTables.Lanes((ContainerProblem)problem, (ContainerResult)result);

    public override Findings Describe(Evaluation evaluation) => FlowTables.Findings(evaluation);

    public override Func<Result, string>? Exporter(Problem problem, string extension) =>
        CsvAlone(extension, result =>
            ((ContainerResult)result)
                .Flows.Select(flow =>
                    (object?[])
                        [
                            flow.Period,
                            flow.From,
                            flow.To,
                            .. new[] { flow.LoadedFoldable, flow.EmptyStandard, flow.EmptyFoldable }.Select(rule =>
                                Math.Round(rule.Constant, 6)
                            ),
                        ]
                )
                .Prepend(["period", "from", "to", "meanLoadedFoldable", "meanEmptyStandard", "meanEmptyFoldable"])
        );

    public override IDemandLaw TestDays(Problem problem, InputFile file, ProblemContext context)
    {
        var boxes = (ContainerProblem)problem;
        var days = context.ReadColumns(file, boxes.Lanes.Select(lane => lane.Name));
        return context.TestDays(
            file,
            InputException.InFile(file.Name, () =>
                days.Horizons([.. boxes.Lanes.Select(lane => lane.Demand.Average())], boxes.Periods)
            ),
            []
        );
    }

    public override Orders Today(Problem problem, Plan plan, InputFile? seen, int[]? scenarios, ProblemContext context)
    {
        var boxes = (ContainerProblem)problem;
        var days = context.Seen(seen, ["", .. boxes.Lanes.Select(lane => lane.Name)]);
        var moves = boxes.Today(plan, days);
        return new(
            JsonOutput.Fields(new { Period = days.Length, moves }),
            $"Period {days.Length} of {boxes.Periods}.",
            FlowTables.Moves(moves, "")
        );
    }

    protected override IEnumerable<Html> Sections(Pages.Report report) => FlowTables.Sections(report);
}
