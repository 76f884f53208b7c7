using Routing.Json;

namespace Routing.Vehicles.Files.Vroom;

/// <summary>The custom matrices of one profile.</summary>
internal sealed record VroomProfile(VroomMatrix? Durations, VroomMatrix? Distances, VroomMatrix? Costs)
{
    public IEnumerable<VroomMatrix> Matrices => new[] { Durations, Distances, Costs }.OfType<VroomMatrix>();

    public static Dictionary<string, VroomProfile> ReadAll(JsonField file)
    {
        if (file["matrix"] is not { } deprecated)
            return file["matrices"]?.ByName(Read) ?? [];
        if (file["matrices"] is not null)
            throw deprecated.Error("has no effect beside 'matrices'. Move it to matrices.car.durations.");
        return new() { [VroomVehicle.DefaultProfile] = new(VroomMatrix.Read(deprecated), null, null) };
    }

    private static VroomProfile Read(JsonField profile)
    {
        profile.Allow("durations", "distances", "costs");
        if (profile["distances"] is not null)
            profile.Required("durations", "Give it beside 'distances'.");
        return new(
            VroomMatrix.Read(profile["durations"]),
            VroomMatrix.Read(profile["distances"]),
            VroomMatrix.Read(profile["costs"])
        );
    }
}

/// <summary>A square of whole numbers, and where it stands in the request.</summary>
internal sealed record VroomMatrix(string Path, double[][] Rows)
{
    public static VroomMatrix? Read(JsonField? given)
    {
        if (given is not { } matrix)
            return null;
        var size = matrix.Count;
        Require.That(size > 0, matrix.Path, $"is empty. Give a row and a column for each place.");
        VroomFields.RefusePast(Limits.MatrixSites, size, "rows", matrix.Path);
        return new(matrix.Path, matrix.List(row => ReadRow(row, size)));
    }

    /// <summary>The sum over the legs between the places, in turn.</summary>
    public long Along(IReadOnlyList<int> places) =>
        places.Zip(places.Skip(1)).Sum(leg => (long)Rows[leg.First][leg.Second]);

    /// <summary>The first rows and columns.</summary>
    public double[][] Cropped(int size) =>
        Rows.Length == size ? Rows : Array.ConvertAll(Rows[..size], row => row[..size]);

    private static double[] ReadRow(JsonField row, int size)
    {
        Require.That(
            row.Count == size,
            row.Path,
            $"has {Names.Count(row.Count, "number")}, and the matrix has {Names.Count(size, "row")}. Make it square."
        );
        var numbers = row.Numbers();

        // Reading entry by entry is slow, and is done only to name the one at fault.
        if (!Array.TrueForAll(numbers, number => VroomFields.IsUnsigned(number)))
            row.List(entry => entry.Unsigned());
        return numbers;
    }
}
