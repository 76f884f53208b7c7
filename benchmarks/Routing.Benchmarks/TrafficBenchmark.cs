using System.Diagnostics;
using Routing.Formats;
using Routing.Risk;
using Routing.Tables;
using Routing.Vehicles.Files;
using Routing.Vehicles.TimeOfDay;
using Routing.Vrp;

namespace Routing.Benchmarks;

/// <summary>How well traffic is learnt, and what it costs the search.</summary>
internal static class TrafficBenchmark
{
    private const int CityOrders = 300;
    private const int Turns = 2;

    /// <summary>By hour. None is above 1, so that every order of a public instance can still be served.</summary>
    private static readonly double[] RushHours =
    [
        .. new[]
        {
            50,
            48,
            47,
            47,
            49,
            55,
            68,
            88,
            100,
            90,
            76,
            72,
            74,
            75,
            78,
            84,
            94,
            99,
            90,
            76,
            66,
            60,
            56,
            53,
        }.Select(percent => percent / 100.0),
    ];

    public static void Accuracy(Settings settings)
    {
        var trips = TimedTripTable.Read(InputFile.Open(settings.Find("bengaluru.csv")), new(), notes: []);
        DateTime[] days = [.. trips.Select(trip => trip.Start.Date).Distinct().Order()];
        Markdown.Header(
            "quarter",
            "trips",
            "error of a mean, min",
            "learnt, min",
            "ratio",
            "common factors only",
            "90% range",
            "held, %",
            "s"
        );
        foreach (var quarter in Enumerable.Range(2, 3).Where(quarter => settings.Only.IsMatch($"{quarter}")))
        {
            var quarters = trips.ToLookup(trip => 1 + 4 * Array.BinarySearch(days, trip.Start.Date) / days.Length);
            Forecast(
                quarter,
                [.. Enumerable.Range(1, quarter - 1).SelectMany(earlier => quarters[earlier])],
                [.. quarters[quarter]]
            );
        }
    }

    public static void Speed(Settings settings)
    {
        VrpProblem Instance(string name) => FleetInstances.From(ProblemFile.Load(settings.Find($"{name}.vrp")))!;
        var van = new Vehicle("van")
        {
            Count = 40,
            Capacity = [100],
            Speed = 0.4,
            TimeCost = 0.4,
            Shift = new()
            {
                Start = 6 * 60,
                End = 20 * 60,
                Length = 8 * 60,
            },
        };
        var withLunch = van with { Breaks = [new(30) { Windows = [new(12 * 60, 14 * 60)] }] };
        (string Name, int Steps, Func<VrpProblem> Problem)[] rows =
        [
            ("R1_10_1, windows", 40_000, () => Instance("R1_10_1")),
            ("RC2_10_6, long routes", 40_000, () => Instance("RC2_10_6")),
            ("PR11A, a limit on duration", 40_000, () => Instance("PR11A")),
            ("R205R0.5, reloads and releases", 40_000, () => Instance("R205R0.5")),
            ("city, paid time", 40_000, () => City(van, hasWindows: false)),
            ("city, paid time, windows", 40_000, () => City(van, hasWindows: true)),
            ("city, paid time, windows, a break", 10_000, () => City(withLunch, hasWindows: true)),
            ("city, paid time, windows, a spread", 3_000, () => Uncertain(City(van, hasWindows: true))),
        ];
        Markdown.Header("problem", "steps", "steps a second", "with factors", "share");
        foreach (var (name, steps, load) in rows.Where(row => settings.Only.IsMatch(row.Name)))
        {
            var plain = load();
            var timed = plain with
            {
                Traffic = new() { Factors = [RushHours], DayLength = plain.Depots[0].Window?.Deadline },
            };
            var options = settings.Options(seconds: 600, threads: 1) with { HeuristicOnly = true, Iterations = steps };

            // The two take turns, since the machine's speed drifts. The first turn only has the code compiled.
            var turns = Enumerable
                .Range(0, 1 + Turns)
                .Select(_ => (Plain: SecondsOf(plain, options), Timed: SecondsOf(timed, options)))
                .ToList();
            var without = Turns * steps / turns.Skip(1).Sum(turn => turn.Plain);
            var with = Turns * steps / turns.Skip(1).Sum(turn => turn.Timed);
            Markdown.Row(name, steps, (long)without, (long)with, Math.Round(with / without, 2));
        }
    }

    private static void Forecast(int quarter, PastTrip[] past, PastTrip[] later)
    {
        var watch = Stopwatch.StartNew();
        var traffic = Traffic.Learn(past);
        var seconds = watch.Elapsed.TotalSeconds;
        var means = past.GroupBy(trip => (trip.From, trip.To))
            .ToDictionary(leg => leg.Key, leg => leg.Average(trip => trip.Minutes));
        later = Array.FindAll(later, trip => means.ContainsKey((trip.From, trip.To)));
        double ErrorOf(Func<PastTrip, double?> forecast) =>
            later.Average(trip => Math.Abs(trip.Minutes - forecast(trip)!.Value));
        var usual = new UsualTimes(traffic);
        var common = new UsualTimes(
            traffic with
            {
                Legs = [.. traffic.Legs.Select(leg => leg with { Factors = null })],
            }
        );
        var (low, high) = traffic.NewDays()!.Range(TrafficLearner.StatedShare);
        var held = later
            .Select(trip => trip.Minutes / usual.MinutesOf(trip))
            .Count(ratio => ratio >= low && ratio <= high);
        var ofMeans = ErrorOf(trip => means[(trip.From, trip.To)]);
        var learnt = ErrorOf(usual.MinutesOf);
        Markdown.Row(
            quarter,
            later.Length,
            ofMeans,
            learnt,
            learnt / ofMeans,
            ErrorOf(common.MinutesOf) / ofMeans,
            Invariant($"{low:0.000} to {high:0.000}"),
            100.0 * held / later.Length,
            seconds
        );
    }

    /// <summary>The processor time of a whole solve.</summary>
    private static double SecondsOf(VrpProblem problem, SolveOptions options)
    {
        var before = Environment.CpuUsage.TotalTime;
        problem.Solve(options);
        return (Environment.CpuUsage.TotalTime - before).TotalSeconds;
    }

    /// <summary>Orders in a square of 30 km, with times in minutes.</summary>
    private static VrpProblem City(Vehicle van, bool hasWindows)
    {
        var random = new SeededRandom(1);
        Order Draw(int number)
        {
            var opens = 60.0 * (8 + random.Next(9));
            var window = new Window(opens, opens + 60 * (2 + random.Next(2)));
            return new(new($"order {number}") { X = 30 * random.NextDouble(), Y = 30 * random.NextDouble() })
            {
                Delivery = [1 + random.Next(10)],
                Service = 10,
                Windows = hasWindows ? [window] : [],
            };
        }

        return new()
        {
            Depots = [new(new("depot") { X = 15, Y = 15 })],
            Orders = [.. Enumerable.Range(1, CityOrders).Select(Draw)],
            Vehicles = [van],
        };
    }

    private static VrpProblem Uncertain(VrpProblem problem) =>
        problem with
        {
            Travel = new() { Spread = 0.2 },
            Lateness = new(RiskMeasure.Chance) { Level = 0.95 },
        };
}
