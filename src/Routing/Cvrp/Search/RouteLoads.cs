using Routing.Risk;
using Routing.Risk.Measures;

namespace Routing.Cvrp.Search;

/// <summary>
/// Decides whether a route has room for a customer. It keeps bounds on the capacity that each route requires, which settle most cases
/// by one comparison. The rest go to a cache of sets seen before, and only then to the risk measure, on the route's stored load vector.
/// </summary>
internal sealed class RouteLoads
{
    private const int CacheSize = 1 << 15;

    private readonly CapacityRule rule;
    private readonly LoadMeasure measure;
    private readonly Customer[] customers;
    private readonly State[] states;
    private readonly (ulong Key, double[]? Load)[] vectors;
    private readonly (ulong Key, double Required)[] cache;
    private readonly double[] trial;
    private readonly double capacity;

    public RouteLoads(CapacityRule rule, int routes)
    {
        this.rule = rule;
        measure = rule.NewMeasure();
        capacity = rule.Capacity;
        trial = new double[rule.Law.Width];
        var keys = SeededRandom.SetKeys(rule.Law.Customers + 1);
        customers =
        [
            .. keys.Select((key, customer) => new Customer(rule.Law.Least[customer], rule.Ceiling[customer], key)),
        ];
        states = new State[routes];
        vectors = new (ulong, double[]?)[routes];
        Array.Fill(states, new State(rule.EmptyLoad, rule.EmptyLoad, keys[0]));
        cache = new (ulong, double)[rule.IsAdditive ? 0 : CacheSize];
    }

    public Span<State> States => states;

    /// <summary>A route whose <see cref="State.AtLeast"/> is above this has no room for the customer.</summary>
    public double FullFor(int customer) => capacity - customers[customer].AddsAtLeast;

    public bool HasRoom(int route, ReadOnlySpan<int> stops, int customer)
    {
        ref var state = ref states[route];
        var added = customers[customer];
        if (state.AtMost + added.AddsAtMost <= capacity)
            return true;
        if (rule.IsAdditive || state.AtLeast + added.AddsAtLeast > capacity)
            return false;
        var required = Required(route, stops, customer);
        state.AtLeast = Math.Max(state.AtLeast, required - added.AddsAtMost);
        state.AtMost = Math.Min(state.AtMost, required - added.AddsAtLeast);
        return required <= capacity;
    }

    public void Add(int route, int customer)
    {
        ref var state = ref states[route];
        var added = customers[customer];
        if (vectors[route].Key == state.Key)
        {
            rule.Law.Add(vectors[route].Load, customer);
            vectors[route].Key ^= added.Key;
        }

        state = new(state.AtLeast + added.AddsAtLeast, state.AtMost + added.AddsAtMost, state.Key ^ added.Key);
        if (!rule.IsAdditive && cache[state.Key % CacheSize] is var (key, required) && key == state.Key)
            state.AtLeast = state.AtMost = required;
    }

    public void Remove(int route, int customer)
    {
        ref var state = ref states[route];
        var removed = customers[customer];
        state = new(state.AtLeast - removed.AddsAtMost, state.AtMost - removed.AddsAtLeast, state.Key ^ removed.Key);
    }

    /// <summary>Makes a route's bounds exact again, which also clears what rounding has gathered in them.</summary>
    public void Settle(int route, ReadOnlySpan<int> stops)
    {
        var required = rule.EmptyLoad;
        if (rule.IsAdditive)
        {
            foreach (var stop in stops)
                required += customers[stop].AddsAtMost;
        }
        else
        {
            required = Required(route, stops, 0);
        }

        states[route].AtLeast = states[route].AtMost = required;
    }

    /// <summary>The capacity required by the route and one more customer; the depot stands for none.</summary>
    private double Required(int route, ReadOnlySpan<int> stops, int customer)
    {
        var routeKey = states[route].Key;
        var key = customer == 0 ? routeKey : routeKey ^ customers[customer].Key;
        ref var entry = ref cache[key % CacheSize];
        if (entry.Key == key)
            return entry.Required;

        ref var vector = ref vectors[route];
        vector.Load ??= new double[trial.Length];
        if (vector.Key != routeKey)
            rule.Law.Sum(stops, vector.Load);
        vector.Key = routeKey;
        vector.Load.AsSpan().CopyTo(trial);
        rule.Law.Add(trial, customer);
        entry = (key, measure.RequiredCapacity(trial));
        return entry.Required;
    }

    /// <summary>Bounds on the capacity that a route requires, and the key of its set of customers.</summary>
    public record struct State(double AtLeast, double AtMost, ulong Key);

    private readonly record struct Customer(double AddsAtLeast, double AddsAtMost, ulong Key);
}
