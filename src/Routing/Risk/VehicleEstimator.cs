using System.Numerics.Tensors;
using Routing.Risk.Measures;

namespace Routing.Risk;

/// <summary>
/// A lower bound on the vehicles that a load needs (the paper's demand estimator d). It is 1 exactly when one vehicle
/// may carry the load. An estimate that is too high would cut off the optimum, so each estimator serves only the
/// measures for which it is proved.
/// </summary>
internal abstract class VehicleEstimator
{
    public static VehicleEstimator For(LoadMeasure measure, double capacity, int width) =>
        measure switch
        {
            ValueAtRisk chance => new ModifiedValueAtRiskEstimator(chance, capacity),
            { IsCoherent: true } => new SummationEstimator(measure, capacity),
            _ => new PackingEstimator(measure, capacity, width),
        };

    /// <summary>The estimate, or <paramref name="most"/> if that is less.</summary>
    public virtual int Vehicles(ReadOnlySpan<double> load, int most)
    {
        // Small counts are the common ones, so the bracket grows from 1.
        int low = 1;
        int high = 1;
        while (high < most && !MayFit(load, high))
        {
            low = high + 1;
            high = Math.Min(most, 2 * high);
        }
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (MayFit(load, middle))
                high = middle;
            else
                low = middle + 1;
        }

        return high;
    }

    /// <summary>False proves that so many vehicles are too few.</summary>
    protected abstract bool MayFit(ReadOnlySpan<double> load, int vehicles);
}

/// <summary>For coherent measures: the risk of the whole is at most the sum over the vehicles.</summary>
internal sealed class SummationEstimator(LoadMeasure measure, double capacity) : VehicleEstimator
{
    public override int Vehicles(ReadOnlySpan<double> load, int most) =>
        (int)Math.Clamp(Math.Ceiling(measure.RequiredCapacity(load) / capacity), 1, most);

    protected override bool MayFit(ReadOnlySpan<double> load, int vehicles) =>
        measure.RequiredCapacity(load) <= vehicles * capacity;
}

/// <summary>For convex measures: if the load fits some split among the vehicles, it fits the even split.</summary>
internal sealed class PackingEstimator(LoadMeasure measure, double capacity, int width) : VehicleEstimator
{
    private readonly double[] share = new double[width];

    protected override bool MayFit(ReadOnlySpan<double> load, int vehicles)
    {
        TensorPrimitives.Divide(load, vehicles, share);
        return measure.RequiredCapacity(share) <= capacity;
    }
}

/// <summary>
/// For chance limits (Dinh, Fukasawa and Luedtke): the whole overflows k vehicles only on days when one of them does.
/// </summary>
internal sealed class ModifiedValueAtRiskEstimator(ValueAtRisk chance, double capacity) : VehicleEstimator
{
    protected override bool MayFit(ReadOnlySpan<double> load, int vehicles) => chance.MayFit(load, capacity, vehicles);
}
