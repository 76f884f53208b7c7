using Microsoft.Playwright;
using Routing.Formats;

namespace Routing.Services.Tests;

public class PageTests
{
    private const string Key = "key-typed-into-the-page";

    [SkippableFact]
    public async Task A_planner_goes_from_upload_to_report()
    {
        await using var browser = await Browser.Open();
        using var served = new Served();
        using var api = await served.Start();
        var page = await browser.Visit(api);

        await page.SetInputFilesAsync("#files", [Repository.Example("sales.csv"), Repository.Example("stores.csv")]);
        await page.FillAsync(".question input", "140");
        await page.Press("Go on");
        await page.SelectOptionAsync("#basis", "");
        await page.SelectOptionAsync("#overload", "0.01");
        await page.ClickAsync("#wishes summary");
        await page.FillAsync("#holdout", "0.25");
        await page.FillAsync("#seconds", "2");
        await page.ClickAsync("#start");
        await page.Settled();
        await page.Press("Report");
        var report = await page.RunAndWaitForPopupAsync(() => page.ClickAsync("#report"));

        Assert.Equal(22, await page.Locator("#vehicles .chip").CountAsync());
        Assert.Contains("91 days of held-out history", await report.InnerTextAsync("#comparison"));
        Assert.Contains("Café Müller", await report.InnerTextAsync("#stops"));
        Assert.Contains("Capacity 140", await report.InnerTextAsync("#stops"));
        browser.AssertKeptToItself(api);
        Assert.Empty(browser.Errors);
    }

    [SkippableFact]
    public async Task On_a_phone_a_planner_enters_a_key_reads_an_error_and_stops_a_solve()
    {
        await using var browser = await Browser.Open(360);
        using var served = new Served { Settings = { ["Routing__ApiKeys__ann"] = Key } };
        using var api = await served.Start();
        using var scratch = new Scratch();
        var page = await browser.Visit(api);
        await page.FillAsync("#key", Key);
        await page.Keyboard.PressAsync("Tab");

        await page.SetInputFilesAsync("#files", scratch.Write("p.json", """{"version":1,"kind":"<b>x</b>"}"""));
        await page.Shows(".question", "'<b>x</b>' is not a kind");
        await page.SetInputFilesAsync("#files", scratch.Write("p.json", ProblemFile.ToJson(Api.Endless)));
        await page.PlanAndStop();

        Assert.Equal("Stopped. The best plan found", await page.InnerTextAsync("#state"));
        Assert.False(await browser.ScrollsSideways());

        await page.ClickAsync("#job-bar a");
        await page.SelectOptionAsync("#example", "market.vrp");
        await page.Shows("#chosen", "market.vrp");
        await page.ClickAsync("#start");
        await page.Shows("#state", "Proved optimal");
    }

    [SkippableFact]
    public async Task Every_example_of_another_kind_goes_from_the_list_to_a_report()
    {
        await using var browser = await Browser.Open();
        using var served = new Served();
        using var api = await served.Start();
        foreach (
            var example in await (await browser.Visit(api))
                .Locator("#example optgroup:not(:first-of-type) option")
                .AllInnerTextsAsync()
        )
        {
            var page = await browser.Visit(api);
            await page.ReloadAsync();

            await page.SelectOptionAsync("#example", new SelectOptionValue { Label = example });
            await page.ClickAsync("#start");
            await page.Locator("#summary p").First.WaitForAsync(new() { State = WaitForSelectorState.Attached });
            if (await page.IsVisibleAsync("#desk"))
                await page.Press("Report");
            else
                Assert.True(await page.Locator("#summary td").CountAsync() > 0);
            var report = await page.RunAndWaitForPopupAsync(() => page.ClickAsync("#report"));

            Assert.Equal("Proved optimal", await page.InnerTextAsync("#state"));
            Assert.Contains("Plan for the average", await report.InnerTextAsync("#comparison"));
        }

        Assert.Contains(browser.Requests, url => url.Contains("clinics.json"));
        Assert.Empty(browser.Errors);
    }
}
