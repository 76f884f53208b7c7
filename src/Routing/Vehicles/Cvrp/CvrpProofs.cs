using Routing.Solving;
using Routing.Vehicles;
using Routing.Vehicles.Model;
using Routing.Vehicles.Proof;
using Routing.Vehicles.Proof.Cutting;
using Routing.Vehicles.Proof.Lagrangian;
using Routing.Vehicles.Proof.Pricing;

namespace Routing.Cvrp;

/// <summary>Chooses the exact methods for a solve of the kind <c>cvrp</c>, and their shares of the time.</summary>
internal sealed class CvrpProofs : IExactMethods
{
    /// <summary>Past this many customers a proof is out of reach, and the bound is worth only a little time.</summary>
    private const int ProvableCustomers = 200;

    // Beside pricing, the search keeps a fifth of one or two threads. It is all on the first, so that no other keeps a
    // node waiting.
    private static readonly Shares Pricing = new(OnlyThread: 0.8, FirstOfSeveral: 0.6);
    private static readonly Shares CuttingToProve = new(OnlyThread: 0.75, FirstOfSeveral: 1);
    private static readonly Shares CuttingToBound = new(OnlyThread: 0.15, FirstOfSeveral: 0.3);

    /// <summary>What branch-and-cut gets of the first thread's proof while its bound leads.</summary>
    private static readonly Shares CuttingInTheLead = new(OnlyThread: 0.35, FirstOfSeveral: 0.75);

    private readonly CvrpInstance instance;
    private readonly Incumbent<VehicleRoute[]> incumbent;
    private readonly SolveOptions options;
    private readonly SolveClock clock;

    public CvrpProofs(
        CvrpInstance instance,
        Incumbent<VehicleRoute[]> incumbent,
        SolveOptions options,
        SolveClock clock,
        Func<int> workers
    )
    {
        this.instance = instance;
        this.incumbent = incumbent;
        this.options = options;
        this.clock = clock;

        // The race between the methods depends on timing, which a limit on iterations rules out.
        var races = options is { Method: ProofMethod.Automatic, Iterations: null } && IsProvable;
        if (races || options.Method == ProofMethod.BranchAndPrice)
            Tree = new(instance, incumbent, clock) { Workers = workers };
    }

    /// <summary>
    /// The tree of branch-cut-and-price, which threads and replicas share; null if that method does not run.
    /// </summary>
    public SharedProof? Tree { get; }

    private bool IsProvable => instance.Customers <= ProvableCustomers;

    public double ShareOf(int thread)
    {
        if (thread > 0)
            return 1;
        var cutting = IsProvable ? CuttingToProve : CuttingToBound;
        return (Tree is null ? cutting : Pricing).For(options);
    }

    /// <summary>
    /// Pricing needs a plan, so even when it was asked for by name, branch-and-cut stands in until one is known.
    /// </summary>
    public IProof? NewProof(int thread)
    {
        var pricing = Tree?.NewPart(new(options.Seed, -2 - thread));
        var pricesAlone = options.Method == ProofMethod.BranchAndPrice && incumbent.Best is not null;
        if (thread > 0 || pricesAlone)
            return pricing;
        if (instance.Customers > BranchAndCut.MostCustomers)
            return new LagrangianBound(instance, incumbent, clock);
        var local = new CapacitySeparator(instance, () => clock.IsOver, new SeededRandom(options.Seed, -1));
        var cutting = new BranchAndCut(
            instance,
            incumbent,
            clock,
            options.Host is { } host ? new RemoteSeparator<Flow, CapacityCut>(host, local, clock) : local
        );
        if (pricing is not null)
            return new ProofRace(cutting, pricing, clock, CuttingInTheLead.For(options));
        if (IsProvable || options.Method == ProofMethod.BranchAndCut)
            return cutting;
        return new BoundRace(new(instance, incumbent, clock), cutting, options.Iterations is null ? clock : null);
    }

    private sealed record Shares(double OnlyThread, double FirstOfSeveral)
    {
        public double For(SolveOptions options) => options.ThreadCount == 1 ? OnlyThread : FirstOfSeveral;
    }
}
