using Routing.Estimation;
using Routing.Simulation;

namespace Routing.Containers;

internal sealed record FleetSetting(bool Foldables) : Setting
{
    public override string Name() => Foldables ? "with foldables" : "standard containers only";

    public override string AsOptions() => Foldables ? "" : "--no-foldables";

    public override Problem ApplyTo(Problem problem) => (ContainerProblem)problem with { Foldables = Foldables };

    public override bool IsChosenIn(Problem problem) => ((ContainerProblem)problem).Foldables == Foldables;
}

/// <summary>Solves and simulates a problem as it is, and with a standard container in place of every foldable one.</summary>
internal sealed class FoldableSaving(ContainerProblem problem, TuneOptions options) : Tuner(problem, options)
{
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

    private long Days => Evaluator.DefaultDays(problem, 10_000_000);

    public override FoldScore?[] Score(int fold, SolveOptions limits, CancellationToken cancellation) =>
        [
            .. Settings.Select(setting =>
            {
                var changed = setting.ApplyTo(problem);
                if (
                    changed.Solve(limits with { TimeLimit = 0.45 * limits.TimeLimit, Start = null }, null, cancellation)
                    is not { Plan: { } plan } result
                )
                    return null;
                var found = new MonteCarlo(Days, limits.Seed)
                    .Run(((ISimulated)changed).NewSimulator(plan, null, null), limits.ThreadCount, cancellation)
                    .Measures;
                return new FoldScore(
                    result.Objective!.Value,
                    found[Evaluation.ExpectedCost].Plan.Mean,
                    found[FlowSimulator.Leased].Plan.Mean
                );
            }),
        ];

    protected override string Finding(List<FrontierPoint> points) =>
        points is [var with, { ExpectedCost: > 0 } without]
            ? Invariant($"Foldables save {without.ExpectedCost - with.ExpectedCost:0.##}, ")
                + Invariant($"or {100 * (1 - with.ExpectedCost / without.ExpectedCost):0.##}% of the simulated cost.")
            : "";
}
