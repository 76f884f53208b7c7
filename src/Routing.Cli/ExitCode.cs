namespace Routing.Cli;

/// <summary>The exit statuses that scripts rely on.</summary>
internal static class ExitCode
{
    public const int Success = 0;
    public const int Failure = 1;
    public const int BadInput = 2;
    public const int NoPlan = 3;

    public static int Report(int code, string message)
    {
        Console.Error.WriteLine($"error: {Names.Printable(message)}");
        return code;
    }
}
