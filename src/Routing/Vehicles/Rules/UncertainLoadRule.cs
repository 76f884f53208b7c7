using System.Numerics;
using System.Runtime.CompilerServices;
using Routing.Risk;

namespace Routing.Vehicles.Rules;

/// <summary>
/// An uncertain load must keep its risk limit. The excess is the capacity that the limit requires beyond the vehicle's.
/// Bounds on that capacity settle most insertions by one comparison. The rest go to a cache of the sets of customers
/// seen before, and only then to the risk measure.
/// </summary>
internal readonly struct UncertainLoadRule : IRule
{
    private const int CacheSize = 1 << 11;

    private readonly Customer[] customers;
    private readonly double[] capacities;
    private readonly State empty;
    private readonly State[] states;
    private readonly (ulong Key, double Required)[] cache = new (ulong, double)[CacheSize];
    private readonly ulong[] typeKeys;
    private readonly RouteLoads loads;
    private readonly Penalty penalty;

    /// <param name="load">The demand and its risk limit.</param>
    /// <param name="loads">Holds the routes' load vectors.</param>
    /// <param name="capacities">What each type of vehicle holds.</param>
    /// <param name="vehicles">The most vehicles in the plan.</param>
    /// <param name="penalty">Is told of overloads.</param>
    public UncertainLoadRule(CapacityRule load, RouteLoads loads, double[] capacities, int vehicles, Penalty penalty)
    {
        this.loads = loads;
        this.capacities = capacities;
        this.penalty = penalty;
        var keys = SeededRandom.SetKeys(load.Floor.Length + capacities.Length);
        customers =
        [
            .. load.Floor.Select(
                (floor, i) => new Customer(load.Law.Least[i], load.Ceiling[i], loads.RoomNeeded(i), floor, keys[i])
            ),
        ];
        typeKeys = keys[customers.Length..];
        empty = new(load.EmptyLoad, load.EmptyLoad, load.EmptyLoad, 0);
        states = new State[WorkingRoute.SlotsPerVehicle * vehicles];
    }

    public void Copy(WorkingRoute from, WorkingRoute to)
    {
        states[to.Slot] = states[from.Slot];
        loads.Copy(from.Slot, to.Slot);
    }

    public void Update(WorkingRoute route, ReadOnlySpan<int> removed, ReadOnlySpan<int> added)
    {
        ref var state = ref states[route.Slot];
        if (route.Count == added.Length)
        {
            state = empty with { Key = typeKeys[route.TypeNumber] };
            loads.Clear(route.Slot);
            removed = [];
        }

        foreach (var customer in removed)
        {
            state = state.Without(customers[customer]);
            loads.Remove(route.Slot, customer);
        }

        foreach (var customer in added)
        {
            state = state.With(customers[customer]);
            loads.Add(route.Slot, customer);
        }

        var capacity = capacities[route.TypeNumber];
        if (state.AtMost > capacity || cache[state.Key % CacheSize].Key == state.Key)
        {
            state.AtMost = Required(route, RouteLoads.NoCustomer, state.Key);
            state.AtLeast = state.AtMost;
        }

        penalty.Report(route, route.Count == 0 ? 0 : state.AtMost - capacity);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float RouteBound(WorkingRoute route, int customer)
    {
        ref var state = ref states[route.Slot];
        ref var added = ref customers[customer];
        var required = double.MaxNative(state.AtLeast + added.RoomNeeded, state.Floor + added.Floor);
        return penalty.PriceOfRise(route, required - capacities[route.TypeNumber]);
    }

    public Vector<float> PlaceBounds(WorkingRoute route, int position, int customer, Detours costs) =>
        Vector<float>.Zero;

    public float RouteSurcharge(WorkingRoute route, int customer)
    {
        ref var state = ref states[route.Slot];
        ref var added = ref customers[customer];
        var capacity = capacities[route.TypeNumber];
        if (state.AtMost + added.AddsAtMost <= capacity)
            return 0;
        var required = Required(route, customer, state.Key ^ added.Key);
        return penalty.PriceOfRise(route, required - capacity) - RouteBound(route, customer);
    }

    public double PlaceSurcharge(WorkingRoute route, int position, int customer, double cutoff) => 0;

    private double Required(WorkingRoute route, int customer, ulong key)
    {
        ref var entry = ref cache[key % CacheSize];
        if (entry.Key != key)
            entry = (key, loads.RequiredCapacity(route, customer, capacities[route.TypeNumber]));
        return entry.Required;
    }

    /// <param name="AtLeast">A lower bound on the capacity that a route requires, from its last measure.</param>
    /// <param name="AtMost">An upper bound.</param>
    /// <param name="Floor">Another lower bound, which is a sum over the customers and so never wears loose.</param>
    /// <param name="Key">Identifies the set of customers.</param>
    private record struct State(double AtLeast, double AtMost, double Floor, ulong Key)
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly State With(in Customer added) =>
            new(AtLeast + added.AddsAtLeast, AtMost + added.AddsAtMost, Floor + added.Floor, Key ^ added.Key);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public readonly State Without(in Customer gone) =>
            new(AtLeast - gone.AddsAtMost, AtMost - gone.AddsAtLeast, Floor - gone.Floor, Key ^ gone.Key);
    }

    private readonly record struct Customer(
        double AddsAtLeast,
        double AddsAtMost,
        double RoomNeeded,
        double Floor,
        ulong Key
    );
}
