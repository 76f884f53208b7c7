namespace Routing.Vehicles.Model;

/// <summary>Finds each customer's nearest others.</summary>
internal static class NearestCustomers
{
    private const int Most = 100;

    public static int[][] Of(TravelCosts costs, int customers)
    {
        var nearest = new int[customers + 1][];
        nearest[0] = [];
        var shortlist = new Shortlist(Math.Min(Most, customers - 1));
        if (costs.Points.IsEmpty)
            FromMatrix(costs, shortlist, nearest);
        else
            FromPoints(costs.Points[..nearest.Length].ToArray(), shortlist, nearest);
        return nearest;
    }

    private static void FromMatrix(TravelCosts costs, Shortlist shortlist, int[][] nearest)
    {
        for (var customer = 1; customer < nearest.Length; customer++)
        {
            for (var other = 1; other < nearest.Length; other++)
            {
                if (other != customer)
                    shortlist.Offer(
                        other,
                        costs.IsSymmetric
                            ? costs[customer, other]
                            : Math.Min(costs[customer, other], costs[other, customer])
                    );
            }

            nearest[customer] = shortlist.Take();
        }
    }

    /// <summary>Sweeps outward along the widest axis, until that axis alone rules out the rest.</summary>
    private static void FromPoints(TravelCosts.Point[] points, Shortlist shortlist, int[][] nearest)
    {
        Func<TravelCosts.Point, double>[] axes = [point => point.X, point => point.Y, point => point.Z];
        var axis = axes.MaxBy(along => points.Skip(1).Max(along) - points.Skip(1).Min(along))!;
        var order = Enumerable.Range(1, points.Length - 1).OrderBy(customer => axis(points[customer])).ToArray();
        var sorted = Array.ConvertAll(order, customer => points[customer]);
        var positions = Array.ConvertAll(sorted, point => axis(point));

        bool Reach(int from, int to)
        {
            if (
                to < 0
                || to >= order.Length
                || (positions[to] - positions[from]) * (positions[to] - positions[from]) >= shortlist.Bar
            )
                return false;
            shortlist.Offer(order[to], sorted[from].SquareTo(sorted[to]));
            return true;
        }

        for (var i = 0; i < order.Length; i++)
        {
            var step = 1;
            while (Reach(i, i - step) | Reach(i, i + step))
                step++;
            nearest[order[i]] = shortlist.Take();
        }
    }

    /// <summary>Keeps the nearest of those offered, sorting only when twice as many as wanted have gathered.</summary>
    private sealed class Shortlist(int size)
    {
        private readonly int[] customers = new int[2 * size + 1];
        private readonly double[] distances = new double[2 * size + 1];
        private int count;

        /// <summary>Offers this far away or farther are turned down.</summary>
        public double Bar { get; private set; } = double.PositiveInfinity;

        public void Offer(int customer, double distance)
        {
            if (distance >= Bar)
                return;
            customers[count] = customer;
            distances[count] = distance;
            if (++count < customers.Length)
                return;
            Array.Sort(distances, customers);
            count = size;
            Bar = distances[size];
        }

        public int[] Take()
        {
            Array.Sort(distances, customers, 0, count);
            var nearest = customers[..Math.Min(size, count)];
            count = 0;
            Bar = double.PositiveInfinity;
            return nearest;
        }
    }
}
