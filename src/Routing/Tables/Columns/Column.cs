namespace Routing.Tables;

/// <summary>A column of a <see cref="ColumnTable"/>: what it means, and what became of it.</summary>
internal sealed class Column(int index, Heading heading)
{
    public int Index => index;

    public Heading Heading => heading;

    /// <summary>Its heading, or its place if it has none.</summary>
    public string Title => heading.Text.Length > 0 ? heading.Text : Invariant($"column {index + 1}");

    public Role? Role { get; set; }

    /// <summary>Which of several windows or breaks it is about.</summary>
    public int Number { get; set; } = 1;

    /// <summary>Its place among the user's <c>--column</c> options; null if its heading gave its role.</summary>
    public int? Choice { get; set; }

    /// <summary>Whether a cell of it was read.</summary>
    public bool IsUsed { get; set; }

    /// <summary>Why it was not read though its role is known, where that is not plain.</summary>
    public string? Obstacle { get; set; }

    /// <summary>How its cells were understood, such as "minutes".</summary>
    public string? Reading { get; set; }

    public Unit? Unit => heading.UnitOf(Role?.Dimension ?? Dimension.None);

    public LoadHeading Load => field ??= LoadHeading.Of(heading);
}
