using System.Numerics;
using System.Numerics.Tensors;
using System.Runtime.CompilerServices;
using Routing.Vehicles.Model;
using Routing.Vehicles.Rules;
using Routing.Vehicles.Search.Orders;

namespace Routing.Vehicles.Search;

/// <summary>Where a customer could go, and what that would add to the cost and the penalties.</summary>
internal readonly record struct Place(int Vehicle, int Position, double Price)
{
    public bool Exists => Vehicle >= 0;

    /// <summary>No place, but the price that one has to beat.</summary>
    public static Place Below(double price) => new(-1, 0, price);
}

internal interface IPlaceFinder
{
    /// <summary>
    /// The cheapest place for an absent customer. Now and then it overlooks one, which is called a blink.
    /// </summary>
    /// <param name="customer">The customer.</param>
    /// <param name="triesAllRoutes">Otherwise far routes are tried only if no near one has a place.</param>
    /// <param name="priceToBeat">No place is found that costs this much.</param>
    Place Cheapest(int customer, bool triesAllRoutes, double priceToBeat = double.PositiveInfinity);

    /// <inheritdoc cref="IRule.RouteBound"/>
    float PriceRoute(WorkingRoute route, int customer);

    /// <summary>Writes the least that each place adds beyond that, in whole vectors.</summary>
    void PricePlaces(WorkingRoute route, int customer, float[] into);
}

/// <summary>
/// Judges insertions in stages, cheapest first. The rules' bounds price every place of the likely routes in constant
/// time. Only the best of those places are then asked for their surcharges, which may take a pass over the samples.
/// </summary>
internal sealed class PlaceFinder<TRules> : IPlaceFinder
    where TRules : struct, IRule
{
    private const double BlinkChance = 0.01;

    /// <summary>Blinks are drawn once, and each search for a place reads them from a random offset.</summary>
    private const uint BlinkOffsets = 4_096;

    /// <summary>The price of a blink. A place that is overlooked is still better than none.</summary>
    private const float Overlooked = 1e30f;

    /// <summary>Timing a place on every sample is costly, and the cheapest few seldom all fail.</summary>
    private const int MostSurchargedPlaces = 12;

    private readonly WorkingPlan plan;
    private readonly RouteTrial? trial;
    private readonly NearRoutes nearRoutes;
    private readonly SeededRandom random;
    private readonly float[] blinks;
    private readonly float[][] leastOnIdle;

    // The routes that have been priced and not yet chosen from, and the prices of their places.
    private readonly Candidate[] candidates;
    private readonly float[] prices;

#pragma warning disable IDE0044 // Every call on a readonly field would copy the struct.
    private TRules rules;
#pragma warning restore IDE0044
    private int candidateCount;
    private int priceCount;
    private int blinkOffset;
    private Place best;

    public PlaceFinder(TRules rules, bool needsTrials, VehicleInstance instance, WorkingPlan plan, SeededRandom random)
    {
        this.rules = rules;
        this.plan = plan;
        this.random = random;
        trial = needsTrials ? plan.Trial : null;
        nearRoutes = new(instance, plan);
        leastOnIdle = [.. instance.Model.Fleet.Select(type => LeastOnIdle(type, instance))];
        candidates = new Candidate[plan.Nowhere];
        prices = new float[instance.Model.MostLegs + (plan.Nowhere + 1) * Lanes];
        blinks = new float[BlinkOffsets + prices.Length];
        for (var i = 0; i < blinks.Length; i++)
            blinks[i] = random.NextDouble() < BlinkChance ? Overlooked : 0;
    }

    /// <inheritdoc cref="RuleSet.ScreensTrials"/>
    public bool ScreensTrials { get; init; }

    private static int Lanes => Vector<float>.Count;

    public Place Cheapest(int customer, bool triesAllRoutes, double priceToBeat = double.PositiveInfinity)
    {
        var bits = random.NextBits();
        blinkOffset = (int)(bits % BlinkOffsets);
        best = Place.Below(priceToBeat);

        // The ruined routes have room, and their best place rules out most of the others by one comparison.
        foreach (var vehicle in plan.Touched)
        {
            if (plan[vehicle].Count > 0)
                List(plan[vehicle], customer);
        }

        Choose(customer);
        if (!triesAllRoutes)
        {
            foreach (var vehicle in nearRoutes.Of(customer, salt: (uint)(bits >> 32)))
                List(plan[vehicle], customer);
            Choose(customer);
        }

        if (triesAllRoutes || !best.Exists)
        {
            ListUntouched(customer);
            Choose(customer);
        }

        for (var type = 0; type < leastOnIdle.Length; type++)
        {
            if (leastOnIdle[type][customer] < best.Price && plan.IdleRoute(type) is { } idle)
                List(idle, customer, idle.OpeningCost);
        }

        Choose(customer);
        return best;
    }

    public float PriceRoute(WorkingRoute route, int customer) => rules.RouteBound(route, customer);

    public void PricePlaces(WorkingRoute route, int customer, float[] into)
    {
        blinkOffset = random.Next((int)BlinkOffsets);
        PricePlaces(route, customer, into, first: 0, cutoff: float.PositiveInfinity);
    }

    /// <summary>The least price of each customer on an idle vehicle. One that must be used may earn a refund.</summary>
    private static float[] LeastOnIdle(VehicleType type, VehicleInstance instance)
    {
        var (legs, rate) = instance.Legs.Costs(type);
        var least = new float[instance.Customers + 1];
        for (var customer = 1; customer < least.Length; customer++)
        {
            var roundTrip = legs[type.Start, customer] + legs[customer, type.End];
            least[customer] = type.UseAll ? float.NegativeInfinity : (float)(type.FixedCost + rate * roundTrip);
        }

        return least;
    }

    private void ListUntouched(int customer)
    {
        foreach (var route in plan.Routes)
        {
            if (!plan.IsTouched(route.Vehicle) && route.Count > 0)
                List(route, customer);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void List(WorkingRoute route, int customer, float openingCost = 0)
    {
        var routePrice = openingCost + rules.RouteBound(route, customer);
        if (routePrice < best.Price)
            AddCandidate(route, customer, routePrice);
    }

    /// <summary>
    /// Returns the least price in each lane. The rules are not asked where the detour alone reaches the cutoff.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<float> PricePlaces(WorkingRoute route, int customer, float[] into, int first, float cutoff)
    {
        var least = new Vector<float>(float.PositiveInfinity);
        for (var position = 0; position <= route.Count; position += Lanes)
        {
            var detours = route.Legs.Around(route, position, customer);
            var price = (detours.Arriving + detours.Leaving - route.LegsFrom(position)) * route.Rate;
            price += new Vector<float>(blinks, blinkOffset + first + position);
            if (Vector.LessThanAny(price, new Vector<float>(cutoff)))
                price += rules.PlaceBounds(route, position, customer, detours);
            price.CopyTo(into, first + position);
            least = Vector.MinNative(least, price);
        }

        return least;
    }

    private void AddCandidate(WorkingRoute route, int customer, float routePrice)
    {
        var first = priceCount;
        var cutoff = MathF.BitIncrement((float)(best.Price - routePrice));
        var least = PricePlaces(route, customer, prices, first, cutoff);
        if (!Vector.LessThanAny(least, new Vector<float>(cutoff)))
            return;
        priceCount += (route.Count + Lanes) & -Lanes;
        candidates[candidateCount++] = new()
        {
            Vehicle = route.Vehicle,
            FirstPrice = first,
            RoutePrice = routePrice,
            PlacePrice = Lane.Least(least),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Choose(int customer)
    {
        if (candidateCount > 0)
            ChooseAmongCandidates(customer);
    }

    /// <summary>Makes prices exact, from the lowest up, until no bound is below the best exact price.</summary>
    private void ChooseAmongCandidates(int customer)
    {
        var surcharged = 0;
        while (surcharged < MostSurchargedPlaces)
        {
            ref var candidate = ref CheapestCandidate();
            if (!(candidate.Price < best.Price))
                break;
            var route = plan[candidate.Vehicle];
            if (!candidate.HasRouteSurcharge)
            {
                var routeSurcharge = rules.RouteSurcharge(route, customer);
                candidate.RoutePrice += routeSurcharge;
                candidate.HasRouteSurcharge = true;
                if (routeSurcharge > 0)
                    continue;
            }

            var position = PositionOf(candidate.PlacePrice, candidate.FirstPrice);
            var price = candidate.Price;
            if (trial is null || ScreensTrials)
                price += rules.PlaceSurcharge(route, position, customer, best.Price - candidate.Price);
            if (trial is not null && price < best.Price)
                price = trial.PriceOf(new OrderPlace(route.Vehicle, customer, position, candidate.Price));
            if (price < best.Price)
                best = new(route.Vehicle, position, price);
            if (price <= candidate.Price)
                break;
            surcharged++;
            var places = prices.AsSpan(candidate.FirstPrice, route.Count + 1);
            places[position] = float.PositiveInfinity;
            candidate.PlacePrice = TensorPrimitives.Min<float>(places);
        }

        // The next routes get other blinks.
        blinkOffset = (int)((uint)(blinkOffset + priceCount) % BlinkOffsets);
        candidateCount = 0;
        priceCount = 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ref Candidate CheapestCandidate()
    {
        var cheapest = 0;
        for (var i = 1; i < candidateCount; i++)
        {
            if (candidates[i].Price < candidates[cheapest].Price)
                cheapest = i;
        }

        return ref candidates[cheapest];
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PositionOf(float price, int first)
    {
        var position = 0;
        while (!Vector.Any(new Vector<float>(prices, first + position), price))
            position += Lanes;
        return position + Vector.IndexOf(new Vector<float>(prices, first + position), price);
    }

    /// <summary>A route whose places have been priced, with the price of the cheapest that is left.</summary>
    private struct Candidate
    {
        public int Vehicle;
        public int FirstPrice;
        public float RoutePrice;
        public float PlacePrice;
        public bool HasRouteSurcharge;

        public readonly double Price => (double)RoutePrice + PlacePrice;
    }
}
