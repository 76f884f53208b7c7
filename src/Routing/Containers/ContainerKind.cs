using System.Text.Json.Nodes;
using Routing.Containers.Files;
using Routing.Containers.Report;
using Routing.Json;
using Routing.Kinds;
using Routing.Pages;
using Routing.Simulation;
using Routing.Tables;

namespace Routing.Containers;

/// <summary>The kind <c>containers</c>: moves of empty containers, standard and foldable, between ports.</summary>
internal sealed class ContainerKind : ProblemKind<ContainerProblem, FlowPlan, ContainerResult, Evaluation>
{
    private static readonly SwitchOption NoFoldables = new(
        "--no-foldables",
        "Plan as if every container were a standard one."
    );

    public override string Name => ContainerProblem.KindName;

    public override IReadOnlyList<KindOption> Options => [SharedOptions.Policy, NoFoldables];

    protected override string[] FieldNames => ContainerJson.FieldNames;

    public override FlowPlan ReadPlan(JsonField result) =>
        new(result.Required("flows", "Give a result that has a plan.").List(ContainerJson.Flow));

    public override ContainerResult NoPlan() => new();

    protected override ContainerProblem Read(JsonField file, ProblemContext context, ContainerProblem? instance) =>
        ContainerJson.Read(file);

    protected override ContainerProblem WithOptions(
        ContainerProblem problem,
        ProblemRequest request,
        ProblemContext context
    ) =>
        problem with
        {
            Policy = request.Choice<ContainerPolicy>(SharedOptions.Policy) ?? problem.Policy,
            Foldables = problem.Foldables && !request.IsOn(NoFoldables),
        };

    protected override JsonObject ProblemFields(ContainerProblem problem) => ContainerJson.Fields(problem);

    protected override JsonObject PlanFields(FlowPlan plan) => JsonOutput.Fields(plan);

    protected override JsonObject ResultFields(ContainerResult result) => PlanFields(new FlowPlan(result.Flows));

    protected override Table PlanTable(ContainerProblem problem, ContainerResult result) =>
        FlowTables.Lanes(problem, result);

    protected override Findings FindingsOf(Evaluation evaluation) => FlowTables.Findings(evaluation);

    protected override Func<ContainerResult, string>? ExporterFor(ContainerProblem problem, string extension) =>
        CsvAlone(extension, CsvRows);

    protected override IDemandLaw ReadTestDays(ContainerProblem problem, InputFile file, ProblemContext context)
    {
        var days = context.ReadColumns(file, problem.Lanes.Select(lane => lane.Name));
        double[] laneMeans = [.. problem.Lanes.Select(lane => lane.Demand.Average())];
        var horizons = InputException.InFile(file.Name, () => days.Horizons(laneMeans, problem.Periods));
        return context.TestDays(file, horizons, means: []);
    }

    protected override Decisions Decide(
        ContainerProblem problem,
        FlowPlan plan,
        InputFile? seen,
        int[]? scenarios,
        ProblemContext context
    )
    {
        var days = context.Seen(seen, [ProblemContext.NoDepot, .. problem.Lanes.Select(lane => lane.Name)]);
        var moves = problem.Today(plan, days);
        return new Decisions(
            JsonOutput.Fields(new { Period = days.Length, moves }),
            $"Period {days.Length} of {problem.Periods}.",
            FlowTables.Moves(moves, caption: "")
        );
    }

    protected override IEnumerable<Html> Sections(
        ContainerProblem problem,
        ContainerResult result,
        Evaluation? evaluation
    ) => FlowSections.Of(problem, result);

    private static IEnumerable<object?[]> CsvRows(ContainerResult result)
    {
        yield return ["period", "from", "to", "meanLoadedFoldable", "meanEmptyStandard", "meanEmptyFoldable"];
        foreach (var flow in result.Flows)
        {
            yield return
            [
                flow.Period,
                flow.From,
                flow.To,
                CsvOutput.Round(flow.LoadedFoldable.Constant),
                CsvOutput.Round(flow.EmptyStandard.Constant),
                CsvOutput.Round(flow.EmptyFoldable.Constant),
            ];
        }
    }
}
