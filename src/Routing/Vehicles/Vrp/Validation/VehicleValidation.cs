namespace Routing.Vrp;

/// <summary>Refuses vehicles that name what is not there, or that could never set off.</summary>
internal sealed class VehicleValidation
{
    /// <summary>Times are divided by the speed, and must stay of a size that can be added up.</summary>
    private const double LeastSpeed = 1e-6;

    private readonly VrpProblem problem;
    private readonly HashSet<string> depots;
    private readonly HashSet<string> profiles;
    private readonly Dictionary<string, Window?> hoursOfDepot;

    private VehicleValidation(VrpProblem problem)
    {
        this.problem = problem;
        hoursOfDepot = problem.Depots.ToDictionary(depot => depot.Site.Id, depot => depot.Window);
        depots = [.. hoursOfDepot.Keys];
        profiles = [.. problem.Profiles.Select(profile => profile.Id)];
    }

    public static void Validate(VrpProblem problem)
    {
        var validation = new VehicleValidation(problem);
        var placeOfId = new Dictionary<string, string>();
        foreach (var (i, vehicle) in problem.Vehicles.Index())
        {
            var place = $"vehicles[{i}]";
            FleetFields.Id(vehicle.Id, place, placeOfId);
            ValidateCounts(vehicle, place);
            ValidateNumbers(vehicle, place);
            validation.ValidateCapacity(vehicle, place);
            validation.ValidateReferences(vehicle, place);
            ValidateShift(vehicle.Shift, $"{place}.shift");
            var day = validation.WorkingDay(vehicle, $"{place}.shift");
            validation.ValidateBreaks(vehicle.Breaks, day, $"{place}.breaks");
        }
    }

    private static void ValidateCounts(Vehicle vehicle, string place)
    {
        Require.That(
            vehicle.Count is null or >= 1,
            $"{place}.count",
            $"{vehicle.Count} is too few. Give 1 or more, or remove the vehicle."
        );
        Require.That(
            !vehicle.UseAll || vehicle.Count is not null,
            $"{place}.useAll",
            $"needs a number in 'count'. Say how many there are."
        );
        Require.That(vehicle.MinStops >= 1, $"{place}.minStops", $"{vehicle.MinStops} is too few. Give 1 or more.");
        Require.NonNegative(vehicle.MaxStops ?? 0, $"{place}.maxStops");
        Require.NonNegative(vehicle.MaxReloads ?? 0, $"{place}.maxReloads");
        Require.That(
            vehicle.MinStops == 1 || !(vehicle.MaxStops < vehicle.MinStops),
            $"{place}.maxStops",
            $"{vehicle.MaxStops} is below the 'minStops' of {vehicle.MinStops}. Correct one."
        );
    }

    private static void ValidateNumbers(Vehicle vehicle, string place)
    {
        Require.NonNegative(vehicle.FixedCost, $"{place}.fixedCost");
        Require.NonNegative(vehicle.DistanceCost, $"{place}.distanceCost");
        Require.NonNegative(vehicle.TimeCost, $"{place}.timeCost");
        Require.NonNegative(vehicle.DrivingCost, $"{place}.drivingCost");
        Require.NonNegative(vehicle.ServiceCost, $"{place}.serviceCost");
        Require.NonNegative(vehicle.MaxDistance ?? 0, $"{place}.maxDistance");
        Require.NonNegative(vehicle.MaxDrivingTime ?? 0, $"{place}.maxDrivingTime");
        Require.Positive(vehicle.Speed, $"{place}.speed");
        Require.That(
            vehicle.Speed >= LeastSpeed,
            $"{place}.speed",
            $"{vehicle.Speed} is below the limit of {LeastSpeed:0e0}. Use a larger unit of time."
        );
    }

    private static void ValidateShift(Shift shift, string place)
    {
        FleetFields.Given(shift, place);
        Require.NonNegative(shift.Start ?? 0, $"{place}.start");
        Require.NonNegative(shift.LatestStart ?? 0, $"{place}.latestStart");
        Require.NonNegative(shift.End ?? 0, $"{place}.end");
        Require.NonNegative(shift.Length ?? 0, $"{place}.length");
        Require.NonNegative(shift.OvertimeCost ?? 0, $"{place}.overtimeCost");
        Require.NonNegative(shift.MaxOvertime ?? 0, $"{place}.maxOvertime");
        Require.That(
            !(shift.End < shift.Start),
            $"{place}.end",
            $"the shift ends at {shift.End}, before it starts at {shift.Start}. Correct one."
        );
        Require.That(
            !(shift.LatestStart < shift.Start),
            $"{place}.latestStart",
            $"{shift.LatestStart} is before the earliest 'start' of {shift.Start}. Correct one."
        );
        Require.That(
            shift.Length is not null || (shift.OvertimeCost ?? shift.MaxOvertime) is null,
            $"{place}.length",
            $"is missing. Say after how long overtime begins."
        );
    }

    private void ValidateCapacity(Vehicle vehicle, string place)
    {
        FleetFields.Given(vehicle.Capacity, $"{place}.capacity");
        var loads = problem.Dimensions;
        Require.AtMost(loads, FleetLimits.Loads, "loads", $"{place}.capacity", "Keep those that can fill a vehicle.");
        Require.That(
            vehicle.Capacity.Count == loads,
            $"{place}.capacity",
            $"has {Names.Count(vehicle.Capacity.Count, "number")}, but that of vehicles[0] has {loads}. "
                + $"Give every vehicle the same loads, with 0 for one that it cannot carry."
        );
        FleetFields.Amounts(vehicle.Capacity, loads, $"{place}.capacity");
        FleetFields.Amounts(vehicle.InitialLoad, loads, $"{place}.initialLoad");
        foreach (var (load, amount) in vehicle.InitialLoad.Index())
        {
            Require.That(
                amount <= vehicle.Capacity[load],
                $"{place}.initialLoad[{load}]",
                $"{amount} is above the capacity of {vehicle.Capacity[load]}. Correct one."
            );
        }
    }

    private void ValidateReferences(Vehicle vehicle, string place)
    {
        FleetFields.OneOf(vehicle.Start, depots, "depots", $"{place}.start");
        FleetFields.OneOf(vehicle.End, depots, "depots", $"{place}.end");
        Require.That(
            !vehicle.OpenStart || vehicle.Start is null,
            $"{place}.start",
            $"cannot stand beside 'openStart'. Keep one, and name the last depot in 'end'."
        );
        Require.That(
            !vehicle.OpenEnd || vehicle.End is null,
            $"{place}.end",
            $"cannot stand beside 'openEnd'. Keep one."
        );
        FleetFields.List(vehicle.Reloads, $"{place}.reloads", FleetLimits.Depots);
        foreach (var (i, depot) in vehicle.Reloads.Index())
            FleetFields.OneOf(depot, depots, "depots", $"{place}.reloads[{i}]");
        Require.That(
            vehicle.Reloads.Count > 0 || vehicle.MaxReloads is null or 0,
            $"{place}.maxReloads",
            $"needs 'reloads' beside it. Name the depots where the vehicle may reload."
        );
        FleetFields.OneOf(vehicle.Profile, profiles, "profiles", $"{place}.profile");
        FleetFields.Skills(vehicle.Skills, $"{place}.skills");
        if (vehicle.Type is not null)
            FleetFields.Name(vehicle.Type, $"{place}.type");
    }

    /// <summary>From the earliest start to the latest end that the shift and the depots allow together.</summary>
    private (double Start, double End) WorkingDay(Vehicle vehicle, string place)
    {
        const string Fix = "Change the shift, or the depot's 'window'.";
        var shift = vehicle.Shift;
        var first = vehicle.Start ?? problem.Depots[0].Site.Id;
        var last = vehicle.End ?? first;
        var firstHours = vehicle.OpenStart ? null : hoursOfDepot[first];
        var lastHours = vehicle.OpenEnd ? null : hoursOfDepot[last];
        var start = Math.Max(shift.Start ?? 0, firstHours?.Earliest ?? 0);
        var end = Math.Min(shift.End ?? double.PositiveInfinity, lastHours?.Deadline ?? double.PositiveInfinity);
        Require.That(
            !(start > firstHours?.Deadline || start > shift.LatestStart || start > shift.End),
            place,
            $"leaves no time to start while the depot {Names.Quote(first)} is open. {Fix}"
        );
        Require.That(
            start <= end && !(lastHours?.Earliest > end),
            place,
            $"leaves no time to end while the depot {Names.Quote(last)} is open. {Fix}"
        );
        return (start, end);
    }

    private void ValidateBreaks(IReadOnlyList<DriverBreak> breaks, (double Start, double End) day, string listPlace)
    {
        FleetFields.List(breaks, listPlace, FleetLimits.Breaks);
        var placeOfId = new Dictionary<string, string>();
        var free = day.Start;
        foreach (var (i, rest) in breaks.Index())
        {
            var place = $"{listPlace}[{i}]";
            if (rest.Id is not null)
                FleetFields.Id(rest.Id, place, placeOfId);
            Require.NonNegative(rest.Duration, $"{place}.duration");
            FleetFields.Windows(rest.Windows, $"{place}.windows");
            FleetFields.Amounts(rest.MaxLoad, problem.Dimensions, $"{place}.maxLoad");
            Require.That(
                rest.MaxLoad.Count == 0 || IsCertain(),
                $"{place}.maxLoad",
                $"cannot be kept while loads or times are uncertain. Remove it, or make them certain."
            );

            var start = EarliestStart(rest, free);
            Require.That(
                start + rest.Duration <= day.End,
                place,
                $"does not fit in the shift{(i > 0 ? " after the breaks before it" : "")}. "
                    + $"Change its windows or the shift, and list breaks in the order in which they are taken."
            );
            free = start!.Value + rest.Duration;
        }
    }

    /// <summary>Null if all its windows have closed.</summary>
    private static double? EarliestStart(DriverBreak rest, double now) =>
        rest
            .Windows.DefaultIfEmpty(new())
            .Where(window => !(window.Deadline < now))
            .Min(window => (double?)Math.Max(now, window.Earliest ?? 0));

    private bool IsCertain() => !problem.HasUncertainTimes && !problem.Loads.Any(load => load.IsUncertain);
}
