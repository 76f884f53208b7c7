using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.Json.Serialization;
using System.Text.RegularExpressions;

namespace Routing.Json;

/// <summary>
/// The style of all JSON that the program writes. It is for files and HTTP bodies, and is not escaped for use inside
/// HTML.
/// </summary>
internal static partial class JsonOutput
{
    /// <summary>The version of problem, plan and result files.</summary>
    public const int Version = 1;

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

    /// <summary>JSON has no infinity.</summary>
    public static double? IfFinite(double? value) => value is { } number && double.IsFinite(number) ? number : null;

    /// <summary>Version and kind, then the fields of each part, which it takes from them.</summary>
    public static JsonObject File(string kind, params JsonObject[] parts) =>
        Merge(new() { ["version"] = Version, ["kind"] = kind }, parts);

    /// <summary>Moves the fields of each part to the end of <paramref name="whole"/>.</summary>
    public static JsonObject Merge(JsonObject whole, params JsonObject[] parts)
    {
        foreach (var part in parts)
        {
            var fields = part.ToList();
            part.Clear();
            fields.ForEach(whole.Add);
        }

        return whole;
    }

    /// <summary>Indented text keeps each list of plain values on one line.</summary>
    public static string Write(JsonNode node, bool indented = true) =>
        indented ? PlainList().Replace(node.ToJsonString(Indented), OnOneLine) : node.ToJsonString(Compact);

    private static string OnOneLine(Match list)
    {
        var items = list.Groups[1]
            .Value.Split('\n', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        return $"[{string.Join(' ', items)}]";
    }

    // A line break never stands inside JSON text, so whole lines tell the structure.
    [GeneratedRegex(@"\[\n((?> +[^ \[\]{\n][^\n]*\n)+) *\]")]
    private static partial Regex PlainList();
}
