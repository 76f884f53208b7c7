using System.CommandLine;
using Routing;
using Routing.Cli;
using Routing.Cli.Commands;

var root = new Command("routing", "Plans deliveries and stock when demand and travel times are uncertain.")
{
    new System.CommandLine.Help.HelpOption(),
    new VersionOption(),
    new SolveCommand(),
    new CheckCommand(),
    new EstimateCommand(),
    new EvaluateCommand(),
    new TuneCommand(),
    new BacktestCommand(),
    new TodayCommand(),
    new ServeCommand(),
};
var parsed = root.Parse(args, new ParserConfiguration { ResponseFileTokenReplacer = null });
if (parsed.Action is System.CommandLine.Invocation.ParseErrorAction)
{
    var command = parsed.CommandResult.Command == root ? "routing" : $"routing {parsed.CommandResult.Command.Name}";
    return ExitCode.Report(ExitCode.BadInput, $"{parsed.Errors[0].Message} See '{command} --help'.");
}

try
{
    return await parsed.InvokeAsync(
        new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null }
    );
}
catch (InputException error)
{
    return ExitCode.Report(ExitCode.BadInput, error.Message);
}
catch (Exception error) when (error is IOException or HttpRequestException)
{
    return ExitCode.Report(ExitCode.Failure, error.Message);
}
catch (Exception error)
{
    Console.Error.WriteLine(error);
    return ExitCode.Report(
        ExitCode.Failure,
        "an internal error ended the command. Please report it with the lines above."
    );
}
