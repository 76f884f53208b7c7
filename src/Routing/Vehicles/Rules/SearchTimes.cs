using Routing.Vehicles.Model;

namespace Routing.Vehicles.Rules;

/// <summary>
/// Windows and mean driving times in single precision, counted from the first departure. Deadlines are a little late,
/// so that rounding never hides a place that is just in time. Threads may share it.
/// </summary>
internal sealed class SearchTimes
{
    private const double RoundingAllowance = 2e-6;

    public SearchTimes(VehicleModel model, Timetable times)
    {
        Origin = model.Fleet.Min(type => times.Earliest[type.Start]);
        Windows = new Window<float>[times.Sites];
        ExactWindows = new Window<double>[times.Sites];
        for (var site = 0; site < times.Sites; site++)
        {
            ExactWindows[site] = new(times.Earliest[site], times.Due(site), times.Service(site));
            var due = times.Due(site) - Origin;
            Windows[site] = new(
                (float)(times.Earliest[site] - Origin),
                (float)(due + RoundingAllowance * Math.Abs(due)),
                (float)times.Service(site)
            );
        }

        if (!times.DrivesEqualCosts)
            Drives = new(times.Sites, (from, to) => times.Mean(from, to) - times.Service(from), isSymmetric: false);
    }

    public double Origin { get; }

    public Window<float>[] Windows { get; }

    /// <summary>The same as the timetable has them, side by side for speed.</summary>
    public Window<double>[] ExactWindows { get; }

    /// <summary>Null when each trip takes as long as it costs.</summary>
    public LegTable? Drives { get; }

    public readonly record struct Window<T>(T Earliest, T Due, T Service);
}
