namespace Routing.Pages;

/// <summary>A route to draw, by the ids of its sites. An open start or end is null.</summary>
internal sealed record MapRoute(string? Start, IReadOnlyList<string> Stops, string? End)
{
    public const int WayOut = 0;
    public const int Round = 1;
    public const int WayBack = 2;
    public const int PartCount = 3;

    /// <summary>The sites along each of those three parts. A route without stops has none in any.</summary>
    public IReadOnlyList<string>[] Parts =>
        Stops.Count == 0
            ?
            [
                [],
                [],
                [],
            ]
            :
            [
                [Start ?? Stops[0], Stops[0]],
                Stops,
                [Stops[^1], End ?? Stops[^1]],
            ];
}
