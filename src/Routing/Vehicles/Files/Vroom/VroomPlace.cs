using Routing.Json;

namespace Routing.Vehicles.Files.Vroom;

/// <summary>Where a task is, or where a vehicle starts or ends.</summary>
/// <param name="IndexPath">The key that holds its index, or would.</param>
/// <param name="Index">Its row and column in the matrices.</param>
/// <param name="Coordinates">Its longitude and latitude, which the answer repeats.</param>
internal sealed record VroomPlace(string IndexPath, int? Index, double[]? Coordinates)
{
    /// <summary>Reads <paramref name="key"/> and its index; null if the object has neither.</summary>
    public static VroomPlace? Read(JsonField owner, string key)
    {
        var index = (int?)owner[$"{key}_index"]?.Unsigned(most: int.MaxValue);
        var coordinates = owner[key] is { } given ? ReadCoordinates(given) : null;
        return index is null && coordinates is null ? null : new($"{owner.Path}.{key}_index", index, coordinates);
    }

    /// <summary>A third number is a height, as in GeoJSON.</summary>
    private static double[] ReadCoordinates(JsonField field) =>
        field.Count is 2 or 3
            ? field.List(number => number.Number())
            : throw field.Error($"has {Names.Count(field.Count, "number")}. Give [longitude, latitude].");
}
