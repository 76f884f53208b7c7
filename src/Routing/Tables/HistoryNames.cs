using Fastenshtein;

namespace Routing.Tables;

/// <summary>Matches the names in a history to the customers, or makes customers of them.</summary>
/// <param name="sites">The depot and the customers; null to take the customers from the table.</param>
internal sealed class HistoryNames(IReadOnlyList<string>? sites)
{
    /// <summary>Names that differ in so few letters may be two spellings of one.</summary>
    private const int MostTypos = 2;

    private readonly SiteNames? known = sites is null ? null : new(sites);
    private readonly List<string> customers = [.. sites?.Skip(1) ?? []];
    private readonly Dictionary<string, int> customerByName = [];
    private readonly Dictionary<string, int> foundLoosely = [];
    private readonly List<string> spare = [];

    public IReadOnlyList<string> Customers => customers;

    public bool IsSite(string name) => known?.Find(name) > 0;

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
        return customerByName[name] = customer;
    }

    /// <summary>Refuses customers that the table lacks, and notes the names that it has to spare.</summary>
    /// <param name="file">The table's name.</param>
    /// <param name="absentAs">What a customer without rows counts as; null if there may be none.</param>
    /// <param name="notes">Receives what was assumed or left out.</param>
    public void Account(string file, string? absentAs, List<string> notes)
    {
        var matched = customerByName.Values.ToHashSet();
        var absent = customers.Where((_, customer) => !matched.Contains(customer)).ToList();
        if (absent.Count > 0)
        {
            if (absentAs is null || 2 * absent.Count > customers.Count || AnyIsMisspelt(absent))
                throw SiteNames.Unmatched(absent, spare);
            notes.Add($"In {file}, these sites have no row, and count as {absentAs}: {Names.List(absent)}.");
        }

        if (spare.Count > 0)
            notes.Add($"In {file}, these names match no customer and were left out: {Names.List(spare)}.");
    }

    private static string Digits(string name) => string.Concat(name.Where(char.IsAsciiDigit));

    private static bool AreAlike(string first, string second) =>
        first.Contains(second, StringComparison.Ordinal)
        || second.Contains(first, StringComparison.Ordinal)
        || Levenshtein.Distance(first, second) <= MostTypos;

    /// <summary>Shop 12 is no misspelling of Shop 13, so only names with the same digits are compared.</summary>
    private bool AnyIsMisspelt(List<string> absent)
    {
        const long MostComparisons = 1_000_000;
        var spareByDigits = spare.Select(SiteNames.Loosely).ToLookup(Digits);
        var names = absent.ConvertAll(SiteNames.Loosely);
        return names.Sum(name => (long)spareByDigits[Digits(name)].Count()) > MostComparisons
            || names.Exists(name => spareByDigits[Digits(name)].Any(other => AreAlike(name, other)));
    }
}
