using Routing.Formats;
using Routing.Vrptw;

namespace Routing.Benchmarks;

/// <summary>
/// The benchmark families with time windows. They draw as Python's <c>random</c> does, so that scripts can build the
/// same ones.
/// </summary>
internal static class WindowProblems
{
    // Table 1 of Zhang, Baldacci, Sim and Tang, with its two depots merged.
    private static readonly int[] Service = [0, 71, 50, 64, 44, 51, 53, 51, 43, 53, 42];
    private static readonly int[][] Drive =
    [
        new int[11],
        [0, 0, 14, 14, 14, 25, 14, 14, 26, 14, 6],
        [0, 15, 0, 27, 27, 12, 27, 27, 12, 27, 24],
        [0, 10, 24, 0, 24, 16, 24, 24, 18, 24, 23],
        [0, 10, 24, 24, 0, 16, 24, 24, 18, 24, 23],
        [0, 24, 0, 0, 0, 0, 0, 0, 29, 0, 14],
        [0, 11, 25, 25, 25, 15, 0, 25, 16, 25, 23],
        [0, 16, 18, 18, 18, 24, 18, 0, 24, 18, 12],
        [0, 18, 28, 28, 28, 0, 28, 28, 0, 28, 25],
        [0, 11, 25, 25, 25, 15, 25, 25, 16, 0, 27],
        [0, 24, 10, 10, 10, 28, 10, 10, 28, 10, 0],
    ];

    /// <summary>The paper's instance, with this many samples; with none, by its moments.</summary>
    public static VrptwProblem Twelve(int samples, int seed)
    {
        var random = new PythonRandom(seed);
        var driveSwing = Matrix(11, (i, j) => Drive[i][j] * (1 + random.Below(8)) / 10.0);
        var serviceSwing = Array.ConvertAll(Service, time => time * (1 + random.Below(8)) / 10.0);
        double[][] Day()
        {
            double[] stops = [.. Service.Select((time, i) => time + random.Sign() * serviceSwing[i])];
            return Matrix(11, (i, j) => stops[i] + Drive[i][j] + random.Sign() * driveSwing[i][j]);
        }

        return new()
        {
            Sites = [.. Enumerable.Range(0, 11).Select(site => new Site($"{site}"))],
            Windows =
            [
                new(null, 700),
                .. Enumerable.Repeat(new TimeWindow(null, 400), 4),
                .. Enumerable.Repeat(new TimeWindow(300, 600), 3),
                new(),
                new(),
                new(),
            ],
            Distances = Matrix(11, (i, j) => Drive[i][j] + Service[i]),
            Travel =
                samples > 0
                    ? new() { Samples = [.. Enumerable.Range(0, samples).Select(_ => Day())] }
                    : new()
                    {
                        Variance = Matrix(11, (i, j) => Math.Pow(driveSwing[i][j], 2) + Math.Pow(serviceSwing[i], 2)),
                    },
        };
    }

    /// <summary>A TSPTW instance with deadlines 10 later, and each time off by 10% to 80% either way.</summary>
    public static VrptwProblem Noisy(string path, int seed)
    {
        var plain = (VrptwProblem)ProblemFile.Load(path);
        var random = new PythonRandom(seed);
        var swing = Matrix(plain.Sites.Count, (_, _) => (1 + random.Below(8)) / 10.0);
        double[][] Day() =>
            Matrix(plain.Sites.Count, (i, j) =>
                Math.Round(plain.Distances![i][j] * (1 + random.Sign() * swing[i][j]), 2)
            );
        return plain with
        {
            Windows = [.. plain.Windows.Select(window => window with { Deadline = window.Deadline + 10 })],
            Travel = new() { Samples = [.. Enumerable.Range(0, 200).Select(_ => Day())] },
        };
    }

    private static double[][] Matrix(int size, Func<int, int, double> entry) =>
        [.. Enumerable.Range(0, size).Select(i => Enumerable.Range(0, size).Select(j => entry(i, j)).ToArray())];
}
