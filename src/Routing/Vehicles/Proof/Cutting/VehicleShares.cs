using Routing.Cvrp;
using Routing.Risk;

namespace Routing.Vehicles.Proof.Cutting;

/// <summary>
/// The share of a vehicle that each customer takes. These sums steer the search for cuts; no cut rests on them.
/// </summary>
internal sealed class VehicleShares
{
    /// <summary>The number of sample routes from which the typical shares are estimated.</summary>
    private const int Probes = 12;

    private readonly ulong[] keys;

    public VehicleShares(CvrpInstance instance)
    {
        var rule = instance.Rule;
        var room = Math.Max(rule.Capacity - rule.EmptyLoad, double.Epsilon);
        var blend = rule.IsAdditive ? 0 : Blend(instance);
        Most = [.. rule.Ceiling.Select(ceiling => ceiling / room)];
        Typical =
        [
            .. rule.Floor.Zip(rule.Ceiling, (floor, ceiling) => Math.Min(1, double.Lerp(floor, ceiling, blend) / room)),
        ];
        keys = SeededRandom.SetKeys(instance.Customers + 1);
    }

    /// <summary>The share on a full route of near customers.</summary>
    public double[] Typical { get; }

    /// <summary>The share on any route is at most this.</summary>
    public double[] Most { get; }

    public ulong KeyOf(ReadOnlySpan<int> customers)
    {
        var key = 0UL;
        foreach (var customer in customers)
            key ^= keys[customer];
        return key;
    }

    /// <summary>Where full routes lie between the sum of their floors (0) and of their ceilings (1).</summary>
    private static double Blend(CvrpInstance instance)
    {
        var rule = instance.Rule;
        var gauge = new LoadGauge(instance.Rule);
        var above = 0.0;
        var span = 0.0;
        for (var probe = 0; probe < Probes; probe++)
        {
            var first = 1 + probe * instance.Customers / Probes;
            var route = FullRouteFrom(instance, first);
            var floor = route.Sum(customer => rule.Floor[customer]);
            above += gauge.RequiredCapacity(route) - rule.EmptyLoad - floor;
            span += route.Sum(customer => rule.Ceiling[customer]) - floor;
        }

        return span > 0 ? Math.Clamp(above / span, 0, 1) : 0;
    }

    /// <summary>A customer, and as many of its neighbours as the floors of their loads let one vehicle take.</summary>
    private static int[] FullRouteFrom(CvrpInstance instance, int first)
    {
        var rule = instance.Rule;
        var route = new List<int> { first };
        var filled = rule.EmptyLoad;
        foreach (var next in instance.Neighbours[first])
        {
            filled += rule.Floor[next];
            if (filled >= rule.Capacity)
                break;
            route.Add(next);
        }

        return [.. route];
    }
}
