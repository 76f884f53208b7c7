using System.Diagnostics;

namespace Routing.Services.Tests.Support;

/// <summary>Programs on the PATH. A test is skipped where one is missing.</summary>
internal static class Tool
{
    public static void Require(params string[] programs) =>
        Array.ForEach(programs, program => Installed.Require(Installed.Find(program), program));

    public static Command Succeed(string program, params string[] arguments)
    {
        Require(program);
        var start = new ProcessStartInfo(program, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        using var process = Process.Start(start)!;
        var run = Command.Finish(process);
        Assert.True(run.ExitCode == 0, run.Output + run.Errors);
        return run;
    }
}
