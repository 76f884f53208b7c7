using System.Text.Json;

namespace Routing.Json;

/// <summary>A JSON value that knows its path, so that every error names the field.</summary>
internal readonly struct JsonField
{
    public const int MostNesting = 16;

    private static readonly JsonDocumentOptions Lenient = new()
    {
        AllowTrailingCommas = true,
        CommentHandling = JsonCommentHandling.Skip,
        MaxDepth = MostNesting,
    };

    private readonly JsonElement value;

    private JsonField(JsonElement value, string path)
    {
        this.value = value;
        Path = path;
    }

    public string Path { get; }

    public bool IsText => value.ValueKind == JsonValueKind.String;

    public bool IsNumber => value.ValueKind == JsonValueKind.Number;

    public bool IsList => value.ValueKind == JsonValueKind.Array;

    public bool IsObject => value.ValueKind == JsonValueKind.Object;

    /// <summary>Only an item of a list can be null, since a field that is null counts as absent.</summary>
    public bool IsNull => value.ValueKind == JsonValueKind.Null;

    public bool IsListOfNumbers =>
        value.ValueKind == JsonValueKind.Array
        && value.GetArrayLength() > 0
        && value[0].ValueKind == JsonValueKind.Number;

    /// <summary>The length of a list.</summary>
    public int Count => Length(int.MaxValue);

    /// <summary>Null for a field that is absent or null.</summary>
    public JsonField? this[string name] =>
        Expect(JsonValueKind.Object, "an object in braces").TryGetProperty(name, out var field)
        && field.ValueKind != JsonValueKind.Null
            ? new(field, PathOf(name))
            : null;

    public static bool IsJson(string text) => text.AsSpan().TrimStart() is ['{' or '[' or '/', ..];

    public static T Read<T>(string text, Func<JsonField, T> read)
    {
        using var document = Parse(text);
        return read(new(document.RootElement, ""));
    }

    public InputException Error(string fault) => new(Path, fault);

    public JsonField Required(string name, string fix) =>
        this[name] ?? throw new InputException(PathOf(name), $"is missing. {fix}");

    /// <summary>Refuses any other field, and any field given twice.</summary>
    public void Allow(params string[] known)
    {
        var seen = new HashSet<string>();
        foreach (var field in Expect(JsonValueKind.Object, "an object in braces").EnumerateObject())
        {
            var name = Unescape(() => field.Name);
            if (!known.Contains(name))
                throw Error($"unknown field {Names.Quote(name)}. Did you mean '{Names.Nearest(name, known)}'?");
            if (!seen.Add(name))
                throw new InputException(PathOf(name), "is given twice. Keep one.");
        }
    }

    public double Number() =>
        Expect(JsonValueKind.Number, "a number without quotes").TryGetDouble(out var number) && double.IsFinite(number)
            ? number
            : throw Error("is too large a number. Use a larger unit.");

    public int Whole() =>
        Number() is var number && double.IsInteger(number) && Math.Abs(number) <= int.MaxValue
            ? (int)number
            : throw Error(Invariant($"{number} is not a whole number up to {int.MaxValue:N0}. Give one."));

    public bool Flag() =>
        value.ValueKind != JsonValueKind.False && Expect(JsonValueKind.True, "true or false").GetBoolean();

    public string Text() => Unescape(Expect(JsonValueKind.String, "text in quotes").GetString);

    /// <summary>An id is text, but people write numbers too.</summary>
    public string Id() => value.ValueKind == JsonValueKind.Number ? value.GetRawText() : Text();

    public T Choice<T>()
        where T : struct, Enum => Names.Parse<T>(Text(), Path);

    public T[] List<T>(Func<JsonField, T> read, int most = Limits.Sites)
    {
        var items = new T[Length(most)];
        var i = 0;
        foreach (var item in value.EnumerateArray())
            items[i] = read(new(item, $"{Path}[{i++}]"));
        return items;
    }

    /// <summary>Lists of numbers run to millions, so a path is built only for one at fault.</summary>
    public double[] Numbers()
    {
        var numbers = new double[Length(Limits.Sites)];
        var i = 0;
        foreach (var item in value.EnumerateArray())
        {
            if (item.ValueKind != JsonValueKind.Number || !item.TryGetDouble(out numbers[i]))
                numbers[i] = new JsonField(item, $"{Path}[{i}]").Number();
            i++;
        }

        return numbers;
    }

    /// <summary>One number, or a list of them.</summary>
    public double[] Series() => IsNumber ? [Number()] : Numbers();

    /// <summary>The fields of an object whose names are the user's own.</summary>
    public Dictionary<string, T> Entries<T>(Func<JsonField, T> read)
    {
        var entries = new Dictionary<string, T>();
        foreach (var field in Expect(JsonValueKind.Object, "an object in braces").EnumerateObject())
            entries[Unescape(() => field.Name)] = read(new(field.Value, PathOf(field.Name)));
        return entries;
    }

    public double[][] Matrix() => List(row => row.Numbers());

    private static JsonDocument Parse(string text)
    {
        try
        {
            // The reader counts lines and ends comments at line feeds.
            return JsonDocument.Parse(text.Contains('\n') ? text : text.Replace('\r', '\n'), Lenient);
        }
        catch (JsonException error)
        {
            var cause = error.Message.Split(" LineNumber:")[0];
            throw new InputException(
                $"line {error.LineNumber + 1}, column {error.BytePositionInLine + 1}",
                "this is not valid JSON. "
                    + $"{Names.Printable(cause)} Check brackets, quotes and commas; NaN and Infinity are not numbers."
            );
        }
    }

    private int Length(int most)
    {
        var length = Expect(JsonValueKind.Array, "a list in square brackets").GetArrayLength();
        if (length > most)
            Require.AtMost(length, most, "entries", Path, "Split the problem.");
        return length;
    }

    private string Unescape(Func<string?> read)
    {
        try
        {
            return read() ?? "";
        }
        catch (InvalidOperationException)
        {
            throw Error("has a broken \\u escape. Write the character itself.");
        }
    }

    private string PathOf(string name) => Path.Length == 0 ? name : $"{Path}.{name}";

    private JsonElement Expect(JsonValueKind kind, string wanted) =>
        value.ValueKind == kind
            ? value
            : throw Error(
                value.ValueKind switch
                {
                    JsonValueKind.Object => "is an object",
                    JsonValueKind.Array => "is a list",
                    _ => $"is {Names.Quote(value.GetRawText())}",
                } + $". Give {wanted}."
            );
}
