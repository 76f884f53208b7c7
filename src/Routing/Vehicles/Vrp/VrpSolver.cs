using Routing.Solving;
using Routing.Vehicles;

namespace Routing.Vrp;

/// <summary>Hands a problem of the kind <c>vrp</c> to the vehicle solver, and has the best plan checked.</summary>
internal static class VrpSolver
{
    public static VrpResult Solve(
        VrpProblem problem,
        SolveOptions options,
        IProgress<SolveProgress>? progress,
        CancellationToken cancellation
    )
    {
        var clock = new SolveClock(options.TimeLimit, cancellation);
        problem.Validate(options);
        var fleet = new VrpModel(problem);
        var solver = new VehicleSolver(new(fleet.Model), options, progress, clock, fleet.PlanOf);
        solver.Run(options.Start is null ? null : fleet.RoutesOf(VrpPlan.From(options.Start)), methods: null);
        if (solver.Incumbent.Best is not { } routes)
            return solver.Complete(new VrpResult { Reason = "No plan was found before the search ended." });
        var check = new VrpChecker(fleet).Check(fleet.PlanOf(routes));
        solver.Incumbent.Confirm(check);
        return solver.Complete(new VrpResult { Routes = check.Routes, Unserved = check.Unserved });
    }
}
