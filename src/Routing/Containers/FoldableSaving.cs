using Routing.Estimation;
using Routing.Simulation;

namespace Routing.Containers;

internal sealed record FleetSetting(bool Foldables) : Setting<ContainerProblem>
{
    public override string Name() => Foldables ? "with foldables" : "standard containers only";

    public override string AsOptions() => Foldables ? "" : "--no-foldables";

    public override ContainerProblem Change(ContainerProblem problem) => problem with { Foldables = Foldables };

    protected override bool Matches(ContainerProblem problem) => problem.Foldables == Foldables;
}

/// <summary>
/// Solves and simulates a problem as it is, and with a standard container in place of every foldable one.
/// </summary>
internal sealed class FoldableSaving(ContainerProblem problem, TuneOptions options) : Tuner(problem, options)
{
    private const long MostDraws = 10_000_000;

    /// <summary>Each of the two solves gets this share of the time. The rest is for the simulations.</summary>
    private const double SolveShare = 0.45;

    private readonly ContainerProblem problem = options is { Levels: null, Radii: null, Shares: null }
        ? problem
        : throw new InputException(
            "levels, radii and shares",
            "do not apply to the kind 'containers'. Leave them out."
        );

    public override IReadOnlyList<FleetSetting> Settings { get; } = [new(true), new(false)];

    public override int Folds => 1;

    protected override string Method => $"{Names.Count(Days, "simulated horizon")}";

    protected override ScoreTitles Titles => new("Planned cost", "Simulated cost", "Containers on lease a period", "");

    private long Days => Evaluator.DefaultDays(problem, MostDraws);

    public override FoldScore?[] Score(int fold, SolveOptions limits, CancellationToken cancellation) =>
        [.. Settings.Select(setting => Score(setting.Change(problem), limits, cancellation))];

    protected override string Finding(List<FrontierPoint> points) =>
        points is [var with, { ExpectedCost: > 0 } without]
            ? Invariant($"Foldables save {without.ExpectedCost - with.ExpectedCost:0.##}, ")
                + Invariant($"or {100 * (1 - with.ExpectedCost / without.ExpectedCost):0.##}% of the simulated cost.")
            : "";

    private FoldScore? Score(ContainerProblem changed, SolveOptions limits, CancellationToken cancellation)
    {
        var result = changed.Solve(
            limits with
            {
                TimeLimit = SolveShare * limits.TimeLimit,
                Start = null,
            },
            null,
            cancellation
        );
        if (result.Plan is not { } plan)
            return null;
        var simulator = Evaluator.Simulated(changed).NewSimulator(plan, null, null);
        var measures = new MonteCarlo(Days, limits.Seed).Run(simulator, limits.ThreadCount, cancellation).Measures;
        return new FoldScore(
            result.Objective!.Value,
            measures[Evaluation.ExpectedCost].Plan.Mean,
            measures[FlowSimulator.Leased].Plan.Mean
        );
    }
}
