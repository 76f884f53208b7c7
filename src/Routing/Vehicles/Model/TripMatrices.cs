using System.Collections;
using Routing.Simulation;

namespace Routing.Vehicles.Model;

/// <summary>
/// Shows the days of a table of trips as a matrix for each day, without holding one. An arc's column is
/// from × sites + to.
/// </summary>
internal sealed class TripMatrices(ScaledDays trips, int sites)
    : ComputedList<IReadOnlyList<IReadOnlyList<double>>>(trips.Days.Length)
{
    public ScaledDays Trips => trips;

    public int Sites => sites;

    /// <summary>Each arc's mean over the days.</summary>
    public double[][] Means()
    {
        var means = new double[sites][];
        for (var from = 0; from < sites; from++)
        {
            means[from] = new double[sites];
            trips.FillMeans(from * sites, means[from]);
        }

        return means;
    }

    protected override IReadOnlyList<IReadOnlyList<double>> ItemAt(int index) => new Matrix(this, index);

    private sealed class Matrix(TripMatrices all, int day) : ComputedList<IReadOnlyList<double>>(all.Sites)
    {
        protected override IReadOnlyList<double> ItemAt(int index) => new Row(all, day, index);
    }

    private sealed class Row(TripMatrices all, int day, int from) : ComputedList<double>(all.Sites)
    {
        protected override double ItemAt(int index) => all.Trips.Value(day, from * Count + index);
    }
}

/// <summary>A list whose items are worked out when they are read.</summary>
internal abstract class ComputedList<T>(int count) : IReadOnlyList<T>
{
    public int Count => count;

    public T this[int index] =>
        index >= 0 && index < count ? ItemAt(index) : throw new ArgumentOutOfRangeException(nameof(index));

    public IEnumerator<T> GetEnumerator() => Enumerable.Range(0, count).Select(ItemAt).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    protected abstract T ItemAt(int index);
}
