using Google.OrTools.Graph;
using Routing.Solving.Lp;

namespace Routing.Irp.Proof;

/// <summary>
/// A tour within a budget, by its edges, with subtours cut off as they appear. All its rows also hold for an average of
/// tours.
/// </summary>
internal sealed class EdgeTour
{
    /// <summary>The maximum-flow solver takes whole numbers, so a whole edge counts as this many units.</summary>
    private const double FlowUnit = 1e6;
    private const double LeastFlow = 1e-7;
    private const double LeastViolation = 1e-3;

    private readonly TourCosts costs;
    private readonly CertifiedProgram program;
    private readonly int[] visits;
    private readonly List<(int From, int To, int Column)> edges = [];

    /// <param name="costs">The costs of travel.</param>
    /// <param name="program">The program.</param>
    /// <param name="visits">Each retailer's column.</param>
    /// <param name="budget">The most that the tour may cost.</param>
    /// <param name="costWeight">What a unit of its cost adds to the objective.</param>
    public EdgeTour(TourCosts costs, CertifiedProgram program, int[] visits, double budget, double costWeight)
    {
        this.costs = costs;
        this.program = program;
        this.visits = [.. visits, program.AddColumn(0, 1)];
        var sites = Enumerable.Range(0, visits.Length + 1);

        // Both directions to the supplier stay apart, since a tour may go to one retailer and back.
        foreach (var from in sites)
        {
            foreach (var to in sites)
            {
                if (from != to && (from < to || from == costs.Supplier || !costs.IsSymmetric))
                    edges.Add((from, to, program.AddColumn(0, 1, costWeight * costs[from, to])));
            }
        }

        var leaving = edges.ToLookup(edge => edge.From, edge => (edge.Column, 1.0));
        var entering = edges.ToLookup(edge => edge.To, edge => (edge.Column, 1.0));
        foreach (var site in sites)
        {
            program.AddRow(0, 0, [.. leaving[site], .. entering[site], (this.visits[site], -2)]);
            if (!costs.IsSymmetric || site == costs.Supplier)
                program.AddRow(0, 0, [.. leaving[site], (this.visits[site], -1)]);
            if (site != costs.Supplier)
                program.AddRow(double.NegativeInfinity, 0, (visits[site], 1), (this.visits[^1], -1));
        }

        if (double.IsFinite(budget))
            program.AddRow(
                double.NegativeInfinity,
                budget,
                edges.Select(edge => (edge.Column, costs[edge.From, edge.To]))
            );
    }

    public IEnumerable<int> Columns => edges.Select(edge => edge.Column);

    /// <summary>
    /// Adds a subtour cut wherever less than twice a retailer's visit can flow between it and the supplier; false if
    /// there is none.
    /// </summary>
    public bool CutSubtours(double[] values)
    {
        using var network = new MaxFlow();
        for (var retailer = 0; retailer < costs.Supplier; retailer++)
            network.AddArcWithCapacity(retailer, costs.Supplier, 0);
        foreach (var (from, to, column) in edges.Where(edge => values[edge.Column] > LeastFlow))
        {
            network.AddArcWithCapacity(from, to, (long)(values[column] * FlowUnit));
            network.AddArcWithCapacity(to, from, (long)(values[column] * FlowUnit));
        }

        var separated = new HashSet<int>();
        var mostVisitedFirst = Enumerable
            .Range(0, costs.Supplier)
            .OrderByDescending(retailer => values[visits[retailer]]);
        foreach (var retailer in mostVisitedFirst)
        {
            if (separated.Contains(retailer) || network.Solve(retailer, costs.Supplier) != MaxFlow.Status.OPTIMAL)
                continue;
            if (network.OptimalFlow() / FlowUnit > 2 * values[visits[retailer]] - LeastViolation)
                continue;
            var side = Reachable(network, retailer);
            var inside = edges.Where(edge => side.Contains(edge.From) && side.Contains(edge.To));
            var driven = inside.Select(edge => (edge.Column, 1.0));
            var visited = side.Where(other => other != retailer).Select(other => (visits[other], -1.0));
            program.AddRow(double.NegativeInfinity, 0, driven.Concat(visited));
            separated.UnionWith(side);
        }

        return separated.Count > 0;
    }

    public int[] Tour(double[] values)
    {
        var used = edges.Where(edge => values[edge.Column] > 0.5).ToList();
        var tour = new List<int>();
        var site = costs.Supplier;
        while (true)
        {
            var next = used.FindIndex(edge => edge.From == site || (costs.IsSymmetric && edge.To == site));
            if (next < 0)
                break;
            site = used[next].From == site ? used[next].To : used[next].From;
            tour.Add(site);
            used.RemoveAt(next);
        }

        return [.. tour.SkipLast(1)];
    }

    private static HashSet<int> Reachable(MaxFlow network, int source)
    {
        var arcsWithRoom = new List<(int From, int To)>();
        for (var arc = 0; arc < network.NumArcs(); arc++)
        {
            if (network.Flow(arc) < network.Capacity(arc))
                arcsWithRoom.Add((network.Tail(arc), network.Head(arc)));
            if (network.Flow(arc) > 0)
                arcsWithRoom.Add((network.Head(arc), network.Tail(arc)));
        }

        var open = arcsWithRoom.ToLookup(arc => arc.From, arc => arc.To);
        var side = new HashSet<int> { source };
        var waiting = new Stack<int>([source]);
        while (waiting.TryPop(out var site))
        {
            foreach (var next in open[site])
            {
                if (side.Add(next))
                    waiting.Push(next);
            }
        }

        return side;
    }
}
