using Routing.Estimation;
using Routing.Irp.Checking;
using Routing.Irp.Rules;
using Routing.Risk;
using Routing.Simulation;
using Routing.Solving;

namespace Routing.Irp;

/// <summary>
/// Choose whom one vehicle visits in each period, and how much it delivers as demand unfolds, so that stock stays
/// inside each retailer's window. Deliveries come before a period's demand, windows hold at its end, and unmet demand
/// is backlogged.
/// </summary>
public sealed record IrpProblem : Problem, IPlaces, ISimulated, ITunable, ISeparable
{
    internal const string KindName = "irp";

    /// <inheritdoc/>
    public override string Kind => KindName;

    /// <summary>The supplier, then the retailers.</summary>
    public required IReadOnlyList<Site> Sites { get; init; }

    /// <summary>A window for each retailer.</summary>
    public required IReadOnlyList<StockWindow> Windows { get; init; }

    /// <summary>The cost from each site (row) to each site (column); null to take costs from coordinates.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? Distances { get; init; }

    /// <summary>
    /// How costs follow from coordinates. When null: haversine for latitudes and longitudes, otherwise Euclidean.
    /// </summary>
    public Metric? Metric { get; init; }

    /// <summary>The number of periods.</summary>
    public required int Periods { get; init; }

    /// <summary>
    /// The most that each period's tour may cost: one number for all, or one each. No limit when null.
    /// </summary>
    public IReadOnlyList<double>? Budgets { get; init; }

    /// <summary>What is known of demand.</summary>
    public required PeriodDemand Demand { get; init; }

    /// <summary>What a delivery may depend on.</summary>
    public DeliveryPolicy Policy { get; init; }

    /// <summary>
    /// What to minimise. When null: the Service Violation Index, or the cost of travel if there are no budgets.
    /// </summary>
    public ServiceGoal? Goal { get; init; }

    /// <summary>The lines whose maximum is the index's utility. When null: max(−1, x).</summary>
    public IReadOnlyList<Piece>? Pieces { get; init; }

    /// <summary>Groups of retailers, by id, that are always visited together.</summary>
    public IReadOnlyList<IReadOnlyList<string>>? Neighborhoods { get; init; }

    IRoads? IPlaces.Roads => Roads;

    long ISimulated.DrawsPerDay => (long)Sites.Count * Periods * (4 + Periods / 4);

    bool ISimulated.PlanSeedsAverage => false;

    internal int Retailers => Sites.Count - 1;

    internal ServiceGoal AppliedGoal =>
        Goal ?? new(Budgets is null ? ServiceObjective.Cost : ServiceObjective.ViolationIndex);

    /// <summary>
    /// The mean of max(x + 1, 0) is at most 1 − level for some scale of x exactly when its CVaR is at most 0.
    /// </summary>
    internal IReadOnlyList<Piece> Utility =>
        Pieces ?? [new(0, (AppliedGoal.CvarLevel ?? 0) - 1), new(1, AppliedGoal.CvarLevel ?? 0)];

    internal override string ObjectiveName =>
        AppliedGoal.Minimize switch
        {
            ServiceObjective.ViolationIndex => "Service violation index",
            ServiceObjective.ViolationProbability => "Chance of a violation",
            _ => "Cost",
        };

    internal override double Resolution =>
        AppliedGoal.Minimize == ServiceObjective.ViolationIndex
            ? Enumerable.Range(0, Retailers).Sum(retailer => new StockSizes(this, retailer).TotalTolerance)
            : 0;

    /// <inheritdoc/>
    public override IrpResult Solve(
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellation = default
    ) => IrpSolver.Solve(this, options ?? new(), progress, cancellation);

    /// <summary>
    /// Scores a plan, and lists the limits that it breaks. A plan of visits alone gets the best rules for them.
    /// </summary>
    /// <exception cref="InputException">The problem cannot be used, or the plan is of another kind.</exception>
    public override CalendarCheck Check(Plan plan)
    {
        Validate();
        return new CalendarChecker(this).Check(Calendar.From(plan));
    }

    /// <summary>
    /// The next period's stops in order, each with its quantity. No quantity is negative, whatever demand was.
    /// </summary>
    /// <param name="plan">The plan to follow.</param>
    /// <param name="seen">Each retailer's demand in each period so far.</param>
    /// <param name="scenarios">
    /// Those periods' scenarios, counted from 1. When null, the ones that fit the demand best.
    /// </param>
    /// <exception cref="InputException">The plan does not fit the problem, or no period is left.</exception>
    public IReadOnlyList<Delivery> Today(
        Plan plan,
        IReadOnlyList<IReadOnlyList<double>> seen,
        IReadOnlyList<int>? scenarios = null
    )
    {
        Validate();
        return new Dispatcher(this, Calendar.From(plan)).Next(seen, scenarios);
    }

    Problem ISimulated.OnAverage() =>
        this with
        {
            Demand = new()
            {
                Periods = [.. Enumerable.Range(0, Periods).Select(period => new[] { Pooled(period).Certain() })],
            },
            Goal =
                AppliedGoal.Minimize == ServiceObjective.Cost
                    ? new(ServiceObjective.Cost)
                    : new(ServiceObjective.ViolationIndex),
        };

    ISimulator ISimulated.NewSimulator(Plan plan, Plan? averagePlan, IDemandLaw? law) =>
        new StockSimulator(
            this,
            [.. new[] { plan, averagePlan }.OfType<Plan>().Select(each => new Dispatcher(this, Calendar.From(each)))],
            new(this, law)
        );

    bool ITunable.IsWorthTuning(Evidence? evidence) =>
        Budgets is not null && AppliedGoal.Minimize != ServiceObjective.Cost;

    Tuner ITunable.NewTuner(Evidence? evidence, TuneOptions options) =>
        new BudgetFrontier(this, evidence?.HeldOutLaw(), options);

    Func<byte[], SeparationShare, byte[]> ISeparable.NewWorker(Func<bool> isOver) =>
        RemoteSeparator<VisitPattern[], PatternValue>.Serve(new PatternSolver(this, isOver).Separate);

    internal override void Validate() => IrpValidation.Validate(this);

    internal TravelCosts NewTravelCosts() => new(Sites, Distances, Metric);

    /// <summary>With room for rounding; infinite where there is none.</summary>
    internal double Budget(int period) => Budgets?.InPeriod(period) * (1 + 1e-10) ?? double.PositiveInfinity;

    internal PooledDemand Pooled(int period) => PooledDemand.Of(Demand, period);
}
