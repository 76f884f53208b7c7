using System.Runtime.CompilerServices;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Rules.Hours;

/// <summary>
/// What each leg and site of a route takes on mean times, and when a trip may start. Each thread needs its own.
/// </summary>
internal sealed class RouteWork(VehicleModel model)
{
    private readonly SiteHours hours = model.Hours!;
    private readonly RecentLegs legs = new(model.Sites.Count);

    public bool HasReleases { get; } = Array.Exists(model.Hours!.Releases, double.IsFinite);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Drive(VehicleTravel travel, int from, int to) => legs.Of(travel.Times, from, to) / travel.Speed;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Setup(WorkShift shift, int previous, int site) =>
        shift.Setups[site] > 0 && hours.Places[previous] != hours.Places[site] ? shift.Setups[site] : 0;

    /// <summary>The setup and the service.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Stay(WorkShift shift, int previous, int site) => Setup(shift, previous, site) + shift.Services[site];

    /// <summary>
    /// When the goods are ready for the trip that starts at this index; minus infinity at a customer.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Release(ReadOnlySpan<int> sites, int index)
    {
        var release = double.NegativeInfinity;
        if (!HasReleases || model.IsCustomer(sites[index]))
            return release;
        for (var next = index + 1; model.IsCustomer(sites[next]); next++)
            release = double.MaxNative(release, hours.Releases[sites[next]]);
        return release;
    }

    public double EarliestStart(WorkingRoute route) => Math.Max(route.Type.Shift!.Start.Opens, Release(route.Sites, 0));

    /// <summary>By how much a route is longer than its shift allows, or else a negative number.</summary>
    public static double TooLongBy(WorkShift shift, double start, double duration) =>
        duration - shift.MaxLength * (1 + Opening.Tolerance) - Opening.Tolerance * Math.Abs(start);

    /// <summary>The first window that has not closed, or else the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static int NextWindow(Opening[] windows, double time)
    {
        var window = 0;
        while (window < windows.Length - 1 && windows[window].Due < time)
            window++;
        return window;
    }
}
