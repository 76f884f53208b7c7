namespace Routing.Tables;

/// <summary>What a column can mean, and the headings that say so.</summary>
/// <param name="name">Its name in <c>--column</c> and in notes.</param>
/// <param name="headings">The headings that always mean it.</param>
internal sealed class Role(string name, Phrases headings)
{
    public string Name => name;

    public Phrases Headings => headings;

    /// <summary>Headings that mean it only over a cell that <see cref="Fits"/>, as "From" does over 08:00.</summary>
    public Phrases Perhaps { get; init; } = Phrases.None;

    public Func<Cell, bool> Fits { get; init; } = _ => true;

    /// <summary>What a unit in its heading may measure.</summary>
    public Dimension Dimension { get; init; }

    /// <summary>Whether its cells hold figures. Over words or dates alone, its heading means something else.</summary>
    public bool HasFigures { get; init; }

    /// <summary>Whether a row may have several, such as "opens" and "opens 2".</summary>
    public bool IsNumbered { get; init; }

    /// <summary>For amounts of a load, which have a column for each load: whether a heading is one of them.</summary>
    public Func<LoadHeading, bool>? OfLoad { get; init; }

    /// <summary>A role whose cells hold numbers or times.</summary>
    public static Role Figure(string name, Phrases headings, Dimension dimension = Dimension.None) =>
        new(name, headings) { HasFigures = true, Dimension = dimension };

    /// <summary>A role whose cells say yes or no.</summary>
    public static Role Switch(string name, string headings) =>
        new(name, Phrases.None) { Perhaps = new(headings), Fits = cell => CommonWords.Flag(cell) is not null };

    public static Role Load(string name, Func<LoadHeading, bool> isOne) =>
        new(name, Phrases.None) { HasFigures = true, OfLoad = isOne };

    public bool IsHeadedBy(Heading heading) =>
        OfLoad?.Invoke(LoadHeading.Of(heading)) ?? heading.IsOneOf(headings, Dimension, IsNumbered);

    public bool MayBeHeadedBy(Heading heading) => heading.IsOneOf(Perhaps, Dimension, IsNumbered);
}
