using Routing.Solving;
using Routing.Vehicles.Checking;
using Routing.Vehicles.Model;
using Routing.Vehicles.Search;
using Routing.Vehicles.Search.Sharing;

namespace Routing.Vehicles;

/// <summary>The exact methods that run beside the search of one solve.</summary>
internal interface IExactMethods
{
    /// <summary>
    /// A thread's part in the proof; null if it only searches. Asked once the search has a fair plan.
    /// </summary>
    IProof? NewProof(int thread);

    /// <summary>The share of a thread's time that its part gets.</summary>
    double ShareOf(int thread);
}

/// <summary>
/// Solves a vehicle problem of any kind: the search on every thread, taking turns with the kind's proofs.
/// </summary>
internal sealed class VehicleSolver
{
    private const double DefaultGap = 1e-6;

    /// <summary>Plans whose risks differ by this share count as equally risky.</summary>
    private const double RiskRounding = 1e-12;

    private readonly VehicleInstance instance;
    private readonly SolveOptions options;
    private readonly SolveClock clock;
    private readonly TimeSharing timeSharing;
    private readonly Annealing[] searches;

    /// <param name="instance">The problem.</param>
    /// <param name="options">The solve's limits.</param>
    /// <param name="progress">Told of each better plan or bound.</param>
    /// <param name="clock">The solve's clock.</param>
    /// <param name="planOf">Writes routes as the kind's own plan, for the host.</param>
    public VehicleSolver(
        VehicleInstance instance,
        SolveOptions options,
        IProgress<SolveProgress>? progress,
        SolveClock clock,
        Func<VehicleRoute[], Plan> planOf
    )
    {
        this.instance = instance;
        this.options = options;
        this.clock = clock;
        timeSharing = new(clock, options);
        searches = new Annealing[options.ThreadCount];
        var isWhole = instance.Model is { MinimisesCost: true, Costs.IsWhole: true } && instance.Model.CostsOnlyLegs;
        Incumbent = new(clock, options.Gap ?? DefaultGap, isWhole, progress)
        {
            Improved = routes => options.Host?.Improved(() => planOf(routes)),
        };
    }

    public Incumbent<VehicleRoute[]> Incumbent { get; }

    /// <summary>The least cost of any plan met that kept every rule but the budget.</summary>
    public double LeastCost => searches.Min(search => search.LeastCost);

    /// <summary>
    /// After a search that found no plan for all required orders: the best plan for some; null without one.
    /// </summary>
    public PartialPlan? BestPartial =>
        searches.Select(search => search?.BestPartial).OfType<PartialPlan>().MinBy(plan => plan.Rank);

    /// <summary>Runs until the solve is over.</summary>
    /// <param name="start">Any routes, or null. What they break is mended.</param>
    /// <param name="methods">Null for the search alone.</param>
    /// <param name="replicas">Null where no other process can help.</param>
    public void Run(VehicleRoute[]? start, IExactMethods? methods, ReplicaWork? replicas = null)
    {
        var first = start ?? Savings.Routes(instance, clock);
        var threads = searches.Length;
        var board = PieceBoard.Suits(instance)
            ? new PieceBoard(instance, Incumbent, () => threads + (replicas?.Count ?? 0))
            : null;
        Workers.Run(threads + (replicas is null ? 0 : 1), clock, thread =>
        {
            if (thread < threads)
                RunThread(thread, first, board, methods);
            else
                replicas!.Delegate(board);
        });
    }

    /// <summary>
    /// After a search that found no plan: the fewest customers that had to be left out to keep every rule.
    /// </summary>
    public int[] FewestUnserved() =>
        searches
            .Select(search => search.FewestUnserved ?? instance.Model.AllCustomers())
            .MinBy(unserved => unserved.Length)!;

    /// <summary>
    /// The checker's verdict on the best plan, with its routes in a settled order; null without a plan.
    /// </summary>
    public PlanVerdict? CheckBest() =>
        BestRoutes() is { } routes
            ? new PlanChecker(instance.Model).Check(routes.OrderBy(route => route.Stops.Min()))
            : null;

    /// <summary>The best plan that serves all that it must; null without one. Ask once, after the run.</summary>
    public VehicleRoute[]? BestRoutes() =>
        Incumbent.Best is { Length: > 0 } routes && !instance.Model.MinimisesCost
            ? CheapestOfEqualRisk(routes)
            : Incumbent.Best;

    /// <summary>The result with its status, cost, bound, time and effort filled in.</summary>
    public T Complete<T>(T result)
        where T : Result => Incumbent.Complete(result with { Effort = timeSharing.Effort });

    private void RunThread(int thread, VehicleRoute[] first, PieceBoard? board, IExactMethods? methods)
    {
        var random = new SeededRandom(options.Seed, thread);
        var alone = new Annealing(instance, Incumbent, clock, random, first);
        searches[thread] = alone;
        using var shared = board is null
            ? null
            : new SharedAnnealing(alone, board, isLeader: thread == 0, () => new(instance, random), clock);
        var annealing = (IAnnealing?)shared ?? alone;
        var schedule = new SearchSchedule(
            annealing,
            instance.Customers,
            alone.FirstRoundLength,
            clock,
            options.Iterations
        )
        {
            FewestRounds = alone.FewestRounds,
        };
        timeSharing.Run(schedule, () => methods?.NewProof(thread), methods?.ShareOf(thread) ?? 0);
        if (Incumbent.Best is null)
            alone.LeaveOutWhatDoesNotFit();
    }

    /// <summary>
    /// Many plans may share the least risk, so what time is left goes into a short search for a cheap one.
    /// </summary>
    private VehicleRoute[] CheapestOfEqualRisk(VehicleRoute[] routes)
    {
        var rest = clock.Within(clock.SecondsLeft);
        if (rest.IsOver)
            return routes;
        var customers = instance.Customers;
        var cheapest = new Incumbent<VehicleRoute[]>(rest, 0, costsAreWhole: false, null);
        var ceiling = Incumbent.Objective * (1 + RiskRounding);
        var search = new Annealing(instance, cheapest, rest, new(options.Seed, -1), routes, ceiling);
        var iterations = Math.Min(options.Iterations ?? long.MaxValue, 2L * customers * customers);
        var schedule = new SearchSchedule(search, customers, customers, rest, iterations);
        while (!rest.IsOver && schedule.Advance()) { }

        return cheapest.Best ?? routes;
    }
}
