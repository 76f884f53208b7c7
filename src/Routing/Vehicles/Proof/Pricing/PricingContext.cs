using Routing.Risk;
using Routing.Solving;
using Routing.Vehicles.Proof.Cutting;

namespace Routing.Vehicles.Proof.Pricing;

/// <summary>Tests turn these off, or small problems would never reach the rest of the method.</summary>
[Flags]
internal enum Techniques
{
    None = 0,
    Listing = 1,
    SubsetCuts = 2,
    All = Listing | SubsetCuts,
}

/// <summary>What a thread keeps from node to node.</summary>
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
        Pricer = new(network, clock, worker);
        Gauge = new(instance.Rule);
        CutGenerator = new(network, Gauge, new CapacitySeparator(instance, () => clock.IsOver, random));
        Branching = new(instance, clock);
    }

    public Network Network { get; }

    public SolveClock Clock { get; }

    public PricingWorker Worker { get; }

    public Techniques Techniques { get; }

    public Pricer Pricer { get; }

    public LoadGauge Gauge { get; }

    public CutGenerator CutGenerator { get; }

    public StrongBranching Branching { get; }
}
