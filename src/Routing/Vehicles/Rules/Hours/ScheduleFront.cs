using System.Runtime.CompilerServices;

namespace Routing.Vehicles.Rules.Hours;

/// <summary>Partial schedules that have come equally far, none of which another makes needless.</summary>
internal sealed class ScheduleFront
{
    private PartialSchedule[] schedules = new PartialSchedule[4];
    private int count;

    public Span<PartialSchedule> All => schedules.AsSpan(0, count);

    public void Clear() => count = 0;

    /// <param name="schedule">A new one.</param>
    /// <param name="durationMatters">Otherwise only being early counts.</param>
    public void Offer(in PartialSchedule schedule, bool durationMatters)
    {
        foreach (ref var other in All)
        {
            if (IsAsGood(other, schedule, durationMatters))
                return;
        }

        var kept = 0;
        foreach (ref var other in All)
        {
            if (!IsAsGood(schedule, other, durationMatters))
                schedules[kept++] = other;
        }

        if (kept == schedules.Length)
            Array.Resize(ref schedules, 2 * kept);
        schedules[kept] = schedule;
        count = kept + 1;
    }

    /// <summary>The duration of a schedule that is late is of no interest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsAsGood(in PartialSchedule first, in PartialSchedule second, bool durationMatters)
    {
        var behind = double.MaxNative(first.Ready - second.Ready, first.DrivenBy - second.DrivenBy);
        if (first.Warp + double.MaxNative(behind, 0) > second.Warp)
            return false;
        return !durationMatters
            || second.Warp > 0
            || (first.Busy <= second.Busy && first.LatestStart >= second.LatestStart);
    }
}
