using Routing.Json;
using Routing.Vrp;
using static Routing.Vehicles.Files.FleetValues;

namespace Routing.Vehicles.Files;

/// <summary>Reads and writes a fleet's vehicles, with their shifts and breaks.</summary>
internal static class VehicleJson
{
    private const string AnyNumber = "any";

    private static readonly string[] FieldNames =
    [
        "id",
        "count",
        "useAll",
        "capacity",
        "initialLoad",
        "start",
        "end",
        "openStart",
        "openEnd",
        "reloads",
        "maxReloads",
        "fixedCost",
        "distanceCost",
        "timeCost",
        "drivingCost",
        "serviceCost",
        "profile",
        "speed",
        "shift",
        "breaks",
        "maxDistance",
        "maxDrivingTime",
        "maxStops",
        "minStops",
        "skills",
        "type",
    ];

    public static Vehicle[] List(JsonField vehicles) => vehicles.List(ReadVehicle, FleetLimits.Vehicles);

    public static object Fields(Vehicle vehicle) =>
        new
        {
            vehicle.Id,
            Count = vehicle.Count is { } count ? (object?)Unless(1, count) : AnyNumber,
            UseAll = Unless(false, vehicle.UseAll),
            Capacity = IfAny(vehicle.Capacity),
            InitialLoad = IfAny(vehicle.InitialLoad),
            vehicle.Start,
            vehicle.End,
            OpenStart = Unless(false, vehicle.OpenStart),
            OpenEnd = Unless(false, vehicle.OpenEnd),
            Reloads = IfAny(vehicle.Reloads),
            vehicle.MaxReloads,
            FixedCost = Unless(0, vehicle.FixedCost),
            DistanceCost = Unless(1, vehicle.DistanceCost),
            TimeCost = Unless(0, vehicle.TimeCost),
            DrivingCost = Unless(0, vehicle.DrivingCost),
            ServiceCost = Unless(0, vehicle.ServiceCost),
            vehicle.Profile,
            Speed = Unless(1, vehicle.Speed),
            Shift = vehicle.Shift == new Shift() ? null : vehicle.Shift,
            Breaks = IfAny(vehicle.Breaks)?.Select(BreakFields),
            vehicle.MaxDistance,
            vehicle.MaxDrivingTime,
            vehicle.MaxStops,
            MinStops = Unless(1, vehicle.MinStops),
            Skills = IfAny(vehicle.Skills),
            vehicle.Type,
        };

    private static object BreakFields(DriverBreak rest) =>
        new
        {
            rest.Id,
            rest.Duration,
            Windows = Pairs(rest.Windows),
            MaxLoad = IfAny(rest.MaxLoad),
        };

    private static Vehicle ReadVehicle(JsonField vehicle)
    {
        vehicle.Allow(FieldNames);
        return new(vehicle.Required("id", "Give the vehicle a name or a number.").Id())
        {
            Count = vehicle["count"] is { } count ? ReadCount(count) : 1,
            UseAll = vehicle["useAll"]?.Flag() ?? false,
            Capacity = Amounts(vehicle["capacity"]),
            InitialLoad = Amounts(vehicle["initialLoad"]),
            Start = vehicle["start"]?.Id(),
            End = vehicle["end"]?.Id(),
            OpenStart = vehicle["openStart"]?.Flag() ?? false,
            OpenEnd = vehicle["openEnd"]?.Flag() ?? false,
            Reloads = Ids(vehicle["reloads"]),
            MaxReloads = vehicle["maxReloads"]?.Whole(),
            FixedCost = vehicle["fixedCost"]?.Number() ?? 0,
            DistanceCost = vehicle["distanceCost"]?.Number() ?? 1,
            TimeCost = vehicle["timeCost"]?.Number() ?? 0,
            DrivingCost = vehicle["drivingCost"]?.Number() ?? 0,
            ServiceCost = vehicle["serviceCost"]?.Number() ?? 0,
            Profile = vehicle["profile"]?.Id(),
            Speed = vehicle["speed"]?.Number() ?? 1,
            Shift = vehicle["shift"] is { } shift ? ReadShift(shift) : new(),
            Breaks = vehicle["breaks"]?.List(ReadBreak) ?? [],
            MaxDistance = vehicle["maxDistance"]?.Number(),
            MaxDrivingTime = vehicle["maxDrivingTime"]?.Number(),
            MaxStops = vehicle["maxStops"]?.Whole(),
            MinStops = vehicle["minStops"]?.Whole() ?? 1,
            Skills = Ids(vehicle["skills"]),
            Type = vehicle["type"]?.Id(),
        };
    }

    private static int? ReadCount(JsonField count)
    {
        if (!count.IsText)
            return count.Whole();
        return count.Text() == AnyNumber
            ? null
            : throw count.Error($"is {Names.Quote(count.Text())}. Give a number without quotes, or \"{AnyNumber}\".");
    }

    private static Shift ReadShift(JsonField shift)
    {
        if (shift.IsList)
        {
            var (start, end) = FleetValues.Window(shift);
            return new() { Start = start, End = end };
        }

        shift.Allow("start", "latestStart", "end", "length", "overtimeCost", "maxOvertime");
        return new()
        {
            Start = shift["start"]?.Number(),
            LatestStart = shift["latestStart"]?.Number(),
            End = shift["end"]?.Number(),
            Length = shift["length"]?.Number(),
            OvertimeCost = shift["overtimeCost"]?.Number(),
            MaxOvertime = shift["maxOvertime"]?.Number(),
        };
    }

    private static DriverBreak ReadBreak(JsonField rest)
    {
        rest.Allow("id", "duration", "windows", "maxLoad");
        return new(rest.Required("duration", "Say how long the break takes.").Number())
        {
            Id = rest["id"]?.Id(),
            Windows = Windows(rest["windows"]),
            MaxLoad = Amounts(rest["maxLoad"]),
        };
    }
}
