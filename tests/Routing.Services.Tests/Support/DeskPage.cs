using Microsoft.Playwright;

namespace Routing.Services.Tests.Support;

/// <summary>What a dispatcher does on the page.</summary>
internal static class DeskPage
{
    public static async Task<IPage> Visit(this Browser browser, Api api, string job = "")
    {
        browser.Page.SetDefaultTimeout((float)Eventually.Patience.TotalMilliseconds);
        await browser.Page.GotoAsync($"{api.BaseAddress}#{job}");
        return browser.Page;
    }

    /// <summary>Waits until the plan can be edited, and its figures are those of the last edit.</summary>
    public static async Task Settled(this IPage page)
    {
        await page.Locator("#save:enabled").WaitForAsync();
        await page.Locator("#totals[aria-busy=false]").WaitForAsync();
    }

    public static Task Shows(this IPage page, string selector, string text) =>
        page.Locator(selector, new() { HasText = text }).First.WaitForAsync();

    public static ILocator Row(this IPage page, string vehicle) =>
        page.Locator(".row", new() { Has = page.GetByRole(AriaRole.Button, new() { Name = vehicle, Exact = true }) });

    public static ILocator Chip(this IPage page, string stop) =>
        page.Locator(".chip", new() { Has = page.GetByText(stop, new() { Exact = true }) });

    public static Task Press(this IPage page, string label) =>
        page.GetByRole(AriaRole.Button, new() { Name = label, Exact = true }).ClickAsync();

    public static Task<string[]> Stops(this IPage page, string vehicle) =>
        page.Row(vehicle).Locator(".chip").EvaluateAllAsync<string[]>("chips => chips.map(chip => chip.dataset.stop)");

    /// <summary>The routes that the page shows, as a plan's file.</summary>
    public static Task<string> PlanShown(this IPage page) =>
        page.Locator(".row:not(.idle)")
            .EvaluateAllAsync<string>(
                """
                rows => JSON.stringify({ routes: rows.map(row => ({
                  vehicle: row.querySelector(".vehicle").ariaLabel,
                  stops: [...row.querySelectorAll(".chip")].map(chip => chip.dataset.stop),
                })) })
                """
            );

    /// <summary>Drops a stop on the left end of something.</summary>
    public static async Task Drag(this IPage page, string stop, ILocator target)
    {
        await page.Chip(stop).Locator(".grip").HoverAsync();
        await page.Mouse.DownAsync();
        await page.Locator("#totals")
            .HoverAsync(
                new()
                {
                    Position = new() { X = 5, Y = 5 },
                }
            );
        await target.HoverAsync(
            new()
            {
                Position = new() { X = 5, Y = 10 },
            }
        );
        await page.Mouse.UpAsync();
        await page.Settled();
    }

    /// <summary>Starts a search that would last, and stops it once it shows a plan.</summary>
    public static async Task PlanAndStop(this IPage page)
    {
        await page.Locator("#start:enabled").WaitForAsync();
        await page.FillAsync("#seconds", "600");
        await page.ClickAsync("#start");
        await page.Shows("#progress-text", "the best plan scores");
        await page.Locator("#vehicles .chip").First.WaitForAsync();
        await page.ClickAsync("#cancel");
        await page.Settled();
    }

    public static async Task<byte[]> Workbook(this IPage page)
    {
        await page.Press("Drivers' sheets");
        await page.Locator("#print:enabled").WaitForAsync();
        var download = await page.RunAndWaitForDownloadAsync(() => page.ClickAsync("#workbook"));
        return await File.ReadAllBytesAsync(await download.PathAsync());
    }

    public static void AssertKeptToItself(this Browser browser, Api api) =>
        Assert.All(browser.Requests, url => Assert.StartsWith($"{api.BaseAddress}", url.Replace("blob:", "")));
}
