using Routing.Vehicles.Model;

namespace Routing.Vehicles.Checking;

/// <summary>
/// What several checks read from a route's path: its start, its stops and its end. Leg i leaves position i.
/// </summary>
internal static class Paths
{
    /// <summary>The positions of the depots at which each trip starts and ends.</summary>
    public static IEnumerable<(int Start, int End)> TripsOf(this VehicleModel model, int[] path)
    {
        var start = 0;
        for (var position = 1; position < path.Length; position++)
        {
            if (model.IsCustomer(path[position]))
                continue;
            yield return (start, position);
            start = position;
        }
    }

    public static double[] EachLeg(int[] path, Func<int, int, double> measure)
    {
        var legs = new double[path.Length - 1];
        for (var leg = 0; leg < legs.Length; leg++)
            legs[leg] = measure(path[leg], path[leg + 1]);
        return legs;
    }

    public static double[] DistancesOf(this VehicleModel model, VehicleType type, int[] path)
    {
        var distances = type.Travel?.Distances ?? model.Costs;
        return EachLeg(path, (from, to) => distances[from, to]);
    }

    /// <summary>A site's id as it stands in a fault.</summary>
    public static string Quote(this VehicleModel model, int site) => Names.Quote(model.Sites[site].Id);

    /// <summary>A time of day as it stands in a fault or a reason.</summary>
    public static string Time(this VehicleModel model, double time) =>
        model.Clock ? ClockText.Exact(time) : Invariant($"{time:0.###}");

    /// <summary>A length of time as it stands in a fault.</summary>
    public static string Span(this VehicleModel model, double time) =>
        model.Clock ? ClockText.ExactSpan(time) : Invariant($"{time:G10}");

    /// <summary>The same for a delay, whose last digits are those of a difference.</summary>
    public static string Delay(this VehicleModel model, double time) =>
        model.Clock ? ClockText.ExactSpan(time) : Invariant($"{time:G6}");

    public static string List(this VehicleModel model, IEnumerable<int> sites) =>
        Names.List(sites.Select(site => model.Sites[site].Id));
}
