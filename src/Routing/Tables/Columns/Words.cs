using System.Text;
using System.Text.RegularExpressions;

namespace Routing.Tables;

/// <summary>Cuts a heading into words, in a spelling that is blind to case, accents and punctuation.</summary>
internal static partial class Words
{
    /// <summary>Longer text is a remark, and names nothing.</summary>
    private const int LongestText = 100;

    // .NET takes accents off only where ICU is installed.
    private const string Accented = "àáâãäåāăąçćčďđèéêëēėęěìíîïīıłľĺñńňòóôõöøōőŕřśšşșťţțùúûüūůűýÿźżžæ";
    private const string Unaccented = "aaaaaaaaacccddeeeeeeeeiiiiiilllnnnoooooooorrsssstttuuuuuuuyyzzza";

    public static string[] Of(string text)
    {
        if (text.Length > LongestText)
            return [];
        text = Accents().Replace(text, "");
        text = CubicMetres().Replace(text, " cbm ");
        text = KilometresAnHour().Replace(text, " kmh ");
        return [.. Word().Matches(text.Replace("/", " per ")).Select(word => Plain(word.Value))];
    }

    /// <summary>The words run together, so that "Open_From", "openFrom" and "OPEN FROM" are alike.</summary>
    public static string Key(IEnumerable<string> words) =>
        string.Concat(words.Select(word => word.Replace("ae", "a").Replace("oe", "o").Replace("ue", "u")));

    public static string Key(string text) => Key(Of(text));

    private static string Plain(string word)
    {
        var plain = new StringBuilder();
        foreach (var letter in word.ToLowerInvariant())
            plain.Append(Accented.IndexOf(letter) is >= 0 and var at ? Unaccented[at] : letter);
        return plain.Replace("ß", "ss").Replace("œ", "oe").ToString();
    }

    [GeneratedRegex(@"\p{Lu}[\p{Lu}ß]*(?![\p{Ll}])|\p{Lu}?\p{Ll}+|\p{Lo}+|[0-9]+")]
    private static partial Regex Word();

    [GeneratedRegex(@"\p{Mn}")]
    private static partial Regex Accents();

    [GeneratedRegex(@"(?<![a-z])[mM]\^?[3³]")]
    private static partial Regex CubicMetres();

    [GeneratedRegex(@"km\s*/\s*[hu]", RegexOptions.IgnoreCase)]
    private static partial Regex KilometresAnHour();
}
