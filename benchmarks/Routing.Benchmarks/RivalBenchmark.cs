using System.Diagnostics;
using Google.OrTools.ConstraintSolver;
using Google.OrTools.Sat;
using Google.Protobuf.WellKnownTypes;
using Routing.Cvrp;

namespace Routing.Benchmarks;

/// <summary>
/// Plain CVRP instances, with any number of vehicles, given to this solver and to the two of OR-Tools for the same
/// time.
/// </summary>
internal static class RivalBenchmark
{
    private const int MostForCpSat = 260;

    private static readonly string[] Names =
    [
        "A-n32-k5",
        "B-n50-k7",
        "E-n51-k5",
        "A-n80-k10",
        "X-n101-k25",
        "X-n251-k28",
        "X-n1001-k43",
    ];

    public static void Run(Settings settings)
    {
        var options = settings.Options(10);
        Markdown.Header("instance", "Routing", "bound", "s", "OR-Tools routing", "CP-SAT", "bound", "s");
        foreach (var name in Names.Where(name => settings.Only.IsMatch(name)))
        {
            var problem = settings.Instance(name);
            var ours = problem.Solve(options);
            var (cost, bound, seconds) = problem.Sites.Count <= MostForCpSat ? CpSat(problem, options) : default;
            Markdown.Row(
                name,
                ours.Objective,
                ours.Bound,
                ours.Seconds,
                GuidedLocalSearch(problem, options),
                cost,
                bound,
                seconds
            );
        }
    }

    private static long? GuidedLocalSearch(CvrpProblem problem, SolveOptions options)
    {
        var costs = problem.NewTravelCosts();
        var demands = Demands(problem);

        // The solver needs a finite fleet, so it gets one with ample room to spare.
        var vehicles = (int)(1.3 * demands.Sum() / problem.Fleet.Capacity) + 3;
        using var manager = new RoutingIndexManager(costs.Sites, vehicles, 0);
        using var model = new RoutingModel(manager);
        var sites = Enumerable.Range(0, costs.Sites).ToList();
        model.SetArcCostEvaluatorOfAllVehicles(
            model.RegisterTransitMatrix([.. sites.Select(from => sites.Select(to => (long)costs[from, to]).ToArray())])
        );
        model.AddDimension(model.RegisterUnaryTransitVector(demands), 0, (long)problem.Fleet.Capacity, true, "load");
        var search = operations_research_constraint_solver.DefaultRoutingSearchParameters();
        search.FirstSolutionStrategy = FirstSolutionStrategy.Types.Value.Savings;
        search.LocalSearchMetaheuristic = LocalSearchMetaheuristic.Types.Value.GuidedLocalSearch;
        search.TimeLimit = Duration.FromTimeSpan(options.TimeLimit);
        return model.SolveWithParameters(search)?.ObjectiveValue();
    }

    private static (double? Cost, double? Bound, double? Seconds) CpSat(CvrpProblem problem, SolveOptions options)
    {
        var costs = problem.NewTravelCosts();
        var demands = Demands(problem);
        var capacity = (long)problem.Fleet.Capacity;
        var model = new CpModel();
        var loads = demands.Select(demand => model.NewIntVar(demand, capacity, "")).ToArray();
        var circuit = model.AddMultipleCircuit();
        var total = LinearExpr.NewBuilder();
        for (var from = 0; from < costs.Sites; from++)
        {
            for (var to = 0; to < costs.Sites; to++)
            {
                if (to == from || demands[from] + demands[to] > capacity)
                    continue;
                var used = model.NewBoolVar("");
                circuit.AddArc(from, to, used);
                total.AddTerm(used, (long)costs[from, to]);
                if (from > 0 && to > 0)
                    model.Add(loads[to] >= loads[from] + demands[to]).OnlyEnforceIf(used);
            }
        }

        model.Minimize(total);

        // CP-SAT's portfolio needs eight workers to include its strongest linear relaxation and its neighbourhood
        // search.
        using var solver = new CpSolver
        {
            StringParameters = Invariant($"max_time_in_seconds:{options.TimeLimit.TotalSeconds},num_workers:8"),
        };
        var watch = Stopwatch.StartNew();
        var found = solver.Solve(model) is CpSolverStatus.Optimal or CpSolverStatus.Feasible;
        return (found ? solver.ObjectiveValue : null, solver.BestObjectiveBound, watch.Elapsed.TotalSeconds);
    }

    private static long[] Demands(CvrpProblem problem) => [0, .. problem.Demand.Values!.Select(demand => (long)demand)];
}
