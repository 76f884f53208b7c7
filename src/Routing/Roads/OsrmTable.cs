using System.Text.Json;

namespace Routing.Roads;

/// <summary>Puts a matrix together from the answers of OSRM's <c>table</c> service.</summary>
internal sealed class OsrmTable(IReadOnlyList<Site> sites)
{
    private readonly RoadMatrix matrix = RoadMatrix.Zeros(sites.Count);

    public double[] MetresToRoad { get; } = new double[sites.Count];

    public static GeoPoint Position(JsonElement pair)
    {
        var point = new GeoPoint(Lat: pair[1].GetDouble(), Lon: pair[0].GetDouble());
        return point.IsOnEarth ? point : throw new FormatException("A position is not in degrees.");
    }

    /// <param name="rows">The sites that were the request's sources.</param>
    /// <param name="columns">Those that were its destinations.</param>
    /// <param name="answer">What the server sent.</param>
    public void Add(int[] rows, int[] columns, JsonElement answer)
    {
        var seconds = Cells(answer.GetProperty("durations"), rows.Length, columns.Length);
        Require.That(
            answer.TryGetProperty("distances", out var distances),
            "",
            $"gives times but no distances. Use a newer version of OSRM."
        );
        var metres = Cells(distances, rows.Length, columns.Length);
        foreach (var (row, from) in rows.Index())
        {
            foreach (var (column, to) in columns.Index())
            {
                if (from != to)
                    matrix.Set(from, to, metres[row][column], seconds[row][column]);
            }
        }

        if (!answer.TryGetProperty("sources", out var waypoints))
            return;
        foreach (var (row, from) in rows.Index())
            MetresToRoad[from] = Position(waypoints[row].GetProperty("location")).MetresTo(GeoPoint.Of(sites[from]));
    }

    /// <exception cref="InputException">Some cells were null.</exception>
    public RoadMatrix Complete()
    {
        var all = Enumerable.Range(0, sites.Count).ToList();
        var gaps = all.ConvertAll(site => all.Count(other => !AreJoined(site, other)));
        var bestJoined = gaps.IndexOf(gaps.Min());
        var cutOff = all.FindAll(site => !AreJoined(site, bestJoined));
        if (cutOff.Count == 0)
            cutOff = all.FindAll(site => gaps[site] > 0);
        if (cutOff.Count == 0)
            return matrix;
        throw new InputException(
            null,
            $"knows no way to or from {Names.List(cutOff.Select(site => sites[site].Id))} for some other sites. "
                + "Move each to a road that connects, or leave it out."
        );
    }

    private static double[][] Cells(JsonElement table, int rows, int columns)
    {
        double[][] cells = [.. table.EnumerateArray().Select(row => row.EnumerateArray().Select(Cell).ToArray())];
        var fits = cells.Length == rows && Array.TrueForAll(cells, row => row.Length == columns);
        return fits ? cells : throw new FormatException("The table has another size than was asked for.");
    }

    /// <summary>Null stands for no route. Rounding can put two sites on one road a little below 0 apart.</summary>
    private static double Cell(JsonElement cell)
    {
        const double Rounding = 10;
        if (cell.ValueKind == JsonValueKind.Null)
            return double.NaN;
        var value = cell.GetDouble();
        var isUsable = value >= -Rounding && value <= Limits.Magnitude;
        return isUsable ? Math.Max(0, value) : throw new FormatException("A cell is out of range.");
    }

    private bool AreJoined(int one, int other) => HasWay(one, other) && HasWay(other, one);

    private bool HasWay(int from, int to) => !double.IsNaN(matrix.Minutes[from][to] + matrix.Kilometres[from][to]);
}
