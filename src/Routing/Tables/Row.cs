namespace Routing.Tables;

/// <summary>A cell's trimmed text, and its value where a workbook stored it as a number.</summary>
internal readonly record struct Cell(string Text, double? Number = null)
{
    public bool IsEmpty => Text.Length == 0;

    public bool IsGap =>
        Text.Length <= 7
        && Text.ToLowerInvariant()
            is ""
                or "na"
                or "n/a"
                or "n.a."
                or "#n/a"
                or "nan"
                or "null"
                or "none"
                or "missing"
                or "-"
                or "--"
                or "–"
                or "—"
                or "?"
                or "."
                or "\\n";

    /// <summary>The text as a heading: lower case, letters and digits only, and without a unit in brackets.</summary>
    public string Heading => string.Concat(Text.Split('(', '[')[0].Where(char.IsLetterOrDigit)).ToLowerInvariant();
}

/// <summary>A row that holds something, with the line or row number that its editor shows.</summary>
internal sealed record Row(int Line, Cell[] Cells)
{
    public Cell this[int column] => column >= 0 && column < Cells.Length ? Cells[column] : new("");

    public int Filled => Cells.Count(cell => !cell.IsEmpty);

    /// <summary>The column with the first of these headings that the row has; negative if it has none.</summary>
    public int Find(IEnumerable<string> headings)
    {
        var own = Array.ConvertAll(Cells, cell => cell.Heading);
        return headings.Select(heading => Array.IndexOf(own, heading)).FirstOrDefault(column => column >= 0, -1);
    }
}
