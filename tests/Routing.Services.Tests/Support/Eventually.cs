using System.Diagnostics;

namespace Routing.Services.Tests.Support;

internal static class Eventually
{
    /// <summary>Only a hang reaches this. No test measures speed.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(3);

    public static async Task Holds(Func<Task<bool>> condition, Func<string> describe)
    {
        for (var watch = Stopwatch.StartNew(); !await condition(); await Task.Delay(50))
        {
            if (watch.Elapsed > Patience)
                Assert.Fail($"Waited in vain for {describe()}");
        }
    }
}
