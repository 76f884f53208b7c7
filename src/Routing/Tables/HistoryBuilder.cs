using Routing.Estimation;

namespace Routing.Tables;

/// <summary>
/// Gathers a history a value at a time, whatever the table's layout, and matches its names to the sites.
/// </summary>
/// <param name="sites">The depot and the customers; null to take the customers from the table.</param>
/// <param name="options">The user's answers.</param>
internal sealed class HistoryBuilder(IReadOnlyList<string>? sites, TableOptions options)
{
    private readonly SiteNames? known = sites is null ? null : new(sites);
    private readonly List<string> customers = [.. sites?.Skip(1) ?? []];
    private readonly Dictionary<string, int> customerByName = [];
    private readonly Dictionary<string, int> foundLoosely = [];
    private readonly Dictionary<string, int> dayByText = [];
    private readonly List<string> spare = [];
    private readonly HashSet<int> matched = [];
    private readonly List<(string Text, string Place, DaySpelling Spelling)> spellings = [];
    private readonly List<(int Day, int Customer, int Line, double Amount)> values = [];
    private readonly Dictionary<int, string> labels = [];

    /// <summary>Negative for a name that is not a customer's.</summary>
    public int Customer(string name)
    {
        if (customerByName.TryGetValue(name, out var customer))
            return customer;
        Require.AtMost(
            customerByName.Count,
            10 * Limits.Sites,
            "different site names",
            "",
            "Is the right column headed 'site'?"
        );
        if (known is null && foundLoosely.TryAdd(SiteNames.Loosely(name), customers.Count))
            customers.Add(name);
        customer = known is null ? foundLoosely[SiteNames.Loosely(name)] : known.Find(name) - 1;
        if (customer < 0)
            spare.Add(name);
        matched.Add(customer);
        return customerByName[name] = customer;
    }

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
                    + "A scenario covers all sites, "
                    + "so give each day one value."
            );
        }
    }

    public History Build(string file, Func<int, string> placeOfLine, List<string> notes)
    {
        if (matched.Count(customer => customer >= 0) < customers.Count)
            throw SiteNames.Unmatched(customers.Where((_, customer) => !matched.Contains(customer)), spare);
        Require.That(values.Count > 0, "", $"has no quantities. Give a row for each day.");
        if (spare.Count > 0)
            notes.Add($"In {file}, these names match no customer and were left out: {Names.List(spare)}.");
        var numbers = DaySpelling.Resolve(spellings, options.Dates);
        Require.AtMost(
            (long)numbers.Distinct().Count() * customers.Count,
            Limits.DemandValues,
            "days times sites",
            "",
            "Keep the most recent days."
        );
        var days = new Dictionary<int, HistoryDay>();
        foreach (var (spelling, customer, line, amount) in values)
        {
            if (!days.TryGetValue(numbers[spelling], out var day))
                day = days[numbers[spelling]] = new(
                    numbers[spelling],
                    [.. Enumerable.Repeat(double.NaN, customers.Count)],
                    labels.GetValueOrDefault(spelling)
                );
            if (!double.IsNaN(day.Amounts[customer]) && options.Repeats != Repeats.Sum)
            {
                throw new InputException(
                    placeOfLine(line),
                    $"is a second value for {Names.Quote(customers[customer])} on "
                        + $"{Names.Quote(spellings[spelling].Text)}. "
                        + $"Remove one, or add them up with {TableOptions.HowToSet("repeats", "sum")}. "
                        + "In a long table, "
                        + "head the sites' column 'site'."
                );
            }

            day.Amounts[customer] = amount + (double.IsNaN(day.Amounts[customer]) ? 0 : day.Amounts[customer]);
        }

        return new(customers, [.. days.Values.OrderBy(day => day.Number)], spellings[0].Spelling.IsDate);
    }
}
