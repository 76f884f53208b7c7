namespace Routing.Services.Tests.Support;

/// <summary><c>routing serve</c>, as a process.</summary>
public sealed class Served : IDisposable
{
    private readonly Scratch scratch = new();

    internal Dictionary<string, string> Settings { get; init; } = [];

    internal string Data => scratch.Path("jobs.db");

    internal Daemon? Process { get; private set; }

    internal async Task<Api> Start(string? key = null, string urls = "http://127.0.0.1:0")
    {
        if (Process is not { Process.HasExited: false })
            Process = Daemon.Dotnet("Routing.Cli", ["serve", "--urls", urls, "--data", Data], Settings);
        return new(await Process.Address(), key);
    }

    public void Dispose()
    {
        Process?.Dispose();
        scratch.Dispose();
    }
}
