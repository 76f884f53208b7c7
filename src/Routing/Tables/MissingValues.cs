using Routing.Estimation;

namespace Routing.Tables;

/// <summary>Settles what it means that a history has nothing for a site on a day, and says so.</summary>
/// <param name="file">The table's name.</param>
/// <param name="statedGaps">Where the table says that it does not know, which stays a gap.</param>
/// <param name="notes">Receives what was assumed.</param>
internal sealed class MissingValues(string file, HashSet<(int Day, int Customer)> statedGaps, List<string> notes)
{
    private const int DaysInWeek = 7;
    private const int DaysInShortestMonth = 28;

    /// <summary>With a larger share of its rows missing, a table more likely lists only the orders.</summary>
    private const double ShareOfMany = 0.1;

    public static void RequireRoom(long days, int customers) =>
        Require.AtMost(days * customers, Limits.DemandValues, "days times sites", "", "Keep the most recent days.");

    /// <summary>Names the choice that the user has not made.</summary>
    public void NoteAsGaps(History history)
    {
        var missing = history.Days.Sum(day => (long)Unstated(day).Count());
        if (missing == 0)
            return;
        var share = (double)missing / history.Days.Count / history.Sites.Count;
        var warning =
            share > ShareOfMany ? " So many suggest that it lists only the orders: demand is then overstated." : "";
        notes.Add(
            $"{file} lacks {Names.Count(missing, "row")} ({Invariant($"{100 * share:0.#}")}%) for a name on a day. "
                + $"Each was taken as unknown, not as 0.{warning} "
                + $"Say what no row means with {TableOptions.HowToSet("missing", "zero|gap")}."
        );
    }

    /// <param name="history">The days that the table has.</param>
    /// <param name="addsDays">
    /// Whether a day that the table lacks altogether is one without demand. Stock is held on such a day, but no vehicle
    /// drives.
    /// </param>
    public History AsZeros(History history, bool addsDays)
    {
        var absent = AbsentDays(history).Take(Limits.DemandValues / history.Sites.Count + 1).ToList();
        var zeros = 0L;
        foreach (var day in history.Days)
        {
            foreach (var customer in Unstated(day))
            {
                day.Amounts[customer] = 0;
                zeros++;
            }
        }

        if (zeros > 0)
            notes.Add($"In {file}, took {Names.Count(zeros, "missing value")} as 0.");
        if (absent.Count == 0)
            return history;
        var lacking = $"{file} has no row at all for {Names.Count(absent.Count, "day")} from {history.Period}";
        notes.Add(addsDays ? $"{lacking}. Demand was then 0." : $"{lacking}. Such a day does not count.");
        if (!addsDays)
            return history;
        RequireRoom(history.Days.Count + absent.Count, history.Sites.Count);
        var added = absent.Select(number => new HistoryDay(number, new double[history.Sites.Count]));
        return history with { Days = [.. history.Days.Concat(added).OrderBy(day => day.Number)] };
    }

    /// <summary>
    /// The days between the first and the last that have no row. A weekday that never has one is closed, which also
    /// keeps a weekly table weekly. A monthly one lacks no days.
    /// </summary>
    private static IEnumerable<int> AbsentDays(History history)
    {
        var numbers = history.Days.Select(day => day.Number).ToList();
        var steps = numbers.Zip(numbers.Skip(1), (day, next) => (First: day + 1, Count: next - day - 1)).ToList();
        if (steps.TrueForAll(step => step.Count + 1 >= DaysInShortestMonth))
            return [];
        var openWeekdays = numbers.Select(number => number % DaysInWeek).ToHashSet();
        return steps
            .SelectMany(step => Enumerable.Range(step.First, step.Count))
            .Where(number => !history.HasDates || openWeekdays.Contains(number % DaysInWeek));
    }

    private IEnumerable<int> Unstated(HistoryDay day) =>
        Enumerable
            .Range(0, day.Amounts.Length)
            .Where(customer => double.IsNaN(day.Amounts[customer]) && !statedGaps.Contains((day.Number, customer)));
}
