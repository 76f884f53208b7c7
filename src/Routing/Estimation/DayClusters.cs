using System.Numerics.Tensors;

namespace Routing.Estimation;

/// <summary>
/// Groups similar days by k-means, seeded as by Arthur and Vassilvitskii. The same days always give the same groups.
/// </summary>
internal static class DayClusters
{
    private const int Restarts = 5;
    private const int MostRounds = 50;

    /// <summary>Each day's cluster, numbered from the quietest.</summary>
    public static int[] Of(double[][] days, int clusters)
    {
        var (centres, nearest) = Enumerable
            .Range(0, Restarts)
            .Select(restart => Refine(days, Seed(days, clusters, new(restart))))
            .MinBy(found => days.Select((day, i) => Square(day, found.Centres[found.Nearest[i]])).Sum());
        var order = nearest.Distinct().OrderBy(cluster => centres[cluster].Sum()).ToList();
        return [.. nearest.Select(cluster => order.IndexOf(cluster))];
    }

    private static double Square(double[] a, double[] b) => Math.Pow(TensorPrimitives.Distance<double>(a, b), 2);

    private static List<double[]> Seed(double[][] days, int clusters, SeededRandom random)
    {
        var centres = new List<double[]> { days[random.Next(days.Length)] };
        var squares = days.Select(day => Square(day, centres[0])).ToArray();
        while (centres.Count < clusters && squares.Sum() is > 0 and var total)
        {
            var left = random.NextDouble() * total;
            centres.Add(days[Math.Max(0, Array.FindIndex(squares, square => (left -= square) < 0))]);
            squares = [.. days.Zip(squares, (day, square) => Math.Min(square, Square(day, centres[^1])))];
        }

        return centres;
    }

    private static (List<double[]> Centres, int[] Nearest) Refine(double[][] days, List<double[]> centres)
    {
        int[] nearest = [];
        for (var round = 0; round < MostRounds; round++)
        {
            int[] next =
            [
                .. days.Select(day =>
                    Enumerable.Range(0, centres.Count).MinBy(cluster => Square(day, centres[cluster]))
                ),
            ];
            if (next.SequenceEqual(nearest))
                break;
            nearest = next;
            foreach (var members in days.Index().GroupBy(day => next[day.Index], day => day.Item))
            {
                var centre = centres[members.Key] = new double[days[0].Length];
                foreach (var day in members)
                    TensorPrimitives.Add(centre, day, centre);
                TensorPrimitives.Divide(centre, members.Count(), centre);
            }
        }

        return (centres, nearest);
    }
}
