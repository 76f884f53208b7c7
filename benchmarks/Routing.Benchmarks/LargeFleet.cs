using Routing.Vrp;

namespace Routing.Benchmarks;

/// <summary>
/// A made-up day of 5,000 orders with windows, by latitude and longitude, for three types of vehicle at two depots.
/// Times are in minutes.
/// </summary>
internal static class LargeFleet
{
    private const int Orders = 5_000;
    private const double SideInDegrees = 0.8;
    private const double KmPerMinute = 0.7;
    private const double ShareNeedingLift = 0.1;
    private const string Lift = "tail lift";

    public static VrpProblem Draw(SeededRandom random) =>
        new()
        {
            Depots = [new(SiteAt("north", 0.75, 0.5)), new(SiteAt("south", 0.25, 0.5))],
            Orders = [.. Enumerable.Range(1, Orders).Select(number => DrawOrder(number, random))],
            Vehicles =
            [
                VehicleAt("north", "van") with
                {
                    Capacity = [100],
                    FixedCost = 80,
                },
                VehicleAt("south", "small van") with
                {
                    Capacity = [60],
                    FixedCost = 60,
                },
                VehicleAt("south", "truck") with
                {
                    Capacity = [200],
                    FixedCost = 150,
                    Skills = [Lift],
                },
            ],
        };

    private static Site SiteAt(string id, double north, double east) =>
        new(id) { Lat = 50 + SideInDegrees * north, Lon = 8 + SideInDegrees * east };

    private static Order DrawOrder(int number, SeededRandom random)
    {
        var opens = 60.0 * (8 + random.Next(7));
        return new(SiteAt($"order {number}", random.NextDouble(), random.NextDouble()))
        {
            Delivery = [1 + random.Next(10)],
            Windows = [new(opens, opens + 60 * (1 + random.Next(3)))],
            Service = 10,
            Skills = random.NextDouble() < ShareNeedingLift ? [Lift] : [],
        };
    }

    private static Vehicle VehicleAt(string depot, string id) =>
        new(id)
        {
            Count = 150,
            Start = depot,
            End = depot,
            Speed = KmPerMinute,
            TimeCost = 0.4,
            Shift = new()
            {
                Start = 6 * 60,
                End = 19 * 60,
                Length = 9 * 60,
            },
        };
}
