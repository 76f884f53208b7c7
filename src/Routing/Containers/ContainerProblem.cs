using Routing.Estimation;
using Routing.Simulation;

namespace Routing.Containers;

/// <summary>What the moves may depend on.</summary>
public enum ContainerPolicy
{
    /// <summary>Each lane's moves are affine in that lane's demand so far.</summary>
    Lane,

    /// <summary>They are affine in all lanes' demand so far.</summary>
    Full,

    /// <summary>They are fixed, and planned for mean demand.</summary>
    Deterministic,
}

/// <summary>
/// Find which containers carry each lane's cargo, and where to send the empty ones, at the least expected cost.
/// </summary>
public sealed record ContainerProblem : Problem, ISimulated, ITunable
{
    internal const string KindName = "containers";

    /// <inheritdoc/>
    public override string Kind => KindName;

    /// <summary>The number of periods.</summary>
    public required int Periods { get; init; }

    /// <summary>The ports.</summary>
    public required IReadOnlyList<Port> Ports { get; init; }

    /// <summary>The lanes between them, each in one direction.</summary>
    public required IReadOnlyList<Lane> Lanes { get; init; }

    /// <summary>How many folded containers take the room of one.</summary>
    public double FoldRatio { get; init; } = 4;

    /// <summary>The share of each surprise in a lane's demand that stays in all its later periods.</summary>
    public double CarryOver { get; init; }

    /// <summary>What the moves may depend on.</summary>
    public ContainerPolicy Policy { get; init; }

    /// <summary>Containers that are already on their way.</summary>
    public IReadOnlyList<Arrival> InTransit { get; init; } = [];

    /// <summary>False plans as if every container were a standard one.</summary>
    public bool Foldables { get; init; } = true;

    long ISimulated.DrawsPerDay =>
        (long)Lanes.Count * Periods * (8 + Periods * (Policy == ContainerPolicy.Full ? Lanes.Count : 1) / 8);

    bool ISimulated.PlanSeedsAverage => false;

    internal bool IsUncertain => Policy != ContainerPolicy.Deterministic && Lanes.Any(lane => lane.Spread.Max() > 0);

    internal override string ObjectiveName => IsUncertain ? "Expected cost at most" : "Cost";

    /// <summary>A cost near 0 is what is left of balances as large as the demand.</summary>
    internal override double Resolution
    {
        get
        {
            const double Rounding = 1e-9;
            var network = new Network(this);
            var demand = network.Uses.Select((_, flow) => network.MeanDemand(flow)).Sum();
            var prices = network.Accounts.Select(account => Math.Max(account.Above, account.Below));
            return Rounding * demand * prices.DefaultIfEmpty().Max();
        }
    }

    /// <inheritdoc/>
    public override ContainerResult Solve(
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellation = default
    ) => ContainerSolver.Solve(this, options ?? new(), progress, cancellation);

    /// <inheritdoc/>
    public override FlowCheck Check(Plan plan)
    {
        Validate();
        return new FlowChecker(new(this)).Check(FlowPlan.From(plan));
    }

    /// <summary>
    /// The moves of the latest period whose demand is known. None is negative or overfills a vessel, whatever demand
    /// was.
    /// </summary>
    /// <param name="plan">The plan to follow.</param>
    /// <param name="seen">Each lane's demand in each period so far, this one included.</param>
    /// <exception cref="InputException">
    /// The plan does not fit the problem, or the demand does not fit the horizon.
    /// </exception>
    public IReadOnlyList<Move> Today(Plan plan, IReadOnlyList<IReadOnlyList<double>> seen)
    {
        Validate();
        Require.That(
            seen.Count >= 1 && seen.Count <= Periods,
            "seen",
            $"needs each lane's demand in 1 to {Periods} periods, today's included."
        );
        foreach (var (period, amounts) in seen.Index())
            Require.Amounts(amounts, Lanes.Count, "lane", $"seen[{period}]");
        return new FlowRules(new(this), FlowPlan.From(plan)).Follow([.. seen.SelectMany(amounts => amounts)])[
            ^Lanes.Count..
        ];
    }

    Problem ISimulated.OnAverage() => this with { Policy = ContainerPolicy.Deterministic };

    ISimulator ISimulated.NewSimulator(Plan plan, Plan? averagePlan, IDemandLaw? law) =>
        new FlowSimulator(new(this), [.. new[] { plan, averagePlan }.OfType<Plan>().Select(FlowPlan.From)], law);

    bool ITunable.IsWorthTuning(Evidence? evidence) => Foldables;

    Tuner ITunable.NewTuner(Evidence? evidence, TuneOptions options) => new FoldableSaving(this, options);

    internal override void Validate() => ContainerValidation.Validate(this);
}
