namespace Routing.Tables;

/// <summary>
/// Matches the names in a table to sites. Letter case, spacing and a number's leading zeros may differ, unless that
/// confuses two sites.
/// </summary>
internal sealed class SiteNames(IReadOnlyList<string> ids)
{
    // macOS may store an accent apart from its letter, and .NET joins them only where ICU is installed.
    private static readonly (char Accent, string Letters, string Joined)[] Accents =
    [
        ('\u0300', "AEIOU", "ÀÈÌÒÙ"),
        ('\u0301', "ACEILNORSUYZ", "ÁĆÉÍĹŃÓŔŚÚÝŹ"),
        ('\u0302', "ACEGIOSUY", "ÂĈÊĜÎÔŜÛŶ"),
        ('\u0303', "AINOU", "ÃĨÑÕŨ"),
        ('\u0304', "AEIOU", "ĀĒĪŌŪ"),
        ('\u0306', "AEGIOUИ", "ĂĔĞĬŎŬЙ"),
        ('\u0307', "CEGIZ", "ĊĖĠİŻ"),
        ('\u0308', "AEIOUYЕ", "ÄËÏÖÜŸЁ"),
        ('\u030A', "AU", "ÅŮ"),
        ('\u030B', "OU", "ŐŰ"),
        ('\u030C', "CDELNRSTZ", "ČĎĚĽŇŘŠŤŽ"),
        ('\u0327', "CGLNRST", "ÇĢĻŅŖŞŢ"),
        ('\u0328', "AEIU", "ĄĘĮŲ"),
    ];

    private readonly Dictionary<string, int> exact = ids.Index()
        .DistinctBy(site => site.Item)
        .ToDictionary(site => site.Item, site => site.Index);
    private readonly ILookup<string, int> loose = ids.Index().ToLookup(site => Loosely(site.Item), site => site.Index);

    public static string Loosely(string name) =>
        name.All(char.IsAsciiDigit) && name.Length > 0
            ? name.TrimStart('0').PadLeft(1, '0')
            : Compose(
                string.Join(' ', name.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries))
                    .Replace('’', '\'')
                    .ToUpperInvariant()
            );

    /// <summary>Negative for a name that matches no site.</summary>
    public int Find(string name)
    {
        if (exact.TryGetValue(name, out var site))
            return site;
        return loose[Loosely(name)].ToArray() is [var only] ? only : -1;
    }

    public static InputException Unmatched(IEnumerable<string> missing, IReadOnlyCollection<string> spare) =>
        new(
            null,
            $"has nothing for the sites {Names.List(missing, 30)}. "
                + (spare.Count > 0 ? $"These of its names match no site: {Names.List(spare, 30)}. " : "")
                + "Spell them alike, add them, or remove the sites."
        );

    private static string Compose(string name) =>
        Accents
            .Where(entry => name.Contains(entry.Accent))
            .SelectMany(entry =>
                entry.Letters.Zip(entry.Joined, (letter, joined) =>
                    (Apart: $"{letter}{entry.Accent}", Joined: $"{joined}")
                )
            )
            .Aggregate(name, (text, pair) => text.Replace(pair.Apart, pair.Joined));
}
