namespace Routing.Vrp;

/// <summary>When something may start.</summary>
/// <param name="Earliest">A vehicle that comes before this waits; null for no such time.</param>
/// <param name="Deadline">A start after this is late; null for no such time.</param>
public sealed record Window(double? Earliest = null, double? Deadline = null);
