using System.Diagnostics.CodeAnalysis;

namespace Routing.Vrp;

/// <summary>The checks that several fields of a fleet's problem share.</summary>
internal static class FleetFields
{
    /// <summary>A program may pass null where the types say that it cannot.</summary>
    public static void Given([NotNull] object? value, string place) =>
        Require.That(value is not null, place, $"is null. Give a value, or leave it unset.");

    public static void List<T>([NotNull] IReadOnlyList<T>? items, string place, int most, string fix = "Give fewer.")
        where T : class
    {
        Given(items, place);
        Require.AtMost(items.Count, most, "entries", place, fix);
        for (var i = 0; i < items.Count; i++)
        {
            if (items[i] is null)
                throw new InputException($"{place}[{i}]", "is null. Give a value, or remove the entry.");
        }
    }

    public static void Name([NotNull] string? name, string place)
    {
        Require.That(!string.IsNullOrWhiteSpace(name), place, $"is empty. Give a name or a number.");
        Require.AtMost(name.Length, Limits.IdLength, "characters", place, "Shorten it.");
    }

    /// <summary>Checks the id of the thing at a place, and adds it to those that are taken.</summary>
    public static void Id(string? id, string place, Dictionary<string, string> placeOfId)
    {
        Name(id, $"{place}.id");
        Require.That(
            placeOfId.TryAdd(id, place),
            $"{place}.id",
            $"{Names.Quote(id)} is also the id of {placeOfId[id]}. Give each its own."
        );
    }

    /// <summary>A reference to one of the known things, unless it is null.</summary>
    public static void OneOf(string? name, IReadOnlySet<string> known, string things, string place)
    {
        if (name is null || known.Contains(name))
            return;
        var fix = known.Count == 0 ? "There are none: add it." : $"Did you mean {Nearest(name, known)}?";
        throw new InputException(place, $"{Names.Quote(name)} is not among the {things}. {fix}");
    }

    public static void Skills(IReadOnlyList<string>? skills, string place)
    {
        List(skills, place, FleetLimits.Skills);
        for (var i = 0; i < skills.Count; i++)
            Name(skills[i], $"{place}[{i}]");
    }

    /// <summary>An amount for each load, or none at all.</summary>
    public static void Amounts(IReadOnlyList<double>? amounts, int loads, string place)
    {
        Given(amounts, place);
        if (amounts.Count == 0)
            return;
        Require.That(loads > 0, place, $"is an amount, but the vehicles have no 'capacity'. Give each one.");
        Require.Amounts(amounts, loads, "load in the vehicles' 'capacity'", place);
    }

    public static void Windows(IReadOnlyList<Window>? windows, string place)
    {
        List(windows, place, FleetLimits.Windows, "Join those that lie close together.");
        for (var i = 0; i < windows.Count; i++)
            Window(windows[i], $"{place}[{i}]");
    }

    public static void Window(Window window, string place)
    {
        Require.NonNegative(window.Earliest ?? 0, place);
        Require.NonNegative(window.Deadline ?? 0, place);
        Require.That(
            !(window.Deadline < window.Earliest),
            place,
            $"the window closes at {window.Deadline}, before it opens at {window.Earliest}. Correct one."
        );
    }

    /// <summary>Runs the check of a block that other kinds keep under another name, and names it as here.</summary>
    public static void Renamed(string usualPlace, string place, Action check)
    {
        try
        {
            check();
        }
        catch (InputException error) when (error.Place?.StartsWith(usualPlace, StringComparison.Ordinal) == true)
        {
            throw new InputException(place + error.Place[usualPlace.Length..], error.Fault);
        }
    }

    private static string Nearest(string name, IEnumerable<string> known) => Names.Quote(Names.Nearest(name, known));
}
