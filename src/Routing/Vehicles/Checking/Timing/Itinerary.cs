using Routing.Vehicles.Model;

namespace Routing.Vehicles.Checking.Timing;

/// <summary>
/// What a route has to do and by when, on mean times. Every list goes by the position in the path, and leg i leaves
/// position i. Threads may share it.
/// </summary>
internal sealed record Itinerary
{
    /// <summary>The start, the stops and the end.</summary>
    public required int[] Path { get; init; }

    /// <summary>Under <see cref="Traffic"/>, their times at a factor of 1.</summary>
    public required double[] Legs { get; init; }

    public required double[] Setups { get; init; }

    /// <summary>At a depot it is the loading, of which there is none at the end.</summary>
    public required double[] Services { get; init; }

    /// <summary>When each work may start. The first and the last are the shift's.</summary>
    public required Opening[][] Windows { get; init; }

    /// <summary>Where a trip starts, when the last of its goods is ready. Minus infinity elsewhere.</summary>
    public required double[] Releases { get; init; }

    public SiteTraffic? Traffic { get; init; }

    public WorkBreak[] Breaks { get; init; } = [];

    public double MaxLength { get; init; } = double.PositiveInfinity;

    /// <summary>The position of the end.</summary>
    public int End => Path.Length - 1;

    public double EarliestStart => Math.Max(Windows[0][0].Opens, Releases[0]);

    /// <summary>Null without traffic.</summary>
    public TrafficCurve? CurveOf(int leg) => Traffic?.Of(Path[leg], Path[leg + 1]);

    /// <summary>For a model that has hours.</summary>
    public static Itinerary Of(VehicleModel model, VehicleType type, int[] path)
    {
        var hours = model.Hours!;
        var shift = type.Shift!;
        var setups = new double[path.Length];
        for (var position = 1; position < path.Length - 1; position++)
        {
            if (hours.Places[path[position]] != hours.Places[path[position - 1]])
                setups[position] = shift.Setups[path[position]];
        }

        var releases = Array.ConvertAll(path, _ => double.NegativeInfinity);
        foreach (var (start, end) in model.TripsOf(path))
        {
            for (var position = start + 1; position < end; position++)
                releases[start] = Math.Max(releases[start], hours.Releases[path[position]]);
        }

        return new()
        {
            Path = path,
            Legs = Paths.EachLeg(path, type.Travel!.Time),
            Setups = setups,
            Services = [.. path[..^1].Select(site => shift.Services[site]), 0],
            Windows =
            [
                [shift.Start],
                .. path[1..^1].Select(site => hours.Windows[site]),
                [shift.End],
            ],
            Releases = releases,
            Traffic = hours.Traffic,
            Breaks = shift.Breaks,
            MaxLength = shift.MaxLength,
        };
    }
}
