namespace Routing.Cvrp.Search;

/// <summary>Travel costs in single precision, tabulated while the table stays small. Threads may share it.</summary>
internal sealed class SearchCosts
{
    private const int MostTabulated = 3_500;

    private readonly TravelCosts exact;
    private readonly float[][]? from;
    private readonly float[][]? into;

    public SearchCosts(TravelCosts exact)
    {
        this.exact = exact;
        if (exact.Sites > MostTabulated && !exact.Points.IsEmpty)
            return;
        from = Tabulate((site, other) => exact[site, other]);
        into = exact.IsSymmetric ? from : Tabulate((site, other) => exact[other, site]);
    }

    public float this[int origin, int destination] =>
        from is null ? (float)exact[origin, destination] : from[origin][destination];

    /// <summary>The costs from a site to every site; null without a table.</summary>
    public float[]? From(int site) => from?[site];

    /// <summary>The costs from every site to a site; null without a table.</summary>
    public float[]? Into(int site) => into?[site];

    private float[][] Tabulate(Func<int, int, double> cost)
    {
        var table = new float[exact.Sites][];
        for (var site = 0; site < table.Length; site++)
        {
            var row = table[site] = new float[table.Length];
            for (var other = 0; other < row.Length; other++)
                row[other] = (float)cost(site, other);
        }

        return table;
    }
}
