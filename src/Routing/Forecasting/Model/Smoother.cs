namespace Routing.Forecasting.Model;

/// <summary>
/// Exponential smoothing of one series at several speeds, with an effect for each weekday. It gives a slow baseline,
/// and signals of how a day may differ from that. A regression decides how far to believe each signal.
/// </summary>
/// <param name="firstDay">The number of the history's first day.</param>
/// <param name="days">The calendar days from then to its last.</param>
internal sealed class Smoother(int firstDay, int days)
{
    public const int SignalCount = 10;

    private const double SlowGain = 0.02;
    private const double MediumGain = 0.12;
    private const double FastGain = 0.45;
    private const double WeekdayGain = 0.1;
    private const double RecentWeekdayGain = 0.3;
    private const double DayOfMonthGain = 0.15;

    /// <summary>An error of more standard deviations is an outlier, and counts only as far as this.</summary>
    private const double OutlierDeviations = 2;

    private const int OutliersOfShift = 4;
    private const double ShareKeptOverChristmas = 0.2;

    /// <summary>52 weeks, which keeps the weekday.</summary>
    private const int Year = 364;

    private readonly double[] weekdayEffects = new double[Days.InWeek];
    private readonly double[] recentWeekdayErrors = new double[Days.InWeek];
    private readonly int[] weekdayCounts = new int[Days.InWeek];
    private readonly double[] dayOfMonthErrors = new double[Days.InLongestMonth];

    // By calendar day: the value without its weekday's effect, and the medium level before that day.
    private readonly float[] pastValues = Unknown(days);
    private readonly float[] pastLevels = Unknown(days);

    private double slowest;
    private double slow;
    private double medium;
    private double fast;
    private double latest;
    private double leastOutlier;
    private int outliers;
    private double surge;
    private int lastDay;
    private int nextChristmas;

    /// <summary>The weights of the signals before any day is known, in the order of <see cref="Signals"/>.</summary>
    public static double[] FirstWeights => [0, 0.7, 0.4, 0.2, 0, 0.3, 0.2, 0.4, 0.1, 0.4];

    public int Count { get; private set; }

    public bool Knows(int day) => weekdayCounts[Days.WeekdayOf(day)] > 0;

    public double Baseline(int day) => slow + WeekdayEffect(day);

    public void Signals(int day, Span<double> signals)
    {
        var weekday = Days.WeekdayOf(day);
        var aroundLastYear = MeanAround(day - Year);

        // The gap between two slow levels is a trend, as in Brown's double smoothing.
        signals[0] = slow - slowest;
        var kept = ShareKeptUntil(day);
        signals[1] = kept * (medium - slow);
        signals[2] = kept * (fast - medium);
        signals[3] = kept * (latest - fast);

        // A weekday's effect that rests on few days is mostly noise, which a negative weight takes back.
        signals[4] = (WeekdayEffect(day) - MeanWeekdayEffect()) / (weekdayCounts[weekday] + 1);
        signals[5] = recentWeekdayErrors[weekday];
        signals[6] = AroundDayOfMonth(day);
        signals[7] = OrZero(aroundLastYear - LevelAfter(lastDay - Year));
        signals[8] = OrZero(At(pastValues, day - Year) - aroundLastYear);

        // A day far below its forecast is mostly a closure, but one far above may start a rush.
        signals[9] = kept * surge;
    }

    /// <param name="day">A day after all that it has learnt.</param>
    /// <param name="value">What was seen.</param>
    /// <param name="deviation">The standard deviation that its error was expected to have.</param>
    public void Learn(int day, double value, double deviation)
    {
        var weekday = Days.WeekdayOf(day);
        if (Count++ == 0)
            Start(value);
        var kept = ShareKeptUntil(day);
        medium = slow + kept * (medium - slow);
        fast = slow + kept * (fast - slow);
        lastDay = day;
        surge = 0;
        if (nextChristmas <= day)
            nextChristmas = Days.ChristmasAfter(day);
        if (weekdayCounts[weekday]++ == 0)
        {
            weekdayEffects[weekday] = value - medium;
            return;
        }

        // Until a weekday has been seen a few times, a large error may as well be the fault of its first value.
        const int FewestToJudge = 3;
        var error = value - weekdayEffects[weekday] - medium;
        pastLevels[day - firstDay] = (float)medium;
        if (weekdayCounts[weekday] > FewestToJudge)
            error = WithoutOutlier(error, OutlierDeviations * deviation);
        latest = medium + error;
        pastValues[day - firstDay] = (float)latest;

        var step = Math.Max(WeekdayGain, 1.0 / weekdayCounts[weekday]) * error;
        weekdayEffects[weekday] += step;
        recentWeekdayErrors[weekday] += RecentWeekdayGain * (error - recentWeekdayErrors[weekday]);
        var dayOfMonth = Days.DayOfMonth(day) - 1;
        dayOfMonthErrors[dayOfMonth] += DayOfMonthGain * (error - dayOfMonthErrors[dayOfMonth]);

        var mean = 1.0 / Count;
        fast += FastGain * (latest - fast);
        medium += Math.Max(mean, MediumGain) * (latest - medium);
        slow += Math.Max(mean, SlowGain) * (latest - slow);
        slowest += Math.Max(mean, SlowGain) * (slow - slowest);
    }

    private static float[] Unknown(int days) => [.. Enumerable.Repeat(float.NaN, days)];

    private static double OrZero(double value) => double.IsNaN(value) ? 0 : value;

    /// <summary>An outlier is cut short. A run of them on one side shows that the level has moved.</summary>
    private double WithoutOutlier(double error, double limit)
    {
        if (Math.Abs(error) <= limit)
        {
            outliers = 0;
            return error;
        }

        var goesOn = outliers > 0 && error * leastOutlier > 0;
        outliers = goesOn ? outliers + 1 : 1;
        leastOutlier = goesOn ? Math.MinMagnitude(error, leastOutlier) : error;
        if (outliers < OutliersOfShift)
        {
            surge = Math.Max(0, error - limit);
            return Math.CopySign(limit, error);
        }

        outliers = 0;
        medium += leastOutlier;
        fast = medium;
        return Math.Clamp(error - leastOutlier, -limit, limit);
    }

    /// <summary>What was special about the weeks before Christmas is mostly over after it.</summary>
    private double ShareKeptUntil(int day) => nextChristmas <= day ? ShareKeptOverChristmas : 1;

    private void Start(double level)
    {
        slowest = level;
        slow = level;
        medium = level;
        fast = level;
        latest = level;
    }

    private double WeekdayEffect(int day) => Knows(day) ? weekdayEffects[Days.WeekdayOf(day)] : MeanWeekdayEffect();

    private double MeanWeekdayEffect()
    {
        var sum = 0.0;
        for (var weekday = 0; weekday < Days.InWeek; weekday++)
            sum += weekdayCounts[weekday] * weekdayEffects[weekday];
        return sum / Math.Max(1, Count);
    }

    /// <summary>A payday moves by a day or so around weekends, so the neighbours count too.</summary>
    private double AroundDayOfMonth(int day)
    {
        const int Month = Days.InLongestMonth;
        var index = Days.DayOfMonth(day) - 1;
        var neighbours = dayOfMonthErrors[(index + 1) % Month] + dayOfMonthErrors[(index + Month - 1) % Month];
        return dayOfMonthErrors[index] + neighbours / 2;
    }

    private double At(float[] values, int day) =>
        day >= firstDay && day <= lastDay ? values[day - firstDay] : double.NaN;

    /// <summary>The mean over the week around a day; NaN if it has no value.</summary>
    private double MeanAround(int day)
    {
        const int Reach = Days.InWeek / 2;
        var sum = 0.0;
        var count = 0;
        for (var other = Math.Max(firstDay, day - Reach); other <= day + Reach; other++)
        {
            var value = At(pastValues, other);
            sum += OrZero(value);
            count += double.IsNaN(value) ? 0 : 1;
        }

        return sum / count;
    }

    /// <summary>The medium level once a day had been learnt; NaN if the week after it has no value.</summary>
    private double LevelAfter(int day)
    {
        for (var next = day + 1; day >= firstDay && next <= day + Days.InWeek; next++)
        {
            if (At(pastLevels, next) is not double.NaN and var level)
                return level;
        }

        return double.NaN;
    }
}
