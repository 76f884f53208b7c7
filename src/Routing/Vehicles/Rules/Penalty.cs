using System.Numerics;
using System.Runtime.CompilerServices;

namespace Routing.Vehicles.Rules;

/// <summary>How the search treats a route that breaks a rule.</summary>
internal enum Strictness
{
    /// <summary>It may pass through such routes, at a rate that rises while they last.</summary>
    Soft,

    /// <summary>It never makes one.</summary>
    Hard,

    /// <summary>
    /// Such a route is allowed, and the rate only steers the search. An infinite excess is still forbidden.
    /// </summary>
    Preference,

    /// <summary>The excess is no fault but a true cost, such as that of the route's time. Its rate is 1.</summary>
    Charge,

    /// <summary>Each unit of excess costs the rate. That counts in the search's objective, and not in its heat.</summary>
    Fee,
}

/// <summary>By how much each route breaks one rule, and what a unit of that excess costs the search.</summary>
/// <param name="vehicles">The most vehicles in the plan.</param>
/// <param name="strictness">How a broken rule is treated.</param>
/// <param name="usualRate">About what a unit of excess may save in cost.</param>
internal sealed class Penalty(int vehicles, Strictness strictness, double usualRate)
{
    private readonly double[] excesses = new double[WorkingRoute.SlotsPerVehicle * vehicles];

    public Strictness Strictness => strictness;

    /// <summary>
    /// False for a soft rule that a route must break on its way to keeping it, so that it can never be hard.
    /// </summary>
    public bool MayTurnHard { get; init; } = true;

    public double UsualRate => usualRate;

    public double Rate { get; set; } = strictness == Strictness.Hard ? double.PositiveInfinity : usualRate;

    /// <summary>How many times the rate each vehicle pays.</summary>
    public double[] Multiples { get; } = [.. Enumerable.Repeat(1.0, vehicles)];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double RateOf(WorkingRoute route) => Rate * Multiples[route.Vehicle];

    public double Excess(WorkingRoute route) => excesses[route.Slot];

    /// <summary>An excess below 0 is room to spare, and counts as none.</summary>
    public void Report(WorkingRoute route, double excess) => excesses[route.Slot] = double.MaxNative(excess, 0);

    public bool IsBrokenBy(WorkingRoute route) => Excess(route) > 0 && strictness is Strictness.Soft or Strictness.Hard;

    public double PriceOf(WorkingRoute route) => Excess(route) > 0 ? Excess(route) * RateOf(route) : 0;

    /// <summary>What the route would pay more if its excess were <paramref name="excess"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public float PriceOfRise(WorkingRoute route, double excess) =>
        excess > Excess(route) ? (float)((excess - Excess(route)) * RateOf(route)) : 0;

    /// <summary>What the route would pay more for each of these rises in its excess. A fall earns nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector<float> PricesOfRises(WorkingRoute route, Vector<float> rises) =>
        (rises * (float)RateOf(route)) & Vector.AsVectorSingle(Vector.GreaterThan(rises, Vector<float>.Zero));
}
