using System.Text.Json;
using Json.Schema;

namespace Routing.Services.Tests.Support;

/// <summary>A server's OpenAPI document, read strictly: a field that it does not name does not fit.</summary>
internal sealed class ApiDocument(JsonNode document)
{
    private readonly Dictionary<string, JsonSchema> schemas = [];

    public JsonObject Paths => document["paths"]!.AsObject();

    public JsonNode Component(string name) => document["components"]!["schemas"]![name]!;

    /// <summary>Empty if the JSON fits the body of a POST.</summary>
    public string[] FaultsOfRequest(string route, JsonNode body) =>
        Faults(Paths[route]!["post"]!["requestBody"]!["content"]!["application/json"]!["schema"]!, body);

    /// <summary>Asserts that the route has the answer's status and media type, and that any JSON fits.</summary>
    public async Task<JsonNode?> AssertFits(string route, HttpResponseMessage answer)
    {
        var method = answer.RequestMessage!.Method.Method.ToLowerInvariant();
        var type = answer.Content.Headers.ContentType?.MediaType;
        var name = $"{method} {route}: {(int)answer.StatusCode} {type}";
        var response = Paths[route]![method]!["responses"]![$"{(int)answer.StatusCode}"];
        Assert.True(response is not null && (type is null || response["content"]?[type] is not null), $"No {name}");
        if (type?.EndsWith("json", StringComparison.Ordinal) != true)
            return null;
        var body = await Api.Json(answer);
        var faults = Faults(response["content"]![type]!["schema"]!, body);
        Assert.True(faults.Length == 0, $"{name} does not fit docs/schemas:\n{string.Join('\n', faults)}");
        return body;
    }

    private static void Close(JsonNode? node)
    {
        if (node is JsonArray list)
        {
            foreach (var entry in list)
                Close(entry);
        }

        if (node is not JsonObject schema)
            return;
        schema.Remove("discriminator");
        foreach (var (keyword, part) in schema.ToList())
        {
            if (keyword.StartsWith("x-", StringComparison.Ordinal))
                schema.Remove(keyword);
            Close(part);
        }

        if (schema["properties"] is not null)
            schema.TryAdd("additionalProperties", false);
    }

    /// <summary>Of a choice's members, only the one that comes nearest to fitting has a say.</summary>
    private static string[] Faults(EvaluationResults outcome)
    {
        var parts = (outcome.Details ?? []).Where(part => !part.IsValid).ToList();
        if (parts.Count == 0)
            return [$"{outcome.InstanceLocation}: {string.Join(' ', outcome.Errors?.Values.ToArray() ?? [])}"];
        var isChoice = parts[0].EvaluationPath.ToString().Split('/') is [.., "oneOf" or "anyOf", _];
        var faults = parts.ConvertAll(Faults);
        static int Shallowest(string[] some) => some.Min(fault => fault.Split(':')[0].Count('/'));
        return isChoice ? faults.MaxBy(Shallowest)! : [.. faults.SelectMany(some => some)];
    }

    private string[] Faults(JsonNode schema, JsonNode value)
    {
        var key = schema.ToJsonString();
        if (!schemas.TryGetValue(key, out var strict))
        {
            var whole = schema.DeepClone();
            whole["$defs"] = document["components"]!["schemas"]!.DeepClone();
            Close(whole);
            var text = whole.ToJsonString().Replace("#/components/schemas/", "#/$defs/", StringComparison.Ordinal);
            schemas[key] = strict = JsonSchema.FromText(text);
        }

        var element = JsonElement.Parse(value.ToJsonString());
        return strict.Evaluate(element).IsValid
            ? []
            : Faults(strict.Evaluate(element, new() { OutputFormat = OutputFormat.Hierarchical }));
    }
}
