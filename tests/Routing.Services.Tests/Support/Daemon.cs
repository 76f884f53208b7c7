using System.Collections.Concurrent;
using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text.RegularExpressions;

namespace Routing.Services.Tests.Support;

/// <summary>A process that a test started, with its output.</summary>
internal sealed class Daemon : IDisposable
{
    private static int lastPort = 10_000 + Random.Shared.Next(200) * 100;

    private readonly ConcurrentQueue<string> lines = new();

    public Daemon(string program, string[] arguments, params IEnumerable<KeyValuePair<string, string>> environment)
    {
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (var (name, value) in environment.Append(new("MASSTRANSIT_USAGE_TELEMETRY", "false")))
            start.Environment[name] = value;
        Process = Process.Start(start)!;
        Process.OutputDataReceived += (_, line) => lines.Enqueue(line.Data ?? "");
        Process.ErrorDataReceived += (_, line) => lines.Enqueue(line.Data ?? "");
        Process.BeginOutputReadLine();
        Process.BeginErrorReadLine();
    }

    public Process Process { get; }

    public string Log => string.Join('\n', lines);

    public static Daemon Dotnet(
        string assembly,
        string[] arguments,
        params IEnumerable<KeyValuePair<string, string>> environment
    ) => new("dotnet", [Path.Combine(AppContext.BaseDirectory, $"{assembly}.dll"), .. arguments], environment);

    /// <summary>
    /// The first of some free ports in a row, below those that the system hands to outgoing connections.
    /// </summary>
    public static int FreePorts(int count = 1)
    {
        while (true)
        {
            var first = Interlocked.Add(ref lastPort, count) - count;
            try
            {
                foreach (var port in Enumerable.Range(first, count))
                {
                    using var listener = new TcpListener(IPAddress.Loopback, port);
                    listener.Start();
                }

                return first;
            }
            catch (SocketException)
            {
                // Taken: try the next ones.
            }
        }
    }

    public static async Task<bool> Listens(int port)
    {
        using var client = new TcpClient();
        return await Record.ExceptionAsync(() => client.ConnectAsync(IPAddress.Loopback, port)) is null;
    }

    public async Task<Uri> Address() => new((await Says(@"Listening on (http://[\d.:]+)")).Groups[1].Value);

    public async Task<Uri> MetricsAddress() =>
        new((await Says(@"Metrics are at (http://[\d.:]+/metrics)")).Groups[1].Value);

    public int TimesSaid(string text) => lines.Count(line => line.Contains(text));

    public Task Ready() => ReadinessIs(HttpStatusCode.OK, "Healthy");

    public Task NotReady(string cause) => ReadinessIs(HttpStatusCode.ServiceUnavailable, cause);

    public async Task<Match> Says(string pattern)
    {
        await Eventually.Holds(
            () => Task.FromResult(Regex.IsMatch(Log, pattern) || Process.HasExited),
            () => $"'{pattern}' in\n{Log}"
        );
        if (Process.HasExited)
            await Process.WaitForExitAsync();
        Assert.Matches(pattern, Log);
        return Regex.Match(Log, pattern);
    }

    public async Task<Daemon> ListeningOn(int port)
    {
        await Eventually.Holds(async () => Process.HasExited || await Listens(port), () => Log);
        Assert.False(Process.HasExited, Log);
        return this;
    }

    public async Task<int> Terminate()
    {
        Command.Signal(Process, "TERM");
        await Process.WaitForExitAsync().WaitAsync(Eventually.Patience);
        return Process.ExitCode;
    }

    /// <summary>Kills it and its children, as a crash would.</summary>
    public void Dispose()
    {
        Process.Kill(entireProcessTree: true);
        Process.WaitForExit(Eventually.Patience);
    }

    private async Task ReadinessIs(HttpStatusCode status, string text)
    {
        using var http = new HttpClient { BaseAddress = await Address() };
        await Eventually.Holds(
            async () =>
            {
                using var answer = await http.GetAsync("health/ready");
                return answer.StatusCode == status && (await answer.Content.ReadAsStringAsync()).Contains(text);
            },
            () => $"readiness '{text}' in\n{Log}"
        );
    }
}
