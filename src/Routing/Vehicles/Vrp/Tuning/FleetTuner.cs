using Routing.Estimation;
using Routing.Risk;
using Routing.Simulation;
using Routing.Solving;
using Routing.Vehicles.Simulation;

namespace Routing.Vrp;

/// <summary>
/// Cross-validates a fleet's caution. It varies the limit on the loads with that on lateness as stated, and then the
/// other way round.
/// </summary>
internal sealed class FleetTuner : Tuner
{
    /// <summary>A fold's days are played over until there are about so many, since other parts may be drawn.</summary>
    private const int PlayedDays = 4_000;

    private readonly VrpProblem problem;
    private readonly TuneOptions options;
    private readonly FleetFolds folds;

    public FleetTuner(VrpProblem problem, Evidence? evidence, TuneOptions options)
        : base(problem, options)
    {
        this.problem = problem;
        this.options = options;
        folds = new(problem, evidence);
        Settings = [.. LoadSettings(), .. LatenessSettings()];
        Require.That(
            Settings.Count > 0,
            "loads",
            $"are certain, and there is no limit on lateness to tune. Give a history, samples, scenarios or a spread."
        );
        if (folds.FewestDays is { } days)
            options.RequireDays(days);
    }

    /// <summary>Each of the two series runs from the boldest to the most cautious.</summary>
    public override IReadOnlyList<Setting> Settings { get; }

    public override int Folds => folds.FewestDays is null ? 1 : options.Folds;

    protected override string Method =>
        folds.FewestDays is { } days
            ? $"{Folds}-fold cross-validation on {Names.Count(days, "day")}"
            : Invariant($"{PlayedDays:N0} days drawn from the problem's scenarios and ranges");

    protected override ScoreTitles Titles =>
        new(
            "Planned cost",
            "Expected cost",
            "Failures a day",
            "Expected cost adds the detours to the depot and each day's cost of time. "
                + "Failures are overloads and delays. "
                + "A plan that leaves out more required orders than a bolder one does not count."
        );

    private RiskLimit StatedLateness => problem.Lateness ?? FleetHours.UsualLateness;

    public override FoldScore?[] Score(int fold, SolveOptions limits, CancellationToken cancellation)
    {
        var clock = new SolveClock(limits.TimeLimit, cancellation);
        var (training, test) = folds.Split(fold, Folds);
        var search = CrossValidation.ShortSearch(limits, Math.Max(1, problem.Orders.Count));
        var scores = new FoldScore?[Settings.Count];
        var leftOut = new int?[Settings.Count];

        // Each plan starts from its more cautious neighbour's, which keeps the search's luck out of the comparison.
        for (var i = Settings.Count - 1; i >= 0 && !cancellation.IsCancellationRequested; i--)
        {
            var share = TimeSpan.FromSeconds(Math.Max(0, clock.SecondsLeft) / (i + 1));
            var changed = (VrpProblem)Settings[i].ApplyTo(training);
            var result = changed.Solve(search with { TimeLimit = share }, null, cancellation);
            if (result.Plan is not { } plan)
                continue;
            search = search with { Start = plan };
            scores[i] = Drive(changed, plan, test, limits.Seed);
            leftOut[i] = result.Unserved.Count(order => order.IsRequired);
        }

        // Leaving out a required order is cheap and safe, and no reason to choose a setting.
        int? FewestInSeriesOf(Setting setting) =>
            leftOut.Where((_, i) => Settings[i].GetType() == setting.GetType()).Min();
        return [.. scores.Select((score, i) => leftOut[i] == FewestInSeriesOf(Settings[i]) ? score : null)];
    }

    protected override string Finding(List<FrontierPoint> points) =>
        points.Exists(point => IsUnpricedRisk(point.Setting)) && !IsUnpricedRisk(Recommend(points)!.Setting)
            ? "A delay has no price without a failure cost, so no looser limit on lateness is recommended. "
            : "";

    protected override FrontierPoint? Recommend(List<FrontierPoint> points) =>
        base.Recommend(points.FindAll(point => !IsUnpricedRisk(point.Setting))) ?? base.Recommend(points);

    private static Demand UncertainSide(Load load) =>
        load.Deliveries is { Values: null } ? load.Deliveries : load.Pickups!;

    private static FoldScore Drive(VrpProblem problem, VrpPlan plan, FleetSamples test, int seed)
    {
        var observed = test.Lengths.Append(1).Max();
        var days = new MonteCarlo(observed * Math.Max(1, PlayedDays / observed), seed);
        var measures = days.Run(FleetSimulation.NewSimulator(problem, plan, null, test), threads: 1).Measures;
        double Mean(string key) => measures.GetValueOrDefault(key)?.Plan.Mean ?? 0;
        return new(
            Mean(Evaluation.PlannedCost),
            Mean(Evaluation.ExpectedCost),
            Mean(Evaluation.Failures) + Mean(FleetEvaluation.Delays)
        );
    }

    private bool IsUnpricedRisk(Setting setting) =>
        options.FailureCost == 0
        && setting is LatenessSetting tried
        && (tried.Lateness.Level ?? 0) < (StatedLateness.Level ?? 0);

    /// <summary>The first uncertain load gives the measure and the type of ambiguity.</summary>
    private IEnumerable<Setting> LoadSettings()
    {
        var uncertain = problem.Loads.Where(load => load.IsUncertain).ToList();
        if (uncertain.Count == 0)
            return [];

        // A matrix, or a radius in one load's units, means nothing to another load.
        var demand = UncertainSide(uncertain[0]);
        if (uncertain.Count > 1 && demand.Ambiguity is { Matrix: not null } or { Type: AmbiguityType.WassersteinInf })
            demand = demand with { Ambiguity = null };
        return RiskGrid
            .Of(demand, uncertain[0].AppliedRisk, options, isSplit: Folds > 1, isSampled: demand.Samples is not null)
            .Select(setting => new LoadSetting(setting.Risk, setting.Ambiguity));
    }

    private List<LatenessSetting> LatenessSettings()
    {
        if (!problem.HasUncertainTimes || problem.Goal is not null)
            return [];
        var measure = StatedLateness.Level is null ? RiskMeasure.Cvar : StatedLateness.Measure;
        IEnumerable<double> levels = options.Levels ?? RiskGrid.DefaultLevels(measure, isSampled: true);
        if (StatedLateness.Level is { } stated)
            levels = levels.Append(stated);
        List<RiskLimit> limits =
        [
            new(RiskMeasure.Mean),
            .. levels.Distinct().Order().Select(level => new RiskLimit(measure) { Level = level }),
        ];
        limits.ForEach(limit => limit.Validate());
        return limits.ConvertAll(limit => new LatenessSetting(limit));
    }
}
