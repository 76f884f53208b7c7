using System.Text.Json.Nodes;
using Routing.Formats;

namespace Routing.GatewayService.Description;

/// <summary>
/// Restates the JSON Schemas in <c>docs/schemas</c> as components of an OpenAPI document. Each definition that has
/// fields, and each part that has a title, is a component, which a generator of clients makes a class of that name.
/// </summary>
/// <param name="taken">The names of the components that the document has already.</param>
internal sealed class FileSchemas(IReadOnlySet<string> taken)
{
    public const string Prefix = "#/components/schemas/";

    private const string Extension = ".schema.json";

    private static readonly string[] Unions = ["anyOf", "oneOf"];
    private static readonly string[] OfFileOnly = ["$schema", "$defs", "title", "allOf", "unevaluatedProperties"];

    private readonly Dictionary<string, JsonObject> files = [];
    private readonly Dictionary<JsonObject, string> names = [];

    public Dictionary<string, JsonObject> Components { get; } = [];

    public static JsonObject Reference(string name) => new() { ["$ref"] = Prefix + name };

    /// <summary>One of some components, of which a field tells.</summary>
    public static JsonObject Choice(string field, IReadOnlyDictionary<string, string> componentOfValue) =>
        new()
        {
            ["oneOf"] = new JsonArray([.. componentOfValue.Values.Select(Reference)]),
            ["discriminator"] = new JsonObject
            {
                ["propertyName"] = field,
                ["mapping"] = new JsonObject(
                    componentOfValue.Select(each => KeyValuePair.Create(each.Key, (JsonNode?)(Prefix + each.Value)))
                ),
            },
        };

    public static JsonObject OneOf(params IEnumerable<string> values) =>
        new() { ["type"] = "string", ["enum"] = new JsonArray([.. values.Select(value => JsonValue.Create(value))]) };

    /// <summary>Such as BaseStock for base-stock.</summary>
    public static string Capitalised(string name) =>
        string.Concat(name.Split('-').Select(word => char.ToUpperInvariant(word[0]) + word[1..]));

    /// <summary>The name of the component for a whole file, such as <c>result</c>, or for one of its definitions.</summary>
    public string Of(string file, string? definition = null)
    {
        var root = File(file);
        return Named(definition is null ? root : root["$defs"]![definition]!.AsObject(), definition ?? file, file);
    }

    /// <summary>The name of a choice among the kinds' problems, each with the fields that all kinds have.</summary>
    public string Problem()
    {
        const string Name = "problem";
        var common = Restated(File(Name), Name);
        var componentOfKind = new Dictionary<string, string>();
        foreach (var kind in KindRegistry.All.Select(kind => kind.Name))
        {
            var own = Restated(File(Name)["$defs"]![kind]!.AsObject(), Name);
            var whole = common.DeepClone().AsObject();
            whole["additionalProperties"] = false;
            whole["properties"]!["kind"] = OneOf(kind);
            whole["properties"]!["kind"]!["default"] = kind;
            foreach (var (field, schema) in own["properties"]!.AsObject())
                whole["properties"]![field] = schema!.DeepClone();
            foreach (var field in own["required"]?.AsArray() ?? [])
                whole["required"]!.AsArray().Add(field!.DeepClone());
            componentOfKind[kind] = Add(Capitalised($"{kind}-{Name}"), Name, whole);
        }

        return Add(Capitalised(Name), Name, Choice("kind", componentOfKind));
    }

    private JsonObject File(string name)
    {
        if (files.TryGetValue(name, out var known))
            return known;
        using var stream = typeof(FileSchemas).Assembly.GetManifestResourceStream($"schemas/{name}{Extension}")!;
        return files[name] = JsonNode.Parse(stream)!.AsObject();
    }

    private string Add(string name, string file, JsonObject schema)
    {
        if (taken.Contains(name) || Components.ContainsKey(name))
            name = $"{Capitalised(file)}File{name}";
        Components.Add(name, schema);
        return name;
    }

    private string Named(JsonObject schema, string name, string file)
    {
        if (!names.TryGetValue(schema, out var known))
            names[schema] = known = Add(Capitalised(name), file, Restated(schema, file));
        return known;
    }

    /// <summary>A part of a schema. One with a title is a component.</summary>
    private JsonObject Part(JsonNode? part, string file) =>
        part!["title"] is JsonValue title
            ? Reference(Named(part.AsObject(), (string)title!, file))
            : Restated(part.AsObject(), file);

    private JsonObject Restated(JsonObject schema, string file)
    {
        var restated = schema["$ref"] is { } reference ? Target((string)reference!, file) : [];
        foreach (var (keyword, value) in schema.Where(entry => entry.Key != "$ref" && !OfFileOnly.Contains(entry.Key)))
        {
            // A union beside fields only says which of them go together, and no generated type can hold that.
            if (Unions.Contains(keyword) && schema.ContainsKey("properties"))
                continue;
            restated[keyword] = (keyword, value) switch
            {
                ("properties", JsonObject fields) => new JsonObject(
                    fields.Select(field => KeyValuePair.Create(field.Key, (JsonNode?)Part(field.Value, file)))
                ),
                ("items" or "additionalProperties", JsonObject) => Part(value, file),
                ("anyOf" or "oneOf", JsonArray members) => new JsonArray([
                    .. SchemaForms.WithoutFileName(members).Select(each => Part(each, file)),
                ]),
                _ => value?.DeepClone(),
            };
        }

        return SchemaForms.Simplified(restated);
    }

    /// <summary>What is no component is written out where it is used.</summary>
    private JsonObject Target(string reference, string file)
    {
        var path = reference.Split('/');
        if (path[0] != "#")
            file = path[0][..^$"{Extension}#".Length];
        var target = path.Skip(1).Aggregate(File(file), (parent, step) => parent[step]!.AsObject());
        return path is [_, "$defs", var name] && target.ContainsKey("properties")
            ? Reference(Named(target, name, file))
            : Part(target, file);
    }
}
