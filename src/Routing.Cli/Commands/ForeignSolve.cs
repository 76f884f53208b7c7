using System.CommandLine;
using System.CommandLine.Parsing;
using System.Diagnostics;
using Routing.Formats;
using Routing.Kinds;
using Routing.Tables;

namespace Routing.Cli.Commands;

/// <summary><c>routing solve --format</c>: reads another program's request, and prints that program's answer.</summary>
internal sealed class ForeignSolve(
    ProblemArguments problem,
    SearchArguments search,
    Option<string?> server,
    Option<string[]> output
)
{
    private const string StandardInput = "-";

    /// <summary>The request says all about the problem, and the answer has no place for a bound or a report.</summary>
    private static readonly string[] OptionsTaken =
    [
        "--format",
        "--time-limit",
        "--stall",
        "--iterations",
        "--threads",
        "--seed",
        "--heuristic",
        "--output",
        "--server",
        "--json",
    ];

    public Option<string?> Format { get; } =
        Flags.Text(
            "--format",
            "NAME",
            $"Read and answer as another program does: {FormatNames}. FILE may then be - for standard input."
        );

    private static string FormatNames => string.Join(", ", KindRegistry.ForeignFormats.Select(format => format.Name));

    /// <summary>A failure is printed in the program's format, and then reported as any other.</summary>
    public int Run(ParseResult parsed)
    {
        var name = parsed.GetRequiredValue(Format)!;
        var format = KindRegistry.ForeignFormats.FirstOrDefault(format => format.Name == name)
            ?? throw new InputException(Format.Name, $"{Names.Quote(name)} is not known. Give {FormatNames}.");
        try
        {
            Solve(parsed, format);
            return ExitCode.Success;
        }
        catch (ForeignException refusal)
        {
            Console.WriteLine(format.Error(refusal.Fault, refusal.Message));

            // VROOM's own exit status for a want of roads is also 3.
            var status = refusal.Fault == ForeignFault.NeedsRoads ? ExitCode.NoPlan : ExitCode.BadInput;
            return ExitCode.Report(status, $"{problem.PathIn(parsed)}: {refusal.Message}");
        }
        catch (Exception error)
        {
            var fault = error is InputException ? ForeignFault.Input : ForeignFault.Internal;
            Console.WriteLine(format.Error(fault, error.Message));
            throw;
        }
    }

    private static void RefuseOtherOptions(ParseResult parsed, ForeignFormat format)
    {
        foreach (var given in parsed.CommandResult.Children.OfType<OptionResult>().Where(option => !option.Implicit))
        {
            Require.That(
                OptionsTaken.Contains(given.Option.Name),
                given.Option.Name,
                $"does not apply to {format.Program}'s requests. Leave it out."
            );
        }
    }

    private void Solve(ParseResult parsed, ForeignFormat format)
    {
        var watch = Stopwatch.StartNew();
        RefuseOtherOptions(parsed, format);
        var given = search.Read(parsed);
        var path = problem.PathIn(parsed);
        var files = Array.ConvertAll(parsed.GetValue(output) ?? [], name => new OutputFile(name, [path]));
        var input =
            path == StandardInput
                ? InputFile.From(Console.OpenStandardInput(), "standard input")
                : InputFile.Open(path);
        var request = input.ReadText(format.Read);
        var loading = watch.Elapsed;

        // As in any solve, the time that the command line allows takes in the reading.
        TimeSpan? timeLimit = search.SetsTimeLimit(parsed) ? given.TimeLimit - loading : null;
        var options = request.OptionsUnder(
            timeLimit < TimeSpan.Zero ? TimeSpan.Zero : timeLimit,
            given.Iterations,
            given.Threads
        ) with
        {
            Seed = given.Seed,
            Stall = given.Stall,
        };
        using var interruption = new Interruption();
        var result = parsed.GetValue(server) is { } address
            ? RemoteSolve.Run(address, request.Problem, options, interruption.Token).GetAwaiter().GetResult()
            : request.Problem.Solve(options, cancellation: interruption.Token);
        var answer = request.Answer(result, loading);
        foreach (var file in files)
            file.Write(answer + "\n");
        Console.WriteLine(answer);
    }
}
