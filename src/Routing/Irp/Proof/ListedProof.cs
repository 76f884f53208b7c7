using Routing.Solving;

namespace Routing.Irp.Proof;

/// <summary>
/// For few retailers: lists the tours, tries the dynamic program, and closes what gap is left with the master.
/// </summary>
internal sealed class ListedProof : IProof
{
    private readonly IrpInstance instance;
    private readonly Incumbent<Solution> incumbent;
    private readonly SolveClock clock;
    private readonly Subproblems subproblems;
    private readonly TourList list;
    private SetSequences? sequences;
    private VisitMaster? master;
    private long steps;

    public ListedProof(IrpInstance instance, Incumbent<Solution> incumbent, SolveClock clock, Subproblems subproblems)
    {
        this.instance = instance;
        this.incumbent = incumbent;
        this.clock = clock;
        this.subproblems = subproblems;
        list = new(instance);
        sequences = new(instance, list);
    }

    public long Nodes => master?.Nodes ?? 0;

    public long Cuts => subproblems.Answered;

    public long Solves => steps + (master?.Solves ?? 0);

    public bool Advance()
    {
        if (sequences is null)
        {
            master ??= new VisitMaster(instance, incumbent, clock, subproblems, list);
            return master.Advance();
        }

        steps++;
        if (!list.IsComplete)
            list.ListMore();
        else
            sequences.Advance();
        if (sequences.IsSolved)
        {
            if (sequences.Tours() is { } tours)
                subproblems.Offer(incumbent, tours);
            incumbent.RaiseBound(sequences.Bound);
        }

        if (sequences.IsSolved || sequences.HasGivenUp)
            sequences = null;
        return true;
    }

    public void Dispose() => master?.Dispose();
}
