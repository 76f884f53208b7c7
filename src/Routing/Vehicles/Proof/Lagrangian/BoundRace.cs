using Routing.Solving;
using Routing.Vehicles.Proof.Cutting;

namespace Routing.Vehicles.Proof.Lagrangian;

/// <summary>
/// Shares a thread between the two bounds of a large problem. The Lagrangian one is mostly far higher, but cuts may win
/// on very long routes or under a risk limit with no close plane. Whichever leads gets most of the effort.
/// </summary>
/// <param name="lagrangian">The Lagrangian bound.</param>
/// <param name="cutting">Branch-and-cut.</param>
/// <param name="clock">Measures the effort; null to count solves instead, so that runs repeat exactly.</param>
internal sealed class BoundRace(LagrangianBound lagrangian, BranchAndCut cutting, SolveClock? clock) : IProof
{
    /// <summary>The effort that the method with the lower bound gets, for each unit that the other gets.</summary>
    private const double TrailerShare = 0.15;

    /// <summary>The effort that branch-and-cut has earned and not yet used.</summary>
    private double credit;

    public long Nodes => cutting.Nodes;

    public long Cuts => cutting.Cuts;

    public long Solves => lagrangian.Solves + cutting.Solves;

    private double Effort => clock?.Seconds ?? Solves;

    public bool Advance()
    {
        var before = Effort;
        if (credit > 0 && cutting.Advance())
        {
            credit -= Effort - before;
            return true;
        }

        if (!lagrangian.Advance())
            return cutting.Advance();
        credit += (Effort - before) * (cutting.Bound > lagrangian.Bound ? 1 / TrailerShare : TrailerShare);
        return true;
    }

    public void Dispose()
    {
        lagrangian.Dispose();
        cutting.Dispose();
    }
}
