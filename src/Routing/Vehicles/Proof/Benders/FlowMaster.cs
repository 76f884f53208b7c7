using Routing.Solving.Lp;
using Routing.Vrptw;

namespace Routing.Vehicles.Proof.Benders;

/// <summary>
/// The paper's master program: a tour, a unit of flow along it from the depot to each customer, and an index for each
/// site.
/// </summary>
internal sealed class FlowMaster : IDisposable
{
    /// <summary>
    /// A limit on each index keeps the bounds certain. On moments none is known, so this many typical trips stand in,
    /// and the cuts prove no more than that.
    /// </summary>
    private const double HighestIndexOnMoments = 1e6;

    /// <summary>Smaller flows are the engine's noise, and would only make cuts dense.</summary>
    private const double LeastValue = 1e-9;
    private const int NoColumn = -1;

    private readonly CertifiedProgram program;
    private readonly int sites;
    private readonly int[][] flows;
    private readonly int[] indices;
    private readonly double mostProvedByCuts = double.PositiveInfinity;
    private int firstCut = int.MaxValue;

    public FlowMaster(VrptwInstance instance)
    {
        program = new(instance.MinimisesCost ? instance.TypicalCost() : instance.TypicalTime);
        sites = instance.Times.Sites;
        if (instance.Times.Form == TravelForm.Moments)
            mostProvedByCuts = HighestIndexOnMoments * instance.TypicalTime;
        int[] all = [.. Enumerable.Range(0, sites)];
        var arcs = (from tail in all from head in all select (From: tail, To: head)).ToList();

        // A trip that alone passes a deadline or the budget gets no column, so a closed road does not blur its rows.
        bool IsUsable(int path, int from, int to)
        {
            var times = instance.Times;
            var due = Math.Min(times.Due(0), Math.Min(times.Due(path), times.Due(to)));
            return times.Earliest[0] + times.Mean(from, to) <= due && instance.Cost(from, to) <= instance.Budget;
        }

        // Path 0 is the tour. A path to a customer never returns to the depot, and never leaves that customer.
        int Column(int path, int from, int to)
        {
            if (from == to || (path > 0 && (to == 0 || from == path)) || !IsUsable(path, from, to))
                return NoColumn;
            return program.AddColumn(0, 1, path == 0 && instance.MinimisesCost ? instance.Cost(from, to) : 0);
        }

        // On samples a finite index is at most the margin of the earliest day, and so at most the deadline.
        double HighestIndex(int site)
        {
            if (instance.MinimisesCost || !double.IsFinite(instance.Times.Deadline[site]))
                return 0;
            return instance.Times.Form == TravelForm.Moments ? mostProvedByCuts : 2 * instance.Times.Due(site);
        }

        flows = [.. all.Select(path => arcs.Select(arc => Column(path, arc.From, arc.To)).ToArray())];
        indices =
        [
            .. all.Select(site =>
                program.AddSizedColumn(
                    0,
                    HighestIndex(site),
                    cost: instance.MinimisesCost ? 0 : 1,
                    instance.TypicalTime
                )
            ),
        ];
        IEnumerable<(int, double)> Terms(int path, Func<(int From, int To), double> coefficient) =>
            arcs.Select((arc, number) => (Column: flows[path][number], coefficient(arc)))
                .Where(term => term.Column != NoColumn);
        foreach (var site in all)
        {
            program.AddRow(1, 1, Terms(0, arc => arc.From == site ? 1 : 0));
            program.AddRow(1, 1, Terms(0, arc => arc.To == site ? 1 : 0));
            if (double.IsFinite(instance.Times.Deadline[site]))
                program.AddRow(
                    double.NegativeInfinity,
                    instance.Times.Due(site) - instance.Times.Earliest[0],
                    Terms(site, arc => instance.Times.Mean(arc.From, arc.To))
                );
        }

        if (double.IsFinite(instance.Budget))
            program.AddRow(double.NegativeInfinity, instance.Budget, Terms(0, arc => instance.Cost(arc.From, arc.To)));
        foreach (var path in all.Skip(1))
        {
            foreach (var site in all.Skip(1))
                program.AddRow(
                    site == path ? 1 : 0,
                    site == path ? 1 : 0,
                    Terms(path, arc => (arc.To == site ? 1 : 0) - (arc.From == site ? 1 : 0))
                );
            foreach (var (arc, column) in flows[path].Index().Where(entry => entry.Item >= 0))
                program.AddRow(double.NegativeInfinity, 0, (column, 1), (flows[0][arc], -1));

            // Of two customers, exactly one lies on the path to the other.
            foreach (var other in all[1..path])
                program.AddRow(
                    1,
                    1,
                    [.. Terms(path, arc => arc.To == other ? 1 : 0), .. Terms(other, arc => arc.To == path ? 1 : 0)]
                );
        }
    }

    public double Bound
    {
        get
        {
            var restsOnCuts = program.Prices[Math.Min(firstCut, program.Prices.Length)..].ContainsAnyExcept(0);
            return restsOnCuts ? Math.Min(program.Bound, mostProvedByCuts) : program.Bound;
        }
    }

    /// <summary>Makes the tour start with these customers.</summary>
    public void Fix(int[] start)
    {
        var used = start.Prepend(0).Zip(start, (from, to) => from * sites + to).ToHashSet();
        foreach (var (arc, column) in flows[0].Index().Where(entry => entry.Item >= 0))
            program.SetBounds(column, used.Contains(arc) ? 1 : 0, 1);
    }

    /// <summary>Null when the engine found no optimum.</summary>
    public PathFlows? Solve(Func<bool> isOver)
    {
        if (!program.Solve(isOver))
            return null;
        var values = program.Values.ToArray();
        double Value(int column) => column >= 0 && values[column] > LeastValue ? values[column] : 0;
        return new(
            [.. flows.Select(path => Array.ConvertAll(path, Value))],
            Array.ConvertAll(indices, column => Math.Max(0, values[column]))
        );
    }

    public void Add(DelayRow row)
    {
        var number = program.AddRow(
            double.NegativeInfinity,
            row.Limit,
            row.Coefficients.Select(entry => (Column: flows[entry.Key.Path][entry.Key.Arc], entry.Value))
                .Where(term => term.Column >= 0)
                .Append((indices[row.Site], -row.Index))
        );
        firstCut = Math.Min(firstCut, number);
    }

    public void Dispose() => program.Dispose();
}
