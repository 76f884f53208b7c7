using Routing.Solving;
using Routing.Vehicles.Model;
using Routing.Vehicles.Search;

namespace Routing.Vehicles.Proof.Pricing.Fleets;

/// <summary>
/// Branch-cut-and-price for a fleet, on every thread. It starts once a plan is known, and takes more of the time from
/// the search as its bound nears that plan.
/// </summary>
internal sealed class FleetProofs : IExactMethods
{
    /// <summary>A step may take this share of the time that is left, or a second if that is more.</summary>
    private const double LongestStepShare = 0.3;

    /// <summary>A thread's share for the proof, up to each relative gap.</summary>
    private static readonly (double Gap, double Share)[] Shares =
    [
        (0.01, 0.8),
        (0.04, 0.5),
        (double.PositiveInfinity, 0.25),
    ];

    private readonly Incumbent<VehicleRoute[]> incumbent;
    private readonly SolveOptions options;
    private readonly SolveClock clock;
    private readonly Lazy<SharedProof> shared;

    private FleetProofs(
        VehicleInstance instance,
        Incumbent<VehicleRoute[]> incumbent,
        SolveOptions options,
        SolveClock clock
    )
    {
        this.incumbent = incumbent;
        this.options = options;
        this.clock = clock;
        shared = new(() =>
            new(FleetNetwork.Of(instance, incumbent.Objective, incumbent.Best!.Length, clock), incumbent, clock)
            {
                Workers = () => options.ThreadCount,
                LongestStep = () => Math.Max(1, LongestStepShare * clock.SecondsLeft),
            }
        );
    }

    /// <summary>Null where pricing does not apply. Its turns go by the clock, so not under a limit on iterations.</summary>
    public static FleetProofs? For(
        VehicleInstance instance,
        Incumbent<VehicleRoute[]> incumbent,
        SolveOptions options,
        SolveClock clock
    ) =>
        options is { Iterations: null, Method: ProofMethod.Automatic } && FleetNetwork.Suits(instance.Model)
            ? new(instance, incumbent, options, clock)
            : null;

    public double ShareOf(int thread) => Shares[0].Share;

    public IProof NewProof(int thread) => new Part(this, thread);

    private bool IsDue(double secondsTaken)
    {
        if (incumbent.Best is null)
            return false;
        var gap = incumbent.Objective > 0 ? 1 - incumbent.Bound / incumbent.Objective : 0;
        return secondsTaken <= Array.Find(Shares, each => gap <= each.Gap).Share * clock.Seconds;
    }

    private sealed class Part(FleetProofs proofs, int thread) : IProof
    {
        private BranchAndPrice? pricing;
        private double seconds;

        public long Nodes => pricing?.Nodes ?? 0;

        public long Cuts => pricing?.Cuts ?? 0;

        public long Solves => pricing?.Solves ?? 0;

        public bool Advance()
        {
            if (!proofs.IsDue(seconds))
                return false;
            var began = proofs.clock.Seconds;
            var shared = proofs.shared.Value;

            // The bound cannot pass that of a node that was given up.
            if (shared.Tree!.Bound >= shared.Tree.LeastDiscarded)
                return false;
            pricing ??= shared.NewPart(new(proofs.options.Seed, -2 - thread));
            var hasWorked = pricing.Advance();
            seconds += proofs.clock.Seconds - began;
            return hasWorked;
        }

        public void Dispose() => pricing?.Dispose();
    }
}
