namespace Routing.Kinds;

/// <summary>A format of public benchmark files.</summary>
/// <param name="Recognises">Whether a text is in this format.</param>
/// <param name="Read">Reads the text, and adds what it assumed to the notes.</param>
internal sealed record BenchmarkFormat(Func<string, bool> Recognises, BenchmarkReader Read)
{
    /// <summary>
    /// Whether it gets every text that no other format recognises, and so says what is wrong with it.
    /// </summary>
    public bool IsFallback { get; init; }
}

internal delegate Problem BenchmarkReader(string text, List<string> notes);
