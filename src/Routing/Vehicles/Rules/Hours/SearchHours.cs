using System.Runtime.CompilerServices;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Rules.Hours;

/// <summary>
/// A fleet's hours in single precision, and which parts of them the problem has. Deadlines are a little late, so that
/// rounding never hides a place that is just in time. Threads may share it.
/// </summary>
internal sealed class SearchHours
{
    private const double RoundingAllowance = 2e-6;

    private readonly double usualSpan;

    public SearchHours(VehicleModel model, FleetLegs legs)
    {
        var hours = model.Hours!;
        var shifts = model.Fleet.Select(type => type.Shift!).ToArray();
        var ends = hours
            .Windows.Concat(shifts.Select(shift => new[] { shift.Start, shift.End }))
            .SelectMany(all => all);
        double[] times = [.. ends.SelectMany(end => new[] { end.Opens, end.Closes }).Where(double.IsFinite)];

        // Clock times may be large numbers that differ little, and a few may stand for "never".
        Origin = Median(times);
        usualSpan = Median(Array.ConvertAll(times, time => Math.Abs(time - Origin)));
        Windows = Array.ConvertAll(hours.Windows, windows => Array.ConvertAll(windows, Quick));
        Drives = [.. model.Fleet.Select(legs.Times)];
        var sitesAt = hours.Places.CountBy(place => place).ToDictionary();
        var sharesPlace = Array.ConvertAll(hours.Places, place => sitesAt[place] > 1);
        var stays = shifts
            .DistinctBy(shift => (shift.Services, shift.Setups))
            .ToDictionary(shift => (shift.Services, shift.Setups), shift => LeastStaysOf(shift, hours, sharesPlace));
        LeastStays = Array.ConvertAll(shifts, shift => stays[(shift.Services, shift.Setups)]);
        HasSeveralWindows = Array.Exists(hours.Windows, windows => windows.Length > 1);
        HasBreaks = Array.Exists(shifts, shift => shift.Breaks.Length > 0);
        DurationMatters =
            Array.Exists(shifts, shift => double.IsFinite(shift.MaxLength) || shift.ChargesDuration)
            || Array.Exists(shifts, shift => shift.JamCost > 0)
            || LimitsDrivingInTraffic(model);
        var savesSetups = shifts
            .Select(shift => shift.Setups)
            .Distinct()
            .Any(setups => setups.Where((_, site) => sharesPlace[site]).Any(setup => setup > 0));
        NeedsScheduler = HasBreaks || (HasSeveralWindows && DurationMatters);
        var isLooseInTraffic = hours.Traffic is not null && Array.Exists(hours.Releases, double.IsFinite);
        HasLooseBounds = NeedsScheduler || savesSetups || isLooseInTraffic || LimitsDrivingInTraffic(model);
    }

    /// <summary>The time from which single precision counts.</summary>
    public double Origin { get; }

    public QuickWindow[][] Windows { get; }

    /// <summary>By type of vehicle.</summary>
    public ScaledLegs[] Drives { get; }

    /// <summary>By type of vehicle and site, the least that a visit adds to a route's setups and services.</summary>
    public float[][] LeastStays { get; }

    public bool HasSeveralWindows { get; }

    public bool HasBreaks { get; }

    /// <summary>Whether the duration of some route has a limit or a cost.</summary>
    public bool DurationMatters { get; }

    /// <summary>Whether one pass along a route is not enough to find its best timetable.</summary>
    public bool NeedsScheduler { get; }

    /// <summary>Whether a place may cost more than the summaries say.</summary>
    public bool HasLooseBounds { get; }

    /// <summary>Whether the problem's times cost anything.</summary>
    public static bool AreCharged(VehicleModel model) => model.Fleet.Any(type => !type.Shift!.IsFree);

    /// <summary>Whether the problem's times can rule out any route.</summary>
    public static bool AreLimited(VehicleModel model) =>
        Array.Exists(model.Hours!.Windows, windows => double.IsFinite(windows[^1].Closes))
        || model.Fleet.Select(type => type.Shift!).Any(IsLimited)
        || LimitsDrivingInTraffic(model);

    public float Quick(double time) => (float)(time - Origin);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float QuickDeadline(double due) =>
        (float)(due - Origin + RoundingAllowance * (Math.Abs(due - Origin) + usualSpan));

    public float QuickLength(double length) => (float)(length + RoundingAllowance * (length + usualSpan));

    public QuickWindow Quick(Opening window) => new(Quick(window.Opens), QuickDeadline(window.Due));

    /// <summary>At a shared place, a visit may need no setup, or may save the next stop a longer one.</summary>
    private static float[] LeastStaysOf(WorkShift shift, SiteHours hours, bool[] sharesPlace)
    {
        var longestSetups = new Dictionary<int, double>();
        foreach (var (site, place) in hours.Places.Index())
            longestSetups[place] = Math.Max(shift.Setups[site], longestSetups.GetValueOrDefault(place));
        var stays = new float[sharesPlace.Length];
        foreach (var (site, place) in hours.Places.Index())
        {
            var saved = sharesPlace[site] ? longestSetups[place] : 0;
            stays[site] = (float)(shift.Services[site] + shift.Setups[site] - saved);
        }

        return stays;
    }

    private static bool LimitsDrivingInTraffic(VehicleModel model) =>
        model.Hours!.Traffic is not null && model.Fleet.Any(type => double.IsFinite(type.MaxDrivingTime));

    private static bool IsLimited(WorkShift shift) =>
        double.IsFinite(Math.Min(shift.MaxLength, Math.Min(shift.Start.Closes, shift.End.Closes)))
        || Array.Exists(shift.Breaks, rest => double.IsFinite(rest.Windows[^1].Closes) || rest.MaxLoads.Count > 0);

    private static double Median(double[] values) => values.Order().ElementAt(values.Length / 2);

    public readonly record struct QuickWindow(float Opens, float Due);
}
