namespace Routing;

/// <summary>Input that cannot be used. The message names the place and the fix.</summary>
public sealed class InputException : Exception
{
    internal InputException(string? place, string fault, string? file = null)
        : base(string.Join(": ", new[] { file, place, fault }.Where(part => !string.IsNullOrEmpty(part))))
    {
        File = file;
        Place = place;
        Fault = fault;
    }

    /// <summary>The file at fault, when the input came from one.</summary>
    public string? File { get; }

    /// <summary>The line, field or option at fault, such as <c>line 12</c> or <c>demand.values[3]</c>.</summary>
    public string? Place { get; }

    internal string Fault { get; }

    /// <summary>
    /// Runs <paramref name="read"/>, and names <paramref name="file"/> in any error that names no file yet.
    /// </summary>
    internal static T InFile<T>(string? file, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (InputException error) when (error.File is null && file is not null)
        {
            throw new InputException(error.Place, error.Fault, file);
        }
    }
}
