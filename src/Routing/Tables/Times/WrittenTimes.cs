using System.Globalization;
using System.Text.RegularExpressions;

namespace Routing.Tables;

/// <summary>Times of day and hours as people write them. <see cref="BareTimes"/> reads bare numbers.</summary>
internal static partial class WrittenTimes
{
    public const double Hour = 60;
    public const double Day = 24 * Hour;
    public const double Noon = 12 * Hour;

    private const int LongestText = 400;

    private const string Suffix = @"(?:[ap]\.?\s?m\b\.?|uhr\b|uur\b|hrs\b|[hu]\b)";
    private const string AnyTime =
        @"(?:noon|midday|midnight|[0-9]{1,9}(?:[:hu][0-9]{2}(?::[0-9]{2})?|\.[0-9]+)?(?:\s*" + Suffix + ")?)";
    private const string WithColon = "[0-9]{1,2}:[0-9]{2}(?::[0-9]{2})?";
    private const string From = "(?:from|after|von|ab|de|dès|après|desde|dalle|das|van|vanaf|od)";
    private const string Until = "(?:to|till|until|before|by|bis|vor|avant|jusqu'à|à|a|hasta|alle|às|até|tot|do)";

    private static readonly Phrases Always = new(
        "any, any time, all day, always, open, 24h, 24 hours, 24/7, ganztags, durchgehend, toute la journée"
    );

    /// <summary>Whether it can only be a time of day: 8:30, 8h30, 8 am and 0830 are, but 8 and 8.30 are not.</summary>
    public static bool IsClock(string text) => Minutes(text) is not null || Padded().IsMatch(text);

    public static bool IsRange(string text) => Ranges(text) is [_, ..];

    /// <summary>The minutes after midnight; null if it is no time of day, or only a number.</summary>
    public static double? Minutes(string text)
    {
        switch (text.ToLowerInvariant())
        {
            case "noon" or "midday":
                return Noon;
            case "midnight":
                return 0;
        }

        var time = Clock().Match(text);
        if (!time.Success || !(time.Groups["mark"].Value is ":" or "h" or "H" or "u" || time.Groups["suffix"].Success))
            return null;
        var hours = Part(time, "hours");
        var minutes = Part(time, "minutes") + Part(time, "seconds") / 60;
        var half = HalfOfDay(text);
        if (minutes >= Hour || hours >= 48 || (half == 0 && hours > 12) || (half is not null && hours > 23))
            return null;
        return half is { } start ? start + hours % 12 * Hour + minutes : hours * Hour + minutes;
    }

    /// <summary>The date written before a time; null if there is none.</summary>
    public static string? DateIn(string text) =>
        Clock().Match(text).Groups["date"] is { Success: true } date ? date.Value : null;

    /// <summary>0 after "am", and noon after "pm"; null for a time with neither.</summary>
    public static double? HalfOfDay(string text) =>
        Meridiem().Match(text) is { Success: true } mark ? (mark.Value[0] is 'a' or 'A' ? 0 : Noon) : null;

    /// <summary>The ends of each span in a cell such as "8-12, 14:00 to 18:00"; null for any other text.</summary>
    public static List<(string? From, string? To)>? Ranges(string text)
    {
        if (text.Length > LongestText)
            return null;
        if (Always.Has(text))
            return [];
        if (PairOfEnds().Match(text) is { Success: true } pair)
            return [(pair.Groups["from"].Value, pair.Groups["to"].Value)];
        var spans = Range().Matches(text);
        if (spans.Count == 0 || !Between().IsMatch(Range().Replace(text, " ")))
            return null;
        static string? End(Match span, string name) => span.Groups[name].Success ? span.Groups[name].Value : null;
        return [.. spans.Select(span => (End(span, "from"), End(span, "to")))];
    }

    private static double Part(Match time, string name) =>
        time.Groups[name].Success ? double.Parse(time.Groups[name].Value, CultureInfo.InvariantCulture) : 0;

    [GeneratedRegex(
        @"^((?<date>[0-9]{1,4}[-./][0-9]{1,2}[-./][0-9]{1,4})[ T]+)?(?<hours>[0-9]{1,2})"
            + @"(\s?(?<mark>[:.hu])\s?(?<minutes>[0-9]{2})(:(?<seconds>[0-5][0-9])(\.0+)?)?)?\s*(?<suffix>"
            + Suffix
            + ")?$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Clock();

    [GeneratedRegex(@"^0[0-9][.]?[0-5][0-9]$")]
    private static partial Regex Padded();

    [GeneratedRegex(@"[ap]\.?\s?m\.?$", RegexOptions.IgnoreCase)]
    private static partial Regex Meridiem();

    [GeneratedRegex(
        $@"(\b{From}\s*)?(?<from>{AnyTime})\s*([-‐‑–—−~]+|\.\.+|{Until})\s*(?<to>{AnyTime})"
            + $@"|\b{From}\s*(?<from>{AnyTime})|(\b{Until}|<)\s*(?<to>{AnyTime})",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex Range();

    /// <summary>"(480, 600)", "08:00/10:00" or "between 8 and 10". A bare "8,10" is a number.</summary>
    [GeneratedRegex(
        $@"^([(\[]\s*(?<from>{AnyTime})\s*[,;]\s*(?<to>{AnyTime})\s*[)\]]"
            + $@"|(?<from>{WithColon})\s*[,;/\s]\s*(?<to>{WithColon})"
            + $@"|(between|zwischen|entre|tra|tussen)\s+(?<from>{AnyTime})\s+(and|und|et|y|e|en)\s+(?<to>{AnyTime}))$",
        RegexOptions.IgnoreCase | RegexOptions.ExplicitCapture
    )]
    private static partial Regex PairOfEnds();

    [GeneratedRegex(@"^([\s,;/&+|()\[\]]|\b(and|or|und|oder|et|ou|y|e|o|en|i)\b)*$", RegexOptions.IgnoreCase)]
    private static partial Regex Between();
}
