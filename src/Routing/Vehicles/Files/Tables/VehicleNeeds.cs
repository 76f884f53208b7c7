using Routing.Tables;
using Routing.Vrp;

namespace Routing.Vehicles.Files;

/// <summary>Reads the columns in which orders speak of vehicles. Names are spelt as the vehicles spell them.</summary>
internal sealed class VehicleNeeds(ColumnTable table, Vehicle[] fleet, DurationCells durations)
{
    private readonly ILookup<string, string> skills = fleet
        .SelectMany(vehicle => vehicle.Skills)
        .ToLookup(SiteNames.Loosely);
    private readonly ILookup<string, Vehicle> byId = fleet.ToLookup(vehicle => SiteNames.Loosely(vehicle.Id));
    private readonly ILookup<string, Vehicle> byType = fleet.ToLookup(vehicle => SiteNames.Loosely(vehicle.Type ?? ""));
    private readonly Dictionary<string, Column> services = ByType(table, fleet, SiteRoles.Service);
    private readonly Dictionary<string, Column> setups = ByType(table, fleet, SiteRoles.Setup);

    /// <summary>The vehicles with each skill spelt one way, that of the first to have it.</summary>
    public static Vehicle[] WithSkillsAlike(Vehicle[] fleet)
    {
        var spellings = fleet.SelectMany(vehicle => vehicle.Skills).ToLookup(SiteNames.Loosely);
        string Usual(string skill) => spellings[SiteNames.Loosely(skill)].First();
        return Array.ConvertAll(fleet, vehicle => vehicle with { Skills = [.. vehicle.Skills.Select(Usual)] });
    }

    public Order AddTo(Order order, Row row)
    {
        var needed = table.List(row, table.Find(SiteRoles.Skills));
        return order with
        {
            Skills = [.. needed.Select(skill => skills[SiteNames.Loosely(skill)].FirstOrDefault(skill))],
            Vehicles = Allowed(row),
            ServiceByType = Times(row, services),
            SetupByType = Times(row, setups),
        };
    }

    /// <summary>Columns such as "service truck", by the type of vehicle that they name.</summary>
    private static Dictionary<string, Column> ByType(ColumnTable table, Vehicle[] fleet, Role role)
    {
        var columns = new Dictionary<string, Column>();
        foreach (var type in fleet.Select(vehicle => vehicle.Type).OfType<string>().Distinct())
        {
            var headings = role.Headings.Beside(type.Replace(',', ' '));
            var found = table.Columns.Find(column =>
                column.Role is null && column.Heading.IsOneOf(headings, Dimension.Time)
            );
            if (found is null)
                continue;
            found.Role = Role.Figure($"{role.Name} by {type}", headings, Dimension.Time);
            columns[type] = found;
        }

        return columns;
    }

    private Dictionary<string, double>? Times(Row row, Dictionary<string, Column> columns)
    {
        var times = new Dictionary<string, double>();
        foreach (var (type, column) in columns)
        {
            if (durations.Short(row, column) is { } time)
                times[type] = time;
        }

        return times.Count > 0 ? times : null;
    }

    /// <summary>An order may name vehicles, or types of them.</summary>
    private string[]? Allowed(Row row)
    {
        var column = table.Find(SiteRoles.Vehicles);
        var ids = new List<string>();
        foreach (var name in table.List(row, column))
        {
            var key = SiteNames.Loosely(name);
            var meant = byId[key].Concat(byType[key]).ToList();
            if (meant.Count == 0 && (key == "ANY" || key == "ALL"))
                return null;
            if (meant.Count == 0)
            {
                var known = Names.List(fleet.Select(vehicle => vehicle.Id));
                throw table.Error(
                    row,
                    column,
                    $"{Names.Quote(name)} is not among the available vehicles, {known}. Correct it."
                );
            }

            ids.AddRange(meant.Select(vehicle => vehicle.Id));
        }

        return ids.Count > 0 ? [.. ids.Distinct()] : null;
    }
}
