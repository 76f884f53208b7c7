using System.Globalization;
using Routing.Json;
using Routing.Kinds;
using Routing.Vrp;

namespace Routing.Vehicles.Files.Vroom;

/// <summary>The kinds of value in VROOM's requests, each within the range that VROOM allows.</summary>
internal static class VroomFields
{
    private const int MostNames = 1_000;

    /// <summary>Read from the text, since a double does not hold every 64-bit number.</summary>
    public static ulong Identifier(this JsonField field) =>
        field.IsNumber && ulong.TryParse(field.Id(), NumberStyles.Float, CultureInfo.InvariantCulture, out var id)
            ? id
            : throw NotWhole(field, ulong.MaxValue);

    public static ulong OwnId(this JsonField owner) => owner.Required("id", "Give a whole number.").Identifier();

    public static uint Unsigned(this JsonField field, uint most = uint.MaxValue) =>
        IsUnsigned(field.Number(), most) ? (uint)field.Number() : throw NotWhole(field, most);

    public static bool IsUnsigned(double number, uint most = uint.MaxValue) =>
        double.IsInteger(number) && number >= 0 && number <= most;

    /// <summary>VROOM takes an empty text for none.</summary>
    public static string? TextOf(this JsonField owner, string key) =>
        owner[key]?.Text() is { Length: > 0 } text ? text : null;

    /// <summary>The name of a profile or of a type of vehicle.</summary>
    public static string? NameOf(this JsonField owner, string key)
    {
        var name = owner.TextOf(key);
        if (name is not null)
            CheckName(name, owner[key]!.Value);
        return name;
    }

    /// <summary>An object whose keys are the names of profiles or of types of vehicle.</summary>
    public static Dictionary<string, T> ByName<T>(this JsonField field, Func<JsonField, T> read)
    {
        var entries = field.Entries(read);
        RefusePast(MostNames, entries.Count, "names", field.Path);
        foreach (var name in entries.Keys)
            CheckName(name, field);

        // Refuses a name that is given twice.
        field.Allow([.. entries.Keys]);
        return entries;
    }

    /// <summary>One amount for each load; zeros if the key is absent.</summary>
    public static double[] Amounts(this JsonField owner, string key, int loads)
    {
        if (owner[key] is not { } field)
            return new double[loads];
        Require.That(
            field.Count == loads,
            field.Path,
            $"has {Names.Count(field.Count, "number")}, and vehicles[0].capacity has {loads}. "
                + $"Give every capacity and amount the same length."
        );
        return field.List(amount => (double)amount.Unsigned());
    }

    public static string[] Skills(this JsonField owner)
    {
        if (owner["skills"] is not { } field)
            return [];
        RefusePast(FleetLimits.Skills, field.Count, "skills", field.Path);
        return [.. field.List(skill => Invariant($"{skill.Unsigned()}")).Distinct()];
    }

    public static Window TimeWindow(this JsonField field)
    {
        Require.That(field.Count == 2, field.Path, $"has {Names.Count(field.Count, "number")}. Give [start, end].");
        var times = field.List(time => time.Unsigned());
        Require.That(
            times[0] <= times[1],
            field.Path,
            $"ends at {times[1]}, before it starts at {times[0]}. Give [start, end]."
        );
        return new(times[0], times[1]);
    }

    /// <summary>In the order of time; empty if the key is absent.</summary>
    public static Window[] TimeWindows(this JsonField owner)
    {
        if (owner["time_windows"] is not { } field)
            return [];
        Require.That(field.Count > 0, field.Path, $"is empty. Give a window, or leave the key out for any time.");
        RefusePast(FleetLimits.Windows, field.Count, "windows", field.Path);
        Window[] windows = [.. field.List(TimeWindow).OrderBy(window => window.Earliest)];
        foreach (var (earlier, later) in windows.Zip(windows.Skip(1)))
        {
            Require.That(
                earlier.Deadline < later.Earliest,
                field.Path,
                $"has two windows that overlap at {later.Earliest}. Join them."
            );
        }

        return windows;
    }

    public static void RefuseRepeats(IEnumerable<(string Path, ulong Id)> owners)
    {
        var firstWith = new Dictionary<ulong, string>();
        foreach (var (path, id) in owners)
        {
            if (!firstWith.TryAdd(id, path))
                throw new InputException($"{path}.id", $"{id} is also the id of {firstWith[id]}. Give each its own.");
        }
    }

    public static void RefusePast(long limit, long count, string things, string place)
    {
        if (count <= limit)
            return;
        var reason = Invariant($"{count:N0} {things} are past the limit of {limit:N0}. Give fewer.");
        throw new ForeignException(ForeignFault.TooLarge, place, reason);
    }

    private static void CheckName(string name, JsonField field) =>
        Require.That(
            !string.IsNullOrWhiteSpace(name) && name.Length <= Limits.IdLength && !name.Any(char.IsControl),
            field.Path,
            $"{Names.Quote(name)} is not a usable name. Give 1 to {Limits.IdLength} printable characters."
        );

    private static InputException NotWhole(JsonField field, ulong most) =>
        field.Error(Invariant($"{field.Number()} is not a whole number from 0 to {most}. Give one."));
}
