using Routing.Risk;
using Routing.Solving.Lp;
using Routing.Vehicles.Lateness;
using Routing.Vehicles.Model;
using Routing.Vrptw;

namespace Routing.Vehicles.Proof.Paths;

/// <summary>
/// What the rest of a plan must at least cost, and whether it can be on time at all, judged on mean times.
/// </summary>
internal sealed class CompletionBounds
{
    /// <summary>Covers the rounding in a bound, as a share of its terms.</summary>
    private const double Rounding = 1e-10;

    private readonly VrptwInstance instance;
    private readonly Timetable times;
    private readonly Shortcuts means;
    private readonly double[] leaving;
    private readonly double[] entering;
    private readonly double[] quickestIn;
    private readonly int fewestVehicles;

    public CompletionBounds(VrptwInstance instance, Func<bool> isOver)
    {
        this.instance = instance;
        times = instance.Times;
        means = new(times.Sites, (from, to) => [times.Mean(from, to)]);
        fewestVehicles = new LoadGauge(instance.Deliveries.Rule).Vehicles(instance.Deliveries.AllCustomers());
        int[] sites = [.. Enumerable.Range(0, times.Sites)];
        int[][] into = [.. sites.Select(to => sites.Where(from => IsUsable(from, to)).ToArray())];
        leaving =
            instance.MinimisesCost || double.IsFinite(instance.Budget)
                ? AssignmentPrices(into, isOver)
                : new double[sites.Length];
        // A site without a way in leaves no plan, so any finite number is a valid bound.
        double Least(int to, Func<int, double> of) => into[to].Select(of).DefaultIfEmpty(Limits.Magnitude).Min();
        entering = [.. sites.Select(to => Least(to, from => instance.Cost(from, to) - leaving[from]))];
        quickestIn = [.. sites.Select(to => Least(to, from => times.Mean(from, to)))];
    }

    /// <summary>Every arc costs at least the price of leaving its tail plus that of entering its head.</summary>
    public double LeastCost(PathLabel label, ReadOnlySpan<int> unvisited)
    {
        var cost = label.Cost + leaving[label.Site] + entering[0];
        var size = label.Cost + Math.Abs(entering[0]);
        foreach (var site in unvisited)
        {
            cost = cost + leaving[site] + entering[site];
            size = size + Math.Abs(leaving[site]) + Math.Abs(entering[site]);
        }
        var perRoute = leaving[0] + entering[0];
        var most = Math.Min(unvisited.Length, instance.MostVehicles - label.Vehicles);
        var newRoutes = perRoute < 0 ? most : Math.Max(0, fewestVehicles - label.Vehicles);
        return Math.Max(label.Cost, cost + perRoute * newRoutes - Rounding * size);
    }

    /// <summary>For the last vehicle: all customers due by some deadline must be reached by it.</summary>
    /// <param name="label">Where the vehicle is.</param>
    /// <param name="unvisited">The customers left, by deadline.</param>
    public bool CanBeOnTime(PathLabel label, ReadOnlySpan<int> unvisited)
    {
        var busyUntil = label.MeanStart;
        foreach (var site in unvisited)
        {
            busyUntil += quickestIn[site];
            var directArrival = label.MeanStart + means.Between(label.Site, site)[0];
            if (Math.Max(busyUntil, directArrival) > times.Due(site))
                return false;
        }

        return busyUntil + quickestIn[0] <= times.Due(0);
    }

    private bool IsUsable(int from, int to) =>
        from != to
        && (
            !instance.MeansMustBePunctual
            || Math.Max(times.Earliest[from], times.Earliest[0] + means.Between(0, from)[0]) + times.Mean(from, to)
                <= times.Due(to)
        );

    /// <summary>
    /// The duals of the assignment problem. Any prices would be valid, since those for entering are derived from them.
    /// </summary>
    private double[] AssignmentPrices(int[][] into, Func<bool> isOver)
    {
        using var program = new CertifiedProgram(instance.TypicalCost());
        List<(int From, int To, int Column)> arcs =
        [
            .. into.SelectMany(
                (froms, to) => froms.Select(from => (from, to, program.AddColumn(0, 2, instance.Cost(from, to))))
            ),
        ];
        var tails = arcs.ToLookup(arc => arc.From, arc => (arc.Column, 1.0));
        var heads = arcs.ToLookup(arc => arc.To, arc => (arc.Column, 1.0));
        for (var site = 0; site < into.Length; site++)
            program.AddRow(
                site == 0 ? Math.Min(fewestVehicles, instance.MostVehicles) : 1,
                site == 0 ? instance.MostVehicles : 1,
                tails[site]
            );
        for (var site = 1; site < into.Length; site++)
            program.AddRow(1, 1, heads[site]);
        return arcs.Count > 0 && program.Solve(isOver)
            ? program.Prices[..into.Length].ToArray()
            : new double[into.Length];
    }
}
