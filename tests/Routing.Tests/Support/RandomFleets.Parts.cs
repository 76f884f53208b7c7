using Routing.Vrp;
using static Routing.Tests.Support.FleetFeatures;

namespace Routing.Tests.Support;

/// <summary>The vehicles and the orders.</summary>
internal sealed partial class RandomFleets
{
    private static readonly string[] SkillNames = ["tail lift", "cold"];

    private Vehicle NewVehicle(int number) =>
        new($"v{number}")
        {
            Capacity = Amounts(() => Has(MixedFleet) ? Pick(60, 100, 140) : 100),
            InitialLoad = Sometimes(InitialLoads, 0.7) ? Amounts(() => Between(0, 40)) : [],
            Start = Pick(depotIds),
            End = Sometimes(Depots) ? Pick(depotIds) : null,
            Reloads = Sometimes(Reloads, 0.8) ? Pick(depotIds, [Pick(depotIds)]) : [],
            FixedCost = Has(MixedFleet) ? Pick(0, 30, 120) : 0,
            DistanceCost = Has(MixedFleet) ? Pick(0.5, 1, 2) : 1,
            Speed = Has(MixedFleet) ? Pick(0.8, 1, 2) : 1,
            TimeCost = Sometimes(TimeCosts, 0.8) ? Pick(0.2, 1) : 0,
            DrivingCost = Sometimes(TimeCosts) ? 0.5 : 0,
            ServiceCost = Sometimes(TimeCosts) ? 0.7 : 0,
            Shift = Has(Shifts) ? NewShift() : new(),
            Breaks = Sometimes(Breaks, 0.8) ? Each(Between(1, 2), NewBreak) : [],
            MaxDistance = Sometimes(FleetFeatures.Range, 0.6) ? Between(130, 300) : null,
            MaxDrivingTime = Sometimes(FleetFeatures.Range, 0.6) ? Between(130, 300) : null,
            MaxStops = Sometimes(MostStops, 0.8) ? Between(2, 4) : null,
            MinStops = Sometimes(FewestStops, 0.8) ? 2 : 1,
            Skills = [.. SkillNames.Where(_ => Sometimes(Skills, 0.7))],
            Type = Sometimes(Setups) ? "slow" : null,
        };

    /// <summary>Also sets the fields that depend on others.</summary>
    private Vehicle[] WithCounts(Vehicle[] vehicles)
    {
        var ordersEach = Has(Overbooked) ? 7.0 : Pick(1.5, 2.5);
        var count = (int)Math.Ceiling(orders / ordersEach / vehicles.Length);
        Vehicle Completed(Vehicle vehicle, int number)
        {
            var useAll = Has(UseAll) && number == 0;
            var openStart = Sometimes(OpenEnds, 0.4);
            var openEnd = Sometimes(OpenEnds, 0.6);
            return vehicle with
            {
                Count = !useAll && !Has(Overbooked) && Chance(0.2) ? null : count,
                UseAll = useAll,
                OpenStart = openStart,
                OpenEnd = openEnd,
                Start = openStart ? null : vehicle.Start,
                End = openEnd ? null : vehicle.End,
                MaxReloads = vehicle.Reloads.Count > 0 ? Pick<int?>(null, 1, 2) : null,
            };
        }

        return [.. vehicles.Select(Completed)];
    }

    private Shift NewShift()
    {
        var start = Between(0, 80);
        var hasLength = Chance(0.7);
        return new()
        {
            Start = start,
            LatestStart = Chance(0.3) ? start + Between(40, 100) : null,
            End = Chance(0.6) ? Between(400, Day + 100) : null,
            Length = hasLength ? Between(150, 400) : null,
            OvertimeCost = hasLength && Chance(0.5) ? Pick(0.5, 3) : null,
            MaxOvertime = hasLength && Chance(0.3) ? Between(10, 80) : null,
        };
    }

    private DriverBreak NewBreak(int number)
    {
        var opens = 100 + 130 * number + Between(0, 60);
        var first = new Window(opens, opens + Between(0, 50));
        return new(Between(5, 30))
        {
            Id = $"rest{number}",
            Windows = Pick<Window[]>([], [first], [first], [first, new(opens + 70, opens + 110)]),
            MaxLoad = !Has(FleetFeatures.Risk) && Chance(0.3) ? Amounts(() => Between(0, 70)) : [],
        };
    }

    private Order[] NewOrders(Vehicle[] vehicles)
    {
        var all = Each(orders, number => NewOrder(number, vehicles));
        for (var number = 1; number < orders; number++)
        {
            if (Sometimes(Setups, 0.3))
                all[number] = all[number] with { Site = all[number - 1].Site with { Id = all[number].Site.Id } };
        }

        for (var first = 0; first + 1 < orders; first += 2)
        {
            if (Sometimes(Shipments))
                (all[first], all[first + 1]) = AsShipment(all[first], all[first + 1]);
            else if (Sometimes(Groups))
            {
                all[first] = all[first] with { Group = $"g{first}" };
                all[first + 1] = all[first + 1] with { Group = $"g{first}" };
            }
        }

        return all;
    }

    private Order NewOrder(int number, Vehicle[] vehicles)
    {
        var collects = Sometimes(Pickups | Backhauls, 0.45);
        var delivers = !collects || Sometimes(Pickups);
        var hasSlowVehicles = vehicles.Any(vehicle => vehicle.Type is not null);
        Dictionary<string, double>? ForSlowVehicles() =>
            hasSlowVehicles && Chance(0.4) ? new() { ["slow"] = Between(10, 35) } : null;
        var hasPrize = Sometimes(Prizes, 0.6);
        return new(NewSite($"o{number}"))
        {
            Delivery = delivers ? Amounts(() => Between(8, 45)) : [],
            Pickup = collects ? Amounts(() => Between(8, 45)) : [],
            Windows = NewWindows(),
            Service = Between(0, 20),
            Setup = Sometimes(Setups, 0.7) ? Between(5, 25) : 0,
            ServiceByType = ForSlowVehicles(),
            SetupByType = ForSlowVehicles(),
            Release = Sometimes(Releases) ? Between(0, 200) : null,
            Prize = hasPrize ? Between(5, 150) : null,
            Priority = !hasPrize && Has(Overbooked) ? Pick(0, 0, 10, 50) : 0,
            Skills = [.. SkillNames.Where(_ => Sometimes(Skills, 0.25))],
            Vehicles = Sometimes(Skills, 0.2) ? [Pick(vehicles).Id] : null,
        };
    }

    private Window[] NewWindows()
    {
        Window From(int opens) => new(opens, opens + Between(10, 120));
        if (Sometimes(SeveralWindows, 0.7))
            return Each(Between(2, 3), number => From(30 + 170 * number + Between(0, 40)));
        return Sometimes(FleetFeatures.Windows, 0.8) ? [From(Between(60, 380))] : [];
    }

    /// <summary>The end with the earlier window collects.</summary>
    private (Order Source, Order End) AsShipment(Order one, Order other)
    {
        static double Opens(Order order) => order.Windows.Count == 0 ? 0 : order.Windows[0].Earliest ?? 0;
        var (source, end) = Opens(one) <= Opens(other) ? (one, other) : (other, one);
        return (
            source with
            {
                Delivery = [],
                Pickup = Amounts(() => Between(8, 60)),
            },
            end with
            {
                Delivery = [],
                Pickup = [],
                ShippedFrom = source.Site.Id,
            }
        );
    }

    private double[] Amounts(Func<double> amount) => Each(dimensions, _ => amount());
}
