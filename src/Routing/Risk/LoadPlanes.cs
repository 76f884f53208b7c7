using System.Numerics.Tensors;
using Routing.Risk.Measures;

namespace Routing.Risk;

/// <summary>
/// Linear relaxations of a <see cref="CapacityRule"/>. A plane has a weight for each customer, and the weights of any
/// customers that fit a vehicle sum to at most 1, give or take <see cref="Slack"/>. Each thread needs its own.
/// </summary>
/// <param name="rule">The rule to relax.</param>
/// <param name="isOver">Gives up a tangent, which measures a load once for each customer.</param>
internal sealed class LoadPlanes(CapacityRule rule, Func<bool>? isOver = null)
{
    /// <summary>Covers sums in single precision, and the digits that difference quotients lose.</summary>
    public const float Slack = 2e-5f;

    /// <summary>The step of the difference quotients, as a share of the demand that is moved.</summary>
    private const double Step = 1e-3;

    /// <summary>
    /// A plane needs room of this share of the capacity. Less would magnify its rounding beyond the slack.
    /// </summary>
    private const double LeastRoom = 1e-2;

    private readonly LoadMeasure measure = rule.NewMeasure();

    /// <summary>
    /// False when the first plane says all that a plane can: demand is certain, or the measure is not convex.
    /// </summary>
    public bool HasTangents => !rule.IsAdditive && measure is not ValueAtRisk;

    /// <summary>The plane for a vehicle that takes an equal share of everyone's demand.</summary>
    public float[] First()
    {
        var room = rule.Capacity - rule.EmptyLoad;
        var load = new double[rule.Law.Width];
        var floor = rule.Floor.Sum();
        rule.Law.Sum([.. Enumerable.Range(1, rule.Law.Customers)], load);
        TensorPrimitives.Multiply<double>(load, floor > room && room > 0 ? room / floor : 1, load);
        return (HasTangents ? Tangent(load) : null) ?? Shares(rule.Floor, room) ?? new float[rule.Floor.Length];
    }

    /// <summary>The plane that measures these customers almost exactly; null if there is none.</summary>
    public float[]? Touching(ReadOnlySpan<int> customers)
    {
        var load = new double[rule.Law.Width];
        rule.Law.Sum(customers, load);
        return HasTangents ? Tangent(load) : null;
    }

    /// <summary>The weights as shares of the room; null if there is too little room.</summary>
    private float[]? Shares(double[] weights, double room) =>
        room > LeastRoom * rule.Capacity
            ? Array.ConvertAll(weights, weight => (float)(Math.Max(0, weight) / room))
            : null;

    /// <summary>
    /// A convex f lies above f(L) + g·(X − L) for a subgradient g. Along any direction, g lies between the backward and
    /// the forward difference quotient. Taking each term's safe side gives a valid plane for every convex measure, even
    /// at a kink.
    /// </summary>
    private float[]? Tangent(double[] load)
    {
        var here = measure.RequiredCapacity(load);
        var moved = new double[load.Length];
        var weights = new double[rule.Floor.Length];
        for (var customer = 1; customer < weights.Length; customer++)
        {
            if (isOver?.Invoke() == true)
                return null;
            rule.Law.Sum([customer], moved);
            TensorPrimitives.MultiplyAdd<double>(moved, -Step, load, moved);
            weights[customer] = (here - measure.RequiredCapacity(moved)) / Step;
        }

        TensorPrimitives.Multiply<double>(load, 1 + Step, moved);
        return Shares(weights, rule.Capacity - here + (measure.RequiredCapacity(moved) - here) / Step);
    }
}
