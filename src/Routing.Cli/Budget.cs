using System.Diagnostics;

namespace Routing.Cli;

/// <summary>Shares one time limit among all the steps of a command, reading its files included.</summary>
internal sealed class Budget(SolveOptions options)
{
    private readonly Stopwatch watch = Stopwatch.StartNew();

    /// <summary>The options, with a share of the time that is left.</summary>
    public SolveOptions Take(double share = 1) =>
        options with
        {
            TimeLimit = options.TimeLimit > watch.Elapsed ? (options.TimeLimit - watch.Elapsed) * share : TimeSpan.Zero,
        };
}
