using System.Text.Json.Nodes;

namespace Routing.GatewayService.Description;

/// <summary>
/// Puts one level of a JSON Schema in the forms from which a generator of clients makes good types. Whatever fits the
/// result fits the server, which also takes a number as an id, and in a form the name of a file in place of a list.
/// </summary>
internal static class SchemaForms
{
    private const string Union = "anyOf";

    /// <summary>Of several types, the first of these stays: a list before a file's name, and text as an id.</summary>
    private static readonly string[] TypesByPreference = ["array", "object", "string", "number", "integer", "boolean"];

    /// <summary>Its parts must have been simplified already.</summary>
    public static JsonObject Simplified(JsonObject schema)
    {
        if (schema["type"] is JsonArray listed && !listed.GetValues<string>().Contains("null"))
            schema["type"] = listed.GetValues<string>().MinBy(type => Array.IndexOf(TypesByPreference, type));
        if (schema.Remove("oneOf", out var choices) || schema.Remove(Union, out choices))
            SetUnion(schema, [.. choices!.AsArray().SelectMany(Members)]);
        if (schema.Remove("const", out var constant))
            SetConstant(schema, constant!.AsValue());
        if (schema.ContainsKey("enum"))
            schema["type"] = "string";
        if (Is(schema, "number"))
            schema["format"] = "double";
        return schema;
    }

    /// <summary>A union's members as the file writes them, without any text that stands for a list in a file.</summary>
    public static IEnumerable<JsonNode?> WithoutFileName(JsonArray members) =>
        members.All(member => Is(member, "string") || Is(member, "array") || member!["$ref"] is not null)
            ? members.Where(member => !Is(member, "string"))
            : members;

    private static bool Is(JsonNode? schema, string type) =>
        schema?["type"] switch
        {
            JsonArray types => types.GetValues<string>().Contains(type),
            var one => (string?)one == type,
        };

    private static IEnumerable<JsonObject> Members(JsonNode? member) =>
        (member![Union]?.AsArray().AsEnumerable() ?? [member]).Select(each => each!.DeepClone().AsObject());

    private static void SetUnion(JsonObject schema, JsonObject[] members)
    {
        if (members is [var only])
        {
            foreach (var (keyword, value) in only)
                schema.TryAdd(keyword, value?.DeepClone());
            return;
        }

        // Generators garble a union that holds a list of lists, but pass on a value of any type as it is.
        if (!Array.Exists(members, member => Is(member["items"], "array")))
            schema[Union] = new JsonArray(members);
    }

    private static void SetConstant(JsonObject schema, JsonValue constant)
    {
        schema["default"] = constant;
        if (constant.TryGetValue(out int whole))
            (schema["type"], schema["minimum"], schema["maximum"]) = ("integer", whole, whole);
        else
            schema["enum"] = new JsonArray(constant.DeepClone());
    }
}
