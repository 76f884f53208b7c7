using Routing.Vehicles.Checking;
using Routing.Vehicles.Model;
using Routing.Vrp.LeftOut;

namespace Routing.Vrp.Replanning;

/// <summary>
/// Restates pins and <see cref="VrpProblem.Keep"/> in the terms of the search. A pinned order is required, outranks all
/// others, and has one vehicle that may serve it. The orders of a whole route are left out, and the route's cost is the
/// prize that they lose.
/// </summary>
internal sealed class PinnedTerms
{
    private const int AnyType = -1;

    private readonly VrpModel fleet;
    private readonly VehicleModel plain;
    private readonly OrderTerms terms;
    private readonly ILookup<int, int> groups;

    /// <summary>By site number, the only type that may serve it.</summary>
    private readonly int[] pinnedTypes;

    /// <param name="fleet">A problem without a goal.</param>
    /// <param name="named">The named vehicles, each with the number of its type.</param>
    /// <param name="startTypes">By site number, the type of the vehicle that had it at the start.</param>
    public PinnedTerms(VrpModel fleet, (int Type, NamedVehicle Vehicle)[] named, Dictionary<int, int?> startTypes)
    {
        this.fleet = fleet;
        plain = fleet.Model;
        terms = plain.Orders! with
        {
            Prizes = [.. plain.Orders.Prizes],
            IsRequired = [.. plain.Orders.IsRequired],
            Priorities = [.. plain.Orders.Priorities],
        };
        groups = plain.AllCustomers().ToLookup(customer => terms.Groups[customer]);
        IsSettled = new bool[plain.Sites.Count];
        pinnedTypes = [.. Enumerable.Repeat(AnyType, plain.Sites.Count)];
        var topPriority = 1 + terms.Priorities.Sum();
        foreach (var (type, vehicle) in named)
        {
            if (vehicle.WholeRoute is { } route)
                Settle(new(fleet.TypeOf(vehicle.Vehicle.Id)!.Value, fleet.NumbersOf(route)));
            else
                Bind(fleet.NumbersOf(vehicle.Pins.SelectMany(pin => pin.Stops)), type, topPriority);
        }

        var types = Types(named);
        Model = plain with
        {
            Fleet = types,
            Orders = terms,
            Pins = Sequences(),
            Moves = ChargeMoves(startTypes, types),
        };
    }

    public VehicleModel Model { get; }

    /// <summary>By site number: on a whole route, or in a group of which another member is pinned.</summary>
    public bool[] IsSettled { get; }

    private PlanChecker Checker => field ??= new(plain);

    private IEnumerable<int> WithGroup(int customer) =>
        terms.Groups[customer] == OrderTerms.None ? [customer] : groups[terms.Groups[customer]];

    private void Settle(VehicleRoute route)
    {
        var customers = Array.FindAll(route.Stops, plain.IsCustomer);
        foreach (var member in customers.SelectMany(WithGroup))
        {
            IsSettled[member] = true;
            terms.IsRequired[member] = false;
        }

        foreach (var customer in customers)
            terms.Prizes[customer] = customer == customers[0] ? Checker.CheckAlone(route).Cost : 0;
    }

    private void Bind(int[] stops, int type, int priority)
    {
        foreach (var customer in stops.SelectMany(stop => OrderStops.Of(plain, stop)))
        {
            pinnedTypes[customer] = type;
            terms.Priorities[customer] = priority;
            foreach (var member in WithGroup(customer))
            {
                terms.IsRequired[member] = true;
                IsSettled[member] = member != customer;
            }
        }
    }

    private VehicleType[] Types((int Type, NamedVehicle Vehicle)[] named)
    {
        int FleetTypeOf(NamedVehicle vehicle) => fleet.TypeOf(vehicle.Vehicle.Id)!.Value;
        var taken = named.CountBy(each => FleetTypeOf(each.Vehicle)).ToDictionary();
        VehicleType Rest(VehicleType type, int number) =>
            type with
            {
                Count = type.Count - taken.GetValueOrDefault(number),
                MayServe = MayServe(type, number),
            };
        VehicleType[] rest = [.. plain.Fleet.Select(Rest)];
        VehicleType Own((int Type, NamedVehicle Vehicle) each)
        {
            var alike = FleetTypeOf(each.Vehicle);
            return rest[alike] with
            {
                Count = each.Vehicle.WholeRoute is null ? 1 : 0,
                MayServe = each.Vehicle.Pins is [] ? rest[alike].MayServe : MayServe(plain.Fleet[alike], each.Type),
            };
        }

        return [.. rest, .. named.Select(Own)];
    }

    private bool[]? MayServe(VehicleType type, int number)
    {
        bool IsOpen(int pinned, int site) => (pinned == AnyType || pinned == number) && type.MayServe?[site] != false;
        bool[] mayServe = [.. pinnedTypes.Select(IsOpen)];
        return mayServe.Contains(false) ? mayServe : null;
    }

    private PinnedOrder? Sequences()
    {
        var pins = fleet.Problem.Pins.Where(pin => pin is { Whole: false, Stops.Count: > 1 }).ToList();
        var order = new PinnedOrder(pins.Count, new int[plain.Sites.Count], new int[plain.Sites.Count]);
        foreach (var (index, pin) in pins.Index())
        {
            foreach (var (rank, stop) in fleet.NumbersOf(pin.Stops).Index())
            {
                order.PinOf[stop] = index + 1;
                order.Ranks[stop] = rank;
            }
        }

        return pins.Count == 0 ? null : order;
    }

    /// <summary>
    /// An order that is left out has moved as well, so its prize rises by the fee. One that has no choice pays none.
    /// </summary>
    private MoveFees? ChargeMoves(Dictionary<int, int?> startTypes, VehicleType[] types)
    {
        if (fleet.Problem.Keep is not (> 0 and var fee) || startTypes.Count == 0)
            return null;
        int[] homes = [.. Enumerable.Repeat(MoveFees.NoHome, plain.Sites.Count)];
        foreach (var (site, startType) in startTypes)
        {
            if (startType is not { } home || types[home].Count == 0 || IsSettled[site] || pinnedTypes[site] != AnyType)
                continue;
            homes[site] = home;
            terms.Prizes[site] += fee;
        }

        return new(fee, homes);
    }
}
