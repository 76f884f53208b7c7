using System.Numerics.Tensors;

namespace Routing.Vehicles.Lateness;

/// <summary>
/// Lower bounds on what the way ahead adds up to, in each sample on its own. A direct trip need not be the quickest.
/// </summary>
internal sealed class Shortcuts
{
    private readonly double[][][] between;
    private readonly double[][] leaving;

    public Shortcuts(int sites, Func<int, int, double[]> direct)
    {
        between =
        [
            .. Enumerable
                .Range(0, sites)
                .Select(from => Enumerable.Range(0, sites).Select(to => direct(from, to)).ToArray()),
        ];
        var sum = new double[between[0][0].Length];
        leaving = [.. between.Select(_ => Enumerable.Repeat(double.PositiveInfinity, sum.Length).ToArray())];
        for (var via = 0; via < sites; via++)
        {
            for (var from = 0; from < sites; from++)
            {
                if (from != via)
                    TensorPrimitives.Min<double>(leaving[from], direct(from, via), leaving[from]);

                // Floyd and Warshall's method. No route passes through the depot.
                for (var to = 0; to < sites && via > 0; to++)
                {
                    TensorPrimitives.Add<double>(between[from][via], between[via][to], sum);
                    TensorPrimitives.Min<double>(between[from][to], sum, between[from][to]);
                }
            }
        }
    }

    public ReadOnlySpan<double> Between(int from, int to) => between[from][to];

    /// <summary>The least of the trips that leave a site.</summary>
    public ReadOnlySpan<double> Leaving(int site) => leaving[site];

    /// <summary>For a single sample: the least from a site, through these customers, to the depot.</summary>
    public double Home(int from, ReadOnlySpan<int> through)
    {
        var trips = leaving[from][0];
        var farthest = between[from][0][0];
        foreach (var site in through)
        {
            trips += leaving[site][0];
            farthest = Math.Max(farthest, between[from][site][0] + between[site][0][0]);
        }
        return Math.Max(trips, farthest);
    }
}
