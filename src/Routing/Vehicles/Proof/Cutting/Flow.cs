using System.Text.Json.Serialization;
using Routing.Cvrp;
using Routing.Risk;

namespace Routing.Vehicles.Proof.Cutting;

internal readonly record struct Leg(int From, int To, double Amount);

/// <summary>
/// A point of the relaxation: how much each pair of sites is travelled, both directions summed. Unused pairs are left
/// out.
/// </summary>
internal sealed class Flow
{
    public const double Tolerance = 1e-6;

    private readonly bool[] marked;

    public Flow(int customers, IEnumerable<Leg> legs)
    {
        var partners = new List<(int Site, double Amount)>[customers + 1];
        for (var site = 0; site <= customers; site++)
            partners[site] = new(4);
        void Join(int site, int other, double amount)
        {
            var known = partners[site].FindIndex(partner => partner.Site == other);
            if (known < 0)
                partners[site].Add((other, amount));
            else
                partners[site][known] = (other, amount + partners[site][known].Amount);
        }

        foreach (var (from, to, amount) in legs)
        {
            Join(from, to, amount);
            Join(to, from, amount);
        }

        Partners = [.. partners.Select(list => list.ToArray())];
        marked = new bool[customers + 1];
    }

    [JsonIgnore]
    public (int Site, double Amount)[][] Partners { get; }

    public int Customers => Partners.Length - 1;

    /// <summary>Each used pair once, the lower site first.</summary>
    public IEnumerable<Leg> Legs =>
        Partners.SelectMany(
            (partners, site) =>
                partners.Where(other => other.Site > site).Select(other => new Leg(site, other.Site, other.Amount))
        );

    [JsonIgnore]
    public bool IsWhole =>
        Array.TrueForAll(Partners, all =>
            Array.TrueForAll(all, leg => Math.Abs(leg.Amount - Math.Round(leg.Amount)) < Tolerance)
        );

    /// <summary>The flow over the boundary of a set of customers.</summary>
    public double Crossing(ReadOnlySpan<int> customers)
    {
        foreach (var customer in customers)
            marked[customer] = true;
        var crossing = 0.0;
        foreach (var customer in customers)
        {
            foreach (var (site, amount) in Partners[customer])
                crossing += marked[site] ? 0 : amount;
        }

        marked.AsSpan().Clear();
        return crossing;
    }

    public double Violation(CapacityCut cut) => 2 * cut.Vehicles - Crossing(cut.Customers);

    public double ToDepot(int customer) => Array.Find(Partners[customer], partner => partner.Site == 0).Amount;

    /// <summary>
    /// The routes of a whole flow; null if they break a limit. With asymmetric costs the flow may mix a route's two
    /// directions, and then the cheaper one costs no more than the mix.
    /// </summary>
    public int[][]? Plan(CvrpInstance instance, LoadGauge gauge)
    {
        int[] CheaperDirection(int[] stops)
        {
            int[] reversed = [.. Enumerable.Reverse(stops)];
            return instance.Costs.OfRoute(reversed) < instance.Costs.OfRoute(stops) ? reversed : stops;
        }

        int[][] routes = [.. Groups(above: 0.5).Select(CheaperDirection)];
        return routes.All(route => ToDepot(route[0]) > 0.5 && route.Length >= instance.MinStops && gauge.Fits(route))
            ? routes
            : null;
    }

    /// <summary>
    /// The groups of customers joined by legs above an amount. In a whole flow each group is a route or a loop, in
    /// order of travel.
    /// </summary>
    public List<int[]> Groups(double above)
    {
        var groups = new List<int[]>();
        var seen = new bool[Partners.Length];
        seen[0] = true;
        var nextToDepot = Partners[0].Where(leg => leg.Amount > above).Select(leg => leg.Site);
        foreach (var first in nextToDepot.Concat(Enumerable.Range(1, Customers)))
        {
            if (seen[first])
                continue;
            seen[first] = true;
            var group = new List<int> { first };
            for (var next = 0; next < group.Count; next++)
            {
                foreach (var (site, amount) in Partners[group[next]])
                {
                    if (amount <= above || seen[site])
                        continue;
                    seen[site] = true;
                    group.Add(site);
                }
            }

            groups.Add([.. group]);
        }

        return groups;
    }
}
