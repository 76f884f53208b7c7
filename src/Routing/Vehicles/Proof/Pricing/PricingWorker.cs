using Routing.Solving;

namespace Routing.Vehicles.Proof.Pricing;

/// <summary>One thread's place in the crew that prices together.</summary>
internal sealed class PricingWorker(SharedLoops<Candidates> loops, int sites)
{
    private readonly Candidates candidates = new();

    public void ForEachSite(Action<int, Candidates> turn) => loops.For(sites, candidates, turn);

    /// <summary>False when no other thread is pricing.</summary>
    public bool Help() => loops.Help(candidates);
}
