using Routing.Cvrp;
using Routing.Solving;
using Routing.Vehicles;
using Routing.Vehicles.Checking;
using Routing.Vehicles.Model;
using Routing.Vehicles.Proof.Benders;

namespace Routing.Vrptw;

/// <summary>
/// Hands a problem of the kind <c>vrptw</c> to the vehicle solver, with its proofs, and has the best plan checked.
/// </summary>
internal sealed class VrptwSolver : IExactMethods
{
    private readonly VrptwProblem problem;
    private readonly SolveOptions options;
    private readonly SolveClock clock;
    private readonly VrptwInstance instance;
    private readonly VehicleSolver solver;
    private readonly Incumbent<VehicleRoute[]> incumbent;
    private readonly WindowProofs proofs;

    private VrptwSolver(
        VrptwProblem problem,
        SolveOptions options,
        IProgress<SolveProgress>? progress,
        SolveClock clock
    )
    {
        this.problem = problem;
        this.options = options;
        this.clock = clock;
        instance = new(problem);
        solver = new(instance.Search, options, progress, clock, PlanOf);
        incumbent = solver.Incumbent;
        incumbent.Resolution = problem.Resolution;
        proofs = new(instance, incumbent, options, clock);
    }

    public static VrptwResult Solve(
        VrptwProblem problem,
        SolveOptions options,
        IProgress<SolveProgress>? progress,
        CancellationToken cancellation
    )
    {
        var clock = new SolveClock(options, cancellation);
        problem.Validate(options);
        return new VrptwSolver(problem, options, progress, clock).Solve();
    }

    public double ShareOf(int thread) => proofs.ShareOf(thread);

    public IProof? NewProof(int thread)
    {
        if (options.Method != ProofMethod.Benders)
            return proofs.NewProof(thread);
        if (thread > 0)
            return null;
        var local = new DelaySeparator(instance);
        return new BendersProof(
            instance,
            incumbent,
            clock,
            options.Host is { } host ? new RemoteSeparator<PathFlows, DelayCut>(host, local, clock) : local
        );
    }

    private VrptwResult Solve()
    {
        var start = options.Start is null ? [] : problem.Deliveries.RoutesOf(RoutePlan.From(options.Start));
        if (instance.Customers == 0)
        {
            incumbent.Offer([], 0);
            incumbent.RaiseBound(0);
            return solver.Complete(new VrptwResult());
        }

        if (WindowInfeasibility.EvidentReason(problem, instance, clock) is { } reason)
        {
            incumbent.RaiseBound(double.PositiveInfinity);
            return solver.Complete(new VrptwResult { Reason = reason });
        }

        solver.Run(VehicleRoute.OfOneType(start), options.HeuristicOnly ? null : this);
        return solver.Complete(solver.CheckBest() is { } verdict ? Scored(verdict) : WithoutPlan());
    }

    private VrptwResult Scored(PlanVerdict verdict)
    {
        var check = verdict.ToTimedPlanCheck();
        incumbent.Confirm(check);
        return new() { Routes = check.Routes };
    }

    private VrptwResult WithoutPlan()
    {
        var isProved = incumbent.Status == SolveStatus.Infeasible;
        var unserved = solver.FewestUnserved();
        return new() { Reason = WindowInfeasibility.AfterSearch(problem, isProved, unserved, solver.LeastCost) };
    }

    private RoutePlan PlanOf(VehicleRoute[] routes) => problem.Deliveries.PlanOf(VehicleRoute.StopsOf(routes));
}
