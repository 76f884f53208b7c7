using System.Reflection;

namespace Routing.Tests.Compatibility;

/// <summary>
/// Calls the command's entry point, since a process for each of hundreds of runs would take minutes.
/// It takes over the console and the working folder, so the tests of this collection run alone.
/// </summary>
[CollectionDefinition(nameof(CommandInProcess), DisableParallelization = true)]
public sealed class CommandInProcess
{
    private static readonly MethodInfo EntryPoint = Assembly.Load("Routing.Cli").EntryPoint!;

    internal static Command Run(string folder, string[] arguments)
    {
        var realOutput = Console.Out;
        var realErrors = Console.Error;
        var realFolder = Environment.CurrentDirectory;
        using var output = new StringWriter();
        using var errors = new StringWriter();
        try
        {
            Console.SetOut(output);
            Console.SetError(errors);
            Environment.CurrentDirectory = folder;

            // The entry point blocks on its own tasks, so it must not run in the test's synchronization context.
            var exitCode = Task.Run(() => (int)EntryPoint.Invoke(null, [arguments])!).Result;
            return new(exitCode, output.ToString(), errors.ToString());
        }
        finally
        {
            Console.SetOut(realOutput);
            Console.SetError(realErrors);
            Environment.CurrentDirectory = realFolder;
        }
    }
}
