using Routing.Tables;

namespace Routing.Vehicles.Files;

/// <summary>
/// Settles whether a problem in tables is in minutes and kilometres, or in units of its own, where a leg takes as
/// long as it is long.
/// </summary>
internal sealed class TableUnits
{
    public static readonly Role[] SiteMoments =
    [
        SiteRoles.Window,
        SiteRoles.Earliest,
        SiteRoles.Deadline,
        SiteRoles.Release,
    ];

    public static readonly Role[] VehicleMoments =
    [
        VehicleRoles.Shift,
        VehicleRoles.ShiftStart,
        VehicleRoles.ShiftEnd,
        VehicleRoles.LatestStart,
        VehicleRoles.BreakWindow,
        VehicleRoles.BreakEarliest,
        VehicleRoles.BreakDeadline,
    ];

    /// <summary>No day's driving is this many km across, so such coordinates are in metres or feet.</summary>
    private const double WidestPlane = 3000;

    /// <summary>The roles of vehicles under which it matters how long a leg takes.</summary>
    private static readonly Role[] TimedRules =
    [
        .. VehicleMoments,
        VehicleRoles.ShiftLength,
        VehicleRoles.MaxDrivingTime,
        VehicleRoles.TimeCost,
        VehicleRoles.DrivingCost,
    ];

    private readonly SiteSheet sites;
    private readonly TravelSources sources;

    public TableUnits(SiteSheet sites, ColumnTable? vehicles, TravelSources sources)
    {
        this.sites = sites;
        this.sources = sources;
        var hasClock =
            MomentCells.HasClock(sites.Table, SiteMoments)
            || (vehicles is not null && MomentCells.HasClock(vehicles, VehicleMoments));
        var timeUnits = sites
            .Table.Columns.Concat(vehicles?.Columns ?? [])
            .Where(column => column.Role?.Dimension == Dimension.Time)
            .Select(column => column.Unit)
            .OfType<Unit>()
            .ToHashSet();
        HasSpeeds = !sources.HasTimes && (sources.Speed is not null || vehicles?.Has(VehicleRoles.Speed) == true);
        var hasShiftInUnits =
            vehicles is not null && TimedRules.SelectMany(vehicles.All).Any(rule => rule.Unit is not null);
        var needsRealTimes =
            hasClock || hasShiftInUnits || timeUnits.Count > 1 || (sites.HasDegrees && !sources.HasTrips);
        InMinutes = needsRealTimes || HasSpeeds || sources.HasMinutes;
        InKilometres = HasSpeeds || (sites.HasDegrees && !sources.HasDistances);
        IsTimed = sites.Table.Has(SiteMoments) || vehicles?.Has(TimedRules) == true;
        Require.That(
            !IsTimed || !InMinutes || HasSpeeds || sources.HasTimes,
            FleetTableOptions.Speed.Name,
            $"is missing. The tables have times, but nothing says how long a kilometre takes. Give an average in km/h, "
                + $"such as --speed 40; or --roads with a map; or --times with a table of minutes."
        );
        if (HasSpeeds && !sources.HasDistances && !sites.HasDegrees)
            RequireKilometres();
    }

    public bool InMinutes { get; }

    public bool InKilometres { get; }

    /// <summary>Whether travel times are distances over speeds.</summary>
    public bool HasSpeeds { get; }

    /// <summary>Whether any rule or cost depends on travel times.</summary>
    public bool IsTimed { get; }

    public IEnumerable<string> Notes()
    {
        var distances = sources.HasDistances ? "those of the matrix" : "straight lines";
        if (HasSpeeds)
        {
            var speed = sources.Speed is { } stated ? Invariant($"{stated} km/h") : "each vehicle's speed";
            var detours = sources.HasDistances ? "" : ", with no allowance for detours";
            yield return $"Distances are {distances}, in km, driven at {speed}{detours}.";
        }
        else if (sources.Speed is not null)
            yield return $"{FleetTableOptions.Speed.Name} was not used, since there are travel times.";
        else if (IsTimed && !sources.HasTimes)
            yield return "A leg takes one unit of time for each unit of distance. For km and minutes, give --speed.";
        else if (sources.HasTrips && InMinutes)
            yield return "The times of past trips are taken for minutes.";
    }

    /// <summary>What turns a column's distances or speeds into km or km/h.</summary>
    public double SizeOf(Column? column)
    {
        if (!InKilometres || column?.Unit is not { } unit)
            return 1;
        column.Reading = column.Role == VehicleRoles.DistanceCost ? $"per {unit.Name.TrimEnd('s')}" : unit.Name;
        return unit.Size;
    }

    private void RequireKilometres()
    {
        double Extent(Func<Site, double?> axis) => sites.Sites.Max(axis) - sites.Sites.Min(axis) ?? 0;
        var extent = Math.Max(Extent(site => site.X), Extent(site => site.Y));
        var isOtherUnit = sites.Table.Find(SiteRoles.X)?.Unit is { Size: not 1 };
        if (extent <= WidestPlane && !isOtherUnit)
            return;
        throw sites.Table.Error(
            sites.Table.Header,
            null,
            Invariant($"a speed needs x and y in km, and these, which span {extent:N0}, seem not to be. ")
                + "Give them in km, or give lat and lon."
        );
    }
}
