using Routing.Solving;

namespace Routing.Vehicles.Proof.Pricing;

/// <summary>
/// Lets one thread share its pricing loops with idle threads, and help with theirs when it is idle itself.
/// </summary>
internal sealed class PricingWorker(SharedLoops<Candidates> loops, int sites)
{
    private readonly Candidates candidates = new();

    public void ForEachSite(Action<int, Candidates> body) => loops.For(sites, candidates, body);

    /// <summary>Takes on sites of another thread's loop; false when no other thread is pricing.</summary>
    public bool Help() => loops.Help(candidates);
}
