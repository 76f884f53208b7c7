using Routing.Simulation;

namespace Routing.Estimation;

/// <summary>The history behind a problem's demand, and the days kept back from it.</summary>
internal sealed record Evidence(History Training, History? HeldOut, EstimateOptions Options)
{
    /// <summary>
    /// The held-out days of a history too sparse to hold whole. The two histories then have only dates.
    /// </summary>
    public ScaledDays? ScaledHeldOut { get; init; }

    /// <summary>For a fleet, the same days of its second load and any further ones.</summary>
    public IReadOnlyList<Evidence>? OtherLoads { get; init; }

    public static Evidence Split(History history, EstimateOptions options)
    {
        options.Validate();
        if (options.Holdout is not (> 0 and var share))
            return new(history, null, options);
        var kept = (int)Math.Round(share * history.Days.Count);
        Require.That(
            kept >= 2 && kept < history.Days.Count,
            "holdout",
            $"{share} of {Names.Count(history.Days.Count, "day")} keeps back {kept}. "
                + $"Keep back at least 2, and leave some to learn from."
        );
        return new(
            history with
            {
                Days = [.. history.Days.SkipLast(kept)],
            },
            history with
            {
                Days = [.. history.Days.TakeLast(kept)],
            },
            options
        );
    }

    public IDemandLaw? HeldOutLaw()
    {
        if (HeldOut is null)
            return null;
        Evidence[] loads = [this, .. OtherLoads ?? []];
        return ScaledHeldOut
            ?? (IDemandLaw)
                ObservedDays.HeldOutLoads([.. loads.Select(load => load.HeldOut!.Filled(load.Training.Means()))]);
    }
}
