using Routing.Tables;

namespace Routing.Vehicles.Files;

/// <summary>The sites of the problem that a plan's table is for.</summary>
/// <param name="Ids">The depots, then the orders.</param>
/// <param name="Depots">The number of depots.</param>
/// <param name="Breaks">The ids of the drivers' breaks.</param>
internal sealed record PlanSites(IReadOnlyList<string> Ids, int Depots, IReadOnlyCollection<string> Breaks)
{
    public SiteNames Names { get; } = new(Ids);
}

/// <summary>The columns of a plan's table. Of two with one heading, the first is ours and counts.</summary>
internal sealed class PlanColumns(Row header)
{
    private readonly int route = First(header, "route");
    private readonly int vehicle = First(header, "vehicle");
    private readonly int type = First(header, "type");
    private readonly int number = First(header, "stop", "step");
    private readonly int distance = First(header, "distance");
    private readonly int leg = First(header, "legcost");

    public int Site { get; } = First(header, "site");

    /// <summary>True for a table in which each row says whose it is.</summary>
    public bool NamesRoutes => route >= 0 || vehicle >= 0;

    public static bool IsHeader(Row row) => First(row, "site") >= 0;

    /// <summary>Finds a name, which our CSV may have guarded with an apostrophe. Negative if it is unknown.</summary>
    public static int Find(SiteNames names, string text) =>
        names.Find(text) is < 0 && text.StartsWith('\'') ? names.Find(text[1..]) : names.Find(text);

    public bool Repeats(Row row) =>
        row[Site].Text == header[Site].Text && row[0].Text == header[0].Text && row.Filled == header.Filled;

    /// <summary>Null for a row that names no site, and is no start, end or break.</summary>
    public PlanRow? Read(Row row, string place, PlanSites sites)
    {
        var name = row[Site].Text;
        var site = Find(sites.Names, name);
        var isOrder = site >= sites.Depots;

        // An order that was typed or pasted over another sort of row is still a stop.
        RowRole? role = row[type].Heading switch
        {
            "start" or "end" when !isOrder => RowRole.Terminal,
            "break" when !isOrder || sites.Breaks.Contains(name) => RowRole.Break,
            _ when name.Length == 0 => null,
            "unserved" or "skipped" => RowRole.LeftOut,
            not "reload" when site >= 0 && !isOrder => RowRole.Depot,
            _ => RowRole.Stop,
        };
        if (role is null)
            return null;
        return new(place, site >= 0 ? sites.Ids[site] : name, role.Value)
        {
            Route = SiteNames.Loosely(row[route >= 0 ? route : vehicle].Text),
            Vehicle = row[vehicle].Text,
            Number = NumberIn(row[number]),
            Distance = NumberIn(row[distance]),
            Leg = NumberIn(row[leg]),
        };
    }

    private static int First(Row row, params string[] headings) =>
        Array.FindIndex(row.Cells, cell => headings.Contains(cell.Heading));

    /// <summary>These numbers only order the rows, so one that cannot be read counts as missing.</summary>
    private static double? NumberIn(Cell cell) => cell.Number ?? Names.AsNumber(cell.Text.Replace(',', '.'));
}
