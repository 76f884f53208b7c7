using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;

namespace Routing.Formats.Json;

/// <summary>The style of all JSON that the program writes. It is for files and HTTP bodies, and is not escaped for use inside HTML.</summary>
internal static class JsonOutput
{
    public static readonly JsonSerializerOptions Compact = new()
    {
        PropertyNamingPolicy = JsonNamingPolicy.CamelCase,
        DefaultIgnoreCondition = JsonIgnoreCondition.WhenWritingNull,
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
        Converters = { new JsonStringEnumConverter(JsonNamingPolicy.KebabCaseLower) },
    };

    private static readonly JsonSerializerOptions Indented = new(Compact) { WriteIndented = true, NewLine = "\n" };

    /// <summary>The properties that are not null.</summary>
    public static JsonObject Fields(object value) => JsonSerializer.SerializeToNode(value, Compact)!.AsObject();

    /// <summary>Version and kind, then the fields of each part, which it takes from them.</summary>
    public static JsonObject File(string kind, params JsonObject[] parts)
    {
        var file = new JsonObject { ["version"] = ModelFormat.Version, ["kind"] = kind };
        foreach (var part in parts)
        {
            var fields = part.ToList();
            part.Clear();
            fields.ForEach(file.Add);
        }

        return file;
    }

    public static string Write(JsonNode node, bool indented = true) => node.ToJsonString(indented ? Indented : Compact);
}
