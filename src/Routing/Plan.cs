namespace Routing;

/// <summary>The decisions for a problem of any kind, without their scores.</summary>
public abstract record Plan
{
    private protected Plan() { }

    /// <summary>What was assumed in reading it from a file.</summary>
    internal IReadOnlyList<string> Notes { get; init; } = [];
}
