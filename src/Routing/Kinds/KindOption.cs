using System.Globalization;

namespace Routing.Kinds;

/// <summary>An option that a kind declares. The command turns each one into a flag.</summary>
/// <param name="Name">The flag, with its dashes.</param>
/// <param name="ValueName">What the help calls the value; null for a switch.</param>
/// <param name="Description">The line of help.</param>
internal abstract record KindOption(string Name, string? ValueName, string Description)
{
    /// <summary>What to give in place of a text that is no value of this option; null if it is one.</summary>
    public virtual string? Wanted(string text) => null;
}

/// <summary>An option without a value.</summary>
internal sealed record SwitchOption(string Name, string Description) : KindOption(Name, null, Description);

/// <summary>An option whose value is a name, a list or a path.</summary>
internal sealed record TextOption(string Name, string ValueName, string Description)
    : KindOption(Name, ValueName, Description);

internal sealed record NumberOption(string Name, string ValueName, string Description)
    : KindOption(Name, ValueName, Description)
{
    public const string Form = "a number, with a point as its decimal mark";

    public override string? Wanted(string text) => Names.AsNumber(text) is null ? Form : null;
}

internal sealed record WholeNumberOption(string Name, string Description) : KindOption(Name, "N", Description)
{
    public const string Form = "a whole number";

    public static int? Parse(string text) =>
        int.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out var number) ? number : null;

    public override string? Wanted(string text) => Parse(text) is null ? Form : null;
}
