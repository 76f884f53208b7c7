namespace Routing.Tables;

/// <summary>The ways in which accounts write a quantity that came back.</summary>
internal static class Returned
{
    /// <summary>Rewrites (2) and 2- as -2.</summary>
    public static Cell WithMinusFirst(Cell cell)
    {
        var digits = cell.Text switch
        {
            ['(', .. var inside, ')'] => inside,
            [.. var before, '-'] => before,
            _ => "",
        };
        return digits.Length > 0 && NumberReader.IsNumber(new($"-{digits}")) ? new($"-{digits}") : cell;
    }
}
