namespace Routing.Cvrp.Search;

/// <summary>One vehicle's stops in order, with the cost of each leg.</summary>
internal sealed class Route
{
    // The depot stands at both ends, and leg i runs from site i to site i + 1.
    private int[] sites = new int[8];
    private float[] legs = new float[8];

    public int Count { get; private set; }

    public double Cost { get; private set; }

    public ReadOnlySpan<int> Stops => sites.AsSpan(1, Count);

    public ReadOnlySpan<int> Sites => sites.AsSpan(0, Count + 2);

    public ReadOnlySpan<float> Legs => legs.AsSpan(0, Count + 1);

    /// <summary>Makes the customer stop number <paramref name="position"/>, counted from 0.</summary>
    public void Insert(int position, int customer, SearchCosts costs)
    {
        Reserve(Count + 1);
        var before = costs[sites[position], customer];
        var after = costs[customer, sites[position + 1]];
        Cost += (double)before + after - legs[position];
        Array.Copy(sites, position + 1, sites, position + 2, Count + 1 - position);
        Array.Copy(legs, position + 1, legs, position + 2, Count - position);
        sites[position + 1] = customer;
        legs[position] = before;
        legs[position + 1] = after;
        Count++;
    }

    public void Remove(int position, int length, SearchCosts costs)
    {
        for (var leg = position; leg <= position + length; leg++)
            Cost -= legs[leg];
        Count -= length;
        Array.Copy(sites, position + length + 1, sites, position + 1, Count + 1 - position);
        Array.Copy(legs, position + length + 1, legs, position + 1, Count - position);
        Cost += legs[position] = costs[sites[position], sites[position + 1]];
    }

    public void CopyFrom(Route other)
    {
        Reserve(other.Count);
        other.Sites.CopyTo(sites);
        other.Legs.CopyTo(legs);
        Count = other.Count;
        Cost = other.Cost;
    }

    private void Reserve(int stops)
    {
        if (stops + 2 <= sites.Length)
            return;
        Array.Resize(ref sites, 2 * stops + 2);
        Array.Resize(ref legs, 2 * stops + 2);
    }
}
