using Routing.Formats;
using Routing.Vrp;

namespace Routing.Services.Tests;

/// <summary>Jobs of the kind <c>vrp</c>, through the five services and through the web page.</summary>
[Collection(nameof(Cluster))]
public class FleetJobTests(Cluster cluster)
{
    private const string Quick = "timeLimit=600&threads=1&iterations=300";

    /// <summary>No vehicle has a crane. On one day in five, the other two orders overload one van.</summary>
    private const string Fleet = """
        {
          "version": 1, "kind": "vrp",
          "depots": [{"id": "depot", "x": 0, "y": 0}],
          "sites": [
            {"id": "Mill", "x": 10, "y": 0, "windows": [{"deadline": 45}]},
            {"id": "Lido", "x": 20, "y": 0},
            {"id": "Quay", "x": 0, "y": 10, "skills": ["crane"]}
          ],
          "vehicles": [{"id": "van", "count": 2, "capacity": 10, "shift": {"end": 100}}],
          "demand": {"history": "sales.csv", "holdout": 0.2},
          "travel": {"spread": 0.2}
        }
        """;

    private static readonly string Sales = string.Join(
        '\n',
        Enumerable.Range(1, 50).Select(day => $"{day},4,{(day % 5 == 0 ? 9 : 4)},1").Prepend("day,Mill,Lido,Quay")
    );

    [SkippableFact]
    public async Task A_history_becomes_a_plan_for_the_orders_that_fit_with_its_evaluation_map_and_report()
    {
        using var api = await cluster.Whole();

        var id = await api.Submit(Form(), Quick);
        var job = await api.Ended(id);

        var result = job["result"]!;
        Assert.Equal(("done", "infeasible"), ((string?)job["state"], (string?)result["status"]));
        Assert.Equal((60, 2), ((double)result["objective"]!, result["routes"]!.AsArray().Count));
        Assert.Equal("Quay", (string?)result["unserved"]![0]!["site"]);
        var overloads = job["evaluation"]!["measures"]!["daysWithOverload"]!;
        Assert.Equal(10, (int)job["evaluation"]!["days"]!);
        Assert.Equal((0, 0.2), ((double)overloads["plan"]!["mean"]!, (double)overloads["average"]!["mean"]!));
        Assert.Contains("<svg", await api.GetStringAsync($"v1/jobs/{id}/map"));
        var report = await api.GetStringAsync($"v1/jobs/{id}/report");
        Assert.All(["not every order is served", "crane", "id=\"arrivals\""], part => Assert.Contains(part, report));
    }

    [SkippableFact]
    public async Task A_fleet_is_tuned_fold_by_fold_and_then_solved()
    {
        using var api = await cluster.Whole();

        var job = await api.Ended(await api.Submit(Form(), $"{Quick}&type=tune&levels=0.9&radii=0"));

        // A refill on one day in five costs less than a second van.
        Assert.Equal("mean", (string?)job["result"]!["recommended"]!["risk"]!["measure"]);
        Assert.Equal(40, (double)job["solve"]!["objective"]!);
    }

    [SkippableFact]
    public async Task A_given_plan_is_evaluated()
    {
        using var api = await cluster.Whole();
        var form = Form();
        form.Add(
            new StringContent("""{"routes": [{"vehicle": "van", "stops": ["Lido", "Mill"]}]}"""),
            "plan",
            "p.json"
        );

        var job = await api.Ended(await api.Submit(form, $"{Quick}&type=evaluate"));

        Assert.Equal(0.2, (double)job["result"]!["routes"]![0]!["overloadChance"]!["mean"]!);
    }

    [SkippableFact]
    public async Task An_overbooked_fleet_keeps_its_partial_plan_in_the_report()
    {
        using var api = await cluster.Whole();

        // The totals fit, and so does each order, but no van holds two.
        var problem = new VrpProblem
        {
            Depots = [new(new("depot") { X = 0, Y = 0 })],
            Orders =
            [
                .. Enumerable.Range(1, 3).Select(x => new Order(new($"at {x}") { X = x, Y = 0 }) { Delivery = [6] }),
            ],
            Vehicles =
            [
                new("van")
                {
                    Count = 2,
                    Capacity = [10],
                    FixedCost = 1,
                },
            ],
        };

        var id = await api.Submit(problem, Quick);
        var job = await api.Ended(id);

        Assert.Equal(8, (double)job["result"]!["objective"]!);
        Assert.Null(job["result"]!["bound"]);
        var report = await api.GetStringAsync($"v1/jobs/{id}/report");
        Assert.All(["Cost 8, but not every order", "id=\"left-out\""], part => Assert.Contains(part, report));
    }

    [SkippableFact]
    public async Task A_planner_reads_what_is_left_out_and_watches_a_fleets_solve()
    {
        await using var browser = await Browser.Open();
        using var served = new Served();
        using var api = await served.Start();
        using var scratch = new Scratch();
        var page = await browser.Visit(api);

        await page.SetInputFilesAsync(
            "#files",
            [scratch.Write("fleet.json", Fleet), scratch.Write("sales.csv", Sales)]
        );
        await page.Locator("#start:enabled").WaitForAsync();
        await page.FillAsync("#seconds", "3");
        await page.ClickAsync("#start");
        await page.Settled();
        await page.Shows("#left-out", "crane");
        await page.Locator("#map canvas, #map svg").First.WaitForAsync();
        await page.Press("Report");
        var report = await page.RunAndWaitForPopupAsync(() => page.ClickAsync("#report"));
        var download = await page.RunAndWaitForDownloadAsync(() => page.ClickAsync("#result"));

        Assert.StartsWith("Not every order fits", await page.InnerTextAsync("#state"));
        Assert.Contains("crane", await report.InnerTextAsync("#left-out"));
        var problem = ProblemFile.Load(scratch.Path("fleet.json"));
        Assert.NotEmpty(((VrpPlan)PlanFile.Load(await download.PathAsync(), problem)).Routes);

        await page.ClickAsync("#job-bar a");
        await page.SelectOptionAsync("#example", "fleet.json");
        await page.Shows("#chosen", "fleet.json");
        await page.PlanAndStop();
        await page.Shows("#state", "Stopped. The best plan found");
        Assert.Empty(browser.Errors);
    }

    private static MultipartFormDataContent Form() =>
        new()
        {
            { new StringContent(Fleet), "problem", "fleet.json" },
            { new StringContent(Sales), "file", "sales.csv" },
        };
}
