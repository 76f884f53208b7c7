namespace Routing.Simulation;

/// <summary>Days that happened: each played once, or drawn at random.</summary>
internal sealed class ObservedDays(IReadOnlyList<double[]> days, bool resample, string description) : IDemandLaw
{
    public string Description => description;

    public int? Days => resample ? null : days.Count;

    public static ObservedDays HeldOut(IReadOnlyList<double[]> days) =>
        new(days, resample: false, "of held-out history");

    /// <summary>Days that each list every order's first load, then every order's second, and so on.</summary>
    public static ObservedDays HeldOutLoads(IReadOnlyList<double[][]> loads) =>
        HeldOut([.. loads[0].Select((_, day) => loads.SelectMany(load => load[day]).ToArray())]);

    public ReadOnlySpan<double> Draw(long day, SeededRandom random, Span<double> buffer) =>
        days[resample ? random.Next(days.Count) : (int)day];
}
