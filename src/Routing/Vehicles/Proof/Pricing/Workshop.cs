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
internal sealed class Workshop
{
    public Workshop(Network network, SolveClock clock, Hand hand, SeededRandom random, Techniques techniques)
    {
        var instance = network.Instance;
        Network = network;
        Clock = clock;
        Hand = hand;
        Techniques = techniques;
        Pricer = new(network, clock, hand);
        Gauge = new(instance.Rule);
        Tightening = new(network, Gauge, new CapacitySeparator(instance, () => clock.IsOver, random));
        Branching = new(instance, clock);
    }

    public Network Network { get; }

    public SolveClock Clock { get; }

    public Hand Hand { get; }

    public Techniques Techniques { get; }

    public Pricer Pricer { get; }

    public LoadGauge Gauge { get; }

    public Tightening Tightening { get; }

    public StrongBranching Branching { get; }
}
