using Routing.Kinds;
using Routing.Vrp;

namespace Routing.Vehicles.Files;

/// <summary>
/// Reads the vehicles of a VRPLIB instance. A key gives a value to all of them, and the section of that name to each.
/// A vehicle's id is its number.
/// </summary>
internal sealed class VrplibVehicles
{
    /// <summary>The id where the file does not say how many there are.</summary>
    public const string Unnumbered = "vehicle";

    private readonly VrplibNodes file;
    private readonly int[] depots;
    private readonly int? count;
    private readonly VrplibRow[]? capacities;

    public VrplibVehicles(VrplibNodes file, int[] depots)
    {
        this.file = file;
        this.depots = depots;
        if (file.Entry("VEHICLES") is { } vehicles)
        {
            count = VrplibNodes.CountIn(vehicles);
            Require.AtMost(count.Value, FleetLimits.Vehicles, "vehicles", $"line {vehicles.Line}", "Give fewer.");
        }
        else if (file.Type.Contains("TSP", StringComparison.Ordinal))
        {
            count = 1;
        }

        capacities = Rows("CAPACITY");
        Loads = capacities?[0].Values.Length ?? 0;
    }

    /// <summary>The number of ways in which a vehicle fills up.</summary>
    public int Loads { get; }

    public Vehicle[] Read(List<string> notes)
    {
        var homes = Rows("VEHICLES_DEPOT");
        var reloads = Rows("VEHICLES_RELOAD_DEPOT");
        var maxReloads = Rows("VEHICLES_MAX_RELOADS");
        var fixedCosts = Numbers("VEHICLES_FIXED_COST");
        var distanceCosts = Numbers("VEHICLES_UNIT_DISTANCE_COST");
        var (maxDistances, maxDurations) = RouteLimits();
        if (homes is null && reloads is null && depots.Length > 1)
            notes.Add("All vehicles start at the first depot. To use the others, add a VEHICLES_DEPOT_SECTION.");
        Vehicle At(int i) =>
            new(count is null ? Unnumbered : IdOf(i))
            {
                Count = count is null ? null : 1,
                Capacity = capacities?[i].Amounts(Loads, "load") ?? [],
                Start = homes is null ? null : DepotId(homes[i].Amounts(1, "depot")[0], homes[i].Line),
                OpenEnd = file.Type == "OVRP",
                Reloads = [.. reloads?[i].Values.Select(node => DepotId(node, reloads[i].Line)) ?? []],
                MaxReloads = reloads?[i].Values.Length > 0 && maxReloads is not null ? Whole(maxReloads[i]) : null,
                FixedCost = fixedCosts?[i] ?? 0,
                DistanceCost = distanceCosts?[i] ?? 1,
                MaxDistance = maxDistances?[i],
                Shift = new() { Length = maxDurations?[i] },
            };
        return [.. Enumerable.Range(0, count ?? 1).Select(At)];
    }

    /// <summary>By node, the ids of the vehicles that may serve it; null if all may serve all.</summary>
    public List<string>[]? AllowedAtNodes()
    {
        if (Rows("VEHICLES_ALLOWED_CLIENTS") is not { } rows)
            return null;
        List<string>[] allowed = [.. Enumerable.Range(0, file.Count).Select(_ => new List<string>())];
        foreach (var (vehicle, row) in rows.Index())
        {
            var id = IdOf(vehicle);
            foreach (var node in row.Values.Distinct())
                allowed[file.Node(node, row.Line)].Add(id);
        }

        return allowed;
    }

    private static string IdOf(int vehicle) => Invariant($"{vehicle + 1}");

    private static int Whole(VrplibRow row)
    {
        var number = row.Amounts(1, "vehicle")[0];
        Require.That(double.IsInteger(number), $"line {row.Line}", $"{number} is not a whole number. Give one.");
        return (int)Math.Min(number, int.MaxValue);
    }

    /// <summary>In the classic instances, which have no windows, DISTANCE takes in the service times.</summary>
    private (double[]? Distances, double[]? Durations) RouteLimits()
    {
        var classic = file.Entry("DISTANCE")?.Number() is null or 0 ? null : "DISTANCE";
        var isDuration =
            (file.Has("SERVICE_TIME") || file.Has("SERVICE_TIME_SECTION")) && !file.Has("TIME_WINDOW_SECTION");
        return (
            Tightest("VEHICLES_MAX_DISTANCE", "MAX_DISTANCE", isDuration ? null : classic),
            Tightest("VEHICLES_MAX_DURATION", "DURATION", isDuration ? classic : null)
        );
    }

    private double[]? Tightest(params string?[] keys)
    {
        var limits = keys.OfType<string>().Select(Numbers).OfType<double[]>().ToList();
        return limits.Count == 0 ? null : [.. limits[0].Select((_, vehicle) => limits.Min(limit => limit[vehicle]))];
    }

    private string DepotId(double number, int line)
    {
        var node = file.Node(number, line);
        Require.That(
            depots.Contains(node),
            $"line {line}",
            $"node {number} is not a depot. Name one, or add it to DEPOT_SECTION."
        );
        return file.IdOf(node);
    }

    private double[]? Numbers(string key) => Rows(key)?.Select(row => row.Amounts(1, "vehicle")[0]).ToArray();

    /// <summary>Each vehicle's values under a key or in its section; null if the file has neither.</summary>
    private VrplibRow[]? Rows(string key)
    {
        var (shared, section) = file.KeyOrSection(key);
        if (shared is not null)
        {
            var values = VrplibText.Numbers((shared.Line, shared.Value.AsMemory()));
            if (values.Count == 0)
                throw shared.Error("has no value. Give a number.");
            return [.. Enumerable.Repeat(new VrplibRow(shared.Line, [.. values]), count ?? 1)];
        }

        if (section is null)
            return null;
        return count is { } vehicles
            ? PerVehicle(section, vehicles)
            : throw section.Error("needs VEHICLES. Say how many there are.");
    }

    private static VrplibRow[] PerVehicle(VrplibEntry section, int vehicles)
    {
        var rows = new VrplibRow[vehicles];
        foreach (var (line, text) in section.Rows)
        {
            var numbers = VrplibText.Numbers((line, text));
            var number = numbers[0];
            Require.That(
                double.IsInteger(number) && number >= 1 && number <= vehicles,
                $"line {line}",
                $"{number} is not a vehicle from 1 to {vehicles}. Correct it, or VEHICLES."
            );
            ref var row = ref rows[(int)number - 1];
            Require.That(row.Values is null, $"line {line}", $"vehicle {number} is also on line {row.Line}. Keep one.");
            row = new(line, [.. numbers.Skip(1)]);
        }

        var missing = Array.FindIndex(rows, row => row.Values is null);
        return missing < 0
            ? rows
            : throw section.Error(
                $"has {Names.Count(section.Rows.Count, "vehicle")}, but VEHICLES is {vehicles}. "
                    + $"Add vehicle {missing + 1}, or correct VEHICLES."
            );
    }
}
