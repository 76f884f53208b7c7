using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace Routing.Vehicles.Rules;

/// <summary>
/// The two legs by which a vehicle would reach and leave a customer, for a vector of places in a route.
/// </summary>
internal readonly record struct Detours(Vector<float> Arriving, Vector<float> Leaving);

/// <summary>
/// A value for each pair of sites, such as a cost or a time, in single precision. Threads may share it.
/// </summary>
internal sealed class LegTable
{
    private readonly float[][] from;
    private readonly float[][] into;

    public LegTable(int sites, Func<int, int, double> value, bool isSymmetric)
    {
        from = Tabulate(sites, value);
        into = isSymmetric ? from : Tabulate(sites, (site, other) => this[other, site]);
    }

    public int Sites => from.Length;

    public float this[int origin, int destination] => from[origin][destination];

    /// <summary>The legs to and from a customer, for the places from <paramref name="position"/> on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Detours Around(WorkingRoute route, int position, int customer) =>
        new(Gather(into[customer], route.SitesFrom(position)), Gather(from[customer], route.SitesFrom(position + 1)));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static unsafe Vector<float> Gather(float[] row, ReadOnlySpan<int> sites)
    {
        if (!Avx2.IsSupported || Vector<float>.Count != Vector256<float>.Count)
            return GatherOneByOne(row, sites);

        // A route's padding holds only zeros and former stops, so every lane reads within the row.
        fixed (float* values = &row[0])
            return Avx2.GatherVector256(values, Vector256.Create(sites), sizeof(float)).AsVector();
    }

    private static Vector<float> GatherOneByOne(float[] row, ReadOnlySpan<int> sites)
    {
        Span<float> values = stackalloc float[Vector<float>.Count];
        for (var lane = 0; lane < values.Length; lane++)
            values[lane] = row[sites[lane]];
        return new(values);
    }

    private static float[][] Tabulate(int sites, Func<int, int, double> value)
    {
        var table = new float[sites][];
        for (var site = 0; site < sites; site++)
        {
            var row = new float[sites];
            for (var other = 0; other < sites; other++)
                row[other] = (float)value(site, other);
            table[site] = row;
        }

        return table;
    }
}
