using System.Text.RegularExpressions;

namespace Routing.Tables;

/// <summary>Reads the places of a table's sites, and points out those that look wrong.</summary>
internal sealed partial class Coordinates(ColumnTable table)
{
    /// <summary>A site is far out at this many times the usual distance from the middle.</summary>
    private const double FarFactor = 15;

    /// <summary>About 100 km. Nearer than this, a lone site is no surprise.</summary>
    private const double FarDegrees = 1;

    private readonly Column? x = table.Find(SiteRoles.X);
    private readonly Column? y = table.Find(SiteRoles.Y);
    private readonly Column? lat = table.Find(SiteRoles.Lat);
    private readonly Column? lon = table.Find(SiteRoles.Lon);
    private readonly Column? both = table.Has(SiteRoles.Lat, SiteRoles.X) ? null : table.Find(SiteRoles.LatLon);

    public static IEnumerable<string> Doubts(IReadOnlyList<Site> sites, string source)
    {
        var areDegrees = sites.All(site => site is { X: null, Lat: not null, Lon: not null });
        if (sites.Count < 3 || (!areDegrees && sites.Any(site => site.X is null || site.Y is null)))
            yield break;
        double First(Site site) => site.X ?? site.Lat!.Value;
        double Second(Site site) => site.Y ?? site.Lon!.Value;
        var middleFirst = Median(sites.Select(First));
        var middleSecond = Median(sites.Select(Second));
        double FromMiddle(double first, double second) => double.Hypot(first - middleFirst, second - middleSecond);
        var usual = Median(
            sites.Select(site => FromMiddle(First(site), Second(site))).Where(away => away > 0),
            low: true
        );
        var limit = Math.Max(FarFactor * usual, areDegrees ? FarDegrees : 0);
        var far = sites.Where(site => FromMiddle(First(site), Second(site)) > limit).ToList();
        var swapped = far.FindAll(site => FromMiddle(Second(site), First(site)) <= limit);
        if (swapped.Count > 0)
            yield return $"In {source}, the coordinates of {Names.List(swapped.Select(site => site.Id))} look swapped: "
                + "the other way round, they lie among the rest. They were used as given.";
        if (far.Except(swapped).ToList() is [_, ..] others)
            yield return $"In {source}, check the coordinates of {Names.List(others.Select(site => site.Id))}: "
                + "they are far from the rest.";
    }

    public Site Read(Row row, string id)
    {
        if (both is not null)
            return FromOneCell(row, id, both);
        return new(id)
        {
            X = x is null ? null : table.RequiredNumber(row, x, signed: true),
            Y = y is null ? null : table.RequiredNumber(row, y, signed: true),
            Lat = lat is null ? null : Degrees(row[lat.Index], row, lat, 90),
            Lon = lon is null ? null : Degrees(row[lon.Index], row, lon, 360),
        };
    }

    private static double Median(IEnumerable<double> values, bool low = false)
    {
        var sorted = values.Order().DefaultIfEmpty().ToList();
        return sorted[(low ? sorted.Count - 1 : sorted.Count) / 2];
    }

    private Site FromOneCell(Row row, string id, Column column)
    {
        var text = row[column.Index].Text;
        if (Pair().Match(text) is not { Success: true } pair)
            throw table.Error(row, column, $"{Names.Quote(text)} is no place. Write one such as 52.37, 4.89.");
        column.Reading = "latitude first";
        return new(id)
        {
            Lat = Degrees(new(pair.Groups[1].Value), row, column, 90),
            Lon = Degrees(new(pair.Groups[2].Value), row, column, 360),
        };
    }

    private double Degrees(Cell cell, Row row, Column column, int most)
    {
        var value = table.NumberIn(cell, row, column, isAngle: true);
        return Math.Abs(value) > most
            ? throw table.Error(row, column, Invariant($"{value} is past {most} degrees. Are lat and lon swapped?"))
            : value;
    }

    [GeneratedRegex(@"^\(?(-?[0-9]+[.,][0-9]+|-?[0-9]+)°?(?:\s*[,;]\s*|\s+)(-?[0-9]+(?:[.,][0-9]+)?)°?\)?$")]
    private static partial Regex Pair();
}
