using System.Text.Json;

namespace Routing.Solving;

/// <summary>Reads what remote workers send.</summary>
internal static class Wire
{
    private static readonly JsonSerializerOptions Strict = new()
    {
        RespectNullableAnnotations = true,
        RespectRequiredConstructorParameters = true,
    };

    /// <summary>Null for a garbled answer, which is as good as a lost one.</summary>
    public static T? Decode<T>(byte[] bytes)
        where T : class
    {
        try
        {
            return JsonSerializer.Deserialize<T>(bytes, Strict);
        }
        catch (JsonException)
        {
            return null;
        }
    }
}
