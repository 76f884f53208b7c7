using Routing.Solving;
using Routing.Vehicles.Proof.Cutting;
using Routing.Vehicles.Proof.Pricing;

namespace Routing.Vehicles.Proof;

/// <summary>
/// Runs both exact methods on one thread, since neither the size nor the length of the routes tells for sure which will
/// end first. Branch-and-cut starts, as it settles easy problems at once, and later keeps much time only while its
/// bound is the higher.
/// </summary>
/// <param name="cutting">Branch-and-cut.</param>
/// <param name="pricing">This thread's part in branch-cut-and-price.</param>
/// <param name="clock">The solve's clock.</param>
/// <param name="leaderShare">The share of the time that branch-and-cut gets while it leads.</param>
internal sealed class ProofRace(BranchAndCut cutting, BranchAndPrice pricing, SolveClock clock, double leaderShare)
    : IProof
{
    private const double HeadStartSeconds = 0.3;

    /// <summary>The share of the time that branch-and-cut keeps while its bound is the lower.</summary>
    private const double TrailerShare = 0.04;

    /// <summary>The seconds that branch-and-cut has earned by its share of the time, and not yet used.</summary>
    private double credit = HeadStartSeconds;
    private double creditedUntil = clock.Seconds;

    public long Nodes => cutting.Nodes + pricing.Nodes;

    public long Cuts => cutting.Cuts + pricing.Cuts;

    public long Solves => cutting.Solves + pricing.Solves;

    public bool Advance()
    {
        var now = clock.Seconds;
        var share = CuttingShare();
        credit += share * (now - creditedUntil);
        creditedUntil = now;
        if (credit <= 0 || !cutting.Advance())
            return pricing.Advance();
        credit -= clock.Seconds - now;
        return true;
    }

    public void Dispose()
    {
        cutting.Dispose();
        pricing.Dispose();
    }

    private double CuttingShare()
    {
        if (pricing.IsStuck)
            return 1;
        return cutting.Bound >= pricing.Bound ? leaderShare : TrailerShare;
    }
}
