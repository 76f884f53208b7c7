namespace Routing;

/// <summary>Lists that hold one value for all periods, or one for each.</summary>
internal static class PeriodSeries
{
    public static T InPeriod<T>(this IReadOnlyList<T> series, int period) => series[series.Count == 1 ? 0 : period];

    public static void Validate(IReadOnlyList<double> series, int periods, string place, bool signed = false)
    {
        Require.That(
            series.Count == 1 || series.Count == periods,
            place,
            $"has {Names.Count(series.Count, "number")}. Give one for all periods, or one for each of the {periods}."
        );
        foreach (var (period, value) in series.Index())
            (signed ? (Action<double, string>)Require.Number : Require.NonNegative)(
                value,
                series.Count == 1 ? place : $"{place}[{period}]"
            );
    }
}
