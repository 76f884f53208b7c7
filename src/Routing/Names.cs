using System.Globalization;
using System.Text.Json;
using Fastenshtein;

namespace Routing;

/// <summary>The names that users type and read: choices in kebab case, and hints for misspelt ones.</summary>
internal static class Names
{
    private const int LongestQuote = 60;

    public static string Of<T>(T choice)
        where T : struct, Enum => JsonNamingPolicy.KebabCaseLower.ConvertName(choice.ToString());

    public static string[] All<T>()
        where T : struct, Enum => [.. Enum.GetValues<T>().Select(Of)];

    public static T Parse<T>(string text, string place)
        where T : struct, Enum
    {
        var names = All<T>();
        var index = Array.FindIndex(names, name => name.Equals(text.Trim(), StringComparison.OrdinalIgnoreCase));
        return index >= 0
            ? Enum.GetValues<T>()[index]
            : throw new InputException(
                place,
                $"{Quote(text)} is not known. Did you mean {Quote(Nearest(text, names))}? "
                    + $"The choices are {string.Join(", ", names)}."
            );
    }

    /// <summary>The default parser would read 0,9 as nine.</summary>
    public static double? AsNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out var number)
        && double.IsFinite(number)
            ? number
            : null;

    public static double[]? Numbers(string? list, string place) =>
        list
            ?.Split(',')
            .Select(text =>
                AsNumber(text)
                ?? throw new InputException(place, $"{Quote(text)} is not a number. Give a list such as 0.5,0.8.")
            )
            .ToArray();

    public static int[]? WholeNumbers(string? list, string place) =>
        list
            ?.Split(',')
            .Select(text =>
                int.TryParse(text, CultureInfo.InvariantCulture, out var number)
                    ? number
                    : throw new InputException(
                        place,
                        $"{Quote(text)} is not a whole number. Give a list such as 1,2,1."
                    )
            )
            .ToArray();

    public static string Nearest(string text, IEnumerable<string> known)
    {
        var typed = new Levenshtein(Shorten(text).ToLowerInvariant());
        return known.MinBy(name => typed.DistanceFrom(name.ToLowerInvariant())) ?? "";
    }

    /// <summary>A user's text as it may stand in a message.</summary>
    public static string Quote(string text) => $"'{Printable(Shorten(text))}'";

    /// <summary>Replaces control characters, which a terminal would obey.</summary>
    public static string Printable(string text) => string.Concat(text.Select(c => char.IsControl(c) ? '\uFFFD' : c));

    public static string List(IEnumerable<string> names, int most = 10)
    {
        var all = names.ToList();
        return string.Join(", ", all.Take(most).Select(Quote))
            + (all.Count > most ? $" and {all.Count - most} more" : "");
    }

    public static string Count(long count, string noun) => Invariant($"{count:N0} {noun}{(count == 1 ? "" : "s")}");

    private static string Shorten(string text) => text.Length > LongestQuote ? text[..LongestQuote] + "…" : text;
}
