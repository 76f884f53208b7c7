namespace Routing.Tables;

/// <summary>Chooses the column of a long history that holds the quantity, or that of each load.</summary>
/// <param name="columns">The table's columns.</param>
/// <param name="keys">Those that name the site or the product.</param>
internal sealed class HistoryQuantities(HistoryColumns columns, int[] keys)
{
    public IReadOnlyList<int> Candidates { get; } = [.. columns.All.Except(keys)];

    private List<int> Amounts =>
        [.. Candidates.Where(column => columns.HasNumbers(column) && HistoryHeadings.MayBeAmount(columns[column]))];

    /// <summary>Negative where the table leaves it open.</summary>
    public int For(HistoryRequest request)
    {
        if (request.Options.Quantity is { } name)
            return columns.Named(name, "quantity", "Name one of them.");
        if (Candidates is [var only])
            return only;
        if (OfLoad(request.Load) is >= 0 and var ofLoad)
            return ofLoad;
        var headed = HeadedAs(Headings.Quantity) is [_, ..] usual ? usual : HeadedAs(HistoryHeadings.Quantity);
        return Sole(headed.Count > 0 ? headed : Amounts);
    }

    /// <summary>
    /// The column with a load's name; or else with that name and more or fewer words, as "Weight" and "Weight kg"; or
    /// else with its unit, as "Payload kg" and "Weight (kg)". Negative unless there is exactly one.
    /// </summary>
    public int OfLoad(string? load)
    {
        if (HistoryHeadings.Words(load ?? "") is not [_, ..] wanted)
            return -1;
        Func<string[], bool>[] likenesses =
        [
            words => words.SequenceEqual(wanted),
            words => words.All(wanted.Contains) || wanted.All(words.Contains),
            words => words[^1] == wanted[^1],
        ];
        foreach (var isLike in likenesses)
        {
            var like = Amounts.FindAll(column =>
                HistoryHeadings.Words(columns[column].Text) is [_, ..] words && isLike(words)
            );
            if (like.Count > 0)
                return Sole(like);
        }

        return -1;
    }

    private static int Sole(List<int> found) => found is [var only] ? only : -1;

    private List<int> HeadedAs(string[] headings) =>
        [.. Candidates.Where(column => headings.Contains(columns[column].Heading))];
}
