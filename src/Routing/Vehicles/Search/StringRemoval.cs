namespace Routing.Vehicles.Search;

/// <summary>
/// The ruin step of Christiaens and Vanden Berghe: strings of stops leave several routes that pass near one customer.
/// </summary>
internal sealed class StringRemoval(VehicleInstance instance, WorkingPlan plan, SeededRandom random)
{
    /// <summary>A step removes one string, and fewer than so many more.</summary>
    private const double FurtherStrings = 3;

    private const double LongestString = 8;

    // Short strings are quick and pay more often, but only long ones move a whole cluster or open a route.
    private const double LongStringChance = 0.2;
    private const double LongestRareString = 30;

    private const double SplitChance = 0.5;
    private const double SplitEndChance = 0.02;

    private readonly int[][] neighbours = instance.Neighbours;

    public void Ruin(int centre)
    {
        var meanRoute = plan.Stops / (double)Math.Max(1, plan.UsedRoutes);
        var longest = Math.Min(meanRoute, random.NextDouble() < LongStringChance ? LongestRareString : LongestString);

        // Short routes give short strings, and then more of them.
        var further = FurtherStrings * Math.Max(1, (1 + LongestString) / (1 + longest));
        var strings = (int)(1 + random.NextDouble() * further);

        // With very few routes, one string from each would never move a stop far along its own route.
        var mayRepeat = strings > plan.UsedRoutes;
        var near = neighbours[centre];
        for (var i = -1; i < near.Length && strings > 0; i++)
        {
            var customer = i < 0 ? centre : near[i];
            var vehicle = plan.VehicleOf(customer);
            if (vehicle == plan.Nowhere || (plan.IsTouched(vehicle) && !mayRepeat))
                continue;
            RemoveString(vehicle, customer, longest);
            strings--;
        }
    }

    private void RemoveString(int vehicle, int customer, double longest)
    {
        var stops = plan[vehicle].Count;
        var length = Math.Min(stops, (int)(1 + random.NextDouble() * Math.Min(stops, longest)));
        var spared = SparedStops(length, stops);
        var span = length + spared;
        var position = plan[vehicle].Stops.IndexOf(customer);
        var earliest = Math.Max(0, position - span + 1);
        var start = earliest + random.Next(Math.Min(position, stops - span) - earliest + 1);
        var head = spared > 0 ? 1 + random.Next(length - 1) : length;
        if (head < length)
            plan.Remove(vehicle, start + head + spared, length - head);

        // The first removal may have broken a hard rule, and taken more stops with it.
        if (start + head <= plan[vehicle].Count)
            plan.Remove(vehicle, start, head);
    }

    /// <summary>A split string spares some stops in its middle.</summary>
    private int SparedStops(int length, int stops)
    {
        if (length == 1 || length == stops || random.NextDouble() >= SplitChance)
            return 0;

        // The number of stops is geometric, and one logarithm is quicker than a draw for each.
        var further = Math.Log(1 - random.NextDouble()) / Math.Log(1 - SplitEndChance);
        return (int)Math.Min(stops - length, 1 + further);
    }
}
