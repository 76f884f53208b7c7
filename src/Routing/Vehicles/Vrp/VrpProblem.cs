using Routing.Estimation;
using Routing.Risk;
using Routing.Simulation;
using Routing.Vehicles.Simulation;
using Routing.Vrptw;

namespace Routing.Vrp;

/// <summary>
/// Find the cheapest routes for a real fleet, each within its limits and within a stated risk of overload and lateness.
/// </summary>
/// <remarks>
/// A matrix has a row and a column for each depot and then for each order, unless they give their own locations.
/// Times, distances and loads may be in any unit, each the same throughout.
/// </remarks>
public sealed record VrpProblem : Problem, ISimulated, ITunable, IReplayed
{
    internal const string KindName = "vrp";

    /// <inheritdoc/>
    public override string Kind => KindName;

    /// <summary>The places where vehicles start, end or reload.</summary>
    public required IReadOnlyList<Depot> Depots { get; init; }

    /// <summary>What is to be delivered, collected or done, each at its site.</summary>
    public required IReadOnlyList<Order> Orders { get; init; }

    /// <summary>The fleet.</summary>
    public required IReadOnlyList<Vehicle> Vehicles { get; init; }

    /// <summary>
    /// The name, the uncertainty and the risk limit of each load, in the order of the capacities. It may be empty where
    /// all are certain.
    /// </summary>
    public IReadOnlyList<Load> Loads { get; init; } = [];

    /// <summary>When null, distances follow from coordinates, or without those they equal the mean times.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? Distances { get; init; }

    /// <summary>
    /// How distances follow from coordinates. When null: haversine for latitudes and longitudes, otherwise Euclidean.
    /// </summary>
    public Metric? Metric { get; init; }

    /// <summary>What is known of the travel times. By default they are certain, and equal the distances.</summary>
    public TravelTimes Travel { get; init; } = new();

    /// <summary>How travel times depend on the time of day. When null, they do not.</summary>
    public Traffic? Traffic { get; init; }

    /// <summary>Other matrices, for the vehicles that name them.</summary>
    public IReadOnlyList<TravelProfile> Profiles { get; init; } = [];

    /// <summary>Each service time may be off its mean by this share.</summary>
    public double? ServiceSpread { get; init; }

    /// <summary>
    /// Observed days, each with a service time for every order. They are the days of any travel samples.
    /// </summary>
    public IReadOnlyList<IReadOnlyList<double>>? ServiceSamples { get; init; }

    /// <summary>
    /// Under uncertain times, the risk allowed at each window, break and end of a shift: the mean, the CVaR or the
    /// chance of a delay. When null: CVaR at level 0.9.
    /// </summary>
    public RiskLimit? Lateness { get; init; }

    /// <summary>A goal of the kind <c>vrptw</c>, for a problem whose times follow the rules of that kind.</summary>
    public TimeGoal? Goal { get; init; }

    /// <summary>What a dispatcher has already decided: orders that stay on a vehicle, in their order.</summary>
    public IReadOnlyList<Pin> Pins { get; init; } = [];

    /// <summary>
    /// What the search charges for each order that leaves the vehicle which it has in <see cref="SolveOptions.Start"/>.
    /// The result's objective does not hold these charges.
    /// </summary>
    public double? Keep { get; init; }

    /// <summary>When a vehicle may collect.</summary>
    public PickupRule Pickups { get; init; }

    /// <summary>Evens out the work: each route also costs this much times the square of its duration.</summary>
    public double Balance { get; init; }

    /// <summary>
    /// True when times are minutes after midnight of the plan's day, and past 1,440 on the next. Results then give
    /// clock times.
    /// </summary>
    public bool Clock { get; init; }

    /// <summary>The unit that results write after a distance, such as km. It converts nothing.</summary>
    public string? DistanceUnit { get; init; }

    /// <summary>The number of ways in which a vehicle fills up.</summary>
    internal int Dimensions => Vehicles.Count == 0 ? 0 : Vehicles[0].Capacity.Count;

    internal bool HasUncertainTimes =>
        Travel.Form != TravelForm.Certain
        || ServiceSpread is not null
        || ServiceSamples is not null
        || Traffic is { Varies: true };

    internal override double? RiskLevel => Loads.Max(load => load.AppliedRisk.Level);

    internal override string ObjectiveName => Goal?.ObjectiveName ?? base.ObjectiveName;

    internal override double Resolution =>
        Goal?.ResolutionOver(
            Orders
                .SelectMany(order => order.Windows)
                .Concat(Depots.Select(depot => depot.Window))
                .Select(window => window?.Deadline)
        )
        ?? 0;

    /// <summary>Driving a stop takes about as long as drawing twenty values.</summary>
    long ISimulated.DrawsPerDay => (20L + 4 * Dimensions) * Orders.Count;

    bool ISimulated.IsCertain =>
        !Loads.Any(load => load.IsUncertain)
        && Travel.Form == TravelForm.Certain
        && ServiceSpread is null
        && ServiceSamples is null;

    ReplayTerms IReplayed.Terms => FleetReplay.Terms;

    /// <inheritdoc/>
    public override VrpResult Solve(
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellation = default
    ) => VrpSolver.Solve(this, options ?? new(), progress, cancellation);

    /// <inheritdoc/>
    public override VrpPlanCheck Check(Plan plan)
    {
        Validate();
        return new VrpChecker(new(this)).Check(VrpPlan.From(plan));
    }

    Problem ISimulated.OnAverage() => FleetSimulation.OnAverage(this);

    ISimulator ISimulated.NewSimulator(Plan plan, Plan? averagePlan, IDemandLaw? law) =>
        FleetSimulation.NewSimulator(
            this,
            plan,
            averagePlan,
            law is null ? FleetSamples.None : FleetSamples.Of(this, law)
        );

    Problem IReplayed.WithBuffer(double buffer) => FleetReplay.WithBuffer(this, buffer);

    DayOutcome IReplayed.Drive(Plan plan, ActualDay day) => FleetReplay.Drive(this, plan, day);

    bool ITunable.IsWorthTuning(Evidence? evidence) =>
        Loads.Any(load => load.IsUncertain)
        && new FleetFolds(this, evidence).FewestDays is not < TuneOptions.UsualFolds;

    Tuner ITunable.NewTuner(Evidence? evidence, TuneOptions options) => new FleetTuner(this, evidence, options);

    internal override void Validate() => VrpValidation.Validate(this);
}

/// <summary>When a vehicle may collect, on each trip. Shipments are free of this rule.</summary>
public enum PickupRule
{
    /// <summary>Whenever there is room.</summary>
    AnyTime,

    /// <summary>Once it has made all its deliveries.</summary>
    AfterDeliveries,

    /// <summary>Once it has made all its deliveries, and only if it has some.</summary>
    Backhaul,
}
