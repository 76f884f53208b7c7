using System.Text.RegularExpressions;

namespace Routing.Tables;

/// <summary>What stands between some files and a problem, or what was assumed for want of an answer.</summary>
/// <param name="Message">As the command would print it.</param>
/// <param name="Option">The option that answers it; null if a file or a column's role must change.</param>
/// <param name="Choices">That option's values; empty if it takes any.</param>
/// <param name="Cell">The cell that raised it, if one did.</param>
internal sealed partial record OpenQuestion(
    string Message,
    string? Option,
    IReadOnlyList<string> Choices,
    CellPreview? Cell
)
{
    public static OpenQuestion Of(InputException error, CellPreview? cell)
    {
        var isMissing = error.Place is ['-', '-', ..] && error.Fault.StartsWith("is missing", StringComparison.Ordinal);
        var question = In(error.Message) ?? new(error.Message, isMissing ? error.Place![2..] : null, [], null);
        return question with { Cell = cell };
    }

    /// <summary>Null unless a message offers an answer, in the words of <see cref="TableOptions.HowToSet"/>.</summary>
    public static OpenQuestion? In(string message)
    {
        if (Offer().Match(message) is not { Success: true } offer)
            return null;
        var values = offer.Groups[2].Value;
        return new(message, offer.Groups[1].Value, values.Contains('|') ? values.Split('|') : [], null);
    }

    [GeneratedRegex(
        @"--([a-z]+) (\S+)(?: \(in a problem file|, or leave one out with --ignore NAME\.$)",
        RegexOptions.RightToLeft
    )]
    private static partial Regex Offer();
}
