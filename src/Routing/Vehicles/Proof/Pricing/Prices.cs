using System.Runtime.CompilerServices;

namespace Routing.Vehicles.Proof.Pricing;

/// <summary>
/// Duals of the master's rows, restated for paths. Every plan that keeps the rows costs at least <see cref="Constant"/>
/// plus the reduced costs of its routes, whether or not the duals are optimal.
/// </summary>
internal sealed class Prices
{
    /// <summary>Duals below this share of the largest are taken as 0, which keeps the bound valid.</summary>
    private const double Negligible = 1e-11;

    private readonly int sites;
    private readonly Network network;
    private readonly double[][] arcsOfType;
    private readonly BitSet[] cutsWith;
    private readonly BitSet[] cutsRemembering;

    public Prices(Network network, IReadOnlyList<Row> rows, double[] duals)
    {
        sites = network.Sites;
        this.network = network;
        arcsOfType = Array.ConvertAll(network.Costs, costs => costs.ToArray());
        Constant = network.BaseCost;
        cutsWith = new BitSet[sites];
        cutsRemembering = new BitSet[sites];
        var least = Negligible * duals.Max(Math.Abs);
        var active = rows.Select((row, index) => (Row: row, Dual: row.Clamp(duals[index])))
            .Where(each => Math.Abs(each.Dual) > least)
            .ToLookup(each => each.Row.Kind == RowKind.Pairs);
        foreach (var (row, dual) in active[false])
        {
            Constant += dual * row.Limit;
            foreach (var arcs in arcsOfType)
                PriceCrossings(arcs, row.Customers, dual);
        }

        // The dearest come first, so that a sum of penalties passes its limit soon.
        var cuts = active[true].OrderBy(each => each.Dual).Take(BitSet.Size).ToList();
        Penalties = [.. cuts.Select(each => -each.Dual)];
        foreach (var (index, (row, dual)) in cuts.Index())
        {
            Constant += dual * row.Limit;
            foreach (var site in row.Customers.ToArray())
                cutsWith[site] |= BitSet.Of(index);
            foreach (var site in (row.Memory | row.Customers).ToArray())
                cutsRemembering[site] |= BitSet.Of(index);
        }
    }

    public double Constant { get; }

    /// <summary>What a route pays for each pair of customers that it takes from a subset-row cut.</summary>
    public double[] Penalties { get; }

    public double Arc(int type, int from, int to) => arcsOfType[type][from * sites + to];

    /// <summary>
    /// What a visit costs in penalties. <paramref name="unpaired"/> holds the cuts with a customer that awaits its
    /// pair.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Visit(int site, ref BitSet unpaired)
    {
        var paired = unpaired & cutsWith[site];
        unpaired = (unpaired & cutsRemembering[site]) ^ cutsWith[site];
        return paired.Sum(Penalties);
    }

    public double ReducedCost(ReadOnlySpan<byte> stops)
    {
        var arcs = arcsOfType[network.TypeOf(stops)];
        var cost = 0.0;
        var last = 0;
        var unpaired = default(BitSet);
        foreach (var stop in stops)
        {
            cost = cost + arcs[last * sites + stop] + Visit(stop, ref unpaired);
            last = stop;
        }
        return cost + arcs[last * sites];
    }

    /// <summary>Half on the way in and half on the way out, which keeps symmetric costs symmetric.</summary>
    private void PriceCrossings(double[] arcs, BitSet set, double dual)
    {
        var outside = new BitSet(~set.Bits).ToArray();
        foreach (var inner in set.ToArray())
        {
            foreach (var outer in outside)
            {
                if (outer >= sites)
                    break;
                arcs[inner * sites + outer] -= dual / 2;
                arcs[outer * sites + inner] -= dual / 2;
            }
        }
    }
}
