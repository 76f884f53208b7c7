using Routing.Forecasting.Model;

namespace Routing.Forecasting.Sampling;

/// <summary>
/// The errors of ordinary past days, in standard deviations, so that they suit a day whose deviations differ. The part
/// of a site's error that follows the shared one is set apart, so that the rest can go with any day's shared error.
/// </summary>
internal sealed class ErrorPool
{
    /// <summary>A larger error counts in full only where it has come several times.</summary>
    private const double OutlierDeviations = 5;
    private const int FewestRepeats = 3;

    /// <summary>Errors count only up to so many deviations where one is set against another.</summary>
    private const double MostDeviations = 3;

    /// <summary>A site's response to the shared error starts at 0, with the weight of so many days.</summary>
    private const double DaysOfNoResponse = 30;

    /// <summary>Errors up to so many deviations grow with the deviation. What lies beyond never grows.</summary>
    private const double OrdinaryDeviations = 1.5;

    /// <param name="days">The past days.</param>
    /// <param name="prediction">The day that their errors will be put on.</param>
    public ErrorPool(IReadOnlyList<DayErrors> days, Prediction prediction)
    {
        var sites = prediction.Own.Length;
        Days = days;
        Shared = [.. days.Select(day => InDeviations(day.Shared, day.SharedDeviation, prediction.Shared.Deviation))];
        CutOutliers(Shared);
        Own = new float[sites][];
        Responses = new double[sites];
        for (var site = 0; site < sites; site++)
        {
            var errors = new float[days.Count];
            var deviation = prediction.Own[site]?.Deviation ?? double.NaN;
            for (var day = 0; day < errors.Length; day++)
                errors[day] = InDeviations(days[day].Own[site], days[day].OwnDeviations[site], deviation);
            CutOutliers(errors);
            Responses[site] = TakeOutResponse(errors);
            Own[site] = errors;
        }
    }

    public IReadOnlyList<DayErrors> Days { get; }

    /// <summary>By day; NaN where no site ordered.</summary>
    public float[] Shared { get; }

    /// <summary>By site and day; NaN where the site did not order, or had a gap.</summary>
    public float[][] Own { get; }

    /// <summary>For each site, its own error for each deviation of the shared one.</summary>
    public double[] Responses { get; }

    /// <summary>The number of errors that were cut short for lying far above all others.</summary>
    public int Outliers { get; private set; }

    public static double Limited(double error) => Math.Clamp(error, -MostDeviations, MostDeviations);

    /// <summary>
    /// A site that mostly orders one pallet and now and then two errs by many deviations on those days. That must not
    /// become eight pallets just because its deviation has since grown.
    /// </summary>
    private static float InDeviations(double error, double deviationThen, double deviationNow)
    {
        var ordinary = Math.Clamp(error / deviationThen, -OrdinaryDeviations, OrdinaryDeviations);
        var beyond = error - ordinary * deviationThen;
        return (float)(ordinary + beyond / Math.Max(deviationThen, deviationNow));
    }

    private void CutOutliers(float[] errors)
    {
        var large = Array.FindAll(errors, error => error > OutlierDeviations);
        Array.Sort(large);
        var limit = large.Length >= FewestRepeats ? large[^FewestRepeats] : (float)OutlierDeviations;
        for (var day = 0; day < errors.Length; day++)
        {
            if (errors[day] > limit)
            {
                errors[day] = limit;
                Outliers++;
            }
        }
    }

    private double TakeOutResponse(float[] errors)
    {
        var products = 0.0;
        var squares = DaysOfNoResponse;
        for (var day = 0; day < errors.Length; day++)
        {
            if (float.IsNaN(errors[day]))
                continue;
            var shared = Limited(Shared[day]);
            products += shared * Limited(errors[day]);
            squares += shared * shared;
        }

        var response = products / squares;
        for (var day = 0; day < errors.Length; day++)
            errors[day] -= (float)(response * Limited(Shared[day]));
        return response;
    }
}
