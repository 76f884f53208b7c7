namespace Routing.Vehicles.Search.Orders;

/// <summary>
/// A way to serve an order: one or two sites that enter a route, each after so many of its present stops. Two are the
/// ends of a shipment, or a customer and a reload.
/// </summary>
internal readonly record struct OrderPlace(int Vehicle, int First, int FirstPosition, double Price)
{
    public const int NoSite = -1;

    public int Second { get; init; } = NoSite;

    public int SecondPosition { get; init; }

    public bool Exists => Vehicle >= 0;

    /// <summary>No place, but the price that one has to beat.</summary>
    public static OrderPlace Below(double price) => new(-1, NoSite, 0, price);

    /// <summary>Writes the stops with the new sites among them.</summary>
    public Span<int> Into(ReadOnlySpan<int> stops, int[] buffer)
    {
        var secondPosition = Second == NoSite ? stops.Length : SecondPosition;
        stops[..FirstPosition].CopyTo(buffer);
        buffer[FirstPosition] = First;
        stops[FirstPosition..secondPosition].CopyTo(buffer.AsSpan(FirstPosition + 1));
        if (Second == NoSite)
            return buffer.AsSpan(0, stops.Length + 1);
        buffer[secondPosition + 1] = Second;
        stops[secondPosition..].CopyTo(buffer.AsSpan(secondPosition + 2));
        return buffer.AsSpan(0, stops.Length + 2);
    }
}
