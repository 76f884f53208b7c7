using Routing.Risk.Measures;

namespace Routing.Risk;

/// <summary>
/// Measures sets of customers against a <see cref="CapacityRule"/>, exactly and from scratch. Each thread needs its
/// own.
/// </summary>
internal sealed class LoadGauge
{
    private readonly CapacityRule rule;
    private readonly LoadMeasure measure;
    private readonly VehicleEstimator estimator;
    private readonly double[] load;

    public LoadGauge(CapacityRule rule)
    {
        this.rule = rule;
        measure = rule.NewMeasure();
        estimator = VehicleEstimator.For(measure, rule.Capacity, rule.Law.Width);
        load = new double[rule.Law.Width];
    }

    public double RequiredCapacity(ReadOnlySpan<int> customers)
    {
        rule.Law.Sum(customers, load);
        return measure.RequiredCapacity(load);
    }

    public bool Fits(ReadOnlySpan<int> customers) =>
        FewestByWeight(customers, rule.Floor) <= 1
        && (FewestByWeight(customers, rule.Ceiling) <= 1 || RequiredCapacity(customers) <= rule.Capacity);

    /// <summary>
    /// A lower bound on the vehicles that serve these customers in any plan; 1 exactly when they fit one.
    /// </summary>
    public int Vehicles(ReadOnlySpan<int> customers)
    {
        var byFloor = (int)Math.Clamp(FewestByWeight(customers, rule.Floor), 1, customers.Length);
        if (byFloor >= FewestByWeight(customers, rule.Ceiling))
            return byFloor;
        rule.Law.Sum(customers, load);
        return Math.Max(byFloor, estimator.Vehicles(load, customers.Length));
    }

    private double FewestByWeight(ReadOnlySpan<int> customers, double[] weights)
    {
        var total = 0.0;
        foreach (var customer in customers)
            total += weights[customer];
        var room = rule.Capacity - rule.EmptyLoad;
        if (room > 0)
            return Math.Ceiling(total / room);
        return total <= room ? 0 : double.PositiveInfinity;
    }
}
