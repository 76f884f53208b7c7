using System.Net.Http.Json;
using System.Text.Json.Nodes;
using Microsoft.Playwright;
using Routing.Formats;
using Routing.Risk;
using Routing.Vrp;

namespace Routing.Benchmarks;

/// <summary>How soon the page shows a large plan and answers an edit, by the browser's own clock.</summary>
internal static class PageBenchmark
{
    private const int Orders = 1_000;
    private const int Days = 365;
    private const int Loads = 5;
    private const int Edits = 20;

    /// <summary>Waits for the frame after the one that has the checker's figures.</summary>
    private const string Painted = """
        async () => {
          const frame = () => new Promise(requestAnimationFrame);
          while (!document.querySelector("#desk:has(#save:enabled) #totals[aria-busy=false]")) await frame();
          await frame();
          await new Promise(setTimeout);
          return performance.now();
        }
        """;

    private const string TimedEdit = $$"""
        async ([key, number]) => {
          const chip = document.querySelectorAll(".row:not(.idle)")[number].querySelector(".chip");
          chip.click();
          await new Promise(resume => setTimeout(resume, 500));
          const start = performance.now();
          chip.dispatchEvent(new KeyboardEvent("keydown", { key, shiftKey: true, bubbles: true }));
          const end = await ({{Painted}})();
          document.getElementById("undo").click();
          await ({{Painted}})();
          return end - start;
        }
        """;

    private static readonly (string Name, string Key)[] Moves =
    [
        ("move within a route", "ArrowRight"),
        ("move to the best place on another", "ArrowDown"),
        ("leave out", "Delete"),
    ];

    public static void Run(Settings settings) => RunAsync(settings).GetAwaiter().GetResult();

    private static async Task RunAsync(Settings settings)
    {
        using var http = new HttpClient { BaseAddress = settings.Server };
        using var playwright = await Playwright.CreateAsync();
        await using var browser = await playwright.Chromium.LaunchAsync(
            new()
            {
                ExecutablePath = Environment.GetEnvironmentVariable("ROUTING_CHROMIUM") ?? "/usr/bin/chromium",
                Args =
                [
                    "--disable-gpu",
                    "--disable-quic",
                    "--disable-background-networking",
                    "--disable-component-update",
                ],
            }
        );
        var certain = Draw(new(settings.Seed, 0));
        (string Name, VrpProblem Problem)[] problems =
        [
            ("certain", certain),
            ("spread", certain with { Travel = new() { Spread = 0.2 } }),
        ];
        Markdown.Header("times", "step", "first ms", "median ms", "slowest ms");
        foreach (var (name, problem) in problems.Where(entry => settings.Only.IsMatch(entry.Name)))
        {
            var address = $"{settings.Server}#{await Solve(http, problem, settings.Seconds ?? 10)}";
            var times = new List<double>();
            IPage? page = null;
            for (var load = 0; load < Loads; load++)
            {
                await (page?.CloseAsync() ?? Task.CompletedTask);
                page = await browser.NewPageAsync(
                    new()
                    {
                        ViewportSize = new() { Width = 1366, Height = 768 },
                    }
                );
                await page.GotoAsync(address, new() { WaitUntil = WaitUntilState.DOMContentLoaded });
                times.Add(await page.EvaluateAsync<double>(Painted));
            }

            Print(name, $"open, and draw {await page!.Locator("#vehicles .chip").CountAsync()} stops", times);
            foreach (var (move, key) in Moves)
            {
                times.Clear();
                for (var edit = 0; edit < Edits; edit++)
                    times.Add(await page.EvaluateAsync<double>(TimedEdit, new object[] { key, edit }));
                Print(name, move, times);
            }

            await page.CloseAsync();
        }
    }

    private static void Print(string problem, string step, List<double> times) =>
        Markdown.Row(problem, step, (int)times[0], (int)times.Order().ElementAt(times.Count / 2), (int)times.Max());

    private static VrpProblem Draw(SeededRandom random)
    {
        var fleet = LargeFleet.Draw(random);
        var orders = fleet.Orders.Take(Orders).ToList();
        double[] Day(int _)
        {
            var busy = 0.8 + 0.4 * random.NextDouble();
            return [.. orders.Select(order => Math.Round(order.Delivery[0] * busy * (0.5 + random.NextDouble())))];
        }

        var year = new Demand { Samples = [.. Enumerable.Range(0, Days).Select(Day)] };
        return fleet with
        {
            Orders = [.. orders.Select(order => order with { Delivery = [] })],
            Loads =
            [
                new()
                {
                    Deliveries = year,
                    Risk = new(RiskMeasure.Chance) { Level = 0.9 },
                },
            ],
            Clock = true,
        };
    }

    private static async Task<string> Solve(HttpClient http, Problem problem, double seconds)
    {
        using var body = new StringContent(ProblemFile.ToJson(problem));
        using var response = await http.PostAsync(Invariant($"v1/jobs?timeLimit={seconds}&days=0"), body);
        var id = (string)(await response.EnsureSuccessStatusCode().Content.ReadFromJsonAsync<JsonNode>())!["id"]!;

        // The stream of events ends when the job does.
        await http.GetStringAsync($"v1/jobs/{id}/events");
        return id;
    }
}
