using Routing.Cvrp;
using Routing.Formats;
using Routing.Pages;
using Routing.Vehicles.Files;

namespace Routing.Tests.Reports;

public class ReportTests
{
    private static readonly string[] Ids =
    [
        "Depot",
        "</title><img src=x onerror=alert(1)>",
        "=SUM(A1)",
        "\"quoted\"; & 'more'",
        "-5",
        new('W', 150),
    ];

    private static readonly CvrpProblem Awkward = new RandomProblems(2).Plain(5) with
    {
        Sites = [.. Ids.Select((id, i) => new Site(id) { Lat = 50 + i % 3, Lon = -1.5 * i })],
        Metric = null,
    };

    [SkippableTheory]
    [InlineData(1280)]
    [InlineData(360)]
    public async Task The_page_shows_every_part_keeps_text_as_text_and_loads_nothing(int width)
    {
        await using var browser = await Browser.Open(width);
        using var scratch = new Scratch();
        var result = Awkward.Solve();
        var report = new Report(Ids[1], Awkward, result, [Ids[1]]).WithEvidence(
            null,
            new() { Iterations = 200 },
            default
        );
        var address = new Uri(scratch.Write("report.html", KindRegistry.Of("cvrp").Render(report))).AbsoluteUri;

        await browser.Page.GotoAsync(address);

        foreach (
            var part in new[] { "#comparison table", "#map svg", "#frontier svg", "#convergence svg", "#notes li" }
        )
            Assert.True(await browser.Page.Locator(part).IsVisibleAsync(), part);
        Assert.Equal(result.Routes.Count, await browser.Page.Locator("#loads svg").CountAsync());
        Assert.Equal(Ids[1], await browser.Page.InnerTextAsync("h1"));
        Assert.Contains(Ids[3], await browser.Page.InnerTextAsync("#stops"));
        Assert.Equal(0, await browser.Page.Locator("img, script").CountAsync());
        Assert.False(await browser.ScrollsSideways());
        Assert.Equal([address], browser.Requests);
        Assert.Empty(browser.Errors);
    }

    [Fact]
    public void Odd_problems_get_a_page_without_broken_numbers()
    {
        CvrpProblem[] problems =
        [
            Awkward with
            {
                Fleet = new(1),
            },
            Awkward with
            {
                Sites = [.. Ids.Select(id => new Site(id) { X = 1, Y = 1 })],
            },
            Awkward with
            {
                Sites = [new("a"), new("b")],
                Distances =
                [
                    [0, 1],
                    [2, 0],
                ],
                Demand = new() { Values = [0] },
            },
            Awkward with
            {
                Sites = [Awkward.Sites[0]],
                Demand = new() { Values = [] },
            },
        ];

        Assert.All(problems, problem =>
            Assert.DoesNotMatch(
                "NaN|Infinity|∞",
                KindRegistry
                    .Of("cvrp")
                    .Render(
                        new Report("", problem, problem.Solve(), []).WithEvidence(
                            null,
                            new() { Iterations = 50 },
                            default
                        )
                    )
            )
        );
    }

    [Fact]
    public void In_csv_a_name_is_never_a_formula_and_a_number_stays_a_number()
    {
        var csv = RouteExport.For(Awkward, ".csv")!(Awkward.Solve().Routes);

        Assert.Contains(",\"'=SUM(A1)\",52,-3,", csv);
        Assert.Contains(",\"'-5\",", csv);
        Assert.Contains(",\"\"\"quoted\"\"; & 'more'\",", csv);
    }

    [Fact]
    public void GeoJson_puts_longitude_first_and_closes_each_route()
    {
        var routes = Awkward.Solve().Routes;

        var features = JsonNode.Parse(RouteExport.For(Awkward, ".geojson")!(routes))!["features"]!.AsArray();

        var line = features[0]!["geometry"]!["coordinates"]!.AsArray();
        Assert.Equal(routes.Count + Ids.Length, features.Count);
        Assert.Equal((50, 50, routes[0].Stops.Count + 2), ((double)line[0]![1]!, (double)line[^1]![1]!, line.Count));
    }
}
