using System.Diagnostics;

namespace Routing.Tests.Support;

/// <summary>A finished run of the real command.</summary>
internal sealed record Command(int ExitCode, string Output, string Errors)
{
    public JsonNode Json => JsonNode.Parse(Output)!;

    /// <summary>A shell's background job ignores SIGINT, and so does every process that it starts.</summary>
    public static bool InterruptIsIgnored =>
        OperatingSystem.IsLinux()
        && (
            Convert.ToUInt64(
                File.ReadLines("/proc/self/status")
                    .First(line => line.StartsWith("SigIgn", StringComparison.Ordinal))[7..]
                    .Trim(),
                16
            ) & 2
        ) != 0;

    public static Process Start(params string[] arguments) => StartProgram("Routing.Cli", arguments);

    public static Process StartProgram(string program, params string[] arguments) =>
        StartIn(Repository.Path(""), program, arguments);

    public static Command RunIn(string folder, params string[] arguments)
    {
        using var process = StartIn(folder, "Routing.Cli", arguments);
        return Finish(process);
    }

    private static Process StartIn(string folder, string program, string[] arguments) =>
        Process.Start(
            new ProcessStartInfo("dotnet", [Path.Combine(AppContext.BaseDirectory, $"{program}.dll"), .. arguments])
            {
                WorkingDirectory = folder,
                RedirectStandardOutput = true,
                RedirectStandardError = true,
            }
        )!;

    public static Command Run(params string[] arguments) => RunIn(Repository.Path(""), arguments);

    public static Command Finish(Process process)
    {
        var output = process.StandardOutput.ReadToEndAsync();
        var errors = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(TimeSpan.FromMinutes(3)))
        {
            process.Kill();
            Assert.Fail("The command did not end.");
        }

        return new(process.ExitCode, output.Result, errors.Result);
    }

    public static void Signal(Process process, string signal) =>
        Process.Start("sh", ["-c", $"kill -{signal} {process.Id}"]).WaitForExit();
}
