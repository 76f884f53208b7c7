using Routing.Tables;
using Routing.Vrp;

namespace Routing.Vehicles.Files;

/// <summary>Turns the rows of a table of vehicles into vehicles.</summary>
/// <param name="table">The table.</param>
/// <param name="depots">Where they may start and end.</param>
/// <param name="loads">What they hold.</param>
/// <param name="units">The problem's units.</param>
/// <param name="usualSpeed">In km/h, for those that have none of their own.</param>
internal sealed class VehicleRows(
    ColumnTable table,
    Depot[] depots,
    LoadColumns loads,
    TableUnits units,
    double? usualSpeed
)
{
    private static readonly Phrases AnyNumber = new("any, unlimited, beliebig, illimité");
    private static readonly Phrases Anywhere = new("open, anywhere, last stop, first stop");

    private readonly ShiftCells shifts = new(table, units);
    private readonly SiteNames depotNames = new([.. depots.Select(depot => depot.Site.Id)]);

    public bool SawClock => shifts.SawClock;

    /// <summary>The places that the table names as starts and ends, which must be depots.</summary>
    public static IEnumerable<string> NamedDepots(ColumnTable table) =>
        from column in table.All(VehicleRoles.Start).Concat(table.All(VehicleRoles.End))
        from row in table.Rows
        select row[column.Index].Text;

    public Vehicle[] Read(List<string> notes)
    {
        var names = NamesColumn();
        table.DropTotal(names, notes);
        var rowOfId = new Dictionary<string, Row>();
        var vehicles = new List<Vehicle>();
        var absent = new List<string>();
        foreach (var (index, row) in table.Rows.Index())
        {
            var id = table.Text(row, names) ?? Invariant($"Vehicle {index + 1}");
            if (!rowOfId.TryAdd(id, row))
            {
                var fix = "Give each vehicle its own name, or list alike ones once with a column 'count'.";
                throw table.Error(row, names, $"{Names.Quote(id)} is also on {table.Place(rowOfId[id])}. {fix}");
            }

            var count = Count(row);
            if (count == 0 || table.Flag(row, table.Find(VehicleRoles.Available)) is false)
                absent.Add(id);
            else
                vehicles.Add(WithHours(WithCosts(WithDepots(Basics(row, id, count), row), row), row));
        }

        if (vehicles.Count == 0)
            throw table.Error(table.Header, null, "has no vehicle that is available. Add one.");
        if (absent.Count > 0)
            notes.Add($"Not available, and left at home: {Names.List(absent)}.");
        var isCosted = vehicles.Exists(vehicle => vehicle.FixedCost + vehicle.TimeCost + vehicle.DrivingCost > 0);
        if (isCosted && !table.Has(VehicleRoles.DistanceCost))
            notes.Add($"{table.Source} has no cost per km, so each costs 1. A column 'cost per km' changes that.");
        return [.. vehicles];
    }

    /// <summary>Failing a heading for it, the first column of words in which no two rows are alike.</summary>
    private Column? NamesColumn()
    {
        bool TellsApart(Column column) =>
            table.Rows.DistinctBy(row => row[column.Index].Text).Count() == table.Rows.Count;
        bool IsWords(Column column) => !table.Rows.Exists(row => NumberReader.IsNumber(row[column.Index]));
        var headed = table.All(VehicleRoles.Id);
        var names = headed.Find(TellsApart)
            ?? headed.FirstOrDefault()
            ?? table.Columns.Find(column => column.Role is null && IsWords(column) && TellsApart(column));
        names?.Role = VehicleRoles.Id;
        return names ?? table.All(VehicleRoles.Type).Find(TellsApart);
    }

    /// <summary>Null for any number.</summary>
    private int? Count(Row row)
    {
        var column = table.Find(VehicleRoles.Count);
        return table.Text(row, column) is { } text && AnyNumber.Has(text) ? null : table.Whole(row, column) ?? 1;
    }

    private Vehicle Basics(Row row, string id, int? count)
    {
        var distance = table.Find(VehicleRoles.MaxDistance);
        return new(id)
        {
            Count = count,
            UseAll = table.Flag(row, table.Find(VehicleRoles.UseAll)) ?? false,
            Type = table.Text(row, table.Find(VehicleRoles.Type)),
            Profile = table.Text(row, table.Find(VehicleRoles.Profile)),
            Skills = table.List(row, table.Find(VehicleRoles.Skills)),
            Capacity = loads.Capacity(row),
            InitialLoad = loads.OfVehicle(row, VehicleRoles.InitialLoad),
            Speed = Speed(row),
            MaxDistance = table.Number(row, distance) * units.SizeOf(distance),
            MaxDrivingTime = shifts.Durations.Long(row, table.Find(VehicleRoles.MaxDrivingTime)),
            MaxStops = table.Whole(row, table.Find(VehicleRoles.MaxStops)),
            MinStops = Math.Max(1, table.Whole(row, table.Find(VehicleRoles.MinStops)) ?? 1),
        };
    }

    /// <summary>In km a minute, or 1 where there are travel times.</summary>
    private double Speed(Row row)
    {
        if (!units.HasSpeeds)
            return 1;
        var column = table.Find(VehicleRoles.Speed);
        var speed = table.Number(row, column) * units.SizeOf(column) ?? usualSpeed;
        return speed > 0
            ? speed.Value / WrittenTimes.Hour
            : throw table.Error(row, column, "has no speed. Give one in km/h, or --speed for all that have none.");
    }

    private Vehicle WithCosts(Vehicle vehicle, Row row)
    {
        double Rate(Role role) => shifts.Durations.Rate(row, table.Find(role)) ?? 0;
        var perDistance = table.Find(VehicleRoles.DistanceCost);
        if (table.Has(VehicleRoles.DistanceCost) && table.Text(row, perDistance) is null)
            throw table.Error(row, perDistance, "is empty. Give a cost, or 0 if distance is free.");
        return vehicle with
        {
            FixedCost = table.Number(row, table.Find(VehicleRoles.FixedCost)) ?? 0,
            DistanceCost = table.Number(row, perDistance) / units.SizeOf(perDistance) ?? 1,
            TimeCost = Rate(VehicleRoles.TimeCost),
            DrivingCost = Rate(VehicleRoles.DrivingCost),
            ServiceCost = Rate(VehicleRoles.ServiceCost),
        };
    }

    private Vehicle WithDepots(Vehicle vehicle, Row row)
    {
        var start = table.Find(VehicleRoles.Start);
        var end = table.Find(VehicleRoles.End);
        bool IsOpen(Column? column) =>
            table.Text(row, column) is { } name && depotNames.Find(name) < 0 && Anywhere.Has(name);
        string? DepotIn(Column? column) =>
            table.Text(row, column) is { } name && !IsOpen(column) ? Depot(name, row, column) : null;
        bool? Flag(Role role) => table.Flag(row, table.Find(role));
        vehicle = vehicle with
        {
            Start = DepotIn(start),
            End = DepotIn(end),
            OpenStart = Flag(VehicleRoles.OpenStart) is true || IsOpen(start),
            OpenEnd = Flag(VehicleRoles.OpenEnd) is true || Flag(VehicleRoles.Returns) is false || IsOpen(end),
        };
        if (vehicle.Start is null && !vehicle.OpenStart && depots.Length > 1)
        {
            throw table.Error(
                row,
                start,
                $"does not say at which of {DepotList()} {Names.Quote(vehicle.Id)} starts. "
                    + "Name it in a column 'depot', or name that column with --column start=HEADING."
            );
        }

        vehicle = WithReloads(vehicle, row);
        return vehicle.OpenStart
            ? vehicle with
            {
                Start = null,
                End = vehicle.OpenEnd ? null : vehicle.End ?? vehicle.Start,
            }
            : vehicle;
    }

    /// <summary>"Yes", or a number of reloads or trips, means at its own depot.</summary>
    private Vehicle WithReloads(Vehicle vehicle, Row row)
    {
        var column = table.Find(VehicleRoles.Reloads);
        var trips = table.Find(VehicleRoles.MaxTrips);
        var most = table.Whole(row, table.Find(VehicleRoles.MaxReloads)) ?? table.Whole(row, trips) - 1;
        if (most < 0)
            throw table.Error(row, trips, "allows no trip. Give 1 or more, or remove the vehicle.");
        string[] home = [vehicle.Start ?? depots[0].Site.Id];
        if (table.Text(row, column) is not { } text)
            return most > 0 ? vehicle with { Reloads = home, MaxReloads = most } : vehicle;
        var isDepot = depotNames.Find(text) >= 0;
        if (!isDepot && WholeText(text) is { } count)
            return count == 0 ? vehicle : vehicle with { Reloads = home, MaxReloads = most ?? count };
        if (!isDepot && CommonWords.Flag(new(text)) is { } may)
            return may ? vehicle with { Reloads = home, MaxReloads = most } : vehicle;
        var names = isDepot ? [text] : table.List(row, column);
        return vehicle with { Reloads = [.. names.Select(name => Depot(name, row, column))], MaxReloads = most };
    }

    private static int? WholeText(string text) =>
        text.Length < 6 && text.All(char.IsAsciiDigit) ? (int?)Names.AsNumber(text) : null;

    private Vehicle WithHours(Vehicle vehicle, Row row)
    {
        var breakLoad = loads.OfVehicle(row, VehicleRoles.BreakLoad);
        return vehicle with
        {
            Shift = shifts.Shift(row),
            Breaks = [.. shifts.Breaks(row).Select(rest => rest with { MaxLoad = breakLoad })],
        };
    }

    private string Depot(string name, Row row, Column? column) =>
        depotNames.Find(name) is >= 0 and var found
            ? depots[found].Site.Id
            : throw table.Error(
                row,
                column,
                $"{Names.Quote(name)} is not among the depots, {DepotList()}. Spell it alike, or give it a row among "
                    + "the sites, with 'depot' in a column 'type'."
            );

    private string DepotList() => Names.List(depots.Select(depot => depot.Site.Id));
}
