using Routing.Vehicles.Files.Vroom;

namespace Routing.Tests.Vroom;

/// <summary>Builds VROOM's requests by changing a small one, and answers them.</summary>
internal static class Requests
{
    /// <summary>Four places on a line, 100 s apart. A vehicle drives from end to end, past two jobs.</summary>
    private const string OnALine = """
        {
          "vehicles": [{ "id": 7, "start_index": 0, "end_index": 3 }],
          "jobs": [{ "id": 1, "location_index": 1 }, { "id": 2, "location_index": 2 }],
          "matrices": {
            "car": { "durations": [[0, 100, 200, 300], [100, 0, 100, 200], [200, 100, 0, 100], [300, 200, 100, 0]] }
          }
        }
        """;

    /// <summary>The line, with its places a kilometre apart.</summary>
    public const string Metres = "[[0,1000,2000,3000],[1000,0,1000,2000],[2000,1000,0,1000],[3000,2000,1000,0]]";

    /// <summary>
    /// Applies changes such as <c>jobs[0].service=5; vehicles[0].end_index=</c> to the request on a line. A value is
    /// JSON, with single quotes for double ones; an empty one removes the key.
    /// </summary>
    public static JsonNode With(string changes)
    {
        var request = JsonNode.Parse(OnALine)!;
        foreach (var change in changes.Split("; ", StringSplitOptions.RemoveEmptyEntries))
        {
            var sides = change.Split('=', 2);
            var keys = sides[0].Split(['.', '[', ']'], StringSplitOptions.RemoveEmptyEntries);
            var owner = keys[..^1].Aggregate(request, Child);
            Set(owner, keys[^1], sides[1] == "" ? null : Parse(sides[1]));
        }

        return request;
    }

    public static JsonNode Parse(string json) => JsonNode.Parse(json.Replace('\'', '"'))!;

    public static JsonNode Answer(JsonNode request) => Answer(request.ToJsonString());

    public static JsonNode Answer(string text, long? iterations = null)
    {
        var request = new VroomFormat().Read(text);
        var options = request.OptionsUnder(TimeSpan.FromMinutes(3), iterations ?? request.Options.Iterations, 1);
        return JsonNode.Parse(request.Answer(request.Problem.Solve(options), TimeSpan.Zero))!;
    }

    /// <summary>The entries of a list; none if the key is absent.</summary>
    public static IEnumerable<JsonNode> Each(this JsonNode owner, string key) =>
        owner[key]?.AsArray().OfType<JsonNode>() ?? [];

    private static JsonNode Child(JsonNode owner, string key) =>
        owner is JsonArray list ? list[int.Parse(key, null)]! : owner[key] ??= new JsonObject();

    private static void Set(JsonNode owner, string key, JsonNode? value)
    {
        if (owner is not JsonArray list)
        {
            owner.AsObject().Remove(key);
            if (value is not null)
                owner[key] = value;
        }
        else if (int.Parse(key, null) is var index && index == list.Count)
            list.Add(value);
        else
            list[index] = value;
    }
}
