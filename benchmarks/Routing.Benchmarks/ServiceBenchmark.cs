using System.Diagnostics;
using System.Net.ServerSentEvents;
using System.Text.Json.Nodes;
using Routing.Cvrp;
using Routing.Formats;
using Routing.Risk;
using Routing.Simulation;
using Routing.Solving;
using Routing.Vehicles.Model;
using Routing.Vehicles.Proof.Cutting;

namespace Routing.Benchmarks;

/// <summary>What going through the services costs.</summary>
internal static class ServiceBenchmark
{
    private const int Seeds = 3;

    public static void Broker(Settings settings)
    {
        using var http = new HttpClient { BaseAddress = settings.Server };
        Markdown.Header("measure", "in process s", "cuts/s", "services s", "cuts/s", "workers", "ratio");
        foreach (var (name, problem) in Problems(settings).Where(entry => settings.Only.IsMatch(entry.Name)))
        {
            var runs = Enumerable
                .Range(settings.Seed, Seeds)
                .Select(seed =>
                {
                    var local = problem.Solve(
                        settings.Options(600, 1) with
                        {
                            Seed = seed,
                            Method = ProofMethod.BranchAndCut,
                        }
                    );
                    var job = Run(http, problem, $"timeLimit=600&threads=1&days=0&seed={seed}&method=branch-and-cut")
                        .GetAwaiter()
                        .GetResult();
                    return local.Status == SolveStatus.Optimal && (double?)job["result"]!["bound"] == local.Bound
                        ? (Local: local, Job: job)
                        : throw new InvalidOperationException("The two solves did not prove the same optimum.");
                })
                .ToList();
            var inProcess = runs.Average(run => run.Local.Seconds);
            var inServices = runs.Average(run => Seconds(run.Job));
            Markdown.Row(
                name,
                inProcess,
                (int)(runs.Average(run => run.Local.Effort.Cuts) / inProcess),
                inServices,
                (int)(runs.Average(run => (double)run.Job["result"]!["effort"]!["cuts"]!) / inServices),
                runs[0].Job["cuts"]!.AsObject().Count(origin => origin.Key != "master"),
                inServices / inProcess
            );
        }
    }

    /// <summary>How a proof's time divides between separation, which workers can share, and the rest.</summary>
    public static void ServiceTimes(Settings settings)
    {
        Markdown.Header("measure", "s", "rounds", "separating s", "ms a round");
        foreach (var (name, problem) in Problems(settings))
        {
            var instance = new CvrpInstance(problem);
            var numbers = problem.SiteNumbers();
            var searched = problem.Solve(settings.Options(2) with { HeuristicOnly = true }).Plan!;
            int[][] routes = [.. searched.Routes.Select(stops => stops.Select(id => numbers[id]).ToArray())];
            var clock = new SolveClock(TimeSpan.FromMinutes(10), default);
            var incumbent = new Incumbent<VehicleRoute[]>(clock, 1e-6, instance.Costs.IsWhole, null);
            var timed = new TimedSeparator(new CapacitySeparator(instance, () => false, new(settings.Seed)));
            incumbent.Offer(VehicleRoute.OfOneType(routes), instance.CostOf(routes));
            using var proof = new BranchAndCut(instance, incumbent, clock, timed);
            while (!clock.IsOver && proof.Advance()) { }

            var separating = timed.Separating.Elapsed;
            Markdown.Row(
                name,
                clock.Seconds,
                timed.Rounds,
                separating.TotalSeconds,
                separating.TotalMilliseconds / timed.Rounds
            );
        }
    }

    public static void ManyJobs(Settings settings)
    {
        const int Clients = 20;
        const int JobsEach = 10;
        using var http = new HttpClient { BaseAddress = settings.Server };
        var problem = PaperProblems.Table(settings.Instance("P-n19-k2"), "P-n19-k2", "stochastic");
        var optimum = problem.Solve().Objective;
        var watch = Stopwatch.StartNew();
        var jobs = Task.WhenAll(
                Enumerable
                    .Range(0, Clients)
                    .Select(async client =>
                    {
                        var ended = new List<JsonNode>();
                        for (var job = 0; job < JobsEach; job++)
                            ended.Add(await Run(http, problem, $"threads=1&seed={client * JobsEach + job}"));
                        return ended;
                    })
            )
            .GetAwaiter()
            .GetResult()
            .SelectMany(ended => ended)
            .OrderBy(Seconds)
            .ToList();
        Markdown.Header("jobs", "proved at the optimum", "p50 s", "p99 s", "jobs/s");
        Markdown.Row(
            jobs.Count,
            jobs.Count(job => (double?)job["result"]?["bound"] == optimum),
            Seconds(jobs[jobs.Count / 2 - 1]),
            Seconds(jobs[jobs.Count * 99 / 100 - 1]),
            jobs.Count / watch.Elapsed.TotalSeconds
        );
    }

    private static IEnumerable<(string Name, CvrpProblem Problem)> Problems(Settings settings)
    {
        yield return (
            "CVaR, 4 scenarios",
            PaperProblems.Table(settings.Instance("B-n43-k6"), "B-n43-k6", "stochastic")
        );
        var small = PaperProblems.Table(settings.Instance("P-n50-k7"), "P-n50-k7", "stochastic");
        var law = FittedLaw.Of(small.Demand);
        var random = new SeededRandom(1);
        double[][] days =
        [
            .. Enumerable
                .Range(0, 2_000)
                .Select(day => law.Draw(day, random, new double[small.Sites.Count - 1]).ToArray()),
        ];
        yield return (
            "CVaR, 2,000 samples, kl",
            small with
            {
                Demand = new() { Samples = days, Ambiguity = new(AmbiguityType.Kl, 0.05) },
            }
        );
    }

    public static double Seconds(JsonNode job) =>
        ((DateTimeOffset)job["ended"]! - (DateTimeOffset)job["created"]!).TotalSeconds;

    public static async Task<JsonNode> Run(HttpClient http, Problem problem, string query)
    {
        using var accepted = (
            await http.PostAsync($"v1/jobs?{query}", new StringContent(ProblemFile.ToJson(problem)))
        ).EnsureSuccessStatusCode();
        var events = SseParser
            .Create(await http.GetStreamAsync($"{accepted.Headers.Location}/events"))
            .EnumerateAsync();
        return JsonNode.Parse((await events.LastAsync()).Data)!;
    }

    private sealed class TimedSeparator(ISeparator<Flow, CapacityCut> inner) : ISeparator<Flow, CapacityCut>
    {
        public Stopwatch Separating { get; } = new();

        public long Rounds { get; private set; }

        public IReadOnlyList<CapacityCut> Separate(Flow point, bool urgent)
        {
            Rounds += urgent ? 1 : 0;
            Separating.Start();
            var cuts = inner.Separate(point, urgent);
            Separating.Stop();
            return cuts;
        }
    }
}
