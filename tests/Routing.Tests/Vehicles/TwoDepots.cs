using Routing.Risk;
using Routing.Vehicles.Model;
using Routing.Vrptw;

namespace Routing.Tests.Vehicles;

/// <summary>
/// Five sites on a line: the depot 'west' at 0, the customers 'a', 'b' and 'c' at 10, 20 and 30, and the depot 'east'
/// at 50. A van drives from west to east, and a lorry from east back to east. They carry weight and volume.
/// </summary>
internal static class TwoDepots
{
    public const int Van = 0;
    public const int Lorry = 1;
    public const int East = 4;

    private static readonly Site[] Sites = [At("west", 0), At("a", 10), At("b", 20), At("c", 30), At("east", 50)];

    public static VehicleModel Model { get; } =
        new()
        {
            Sites = Sites,
            Customers = 3,
            Costs = new(Sites, null, null),
            Fleet =
            [
                new()
                {
                    Count = 1,
                    End = East,
                    Capacities = [10, 4],
                },
                new()
                {
                    Start = East,
                    End = East,
                    Capacities = [20, 9],
                },
            ],
            Loads = [Load(new() { Values = [4, 5, 6] }), Load(new() { Values = [1, 2, 4] })],
        };

    /// <summary>The van serves 'a' and 'b' for 50, and the lorry serves 'c' for 40.</summary>
    public static VehicleRoute[] BothRoutes => [new(Van, [1, 2]), new(Lorry, [3])];

    public static LoadDimension Load(Demand demand) => new(demand, new(RiskMeasure.Mean));

    /// <summary>West opens at 5, and east at 100. 'b' opens at 30, and service at 'a' takes 2.</summary>
    public static VehicleModel Timed(TravelTimes travel, double dueAtC = 125) =>
        Model with
        {
            Times = new(
                [new(5), new() { Service = 2 }, new(30, 40), new(null, dueAtC), new(100, 150)],
                travel,
                Model.Costs
            ),
        };

    private static Site At(string id, double x) => new(id) { X = x, Y = 0 };
}
