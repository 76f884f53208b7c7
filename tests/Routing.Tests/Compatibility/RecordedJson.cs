using System.Text.Json;

namespace Routing.Tests.Compatibility;

/// <summary>Compares today's JSON with what a release wrote. Today's may have more fields.</summary>
internal static class RecordedJson
{
    /// <summary>Allows for sums that are taken in another order, and for indices that are found by bisection.</summary>
    public const double Tolerance = 1e-6;

    /// <summary>Sentences for people, which may be reworded.</summary>
    private static readonly string[] Prose = ["faults", "reason", "detail"];

    /// <summary>
    /// Every field is still there, with its type. The entries of a list count together, since another plan has other
    /// ones.
    /// </summary>
    public static void AssertSameFields(JsonNode? recorded, JsonNode? today)
    {
        var lost = Fields(recorded, "$").Except(Fields(today, "$")).ToList();
        Assert.True(lost.Count == 0, $"No longer written: {string.Join(", ", lost)}\n{today?.ToJsonString()}");
    }

    /// <summary>Every field is still there, with its value.</summary>
    public static void AssertSameValues(JsonNode? recorded, JsonNode? today)
    {
        var changes = Changes(recorded, today, "$").ToList();
        Assert.True(changes.Count == 0, string.Join('\n', changes));
    }

    public static bool AreClose(double recorded, double today, double tolerance = Tolerance) =>
        Math.Abs(recorded - today) <= tolerance * Math.Max(1, Math.Abs(recorded));

    private static IEnumerable<string> Fields(JsonNode? node, string path) =>
        node switch
        {
            null => [path],
            JsonObject fields => [path, .. fields.SelectMany(field => Fields(field.Value, $"{path}.{field.Key}"))],
            JsonArray entries => [path, $"{path} (list)", .. entries.SelectMany(entry => Fields(entry, $"{path}[]"))],
            _ when node.GetValueKind() is JsonValueKind.True or JsonValueKind.False => [path, $"{path} (Boolean)"],
            _ => [path, $"{path} ({node.GetValueKind()})"],
        };

    private static IEnumerable<string> Changes(JsonNode? recorded, JsonNode? today, string path) =>
        (recorded, today) switch
        {
            (JsonObject old, JsonObject now) => old.SelectMany(field =>
                FieldChanges(field.Key, field.Value, now, $"{path}.{field.Key}")
            ),
            (JsonArray old, JsonArray now) when old.Count == now.Count => old.SelectMany(
                (entry, index) => Changes(entry, now[index], $"{path}[{index}]")
            ),
            _ when IsNumber(recorded) && IsNumber(today) && AreClose((double)recorded!, (double)today!) => [],
            _ when JsonNode.DeepEquals(recorded, today) => [],
            _ => [Change(recorded, today, path)],
        };

    private static IEnumerable<string> FieldChanges(string name, JsonNode? recorded, JsonObject today, string path)
    {
        if (!today.TryGetPropertyValue(name, out var value))
            return [$"{path} is no longer written."];
        if (!Prose.Contains(name))
            return Changes(recorded, value, path);
        return Fields(recorded, path).ToHashSet().SetEquals(Fields(value, path)) ? [] : [Change(recorded, value, path)];
    }

    private static bool IsNumber(JsonNode? node) => node?.GetValueKind() == JsonValueKind.Number;

    private static string Change(JsonNode? recorded, JsonNode? today, string path) =>
        $"{path} was {recorded?.ToJsonString() ?? "null"}, and is {today?.ToJsonString() ?? "null"}.";
}
