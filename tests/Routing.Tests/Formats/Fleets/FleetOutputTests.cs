using Routing.Formats;
using Routing.Pages;
using Routing.Vrp;
using static Routing.Tests.Formats.Fleets.FleetSamples;

namespace Routing.Tests.Formats.Fleets;

public class FleetOutputTests
{
    /// <summary>Order b is too heavy for any vehicle.</summary>
    private static readonly string Overloaded = Replace(FleetSamples.Json, "[3, 1]", "[30, 1]");

    [Fact]
    public void The_command_lists_the_orders_left_out_and_still_writes_the_plan()
    {
        using var scratch = new Scratch();
        var problem = scratch.Write("problem.json", Overloaded);

        var run = Command.Run("solve", problem, "--iterations", "50", "--output", scratch.Path("plan.sol"));

        Assert.Equal(3, run.ExitCode);
        Assert.Matches(@"^1 of 2 vehicles serves 2 of 3 orders: .*\n'b' is left out: \w", run.Output);
        Assert.Contains("\nCost 40, but not every order is served", run.Output);
        Assert.Equal("Route #1: 2 4\nRoute #2:\nCost 40\n", File.ReadAllText(scratch.Path("plan.sol")));
    }

    [Fact]
    public void The_sheet_has_a_row_for_each_step_and_each_order_left_out()
    {
        var problem = Parse(Replace(Overloaded, "\"id\": \"c\"", "\"id\": \"=c\""));

        var rows = Export(problem, Solve(problem), ".csv").Split("\r\n", StringSplitOptions.RemoveEmptyEntries);

        Assert.Equal(6, rows.Length);
        Assert.Contains("windows,arrival,start,departure,distance,\"aboard: kg\",\"aboard: boxes\"", rows[0]);
        Assert.Equal("1,van,1,stop,a,10,0,\"5 to 50\",10,10,12,10,2,1,,0,", rows[2]);
        Assert.Contains("\"'=c\"", rows[3]);
        Assert.StartsWith(",,,unserved,b,20,0,,,,,,,,,,\"", rows[5]);
    }

    [Fact]
    public void The_map_runs_from_depot_to_depot_and_marks_the_orders_left_out()
    {
        var problem = Parse(Overloaded);

        var features = JsonNode.Parse(Export(problem, Solve(problem), ".geojson"))!["features"]!.AsArray();

        Assert.Equal("[[0,0],[10,0],[30,0],[40,0]]", features[0]!["geometry"]!["coordinates"]!.ToJsonString());
        Assert.Equal(
            ["D", "E", "a", "c", "b"],
            features.Skip(1).Select(point => (string?)point!["properties"]!["site"])
        );
        Assert.True((bool)features[^1]!["properties"]!["unserved"]!);
    }

    [SkippableFact]
    public async Task The_report_shows_every_part_on_a_phone_and_keeps_text_as_text()
    {
        const string Markup = "</title><img src=x onerror=alert(1)>";
        await using var browser = await Browser.Open(360);
        using var scratch = new Scratch();
        var example = File.ReadAllText(Repository.Example("fleet.json"));
        VrpProblem problem = Parse(Replace(Replace(example, "Campsite", Markup), "truck", $"{Markup}!"));
        var page = KindRegistry.Of(problem.Kind).Render(new Report("fleet", problem, Solve(problem, 20), []));

        await browser.Page.GotoAsync(new Uri(scratch.Write("report.html", page)).AbsoluteUri);

        foreach (var part in new[] { "#left-out table", "#map svg", "#vehicles table", "#sheets table" })
            Assert.True(await browser.Page.Locator(part).First.IsVisibleAsync(), part);
        Assert.Contains(Markup, await browser.Page.TextContentAsync("#left-out"));
        Assert.Equal(2, await browser.Page.Locator("#map rect").CountAsync());
        Assert.Equal(0, await browser.Page.Locator("img, script").CountAsync());
        Assert.False(await browser.ScrollsSideways());
        Assert.Empty(browser.Errors);
    }
}
