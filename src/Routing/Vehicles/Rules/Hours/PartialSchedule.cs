using System.Runtime.CompilerServices;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Rules.Hours;

/// <summary>
/// The first part of a route, for every start at once: a vehicle that starts at t, no later than
/// <see cref="LatestStart"/>, is free at max(t + <see cref="Busy"/>, <see cref="Ready"/>). One that comes late is set
/// back to the deadline, and the difference is its time warp.
/// </summary>
internal struct PartialSchedule
{
    /// <summary>The time that it takes without any waiting.</summary>
    public double Busy;

    public double Ready;
    public double LatestStart;
    public double Warp;

    /// <summary>On a leg, the soonest that the driving and the breaks taken so far can be over.</summary>
    public double DrivenBy;

    /// <summary>The shortest time from the start until now.</summary>
    public readonly double Duration => double.MaxNative(Busy, Ready - LatestStart);

    /// <summary>The first start that gives that duration.</summary>
    public readonly double BestStart => double.MinNative(LatestStart, Ready - Busy);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static PartialSchedule StartingAt(double earliest, double latest) =>
        new()
        {
            Ready = double.MinNative(earliest, latest),
            LatestStart = latest,
            Warp = double.MaxNative(earliest - latest, 0),
        };

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Spend(double time)
    {
        Busy += time;
        Ready += time;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enter(Opening window) => Enter(window.Opens, window.Due);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Enter(double opens, double due)
    {
        var start = double.MaxNative(Ready, opens);
        Ready = double.MinNative(start, due);
        Warp += start - Ready;

        // After a warp, the latest start is taken to be the one that has just made it.
        LatestStart = double.MinNative(LatestStart, due - Busy);
    }
}
