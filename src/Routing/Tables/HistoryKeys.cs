namespace Routing.Tables;

/// <summary>
/// Finds the columns that say whose demand a row holds: a site's, a product's, or both. A wide table has none.
/// </summary>
internal sealed class HistoryKeys(HistoryColumns columns, HistoryLayout layout, HistoryRequest request)
{
    /// <summary>Stands between the site and the product in the name of their series.</summary>
    public const string Joint = " / ";

    private readonly SiteNames names = new(request.Sites ?? []);
    private readonly int product = columns.Find(HistoryHeadings.Product);

    public int[] Find()
    {
        if (layout.DayColumn == HistoryLayout.Undated)
            return [];
        return request.Sites is null ? WithoutSites() : WithSites(request.Sites);
    }

    private int[] WithSites(IReadOnlyList<string> sites)
    {
        var headingsOfSites = columns.All.Count(column => names.Find(columns[column].Text) > 0);
        if (!layout.IsAcross && (headingsOfSites > 1 || headingsOfSites == sites.Count - 1))
            return [];
        var headed = HeadedSite();
        if (
            headed >= 0
            && product >= 0
            && sites.Any(site => site.Contains(Joint, StringComparison.Ordinal))
            && columns.DataRows.Any(row => names.Find(row[headed].Text + Joint + row[product].Text) > 0)
        )
            return [headed, product];

        // A column of small amounts looks like one of numbered sites, so numbers do not overrule a heading.
        var rows = columns.FirstRows;
        var byContent = columns
            .All.Where(column => 2 * rows.Count(row => names.Find(row[column].Text) > 0) > rows.Count)
            .ToList();
        var preferred = request.IsForStock && headed < 0 ? product : headed;
        if (byContent.Contains(preferred))
            return [preferred];
        var found = byContent.FirstOrDefault(
            column => preferred < 0 || !NumberReader.IsNumber(rows[0][column]),
            headed
        );
        return found >= 0 ? [found] : WithoutSites();
    }

    private int[] WithoutSites()
    {
        var site = HeadedSite();
        if (site >= 0)
            return request.IsForStock && product >= 0 && SetsApart(product, site) ? [site, product] : [site];
        if (layout.IsAcross)
        {
            var nearest = layout.DaysAcross[0] - 1;
            return product >= 0 && HasRepeats(nearest) ? [product] : [nearest];
        }

        var key = product >= 0 ? product : UnknownKey();
        var isLong = key >= 0 && SetsApart(key, site: -1) && (HasRepeats() || (product >= 0 && HasHeadedQuantity()));
        return isLong ? [key] : [];
    }

    private int HeadedSite()
    {
        var clear = columns.Find(HistoryHeadings.Site);
        var first = columns.Find(Headings.Site);
        if (first < 0 || first == clear)
            return clear;

        // An id that is new on every row only numbers the rows.
        var hasOtherKey = clear >= 0 || product >= 0;
        var numbersRows = hasOtherKey && (layout.IsAcross ? clear >= 0 && product >= 0 : IsUnique(first));
        return numbersRows ? clear : first;
    }

    /// <summary>Under any heading, the one column of words that tells apart the rows of a day.</summary>
    private int UnknownKey()
    {
        var words = columns.All.Where(column => !columns.HasNumbers(column)).ToList();
        var hasQuantity = columns.All.Count - words.Count == 1 || HasHeadedQuantity();
        return hasQuantity ? words.FirstOrDefault(column => !HasRepeats(column), -1) : -1;
    }

    private bool HasHeadedQuantity() =>
        request.Options.Quantity is not null || columns.Find(HistoryHeadings.Quantity) >= 0;

    /// <summary>
    /// Whether some site has several products, and they are not to be added up. Where no product comes twice on a day,
    /// that is all that the user can mean by asking for sums.
    /// </summary>
    private bool SetsApart(int column, int site)
    {
        if (request.Options.Repeats == Repeats.Sum && !HasRepeats(column, site))
            return false;
        var productBySite = new Dictionary<string, string>();
        foreach (
            var row in columns.DataRows.Where(row =>
                row.Line != columns.FirstRows[0].Line || !HistoryLayout.IsUnits(row)
            )
        )
        {
            var place = SiteNames.Loosely(row[site].Text);
            var name = SiteNames.Loosely(row[column].Text);
            if (!productBySite.TryAdd(place, name) && productBySite[place] != name)
                return true;
        }

        return false;
    }

    /// <summary>Whether two rows agree in their day and in up to two columns.</summary>
    private bool HasRepeats(int first = -1, int second = -1)
    {
        var seen = new HashSet<(DaySpelling?, string, string)>();
        return !columns.DataRows.All(row =>
            seen.Add((DaySpelling.Of(columns.Days.In(row).Text), row[first].Text, row[second].Text))
        );
    }

    private bool IsUnique(int column)
    {
        var seen = new HashSet<string>();
        return columns.DataRows.All(row => seen.Add(row[column].Text));
    }
}
