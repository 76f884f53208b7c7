namespace Routing.Vrptw;

/// <summary>When service at a site may start.</summary>
/// <param name="Earliest">A vehicle that comes before this waits; null for no such time.</param>
/// <param name="Deadline">A start after this is late; null for no such time.</param>
public sealed record TimeWindow(double? Earliest = null, double? Deadline = null)
{
    /// <summary>A fixed time at the site, which adds to every trip from it.</summary>
    public double? Service { get; init; }
}
