using Routing.Risk;
using Routing.Solving;
using Routing.Vehicles.Proof.Cutting;

namespace Routing.Vehicles.Proof.Pricing;

/// <summary>
/// Optional parts of the proof. Tests turn them off, or small problems would never reach the rest of the method.
/// </summary>
[Flags]
internal enum Techniques
{
    None = 0,
    Listing = 1,
    SubsetCuts = 2,
    All = Listing | SubsetCuts,
}

/// <summary>The parts of branch-cut-and-price that each thread has for itself, and reuses from node to node.</summary>
internal sealed class PricingContext
{
    public PricingContext(
        Network network,
        SolveClock clock,
        PricingWorker worker,
        SeededRandom random,
        Techniques techniques
    )
    {
        var instance = network.Instance;
        Network = network;
        Clock = clock;
        Worker = worker;
        Techniques = techniques;
        Pricer = new Pricer(network, () => IsLate, worker);
        Gauge = new LoadGauge(instance.Rule);
        CutGenerator = new CutGenerator(network, Gauge, new CapacitySeparator(instance, () => clock.IsOver, random));
        Branching = new StrongBranching(network, clock);
    }

    public Network Network { get; }

    public SolveClock Clock { get; }

    /// <summary>The time on the clock by which the present step should end.</summary>
    public double StepDeadline { get; set; } = double.PositiveInfinity;

    /// <summary>Whether a search for routes must give up. Once true, it stays so for the rest of the step.</summary>
    public bool IsLate => Clock.IsOver || (double.IsFinite(StepDeadline) && Clock.Seconds > StepDeadline);

    public PricingWorker Worker { get; }

    public Techniques Techniques { get; }

    public Pricer Pricer { get; }

    public LoadGauge Gauge { get; }

    public CutGenerator CutGenerator { get; }

    public StrongBranching Branching { get; }
}
