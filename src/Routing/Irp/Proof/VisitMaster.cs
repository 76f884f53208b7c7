using Routing.Solving;
using Routing.Solving.Lp;

namespace Routing.Irp.Proof;

/// <summary>
/// Branch and bound on the visits. The retailers' subproblems are solved as its linear program comes to use their
/// patterns.
/// </summary>
internal sealed class VisitMaster : IProof
{
    /// <summary>A value this near to 0 or 1 counts as whole.</summary>
    private const double Tolerance = 1e-6;

    /// <summary>A retailer with more patterns of visits gets a column for each stretch instead.</summary>
    private const int MostListedPatterns = 600;

    private readonly Incumbent<Solution> incumbent;
    private readonly SolveClock clock;
    private readonly Subproblems subproblems;
    private readonly CertifiedProgram program;
    private readonly int[] visits;
    private readonly RetailerColumns[] retailers;
    private readonly ITourSide tours;
    private readonly TreeSearch<Node> tree = new(new([], 0));
    private (int Column, int Value)[] fixings = [];

    public VisitMaster(
        IrpInstance instance,
        Incumbent<Solution> incumbent,
        SolveClock clock,
        Subproblems subproblems,
        TourList? list,
        int mostPatterns = MostListedPatterns
    )
    {
        this.incumbent = incumbent;
        this.clock = clock;
        this.subproblems = subproblems;
        program = new(instance.TermSize);
        int[][] byPeriod = [.. instance.Budgets.Select(_ => new int[instance.Retailers])];
        foreach (var (period, unit) in byPeriod.SelectMany(period => instance.Units.Select(unit => (period, unit))))
        {
            var column = program.AddColumn(0, 1);
            foreach (var retailer in unit)
                period[retailer] = column;
        }

        visits = [.. byPeriod.SelectMany(period => period).Distinct()];
        retailers =
        [
            .. Enumerable
                .Range(0, instance.Retailers)
                .Select(retailer => new RetailerColumns(
                    instance,
                    program,
                    retailer,
                    [.. byPeriod.Select(period => period[retailer])],
                    mostPatterns
                )),
        ];
        tours = list is null
            ? new EdgeTours(instance, program, byPeriod)
            : new ListedTours(instance, list, program, byPeriod);
    }

    public long Nodes => tree.Nodes;

    public long Cuts => subproblems.Answered;

    public long Solves { get; private set; }

    public bool Advance()
    {
        if (tree.Take() is not { } node)
            return false;
        Fix(node.Fixings);
        var (bound, values) = Relax(node.Bound);
        var column = BranchingColumn(values);
        if (values is not null && column < 0)
            subproblems.Offer(incumbent, tours.Tours());
        if (bound >= incumbent.Cutoff || column < 0)
            tree.Discard(bound);
        else
            tree.Branch(new Node([.. fixings, (column, 0)], bound), new Node([.. fixings, (column, 1)], bound));
        incumbent.RaiseBound(tree.Bound);
        return true;
    }

    public void Dispose() => program.Dispose();

    private static int MostFractional(IEnumerable<int> columns, double[] values) =>
        columns
            .Where(column => values[column] is > Tolerance and < 1 - Tolerance)
            .OrderBy(column => Math.Abs(values[column] - 0.5))
            .FirstOrDefault(-1);

    private void Fix((int Column, int Value)[] wanted)
    {
        foreach (var (column, _) in fixings)
            program.SetBounds(column, 0, 1);
        fixings = wanted;
        foreach (var (column, value) in fixings)
            program.SetBounds(column, value, value);
    }

    /// <summary>
    /// A fractional visit, or else a fractional edge; without a point, any free visit. Negative if there is none.
    /// </summary>
    private int BranchingColumn(double[]? values)
    {
        if (values is null)
            return visits.Except(fixings.Select(fixing => fixing.Column)).FirstOrDefault(-1);
        var visit = MostFractional(visits, values);
        return visit >= 0 ? visit : MostFractional(tours.WholeColumns, values);
    }

    /// <summary>The values are null unless the program was solved with nothing left to add.</summary>
    private (double Bound, double[]? Values) Relax(double bound)
    {
        for (; bound < incumbent.Cutoff && !clock.IsOver; Solves++)
        {
            var hasPoint = program.Solve(() => clock.IsOver);
            var values = hasPoint ? program.Values.ToArray() : null;
            var own = program.Bound;
            var isRefined = tours.Refine(hasPoint, ref own);
            bound = Math.Max(bound, own);
            if (fixings.Length == 0)
                incumbent.RaiseBound(bound);
            if (!isRefined && (values is null || bound >= incumbent.Cutoff || !PricePatterns(values)))
                return (bound, clock.IsOver ? null : values);
        }

        return (bound, null);
    }

    private bool PricePatterns(double[] values)
    {
        var changed = false;
        foreach (var value in subproblems.Solve([.. retailers.SelectMany(retailer => retailer.Unpriced(values))]))
            changed |= retailers[value.Pattern.Retailer].Price(value);
        return changed;
    }

    private sealed record Node((int Column, int Value)[] Fixings, double Bound) : ITreeNode;
}
