using Microsoft.Playwright;

namespace Routing.Tests.Support;

/// <summary>A real Chromium, from <c>ROUTING_CHROMIUM</c> or the PATH.</summary>
internal sealed class Browser(IPlaywright playwright, IBrowser chromium, IPage page) : IAsyncDisposable
{
    public IPage Page => page;

    public List<string> Requests { get; } = [];

    public List<string> Errors { get; } = [];

    public static async Task<Browser> Open(int width = 1200)
    {
        var path = Environment.GetEnvironmentVariable("ROUTING_CHROMIUM")
            ?? Installed.Find("chromium", "chromium-browser", "google-chrome");
        Installed.Require(path, "Chromium");
        var playwright = await Playwright.CreateAsync();
        var chromium = await playwright.Chromium.LaunchAsync(
            new() { ExecutablePath = path, Args = ["--disable-gpu", "--disable-quic"] }
        );
        var browser = new Browser(
            playwright,
            chromium,
            await chromium.NewPageAsync(
                new()
                {
                    ViewportSize = new() { Width = width, Height = 900 },
                }
            )
        );
        browser.Page.Context.Request += (_, request) => browser.Requests.Add(request.Url);
        browser.Page.PageError += (_, error) => browser.Errors.Add(error);
        browser.Page.Console += (_, message) => browser.Errors.AddRange(message.Type == "error" ? [message.Text] : []);
        return browser;
    }

    public Task<bool> ScrollsSideways() =>
        page.EvaluateAsync<bool>("document.documentElement.scrollWidth > innerWidth");

    public async ValueTask DisposeAsync()
    {
        await chromium.DisposeAsync();
        playwright.Dispose();
    }
}
