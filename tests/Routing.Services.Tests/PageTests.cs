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
        var page = await Visit(browser, api);

        await page.SetInputFilesAsync("#files", [Repository.Example("sales.csv"), Repository.Example("stores.csv")]);
        await page.FillAsync("#capacity", "140");
        await page.FillAsync("#seconds", "600");
        await page.ClickAsync("#start");
        var report = await page.RunAndWaitForPopupAsync(() => page.ClickAsync("#report"));

        Assert.Equal("Proved optimal", await page.InnerTextAsync("#state"));
        Assert.True(await page.EvaluateAsync<bool>("document.getElementById('map').naturalWidth > 0"));
        Assert.Contains("91 days of held-out history", await report.InnerTextAsync("#comparison"));
        Assert.Contains("Café Müller", await report.InnerTextAsync("#stops"));
        Assert.Contains("Capacity 140", await report.InnerTextAsync("#stops"));
        Assert.All(browser.Requests, url => Assert.StartsWith($"{api.BaseAddress}", url.Replace("blob:", "")));
        Assert.Empty(browser.Errors);
    }

    [SkippableFact]
    public async Task On_a_phone_a_planner_enters_a_key_reads_an_error_and_stops_a_solve()
    {
        await using var browser = await Browser.Open(360);
        using var served = new Served { Settings = { ["Routing__ApiKeys__ann"] = Key } };
        using var api = await served.Start();
        using var scratch = new Scratch();
        var page = await Visit(browser, api);
        await page.FillAsync("#key", Key);
        await page.FillAsync("#seconds", "600");

        await page.SetInputFilesAsync("#files", scratch.Write("p.json", """{"version":1,"kind":"<b>x</b>"}"""));
        await page.ClickAsync("#start");
        await page.Locator("#error", new() { HasText = "'<b>x</b>' is not a kind" }).WaitForAsync();
        await page.SetInputFilesAsync("#files", scratch.Write("p.json", ProblemFile.ToJson(Api.Endless)));
        await page.ClickAsync("#start");
        await page.Locator("#gap", new() { HasText = "%" }).WaitForAsync();
        await page.Locator("#map").WaitForAsync();
        await page.ClickAsync("#cancel");
        await page.Locator("#report").WaitForAsync();

        Assert.Equal("Stopped. The best plan found", await page.InnerTextAsync("#state"));
        Assert.False(await browser.ScrollsSideways());

        await page.SelectOptionAsync("#example", "market.vrp");
        await page.Locator("#chosen", new() { HasText = "market.vrp" }).WaitForAsync();
        await page.ClickAsync("#start");
        await page.Locator("#state", new() { HasText = "Proved optimal" }).WaitForAsync();
    }

    [SkippableFact]
    public async Task Every_example_of_another_kind_goes_from_the_list_to_a_report()
    {
        await using var browser = await Browser.Open();
        using var served = new Served();
        using var api = await served.Start();
        foreach (
            var example in await (await Visit(browser, api))
                .Locator("#example optgroup:not(:first-of-type) option")
                .AllInnerTextsAsync()
        )
        {
            var page = await Visit(browser, api);

            await page.SelectOptionAsync("#example", new SelectOptionValue { Label = example });
            await page.ClickAsync("#start");
            var report = await page.RunAndWaitForPopupAsync(() => page.ClickAsync("#report"));

            Assert.Equal("Proved optimal", await page.InnerTextAsync("#state"));
            Assert.Contains("Plan for the average", await report.InnerTextAsync("#comparison"));
        }

        Assert.Contains(browser.Requests, url => url.Contains("clinics.json"));
        Assert.Empty(browser.Errors);
    }

    private static async Task<IPage> Visit(Browser browser, Api api)
    {
        browser.Page.SetDefaultTimeout((float)Eventually.Patience.TotalMilliseconds);
        await browser.Page.GotoAsync($"{api.BaseAddress}");
        return browser.Page;
    }
}
