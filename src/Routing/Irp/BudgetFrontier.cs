using Routing.Estimation;
using Routing.Simulation;

namespace Routing.Irp;

/// <summary>
/// All budgets times a share. The first period's is never cut, since empty retailers must all be visited in it.
/// </summary>
internal sealed record BudgetSetting(double BudgetShare) : Setting<IrpProblem>
{
    public override string Name() => Invariant($"{100 * BudgetShare:0.##}% of the budgets");

    public override string AsOptions() => Invariant($"--scale-budgets {BudgetShare}");

    public override IrpProblem Change(IrpProblem problem)
    {
        Require.That(
            problem.Budgets is not null,
            "budgets",
            $"is missing, so there is nothing to scale. Give a budget for each period."
        );
        return problem with
        {
            Budgets =
            [
                .. Enumerable
                    .Range(0, problem.Periods)
                    .Select(period => problem.Budgets.InPeriod(period) * Math.Max(BudgetShare, period == 0 ? 1 : 0)),
            ],
        };
    }

    protected override bool Matches(IrpProblem problem) => BudgetShare == 1;
}

/// <summary>Solves and simulates a problem under smaller and larger budgets.</summary>
internal sealed class BudgetFrontier : Tuner
{
    private const long MostDraws = 20_000_000;

    private readonly IrpProblem problem;
    private readonly IDemandLaw? heldOut;
    private readonly double failureCost;

    public BudgetFrontier(IrpProblem problem, IDemandLaw? heldOut, TuneOptions options)
        : base(problem, options)
    {
        this.problem = problem;
        this.heldOut = heldOut;
        failureCost = options.FailureCost;
        Require.That(
            options is { Levels: null, Radii: null },
            "levels and radii",
            $"do not apply to the kind 'irp'. Give shares of the budgets."
        );
        Settings =
        [
            .. (options.Shares ?? [0.7, 0.8, 0.9, 1, 1.1, 1.2])
                .Distinct()
                .Order()
                .Select(share => new BudgetSetting(share)),
        ];
        Settings[0].ApplyTo(problem);
    }

    public override IReadOnlyList<BudgetSetting> Settings { get; }

    public override int Folds => 1;

    protected override string Method =>
        $"{Names.Count(Days, "horizon")} {new HorizonLaw(problem, heldOut).Description}";

    protected override ScoreTitles Titles =>
        new(
            "Cost of travel",
            problem.ObjectiveName,
            "Violations a horizon",
            "A violation is a retailer's stock outside its window at the end of a period."
        );

    private long Days => heldOut?.Days ?? Evaluator.DefaultDays(problem, MostDraws);

    /// <summary>
    /// A plan for smaller budgets starts the next solve, so the objective never rises with the budget.
    /// </summary>
    public override FoldScore?[] Score(int fold, SolveOptions limits, CancellationToken cancellation)
    {
        var clock = new Solving.SolveClock(limits.TimeLimit, cancellation);
        var scores = new FoldScore?[Settings.Count];
        Plan? previous = null;
        for (var i = 0; i < scores.Length && !cancellation.IsCancellationRequested; i++)
        {
            var share = TimeSpan.FromSeconds(Math.Max(0, clock.SecondsLeft) / (scores.Length - i));
            var result = Settings[i]
                .ApplyTo(problem)
                .Solve(limits with { TimeLimit = 0.9 * share, Start = previous }, null, cancellation);
            if (result.Plan is not { } plan)
                continue;
            previous = plan;
            var simulator = Evaluator.Simulated(problem).NewSimulator(plan, null, heldOut);
            var measures = new MonteCarlo(Days, limits.Seed)
                .Run(simulator, limits.ThreadCount, CancellationToken.None)
                .Measures;
            scores[i] = new(
                measures[Evaluation.PlannedCost].Plan.Mean,
                result.Objective!.Value,
                measures[StockEvaluation.ViolationChance].Plan.Mean * problem.Retailers * problem.Periods
            );
        }

        return scores;
    }

    /// <summary>
    /// Without a price for a violation, travel and service cannot be weighed, and the stated budgets stand.
    /// </summary>
    protected override FrontierPoint? Recommend(List<FrontierPoint> points)
    {
        if (failureCost > 0)
            return points.MinBy(point => point.PlannedCost + failureCost * point.Failures);
        var nearest = Settings
            .Where(setting => points.Exists(point => point.Setting == setting))
            .MinBy(setting => Math.Abs(setting.BudgetShare - 1));
        return points.Find(point => point.Setting == nearest);
    }
}
