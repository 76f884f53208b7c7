using ClosedXML.Excel;
using Microsoft.Playwright;
using Routing.Pages;

namespace Routing.Services.Tests;

/// <summary>A dispatcher's work on the page, in a real Chromium.</summary>
public class DispatcherTests(Served served) : IClassFixture<Served>
{
    private const string Markup = "<img src=x onerror=alert(1)>";
    private const string Formula = "=1+1";

    [SkippableFact]
    public async Task A_dispatcher_goes_from_the_example_workbook_to_drivers_sheets()
    {
        await using var browser = await Browser.Open();
        using var api = await served.Start();
        using var scratch = new Scratch();
        var page = await browser.Visit(api);
        await page.SelectOptionAsync("#example", "grocer.xlsx");
        await page.GetByLabel("The meaning of Gate locked").SelectOptionAsync("deadline");
        await page.Shows("tr:has-text('Gate locked')", "used: clock times");
        await page.PlanAndStop();

        // The largest order goes to the van, of the others, that is most at risk already.
        const string Stop = "Selby Abbey Grocer";
        var van = await page.Locator($".row:not(.idle):not(:has([data-stop='{Stop}']))")
            .EvaluateAllAsync<string>(
                """
                rows => {
                  const chance = row => parseFloat(row.querySelector(".overload b").textContent);
                  return rows.sort((first, second) => chance(second) - chance(first))[0].querySelector(".vehicle").ariaLabel;
                }
                """
            );
        var overload = page.Row(van).Locator(".overload b");
        var before = await overload.InnerTextAsync();
        await page.Drag(Stop, page.Row(van).Locator(".chip").Nth(1));

        Assert.Equal(Stop, (await page.Stops(van))[1]);
        var check = Check(scratch.Write("dragged.json", await page.PlanShown()));
        var route = check["routes"]!.AsArray().Single(route => (string?)route!["vehicle"] == van)!;
        Assert.NotEqual(before, await overload.InnerTextAsync());
        Assert.Equal(Figures.Percent((double)route["overloadChance"]!), await overload.InnerTextAsync());
        Assert.Equal(
            Figures.Percent((double)route["lateChance"]!),
            await page.Row(van).Locator(".lateness b").InnerTextAsync()
        );
        Assert.StartsWith(
            Figures.Amount((double)check["objective"]!),
            await page.Locator("#totals dd").First.InnerTextAsync()
        );
        Assert.Equal(Stop, await page.InnerTextAsync(".leaflet-tooltip.chosen"));

        await page.Press("Pin this stop");
        await page.ClickAsync("#solve-again");
        await page.FillAsync("#again-seconds", "600");
        await page.Press("Solve");
        await page.Shows("#progress-text", "the best plan scores");
        await page.ClickAsync("#cancel");
        await page.Shows("#news", "Solved again");
        await page.ClickAsync("#save");
        await page.Press("Save");
        await page.Shows("#version", "Version 1");
        var solved = await page.PlanShown();

        // Without the browser's own copy, the plan must come from the server.
        await page.EvaluateAsync("localStorage.removeItem('routing.work')");
        await page.ReloadAsync();
        await page.Settled();
        Assert.Equal(solved, await page.PlanShown());
        Assert.Contains(Stop, await page.Row(van).Locator(".chip:has(.pinned)").InnerTextAsync());
        await page.Press("Versions");
        await page.Shows("#comparison tr", Stop);

        var sheets = Check(scratch.Write("plan.xlsx", await page.Workbook()));
        Assert.True((bool)sheets["valid"]!, sheets["faults"]!.ToJsonString());
        Assert.Equal(StopsOf(JsonNode.Parse(solved)!), StopsOf(sheets));
        Assert.Equal(StopsOf(sheets).Count(), await page.Locator("#sheet-list article").CountAsync());

        await page.Press("Backtest");
        await page.FillAsync("#backtest-seconds", "1");
        await page.Press("Run a backtest");
        await page.Locator("#backtest-summary p").First.WaitForAsync();
        Assert.Empty(await page.Locator("#backtest-summary .fault").AllInnerTextsAsync());
        await page.Locator("#backtest-report").WaitForAsync();
        Assert.Empty(browser.Errors);
        browser.AssertKeptToItself(api);
    }

    [SkippableFact]
    public async Task Questions_are_asked_in_place_and_names_stay_text_through_edits_without_a_connection()
    {
        await using var browser = await Browser.Open(820);
        using var api = await served.Start();
        using var scratch = new Scratch();
        var page = await browser.Visit(api);
        var van = $"Van {Markup}";
        string[] files =
        [
            scratch.Write("vans.csv", $"Vehicle;Capacity;Cost per day\n{van};3000;50\n{Formula};3000;90\n"),
            scratch.Write(
                "<b>shops.csv",
                $"Shop;x;y;Demand;Window;{Markup}\nDepot;0;0;;;\nA {Markup};5;1;1,250;08:00-12:00;{Formula}\n"
                    + $"@SUM(1);6;4;20;08:00-12:00;{Markup}\nC;1;6;30;08:00-12:00;\n"
            ),
        ];
        await page.SetInputFilesAsync("#files", files);
        await page.GetByRole(AriaRole.Spinbutton, new() { Name = "How fast" }).FillAsync("30");
        await page.Keyboard.PressAsync("Tab");
        await page.Shows(".question mark", "1,250");
        await page.GetByRole(AriaRole.Combobox, new() { Name = "Which mark" }).SelectOptionAsync("point");
        await page.Locator("#start:enabled").WaitForAsync();

        // Tomorrow's files need no answers.
        await page.ReloadAsync();
        await page.SetInputFilesAsync("#files", files);
        await page.Locator("#remembered").WaitForAsync();
        await AssertNoMarkup(page);
        await page.PlanAndStop();
        var planned = await page.Stops(van);

        await page.Context.SetOfflineAsync(true);
        await page.Chip(planned[0]).ClickAsync();
        await page.Keyboard.PressAsync("Shift+ArrowRight");
        await page.Shows("#news", "No connection");
        await page.Context.SetOfflineAsync(false);
        await page.Settled();
        await page.Keyboard.PressAsync("Shift+ArrowDown");
        await page.Settled();
        await page.Drag(planned[1], page.Locator("#left-out"));
        await page.ReloadAsync();
        await page.Settled();
        Assert.Equal([planned[0]], await page.Stops(Formula));
        Assert.Contains("taken out of the plan by hand", await page.InnerTextAsync("#left-out"));
        await page.Keyboard.PressAsync("Control+z");
        await page.Keyboard.PressAsync("Control+z");
        await page.Settled();
        Assert.Equal([planned[1], planned[0], planned[2]], await page.Stops(van));

        await page.Press($"Take {Formula} off the road");
        await page.Press($"Take {van} off the road");
        await page.Shows("#error", "That change was not made. That would leave no vehicle.");
        await page.ClickAsync("#add-order");
        await page.FillAsync("#order-name", "C");
        await page.FillAsync("#order-place", "2, 2");
        await page.FillAsync("#order-amounts input", "5");
        await page.Press("Add");
        await page.Shows("#order .fault", "The name 'C' is taken.");
        await page.FillAsync("#order-name", $"Late {Markup}");
        await page.Press("Add");
        await page.Locator("#left-out .chip").WaitForAsync();
        await page.Drag($"Late {Markup}", page.Row(van).Locator(".vehicle"));
        Assert.Equal(4, (await page.Stops(van)).Length);

        await page.Chip($"A {Markup}").ClickAsync();
        await page.Row(van).Locator("summary").ClickAsync();
        await page.Locator(".mark.stop").First.HoverAsync();
        Assert.Equal($"A {Markup}", await page.InnerTextAsync(".leaflet-tooltip.chosen"));
        Assert.False(await browser.ScrollsSideways());
        using var workbook = new XLWorkbook(new MemoryStream(await page.Workbook()));
        var cells = workbook.Worksheets.SelectMany(sheet => sheet.CellsUsed()).ToList();
        Assert.DoesNotContain(cells, cell => cell.HasFormula);
        Assert.Subset(
            cells.Select(cell => cell.GetString()).ToHashSet(),
            new HashSet<string> { Formula, "@SUM(1)", $"Late {Markup}" }
        );
        Assert.Contains($"Late {Markup}", await page.InnerTextAsync("#sheet-list"));
        await AssertNoMarkup(page);
        Assert.All(browser.Errors, error => Assert.StartsWith("Failed to load resource", error));
        Assert.DoesNotContain(browser.Requests, url => url.EndsWith("/x", StringComparison.Ordinal));
    }

    private static async Task AssertNoMarkup(IPage page) =>
        Assert.Equal(0, await page.Locator("img[src=x]").CountAsync());

    private static IEnumerable<string> StopsOf(JsonNode plan) =>
        plan["routes"]!.AsArray().Select(route => $"{route!["vehicle"]}: {route["stops"]!.ToJsonString()}");

    /// <summary><c>routing check</c>, with the options that the page's answers stand for.</summary>
    private static JsonNode Check(string plan) =>
        Command
            .Run([
                "check",
                Repository.Example("grocer.xlsx"),
                plan,
                "--column",
                "deadline=Gate locked",
                .. "--json --for 2026-10-01 --risk chance --level 0.9 --time-spread 0.2 --lateness chance --late-level 0.9".Split(
                    ' '
                ),
            ])
            .Json;
}
