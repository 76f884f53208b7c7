namespace Routing.Tables;

/// <summary>The columns by which a table of orders names the rows of a table of customers.</summary>
/// <param name="OfOrders">The orders' column.</param>
/// <param name="OfCustomers">The customers' column.</param>
/// <param name="Sites">The customer of each order, as a number of a row; negative if there is none.</param>
internal sealed record OrderKey(Column OfOrders, Column OfCustomers, int[] Sites)
{
    private int Matches => Sites.Count(site => site >= 0);

    private bool HasSameHeadings => OfOrders.Heading.IsCalled(OfCustomers.Title);

    /// <summary>
    /// Null if no column seems to name customers. Headings go first and matches second, since the orders' own numbers
    /// may match the customers' by chance.
    /// </summary>
    public static OrderKey? Find(ColumnTable orders, ColumnTable customers)
    {
        static bool MayName(Column column) => column.Role is null || column.Role == SiteRoles.Id;
        var keys =
            from ofOrders in orders.Columns.Where(MayName)
            from ofCustomers in customers.Columns.Where(MayName)
            let rank = Rank(ofOrders, ofCustomers, customers)
            where rank is not null
            select (Rank: rank, Key: Matched(orders, ofOrders, customers, ofCustomers));
        return keys.OrderBy(entry => entry.Rank)
            .ThenByDescending(entry => (entry.Key.Matches, entry.Key.HasSameHeadings))
            .Select(entry => entry.Key)
            .FirstOrDefault();
    }

    /// <summary>The lower, the surer that the two hold the same names; null if they do not.</summary>
    private static int? Rank(Column ofOrders, Column ofCustomers, ColumnTable customers)
    {
        var areAlike = ofOrders.Heading.IsCalled(ofCustomers.Title);
        if (!areAlike && (ofOrders.Role is null || ofCustomers.Role is null))
            return null;
        if (ofOrders.Choice is not null)
            return 0;
        if (SiteRoles.SpeaksOfSite(ofOrders.Heading))
            return 1;
        if (ofOrders.Role is not null)
            return areAlike ? 3 : 4;

        // A column such as "Account" serves if it tells all customers apart, which "Town" or "Remark" does not.
        var names = customers.Rows.Select(row => row[ofCustomers.Index].Text).Where(name => name.Length > 0);
        return names.Distinct().Count() == customers.Rows.Count ? 2 : null;
    }

    private static OrderKey Matched(ColumnTable orders, Column ofOrders, ColumnTable customers, Column ofCustomers)
    {
        var names = customers.Rows.ConvertAll(row => row[ofCustomers.Index].Text);
        var shared = names.CountBy(name => name).Where(name => name.Value > 1).Select(name => name.Key).ToHashSet();
        var known = new SiteNames(names);
        int SiteOf(string name) => name.Length == 0 || shared.Contains(name) ? -1 : known.Find(name);
        return new(ofOrders, ofCustomers, [.. orders.Rows.Select(row => SiteOf(row[ofOrders.Index].Text))]);
    }
}
