using Routing.Risk;

namespace Routing.Vehicles.Model;

/// <summary>
/// When the sites of a fleet's problem may be served, by site number. Each type of vehicle adds its
/// <see cref="WorkShift"/>. Threads may share it.
/// </summary>
/// <remarks>
/// <para>
/// A route keeps its hours if, on mean times, some start, some choice of windows and some legs for the breaks make
/// nothing late and the route no longer than its shift allows. Of those timetables it takes the shortest, and of
/// equally short ones the one that starts first.
/// </para>
/// <para>
/// With <see cref="Days"/> it must also keep <see cref="Lateness"/>. It then starts earlier by as much as its legs and
/// services together overrun their means on its slowest day, but not before its shift, its depot and its goods allow.
/// On each day it uses the first window that has not closed, and it is late only after the last. It takes its next
/// break on a leg if that leg is the last, if the work at the leg's end would otherwise finish after the break's last
/// window has closed, or if the break does not delay that work. Its duration then costs the mean over the days.
/// </para>
/// </remarks>
internal sealed record SiteHours
{
    /// <summary>When setup and service, or a reload, may start: at least one window each, in order and apart.</summary>
    public required Opening[][] Windows { get; init; }

    /// <summary>No trip starts loading before the release of each of its customers. Minus infinity for none.</summary>
    public required double[] Releases { get; init; }

    /// <summary>Sites with the same number lie at the same place.</summary>
    public required int[] Places { get; init; }

    /// <summary>Null when travel does not depend on the time of day. It changes how a route's start is chosen.</summary>
    public SiteTraffic? Traffic { get; init; }

    /// <summary>Null when times are certain.</summary>
    public WorkDays? Days { get; init; }

    /// <summary>
    /// The mean, CVaR or chance allowed of each delay over the days: past the last window of a site or a break, past
    /// the end of the shift, and past its greatest length.
    /// </summary>
    public required RiskLimit Lateness { get; init; }
}
