using Routing.Simulation;
using Routing.Stock.Checking;
using Routing.Stock.Periods;

namespace Routing.Stock;

/// <summary>
/// Find when and how much of one product to order over several periods, at the least worst-case cost.
/// An order arrives before the period's demand, and unmet demand is backlogged.
/// </summary>
public sealed record BaseStockProblem : Problem, ISimulated, IReplayed
{
    internal const string KindName = "base-stock";

    private const int MostPeriods = 400;
    private const int MostWholeDemand = 5_000;

    /// <inheritdoc/>
    public override string Kind => KindName;

    /// <summary>For each period, observations of its demand.</summary>
    public required IReadOnlyList<IReadOnlyList<double>> Samples { get; init; }

    /// <summary>The costs.</summary>
    public required PeriodCosts Costs { get; init; }

    /// <summary>The stock before the first period; below 0, a backlog.</summary>
    public double InitialStock { get; init; }

    /// <summary>
    /// How far each period's truth may lie from its samples: a Wasserstein ball, or not at all when null.
    /// </summary>
    public DemandBall? Ambiguity { get; init; }

    /// <summary>
    /// Makes demand and levels whole numbers, with demand at most this. When null, both are continuous, and demand has
    /// no limit.
    /// </summary>
    public int? MaxDemand { get; init; }

    long ISimulated.DrawsPerDay => 4L * Samples.Count;

    bool ISimulated.PlanSeedsAverage => false;

    ReplayTerms IReplayed.Terms => PolicyReplay.Terms;

    internal override string ObjectiveName => Ambiguity is null ? "Cost" : "Worst-case cost";

    /// <summary>A cost near 0 is what is left of the value of all stock, bought and sold again.</summary>
    internal override double Resolution
    {
        get
        {
            const double Rounding = 1e-13;
            var stock = Math.Abs(InitialStock) + Samples.Sum(period => period.Max());
            return Rounding * stock * (Costs.Holding.Max() + Costs.Shortage.Max() + Costs.Unit.Max() + Costs.Salvage);
        }
    }

    /// <inheritdoc/>
    public override BaseStockResult Solve(
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellation = default
    ) => BaseStockSolver.Solve(this, options ?? new(), progress, cancellation);

    /// <inheritdoc/>
    public override PolicyCheck Check(Plan plan)
    {
        Validate();
        return PolicyChecker.Check(this, Levels(plan));
    }

    Problem ISimulated.OnAverage() =>
        this with
        {
            Samples =
            [
                .. Samples.Select(period =>
                    new[] { MaxDemand is null ? period.Average() : Math.Round(period.Average()) }
                ),
            ],
            Ambiguity = null,
        };

    ISimulator ISimulated.NewSimulator(Plan plan, Plan? averagePlan, IDemandLaw? law) =>
        new PolicySimulator(this, [.. new[] { plan, averagePlan }.OfType<Plan>().Select(Levels)], law);

    Problem IReplayed.WithBuffer(double buffer) => PolicyReplay.WithBuffer(this, buffer);

    DayOutcome IReplayed.Drive(Plan plan, ActualDay day) => PolicyReplay.Drive(this, plan, day);

    internal static void ValidatePeriods(int periods, string place) =>
        Require.That(periods is >= 1 and <= MostPeriods, place, $"gives {periods} periods. Give 1 to {MostPeriods}.");

    internal IReadOnlyList<StockLevels> Levels(Plan plan)
    {
        var periods = (
            plan as StockPolicy
            ?? throw new InputException("plan", "is of another kind. Give a plan with levels for each period.")
        ).Periods;
        Require.That(
            periods.Count == Samples.Count,
            "periods",
            $"the plan has {periods.Count}, and the problem {Samples.Count}. Give a plan for this problem."
        );
        foreach (var (period, levels) in periods.Index())
        {
            Require.That(
                levels is { ReorderPoint: null, OrderUpTo: null } || levels.ReorderPoint <= levels.OrderUpTo,
                $"periods[{period}]",
                $"needs a 'reorderPoint' that is at most its 'orderUpTo', or neither for a period without an order."
            );
            Require.That(
                MaxDemand is null || double.IsInteger(levels.OrderUpTo ?? 0),
                $"periods[{period}].orderUpTo",
                $"is not a whole number. Give one."
            );
        }

        return periods;
    }

    /// <summary>Whether every period starts at its level, at no fixed cost, whatever demand came before.</summary>
    internal bool IsTimeConsistent(IReadOnlyList<StockLevels> levels)
    {
        var step = MaxDemand is null ? 0 : 1;
        var highest = Math.Max(0, InitialStock);
        foreach (var period in levels)
        {
            if (period.OrderUpTo is not { } level || level < highest || period.ReorderPoint < level - step)
                return false;
            highest = level;
        }

        return Costs.Fixed == 0;
    }

    internal override void Validate()
    {
        ValidatePeriods(Samples.Count, "samples");
        Costs.Validate(Samples.Count);
        Ambiguity?.Validate();
        Require.That(
            Ambiguity?.Type is null or DemandBallType.Wasserstein,
            "ambiguity.type",
            $"must be 'wasserstein' for the kind 'base-stock'."
        );
        Require.Number(InitialStock, "initialStock");
        Require.That(
            MaxDemand is null or (>= 1 and <= MostWholeDemand),
            "maxDemand",
            $"{MaxDemand} is out of range. Give 1 to {MostWholeDemand:N0}, or leave it out for continuous demand."
        );
        Require.That(
            MaxDemand is null || double.IsInteger(InitialStock),
            "initialStock",
            $"{InitialStock} is not a whole number, as 'maxDemand' needs."
        );
        foreach (var (period, samples) in Samples.Index())
        {
            Observations.Validate(samples, $"samples[{period}]");
            foreach (
                var (i, sample) in samples
                    .Index()
                    .Where(sample => MaxDemand is { } most && (sample.Item > most || !double.IsInteger(sample.Item)))
            )
            {
                throw new InputException(
                    $"samples[{period}][{i}]",
                    Invariant(
                        $"{sample} is not a whole number up to {MaxDemand}. Correct it, or raise or remove 'maxDemand'."
                    )
                );
            }
        }
    }
}
