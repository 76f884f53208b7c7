using MathNet.Numerics.Statistics;
using Routing.Estimation;

namespace Routing.Forecasting;

/// <summary>What is known of a day beforehand, as numbers for a regression: the user's columns, then holidays nearby.</summary>
internal sealed class DayFacts
{
    private const int MostOfUsers = 24;

    /// <summary>A value further from its column's mean is more likely a slip than a fact.</summary>
    private const double MostDeviations = 4;

    /// <summary>The days after a day, and before it, on which a holiday may change its demand.</summary>
    private static readonly int[] HolidayOffsets = [1, 2, -1];

    private readonly HolidayCalendar holidays;
    private readonly List<(string Column, Func<int, double> On)> users = [];

    /// <param name="past">The days to learn from, which alone set each column's scale.</param>
    /// <param name="holidays">The holidays.</param>
    /// <param name="columns">The user's columns, but for those of holidays.</param>
    public DayFacts(History past, HolidayCalendar holidays, IReadOnlyList<DayColumn> columns)
    {
        this.holidays = holidays;
        int[] days = [.. past.Days.Select(day => day.Number)];
        foreach (var column in columns)
        {
            if (column.Numbers is { } numbers)
                AddNumbers(column.Name, numbers, days);
            else
                AddWords(column.Name, column.Words!, days);
        }

        Unused = [.. columns.Select(column => column.Name).Except(users.Select(fact => fact.Column))];
        Require.AtMost(
            users.Count,
            MostOfUsers,
            "numbers and words that describe a day",
            "calendar",
            "Keep the columns that matter most."
        );
    }

    /// <summary>The columns whose past values are all the same, or are words that never recur.</summary>
    public IReadOnlyList<string> Unused { get; }

    public int Count => users.Count + HolidayOffsets.Length;

    /// <summary>How many of the facts, the first ones, come from the user's columns.</summary>
    public int UsersCount => users.Count;

    public Holiday? HolidayOn(int day) => holidays.On(day);

    public double[] On(int day) =>
        [
            .. users.Select(fact => fact.On(day)),
            .. HolidayOffsets.Select(offset => holidays.On(day + offset) is { IsDayOff: true } ? 1.0 : 0),
        ];

    /// <summary>The factor by which each column changes a day's demand, under these effects.</summary>
    public IEnumerable<(string Column, double Factor)> Factors(int day, IReadOnlyList<double> effects) =>
        users
            .Select((fact, i) => (fact.Column, Effect: effects[i] * fact.On(day)))
            .GroupBy(fact => fact.Column, (column, facts) => (column, Math.Exp(facts.Sum(fact => fact.Effect))));

    /// <summary>A day without a value counts as an average one.</summary>
    private void AddNumbers(string name, IReadOnlyDictionary<int, double> numbers, int[] days)
    {
        double[] known = [.. days.Where(numbers.ContainsKey).Select(day => numbers[day])];
        var (mean, deviation) = known.MeanStandardDeviation();
        if (!(deviation > 0))
            return;

        // A switch keeps its step whole, however seldom it is on.
        var isSwitch = known.Distinct().Count() == 2;
        var unit = isSwitch ? (known.Max() - known.Min()) / 2 : deviation;
        double On(int day) =>
            numbers.TryGetValue(day, out var value)
                ? Math.Clamp((value - mean) / unit, -MostDeviations, MostDeviations)
                : 0;
        users.Add((name, On));
    }

    /// <summary>Each word but the commonest becomes a switch.</summary>
    private void AddWords(string name, IReadOnlyDictionary<int, string> words, int[] days)
    {
        const int FewestDays = 2;
        var counts = days.Where(words.ContainsKey).CountBy(day => words[day]).OrderByDescending(word => word.Value);
        foreach (var (word, _) in counts.Skip(1).Where(word => word.Value >= FewestDays))
            AddNumbers(name, words.ToDictionary(day => day.Key, day => day.Value == word ? 1.0 : 0), days);
    }
}
