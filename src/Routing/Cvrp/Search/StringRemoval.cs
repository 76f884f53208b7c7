namespace Routing.Cvrp.Search;

/// <summary>The ruin step of Christiaens and Vanden Berghe: strings of stops leave several routes that pass near one customer.</summary>
internal sealed class StringRemoval(CvrpInstance instance, SeededRandom random, int customers)
{
    private const double MeanRemoved = 10;
    private const double LongestString = 10;
    private const double SplitChance = 0.5;
    private const double SplitEndChance = 0.1;

    private readonly int[][] neighbours = instance.Neighbours;

    public void Ruin(IRuinable plan, int centre)
    {
        var longest = Math.Min(LongestString, customers / (double)Math.Max(1, plan.Used));
        var strings = (int)(1 + random.NextDouble() * (4 * MeanRemoved / (1 + longest) - 1));

        // With very few routes, one string from each would never move a stop far along its own route.
        var mayRepeat = strings > plan.Used;
        var near = neighbours[centre];
        for (var i = -1; i < near.Length && strings > 0; i++)
        {
            var customer = i < 0 ? centre : near[i];
            var route = plan.RouteOf(customer);
            if (route < 0 || (plan.IsTouched(route) && !mayRepeat))
                continue;
            RemoveString(plan, route, customer, longest);
            strings--;
        }
    }

    private void RemoveString(IRuinable plan, int route, int customer, double longest)
    {
        var stops = plan.Stops(route).Length;
        var length = Math.Min(stops, (int)(1 + random.NextDouble() * Math.Min(stops, longest)));

        // A split string spares some stops in its middle.
        var spared = length > 1 && length < stops && random.NextDouble() < SplitChance ? 1 : 0;
        while (spared > 0 && length + spared < stops && random.NextDouble() > SplitEndChance)
            spared++;

        var position = plan.Stops(route).IndexOf(customer);
        var span = length + spared;
        var earliest = Math.Max(0, position - span + 1);
        var start = earliest + random.Next(Math.Min(position, stops - span) - earliest + 1);
        var head = spared > 0 ? 1 + random.Next(length - 1) : length;
        if (head < length)
            plan.Remove(route, start + head + spared, length - head);
        plan.Remove(route, start, head);
    }
}
