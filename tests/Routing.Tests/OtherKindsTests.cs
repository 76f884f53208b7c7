using Routing.Formats;
using Routing.Pages;

namespace Routing.Tests;

/// <summary>What every kind after <c>cvrp</c> must do alike.</summary>
public class OtherKindsTests
{
    private static readonly string[] Kinds = ["vrptw", "irp", "newsvendor", "base-stock", "containers"];

    public static TheoryData<string> Cases =>
        [.. Kinds.SelectMany(kind => Expected(kind).Select(entry => $"{kind}/{entry.Key}"))];

    [Theory]
    [MemberData(nameof(Cases))]
    public void The_solver_agrees_with_a_separate_one_and_its_result_reads_back(string name)
    {
        var problem = ProblemFile.Load(Repository.Path($"tests/Routing.Tests/Cases/{name}.json"));
        var expected = Expected(problem.Kind)[name.Split('/')[1]]!;

        var result = ProblemFile
            .Parse(ProblemFile.ToJson(problem))
            .Solve(new() { Threads = 1, TimeLimit = TimeSpan.FromMinutes(5) });

        var optimum = (double?)expected["objective"] ?? 0;
        Assert.Equal((string?)expected["status"], Names.Of(result.Status));
        Assert.Equal(
            optimum,
            result.Objective ?? 0,
            (problem.Kind == "containers" ? 1.1e-3 : 1e-4) * Math.Max(1, optimum)
        );
        Assert.Equal(
            result.Objective ?? 0,
            PlanFile.ReadResult(PlanFile.ToJson(result), problem).Objective ?? 0,
            1e-5 * Math.Max(1, optimum)
        );
        Assert.True(Formats.SchemaTests.FitsResults(PlanFile.ToJson(result)));
    }

    [SkippableTheory]
    [InlineData("clinics.json", "St Anne's", "#arrivals svg", "#map svg", "#visits table")]
    [InlineData("stations.json", "Airport", "#calendar svg", "#stocks svg", "#tours svg", "#frontier svg")]
    [InlineData("bakes.json", "Ashgrove", "#orders table", "#demand svg", "#frontier svg")]
    [InlineData("flour.json", "nothing", "#levels svg", "#policy table")]
    [InlineData("ports.json", "Busan", "#ports svg", "#lanes table", "#frontier svg")]
    public async Task The_report_shows_every_part_on_a_phone_and_keeps_text_as_text(
        string example,
        string site,
        params string[] parts
    )
    {
        const string Markup = "</title><img src=x onerror=alert(1)>";
        await using var browser = await Browser.Open(360);
        using var scratch = new Scratch();
        var problem = ProblemFile.Parse(
            ProblemFile.ToJson(ProblemFile.Load(Repository.Example(example))).Replace(site, Markup)
        );
        var report = new Report(example, problem, problem.Solve(), site == "nothing" ? [Markup] : []).WithEvidence(
            null,
            new(),
            default
        );
        var page = KindRegistry.Of(problem.Kind).Render(report);

        await browser.Page.GotoAsync(new Uri(scratch.Write("report.html", page)).AbsoluteUri);

        foreach (var part in parts.Append("#comparison table"))
            Assert.True(await browser.Page.Locator(part).First.IsVisibleAsync(), part);
        Assert.Contains(Markup, await browser.Page.TextContentAsync("main"));
        Assert.Equal(0, await browser.Page.Locator("img, script").CountAsync());
        Assert.DoesNotMatch("NaN|Infinity|∞", page);
        Assert.False(await browser.ScrollsSideways());
        Assert.Empty(browser.Errors);
    }

    private static JsonObject Expected(string kind) =>
        JsonNode
            .Parse(File.ReadAllText(Repository.Path($"tests/Routing.Tests/Cases/{kind}.expected.json")))!
            .AsObject();
}
