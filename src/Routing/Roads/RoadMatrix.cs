namespace Routing.Roads;

/// <summary>The length and the time of the quickest way from each site (row) to each site (column).</summary>
internal sealed record RoadMatrix(double[][] Kilometres, double[][] Minutes)
{
    /// <summary>No map is more exact, and further digits would swell a stored problem.</summary>
    private const int Decimals = 3;

    public static RoadMatrix Zeros(int sites) => new(Square(sites), Square(sites));

    public void Set(int from, int to, double metres, double seconds)
    {
        Kilometres[from][to] = Math.Round(metres / 1000, Decimals);
        Minutes[from][to] = Math.Round(seconds / 60, Decimals);
    }

    private static double[][] Square(int size) => [.. Enumerable.Range(0, size).Select(_ => new double[size])];
}
