using System.Globalization;

namespace Routing.Tables;

/// <summary>A column's heading, taken apart: "Service time 2 (min)" has words, a number and a unit.</summary>
internal sealed class Heading
{
    private const int ShortestJoinedUnit = 2;

    private static readonly HashSet<string> Fillers =
    [
        .. "of the in per pro par por je de du d des del della di la le st nd rd eur gbp usd chf pln".Split(' '),
    ];

    private static readonly string[] Ordinals = ["first", "second", "third"];

    private readonly string[] all;
    private readonly string[] beforeBrackets;

    public Heading(string text)
    {
        Text = text;
        all = Words.Of(text);
        beforeBrackets = Words.Of(text.Split('(', '[')[0]);
        Number = all.Select(NumberIn).FirstOrDefault(number => number is not null) ?? 1;
    }

    public string Text { get; }

    /// <summary>Which of several windows or breaks it is about; 1 if it does not say.</summary>
    public int Number { get; }

    /// <summary>Its words, without those such as "of" and "per".</summary>
    public IEnumerable<string> Terms => all.Where(word => !Fillers.Contains(word));

    /// <summary>Whether the user means this heading by a text, as in an option.</summary>
    public bool IsCalled(string text) => SiteNames.Loosely(text) == SiteNames.Loosely(Text);

    /// <summary>The unit that it names, as a word or at the end of one.</summary>
    public Unit? UnitOf(Dimension dimension) =>
        all.Select(Unit.Named).LastOrDefault(unit => unit?.Dimension == dimension)
        ?? JoinedUnits(Words.Key(beforeBrackets), dimension).Select(joined => joined.Unit).FirstOrDefault();

    /// <summary>Whether it is one of the phrases, apart from a unit, a remark in brackets or a number.</summary>
    public bool IsOneOf(Phrases phrases, Dimension dimension = Dimension.None, bool mayBeNumbered = false)
    {
        foreach (var written in new[] { all, beforeBrackets })
        {
            var words = Array.FindAll(written, word => !mayBeNumbered || NumberIn(word) is null);
            var terms = Array.FindAll(words, word => !Fillers.Contains(word));
            if (phrases.HasKey(Words.Key(words)) || phrases.HasKey(Words.Key(terms)))
                return true;
            if (dimension == Dimension.None)
                continue;
            if (phrases.HasKey(Words.Key(terms.Where(word => Unit.Named(word)?.Dimension != dimension))))
                return true;
            if (JoinedUnits(Words.Key(terms), dimension).Any(joined => phrases.HasKey(joined.Before)))
                return true;
        }

        return false;
    }

    /// <summary>The ways to read a key such as "weightkg" as something and then a unit.</summary>
    public static IEnumerable<(string Before, Unit Unit)> JoinedUnits(string key, Dimension dimension) =>
        from unit in Unit.All
        where unit.Dimension == dimension
        from spelling in unit.Spellings.Keys
        where spelling.Length >= ShortestJoinedUnit && key.EndsWith(spelling, StringComparison.Ordinal)
        select (key[..^spelling.Length], unit);

    private static int? NumberIn(string word)
    {
        if (word.Length <= 2 && int.TryParse(word, CultureInfo.InvariantCulture, out var number))
            return number;
        return Array.IndexOf(Ordinals, word) is >= 0 and var index ? index + 1 : null;
    }
}
