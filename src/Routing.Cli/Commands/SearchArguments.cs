using System.CommandLine;

namespace Routing.Cli.Commands;

/// <summary>The options that limit a solve.</summary>
internal sealed class SearchArguments(double defaultSeconds = 60, string timeMeans = "The wall time allowed.")
{
    private const double LongestSeconds = 1e9;

    private readonly Option<double?> timeLimit = Flags.Number(
        "--time-limit",
        "SECONDS",
        $"{timeMeans} Default: {defaultSeconds}."
    );
    private readonly Option<double?> stall = Flags.Number(
        "--stall",
        "SECONDS",
        "Stop once neither the plan nor the bound has improved for so long."
    );
    private readonly Option<double?> gap = Flags.Number(
        "--gap",
        "G",
        "Stop once the plan is proved within this share of the best. Default: 1e-6."
    );
    private readonly Option<long?> iterations = Flags.Whole<long>(
        "--iterations",
        "Limit the search by steps. On one thread, runs then repeat exactly."
    );
    private readonly Option<int?> seed = Flags.Whole<int>("--seed", "The seed of every random choice. Default: 1.");
    private readonly Option<int?> threads = Flags.Whole<int>("--threads", "Default: all cores.");
    private readonly Option<bool> heuristic = Flags.Switch("--heuristic", "Skip the proof.");
    private readonly Option<string?> method = Flags.Text(
        "--method",
        "NAME",
        $"The exact method: {string.Join(", ", Names.All<ProofMethod>())}."
    );

    public void AddTo(Command command) =>
        command.AddAll(timeLimit, stall, gap, iterations, seed, threads, heuristic, method);

    public bool SetsTimeLimit(ParseResult parsed) => parsed.GetValue(timeLimit) is not null;

    public SolveOptions Read(ParseResult parsed)
    {
        var options = new SolveOptions
        {
            TimeLimit = Span(parsed.GetValue(timeLimit) ?? defaultSeconds),
            Stall = parsed.GetValue(stall) is { } seconds ? Span(seconds) : null,
            Gap = parsed.GetValue(gap),
            Iterations = parsed.GetValue(iterations),
            Seed = parsed.GetValue(seed) ?? new SolveOptions().Seed,
            Threads = parsed.GetValue(threads),
            HeuristicOnly = parsed.GetValue(heuristic),
            Method = parsed.Choice<ProofMethod>(method) ?? ProofMethod.Automatic,
        };
        options.Validate();
        return options;
    }

    public static TimeSpan Span(double seconds) =>
        TimeSpan.FromSeconds(Math.Clamp(seconds, -LongestSeconds, LongestSeconds));
}
