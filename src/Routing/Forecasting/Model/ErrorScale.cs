namespace Routing.Forecasting.Model;

/// <summary>Follows the standard deviation of one series' errors, as it changes over time and perhaps by weekday.</summary>
/// <param name="weekdayGain">How fast each weekday's factor is learnt; 0 for no such factors.</param>
internal sealed class ErrorScale(double weekdayGain)
{
    /// <summary>What is assumed before any error is known: a fifth of the demand.</summary>
    public const double FirstGuess = 0.2;

    /// <summary>A series that has never varied would otherwise make its first change look endless.</summary>
    private const double Least = 0.01;

    private const double SlowGain = 0.015;
    private const double FastGain = 0.3;

    /// <summary>The first guess counts as so many errors.</summary>
    private const int WeightOfGuess = 2;

    /// <summary>An error counts only up to so many deviations, so that an outlier does not widen all ranges.</summary>
    private const double MostDeviations = 3;

    private readonly double[] weekdayFactors = [.. Enumerable.Repeat(1.0, Days.InWeek)];
    private double slow;
    private double fast;
    private int count;

    /// <summary>The standard deviation of a normal law over its mean absolute deviation.</summary>
    public static double NormalRatio { get; } = Math.Sqrt(Math.PI / 2);

    /// <summary>Its usual size, over all weekdays; 0 before the first error.</summary>
    public double Usual => slow;

    /// <param name="day">The day to come.</param>
    /// <param name="guess">Stands in while no error is known.</param>
    /// <param name="shareOfFast">How far the last few errors count, beside those of months.</param>
    public double On(int day, double guess, double shareOfFast)
    {
        var level = count == 0 ? guess : slow + shareOfFast * (fast - slow);
        return Math.Max(Least, level * weekdayFactors[Days.WeekdayOf(day)]);
    }

    public void Learn(int day, double error, double expected)
    {
        if (count == 0)
        {
            slow = expected;
            fast = expected;
        }

        var weekday = Days.WeekdayOf(day);
        var size = NormalRatio * Math.Min(Math.Abs(error), MostDeviations * expected) / weekdayFactors[weekday];
        if (slow > Least)
            weekdayFactors[weekday] *= 1 + weekdayGain * (Math.Min(size / slow, MostDeviations) - 1);
        count++;
        var mean = 1.0 / (count + WeightOfGuess);
        slow += Math.Max(mean, SlowGain) * (size - slow);
        fast += Math.Max(mean, FastGain) * (size - fast);
    }
}
