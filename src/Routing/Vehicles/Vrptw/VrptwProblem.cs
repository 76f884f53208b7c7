using Routing.Cvrp;
using Routing.Risk;
using Routing.Simulation;
using Routing.Solving;
using Routing.Vehicles.Checking;
using Routing.Vehicles.Model;
using Routing.Vehicles.Proof.Benders;
using Routing.Vehicles.Simulation;

namespace Routing.Vrptw;

/// <summary>
/// Find routes that keep time windows as well as possible when travel and service times vary. Early vehicles wait.
/// </summary>
public sealed record VrptwProblem : Problem, IPlaces, ISimulated, ISeparable
{
    internal const string KindName = "vrptw";

    /// <inheritdoc/>
    public override string Kind => KindName;

    /// <summary>The depot, then the customers.</summary>
    public required IReadOnlyList<Site> Sites { get; init; }

    /// <summary>
    /// A window for each site. Vehicles leave when the depot's opens, and its deadline is for their return.
    /// </summary>
    public required IReadOnlyList<TimeWindow> Windows { get; init; }

    /// <summary>The cost from each site (row) to each site (column); null to take costs from coordinates.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? Distances { get; init; }

    /// <summary>
    /// How costs follow from coordinates. When null: haversine for latitudes and longitudes, otherwise Euclidean.
    /// </summary>
    public Metric? Metric { get; init; }

    /// <summary>What is known of the travel times. By default they are certain, and equal the costs.</summary>
    public TravelTimes Travel { get; init; } = new();

    /// <summary>What to minimise. When null: the cost if times are certain, and otherwise a riskiness index.</summary>
    public TimeGoal? Goal { get; init; }

    /// <summary>The most vehicles that a plan may use. When null: one, or any number if they have a capacity.</summary>
    public int? Vehicles { get; init; }

    /// <summary>What one vehicle holds; null when loads do not matter.</summary>
    public double? Capacity { get; init; }

    /// <summary>What is known of the customers' demand; null when loads do not matter.</summary>
    public Demand? Demand { get; init; }

    /// <summary>The risk of overload allowed on each route, as in <see cref="CvrpProblem.Risk"/>.</summary>
    public RiskLimit? Risk { get; init; }

    IRoads? IPlaces.Roads => Roads;

    long ISimulated.DrawsPerDay => 20L * Sites.Count;

    internal TimeGoal AppliedGoal =>
        Goal
        ?? new(
            Travel.Form switch
            {
                TravelForm.Certain => TimeObjective.Cost,
                TravelForm.Ranges => TimeObjective.Riskiness,
                _ => TimeObjective.EssentialRiskiness,
            }
        );

    internal CvrpProblem Deliveries =>
        new()
        {
            Sites = Sites,
            Distances = Distances,
            Metric = Metric,
            Roads = Roads,
            Fleet = new(Capacity ?? 1) { Vehicles = Vehicles ?? (Capacity is null ? 1 : null) },
            Demand = Demand ?? new() { Values = new double[Math.Max(0, Sites.Count - 1)] },
            Risk = Risk,
        };

    internal override string ObjectiveName => AppliedGoal.ObjectiveName;

    internal override double Resolution => AppliedGoal.ResolutionOver(Windows.Select(window => window.Deadline));

    /// <inheritdoc/>
    public override VrptwResult Solve(
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellation = default
    ) => VrptwSolver.Solve(this, options ?? new(), progress, cancellation);

    /// <inheritdoc/>
    public override TimedPlanCheck Check(Plan plan)
    {
        Validate();
        return new PlanChecker(ToModel()).Check(RoutePlan.From(plan)).ToTimedPlanCheck();
    }

    Problem ISimulated.OnAverage() => OnAverage();

    internal VrptwProblem OnAverage() =>
        this with
        {
            Travel = Travel.OnAverage(),
            Goal = new(TimeObjective.Cost),
            Demand = Demand is null ? null : new() { Values = FittedLaw.Means(Demand) },
            Risk = null,
        };

    ISimulator ISimulated.NewSimulator(Plan plan, Plan? averagePlan, IDemandLaw? law) =>
        new PlanSimulator(ToModel(), Deliveries.DrivenPlans(plan, averagePlan), law);

    Func<byte[], SeparationShare, byte[]> ISeparable.NewWorker(Func<bool> isOver) =>
        RemoteSeparator<PathFlows, DelayCut>.Serve(new DelaySeparator(new(this)).Separate);

    /// <summary>The valid problem as the one model of all vehicle kinds.</summary>
    internal VehicleModel ToModel()
    {
        var model = Deliveries.ToModel() with { Times = NewTimetable(), Goal = AppliedGoal };
        return Demand is null ? model with { Loads = [], Fleet = [model.Fleet[0] with { Capacities = [] }] } : model;
    }

    internal Timetable NewTimetable() => new(Windows, Travel, Deliveries.NewTravelCosts(), Sites);

    internal override void Validate() => VrptwValidation.Validate(this);

    internal override void Validate(ProofMethod method)
    {
        if (method == ProofMethod.Benders)
            VrptwValidation.ForBenders(this);
        else if (method != ProofMethod.Paths)
            base.Validate(method);
    }
}
