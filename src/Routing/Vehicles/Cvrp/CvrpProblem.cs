using Routing.Estimation;
using Routing.Risk;
using Routing.Simulation;
using Routing.Solving;
using Routing.Vehicles;
using Routing.Vehicles.Checking;
using Routing.Vehicles.Model;
using Routing.Vehicles.Proof.Cutting;
using Routing.Vehicles.Proof.Pricing;
using Routing.Vehicles.Simulation;

namespace Routing.Cvrp;

/// <summary>Find the cheapest delivery routes on which no vehicle's risk of overload passes a limit.</summary>
public sealed record CvrpProblem : Problem, IPlaces, IRiskLimited, ITunable, IReplayed, ISeparable, IShareable
{
    internal const string KindName = "cvrp";

    /// <inheritdoc/>
    public override string Kind => KindName;

    /// <summary>The depot, then the customers.</summary>
    public required IReadOnlyList<Site> Sites { get; init; }

    /// <summary>The cost from each site (row) to each site (column); null to take costs from coordinates.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? Distances { get; init; }

    /// <summary>
    /// How costs follow from coordinates. When null: haversine for latitudes and longitudes, otherwise Euclidean.
    /// </summary>
    public Metric? Metric { get; init; }

    /// <summary>The vehicles.</summary>
    public required Fleet Fleet { get; init; }

    /// <summary>What is known of the customers' demand.</summary>
    public required Demand Demand { get; init; }

    /// <summary>
    /// The risk allowed on each route. When null: CVaR at level 0.9, or the plain capacity for certain demand.
    /// </summary>
    public RiskLimit? Risk { get; init; }

    IRoads? IPlaces.Roads => Roads;

    RiskLimit IRiskLimited.Risk => AppliedRisk;

    long ISimulated.DrawsPerDay => Sites.Count;

    internal override double? RiskLevel => AppliedRisk.Level;

    ReplayTerms IReplayed.Terms => RouteReplay.Terms;

    internal RiskLimit AppliedRisk => Risk ?? RiskLimit.DefaultFor(Demand);

    /// <inheritdoc/>
    public override CvrpResult Solve(
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellation = default
    ) => CvrpSolver.Solve(this, options ?? new(), progress, cancellation);

    /// <inheritdoc/>
    public override RoutePlanCheck Check(Plan plan)
    {
        Validate();
        return new PlanChecker(ToModel()).Check(RoutePlan.From(plan)).ToRoutePlanCheck();
    }

    Problem ISimulated.OnAverage() =>
        this with
        {
            Demand = new() { Values = FittedLaw.Means(Demand) },
            Risk = null,
        };

    ISimulator ISimulated.NewSimulator(Plan plan, Plan? averagePlan, IDemandLaw? law) =>
        new PlanSimulator(ToModel(), DrivenPlans(plan, averagePlan), law);

    Problem IReplayed.WithBuffer(double buffer) => RouteReplay.WithBuffer(this, buffer);

    DayOutcome IReplayed.Drive(Plan plan, ActualDay day) => RouteReplay.Drive(this, plan, day);

    bool ITunable.IsWorthTuning(Evidence? evidence) =>
        Demand.Values is null
        && (evidence?.Training.Days.Count ?? Demand.Samples?.Count ?? int.MaxValue) >= new TuneOptions().Folds;

    Tuner ITunable.NewTuner(Evidence? evidence, TuneOptions options) => new CrossValidation(this, evidence, options);

    Problem IRiskLimited.With(Demand demand, RiskLimit risk) => this with { Demand = demand, Risk = risk };

    Func<byte[], SeparationShare, byte[]> ISeparable.NewWorker(Func<bool> isOver) =>
        RemoteSeparator<Flow, CapacityCut>.Serve(
            new CapacitySeparator(new(this), isOver, new(Random.Shared.Next())).Separate
        );

    Func<byte[], byte[]> IShareable.NewHelper(CancellationToken cancellation) =>
        ReplicaWork.NewHelper(new(this), cancellation);

    internal override void Validate()
    {
        SiteValidation.Validate(Sites, Distances, Metric);
        Fleet.Validate();
        Demand.Validate(Sites.Count - 1);
        Risk?.Validate();
    }

    internal override void Validate(ProofMethod method)
    {
        if (method == ProofMethod.BranchAndPrice)
            Require.AtMost(
                Sites.Count - 1,
                Network.MostCustomers,
                "customers for 'branch-and-price'",
                "method",
                "Leave it out."
            );
        else if (method != ProofMethod.BranchAndCut)
            base.Validate(method);
    }

    /// <summary>The valid problem as the one model of all vehicle kinds.</summary>
    internal VehicleModel ToModel() =>
        new()
        {
            Sites = Sites,
            Customers = Sites.Count - 1,
            Costs = NewTravelCosts(),
            Fleet =
            [
                new()
                {
                    Count = Fleet.Vehicles,
                    Capacities = [Fleet.Capacity],
                    MinStops = Fleet.MinStops,
                    UseAll = Fleet.UseAll,
                },
            ],
            Loads = [new(Demand, AppliedRisk)],
        };

    internal TravelCosts NewTravelCosts() => new(Sites, Distances, Metric);

    /// <summary>The position of each id in <see cref="Sites"/>.</summary>
    internal Dictionary<string, int> SiteNumbers() => Sites.Numbers();

    /// <summary>A plan's routes as site numbers, without unknown sites, repeated visits and empty routes.</summary>
    internal int[][] RoutesOf(RoutePlan plan)
    {
        var numbers = SiteNumbers();
        var seen = new HashSet<int> { 0 };
        return
        [
            .. plan
                .Routes.Select(route => route.Select(id => numbers.GetValueOrDefault(id)).Where(seen.Add).ToArray())
                .Where(route => route.Length > 0),
        ];
    }

    /// <summary>A plan to simulate, then the plan to compare it with if there is one.</summary>
    internal VehicleRoute[][] DrivenPlans(Plan plan, Plan? averagePlan)
    {
        VehicleRoute[] Driven(Plan each) =>
            [.. DrivenRoutes(RoutePlan.From(each)).Select(stops => new VehicleRoute(0, stops))];
        return averagePlan is null ? [Driven(plan)] : [Driven(plan), Driven(averagePlan)];
    }

    /// <summary>The routes of a plan that is to be driven, which must visit each customer once.</summary>
    internal int[][] DrivenRoutes(RoutePlan plan)
    {
        var routes = RoutesOf(plan);
        Require.That(
            routes.Sum(route => route.Length) == Sites.Count - 1
                && plan.Routes.Sum(route => route.Count) == Sites.Count - 1,
            "plan",
            $"does not visit each of the problem's customers once. 'routing check' lists its faults."
        );
        return routes;
    }

    internal RoutePlan PlanOf(IEnumerable<int[]> routes) =>
        new([.. routes.Select(route => route.Select(stop => Sites[stop].Id).ToArray())]);
}
