namespace Routing.Vrp;

/// <summary>Orders that a plan must serve on one vehicle, in this order. Others may come between them.</summary>
/// <param name="Vehicle">
/// The vehicle's id. Where there are several of it, each pin takes one of its own.
/// </param>
/// <param name="Stops">The orders' ids. They are served even if they are optional.</param>
public sealed record Pin(string Vehicle, IReadOnlyList<string> Stops)
{
    /// <summary>
    /// Makes the stops the whole route, with the depot at each reload. Without stops, the vehicle stays at home.
    /// </summary>
    public bool Whole { get; init; }

    /// <summary>What messages call it, given its place among the problem's pins.</summary>
    internal string Name(int index) => Invariant($"pin on {Names.Quote(Vehicle)} (pins[{index}])");
}
