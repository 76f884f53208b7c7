using Routing.Estimation;

namespace Routing.Tables;

/// <summary>Gathers a history a value at a time, whatever the table's layout.</summary>
/// <param name="file">The table's name.</param>
/// <param name="names">Whose values they are.</param>
/// <param name="options">The user's answers.</param>
internal sealed class HistoryBuilder(string file, HistoryNames names, TableOptions options)
{
    private readonly Dictionary<string, int> dayByText = [];
    private readonly List<(string Text, string Place, DaySpelling Spelling)> spellings = [];
    private readonly List<(int Day, int Customer, int Line, double Amount)> values = [];
    private readonly List<(int Day, int Customer, double Amount)> returns = [];
    private readonly List<(int Day, int Customer)> gaps = [];
    private readonly Dictionary<int, string> labels = [];

    /// <summary>Negative for a cell that is no day.</summary>
    public int Day(Cell cell, Func<string> place)
    {
        if (dayByText.TryGetValue(cell.Text, out var day))
            return day;
        if (DaySpelling.Of(cell.Text) is not { } spelling)
            return -1;
        spellings.Add((cell.Text, place(), spelling));
        return dayByText[cell.Text] = spellings.Count - 1;
    }

    public void Add(int day, int customer, int line, double amount)
    {
        if (values.Count == Limits.DemandValues)
            Require.AtMost(values.Count + 1, Limits.DemandValues, "or more values", "", "Keep the most recent days.");
        values.Add((day, customer, line, amount));
    }

    /// <summary>An amount that came back, as a positive number.</summary>
    public void AddReturn(int day, int customer, double amount) => returns.Add((day, customer, amount));

    /// <summary>The table says that it does not know the value, so that it is never taken for 0.</summary>
    public void AddGap(int day, int customer) => gaps.Add((day, customer));

    public void Label(int day, Cell label, Func<string> place)
    {
        if (
            !label.IsEmpty
            && !labels.TryAdd(day, label.Text)
            && !labels[day].Equals(label.Text, StringComparison.OrdinalIgnoreCase)
        )
        {
            throw new InputException(
                place(),
                $"{Names.Quote(label.Text)} differs from {Names.Quote(labels[day])} on the same day. "
                    + "A scenario covers all sites, so give each day one value."
            );
        }
    }

    /// <summary>The history, and the days and customers for which the table states a gap.</summary>
    public (History History, HashSet<(int Day, int Customer)> StatedGaps) Build(
        Func<int, string> placeOfLine,
        List<string> notes
    )
    {
        Require.That(values.Count > 0, "", $"has no quantities. Give a row for each day.");
        var numbers = DaySpelling.Resolve(spellings, options.Dates);
        MissingValues.RequireRoom(numbers.Distinct().Count(), names.Customers.Count);
        var days = EmptyDays(numbers);
        foreach (var (spelling, customer, line, amount) in values)
        {
            var amounts = days[numbers[spelling]].Amounts;
            if (!double.IsNaN(amounts[customer]) && options.Repeats != Repeats.Sum)
                throw SecondValue(placeOfLine(line), customer, spelling);
            amounts[customer] = amount + OrZero(amounts[customer]);
        }

        if (returns.Count > 0)
            notes.Add(
                options.Returns == Returns.Net ? NetReturns(days, numbers) : $"In {file}, left out {AllReturns}."
            );
        var kept = days.Values.Where(day => options.Missing == Missing.Zero || day.Amounts.Any(double.IsFinite));
        var history = new History(names.Customers, [.. kept.OrderBy(day => day.Number)], spellings[0].Spelling.IsDate);
        return (history, StatedGaps(numbers));
    }

    private HashSet<(int Day, int Customer)> StatedGaps(int[] numbers) =>
        [.. gaps.Select(gap => (numbers[gap.Day], gap.Customer))];

    private string AllReturns =>
        Invariant($"{Names.Count(returns.Count, "return")} of {returns.Sum(entry => entry.Amount):0.###} in all");

    private static double OrZero(double amount) => double.IsNaN(amount) ? 0 : amount;

    /// <summary>With times of day, one day has many spellings. The first that has a label gives it.</summary>
    private Dictionary<int, HistoryDay> EmptyDays(int[] numbers)
    {
        var days = new Dictionary<int, HistoryDay>();
        foreach (var (spelling, number) in numbers.Index())
        {
            var label = labels.GetValueOrDefault(spelling);
            if (!days.TryGetValue(number, out var day))
                days[number] = new(number, [.. Enumerable.Repeat(double.NaN, names.Customers.Count)], label);
            else if (day.Label is null && label is not null)
                days[number] = day with { Label = label };
        }

        return days;
    }

    private string NetReturns(Dictionary<int, HistoryDay> days, int[] numbers)
    {
        var excess = 0.0;
        var unknown = StatedGaps(numbers);
        foreach (var (spelling, customer, amount) in returns)
        {
            var amounts = days[numbers[spelling]].Amounts;
            if (double.IsNaN(amounts[customer]) && unknown.Contains((numbers[spelling], customer)))
                continue;
            var rest = OrZero(amounts[customer]) - amount;
            amounts[customer] = Math.Max(0, rest);
            excess += Math.Max(0, -rest);
        }

        var note = $"In {file}, set {AllReturns} against the same day's orders.";
        return excess > 0
            ? Invariant($"{note} Of that, {excess:0.###} was left out, since no demand is below 0.")
            : note;
    }

    private InputException SecondValue(string place, int customer, int spelling) =>
        new(
            place,
            $"is a second value for {Names.Quote(names.Customers[customer])} on "
                + $"{Names.Quote(spellings[spelling].Text)}. "
                + $"Remove one, or add them up with {TableOptions.HowToSet("repeats", "sum")}. "
                + "In a long table, head the sites' column 'site' and the products' 'product'."
        );
}
