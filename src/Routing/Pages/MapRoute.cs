namespace Routing.Pages;

/// <summary>A route to draw, by the ids of its sites. An open start or end is null.</summary>
internal sealed record MapRoute(string? Start, IReadOnlyList<string> Stops, string? End);
