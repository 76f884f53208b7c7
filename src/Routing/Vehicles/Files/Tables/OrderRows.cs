using Routing.Tables;
using Routing.Vrp;

namespace Routing.Vehicles.Files;

/// <summary>Turns the rows of a table of sites into depots and orders.</summary>
internal sealed class OrderRows(SiteSheet sheet, LoadColumns loads, TableUnits units)
{
    private readonly ColumnTable table = sheet.Table;
    private readonly MomentCells times = new(sheet.Table, TableUnits.SiteMoments, units.InMinutes);
    private readonly DurationCells durations = new(sheet.Table, units.InMinutes);

    public bool SawClock => times.SawClock;

    public Depot[] Depots() => [.. sheet.Depots.Zip(sheet.Sites, Depot)];

    /// <param name="fleet">The vehicles of a table, whom orders may ask for; empty without one.</param>
    public Order[] Orders(Vehicle[] fleet)
    {
        var sites = sheet.Sites[sheet.Depots.Count..];
        var orderNames = new SiteNames([.. sites.Select(site => site.Id)]);
        var orders = new List<Order>();
        var needs = fleet.Length == 0 ? null : new VehicleNeeds(table, fleet, durations);
        foreach (var (row, site) in sheet.Customers.Zip(sites))
        {
            var order = WithTerms(Order(row, site), row);
            if (table.Text(row, table.Find(SiteRoles.ShippedFrom)) is { } name)
            {
                var source = orderNames.Find(name);
                order = order with { ShippedFrom = source >= 0 ? sites[source].Id : name };
            }

            orders.Add(needs?.AddTo(order, row) ?? order);
        }

        // Only now is it known which columns the plan has no use for.
        var others = table.Columns.Where(column => !column.IsUsed).DistinctBy(column => column.Title).ToList();
        return [.. orders.Zip(sheet.Customers, (order, row) => order with { Details = Details(row, others) })];
    }

    private static OrderedDictionary<string, string>? Details(Row row, List<Column> columns)
    {
        var details = new OrderedDictionary<string, string>();
        foreach (var column in columns.Where(column => !row[column.Index].IsEmpty))
            details[column.Title] = row[column.Index].Text;
        return details.Count > 0 ? details : null;
    }

    private Depot Depot(Row row, Site site)
    {
        var windows = Windows(row);
        if (windows.Count > 1)
            throw table.Error(row, null, $"gives the depot {Names.Quote(site.Id)} several windows. Give it one.");
        var isAlwaysOpen =
            SawClock && windows is [{ Earliest: 0, Deadline: >= WrittenTimes.Day - 1 and <= WrittenTimes.Day }];
        return new(site)
        {
            Window = isAlwaysOpen ? null : windows.FirstOrDefault(),
            Service = durations.Short(row, table.Find(SiteRoles.Service)) ?? 0,
        };
    }

    private Order Order(Row row, Site site) =>
        new(site)
        {
            Delivery = loads.Delivery(row),
            Pickup = loads.Pickup(row),
            Windows = Windows(row),
            Service = durations.Short(row, table.Find(SiteRoles.Service)) ?? 0,
            Setup = durations.Short(row, table.Find(SiteRoles.Setup)) ?? 0,
            Release = times.Moment(row, table.Find(SiteRoles.Release)),
        };

    private Order WithTerms(Order order, Row row)
    {
        var priority = table.Find(SiteRoles.Priority);
        priority?.Reading = "the highest is served first";
        var prize = table.Number(row, table.Find(SiteRoles.Prize));
        var required = table.Flag(row, table.Find(SiteRoles.Required))
            ?? !table.Flag(row, table.Find(SiteRoles.Optional));

        // A sheet's 0 stands for "no prize". Taken at its word, it would drop the order for nothing.
        return order with
        {
            Prize = prize > 0 ? prize : null,
            Required = required,
            Priority = table.Whole(row, priority) ?? 0,
            Group = table.Text(row, table.Find(SiteRoles.Group)),
        };
    }

    private List<Window> Windows(Row row)
    {
        Role[] roles = [SiteRoles.Window, SiteRoles.Earliest, SiteRoles.Deadline];
        var spans = new List<TimeRange>();
        foreach (var number in roles.SelectMany(table.All).Select(column => column.Number).Distinct().Order())
        {
            var inOneCell = table.Find(SiteRoles.Window, number);
            var together = times.Ranges(row, inOneCell);
            var apart = times.Range(
                row,
                table.Find(SiteRoles.Earliest, number),
                table.Find(SiteRoles.Deadline, number)
            );
            if (together.Count > 0 && apart is not null)
                throw table.Error(row, inOneCell, "stands beside another window. Keep one, or --ignore its column.");
            spans.AddRange(apart is null ? together : [apart]);
        }

        return spans.ConvertAll(span => new Window(span.From, span.To));
    }
}
