using Routing.Solving;

namespace Routing.Vehicles.Proof.Pricing;

/// <summary>One thread's place in the crew that prices together.</summary>
internal sealed class Hand(Crew<Candidates> crew, int sites)
{
    private readonly Candidates candidates = new();

    public void ForEachSite(Action<int, Candidates> turn) => crew.For(sites, candidates, turn);

    /// <summary>False when no other thread is pricing.</summary>
    public bool Help() => crew.Help(candidates);
}
