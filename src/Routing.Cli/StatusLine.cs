namespace Routing.Cli;

/// <summary>A line on standard error that is written over in a terminal, and wiped at the end.</summary>
internal sealed class StatusLine
{
    private int width;

    /// <summary>False in a log, which should get a whole line now and then.</summary>
    public static bool IsInPlace => !Console.IsErrorRedirected;

    public void Show(string line)
    {
        Console.Error.Write($"\r{line.PadRight(width)}");
        width = line.Length;
    }

    public void Wipe()
    {
        if (width > 0)
            Console.Error.Write($"\r{new string(' ', width)}\r");
    }
}
