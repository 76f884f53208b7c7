using Routing.Vehicles.Model;

namespace Routing.Vehicles.Checking.Timing;

/// <summary>What settles a timetable, once everything is done as soon as it can be.</summary>
/// <param name="Start">When loading starts.</param>
/// <param name="BreakLegs">The leg of each break.</param>
internal sealed record TimetableChoice(double Start, int[] BreakLegs)
{
    /// <summary>Under traffic, where a break may be better in a later window than the first: its start.</summary>
    public double[]? BreakStarts { get; init; }
}

/// <summary>Finds a route's shortest timetable over all starts, all windows and all legs for its breaks.</summary>
/// <remarks>
/// At a given point of the route and after a given number of breaks, the time spent on anything but waiting is the same
/// whatever was chosen. So the choices so far come down to two starts: the earliest that has no wait, and the latest
/// that is late nowhere. Labels that are worse in both are dropped. Each start is the edge of some window less the busy
/// time before it, so the number of labels is polynomial.
/// </remarks>
internal sealed class ShortestTimetable
{
    private readonly Itinerary route;
    private readonly Func<int, int, bool> mayRest;

    /// <summary>By the number of breaks taken: the time that they took.</summary>
    private readonly double[] rested;

    /// <summary>By the number of breaks taken: the choices that are late nowhere so far.</summary>
    private readonly List<Label>[] labels;

    /// <summary>The time of all legs, setups and services so far.</summary>
    private double busy;

    private ShortestTimetable(Itinerary route, Func<int, int, bool> mayRest)
    {
        this.route = route;
        this.mayRest = mayRest;
        rested = new double[route.Breaks.Length + 1];
        for (var taken = 0; taken < route.Breaks.Length; taken++)
            rested[taken + 1] = rested[taken] + route.Breaks[taken].Duration;
        labels = Array.ConvertAll(rested, _ => new List<Label>());
    }

    /// <summary>Null if every timetable is late somewhere. The limit on the route's length is left to the caller.</summary>
    /// <param name="route">The route.</param>
    /// <param name="mayRest">Whether a break, by its number, may be taken on a leg.</param>
    public static TimetableChoice? Of(Itinerary route, Func<int, int, bool> mayRest) =>
        route.Traffic is null
            ? new ShortestTimetable(route, mayRest).Find()
            : new TrafficTimetable(route, mayRest).Shortest();

    private static List<Label> Undominated(List<Label> all)
    {
        if (all.Count < 2)
            return all;
        var kept = new List<Label>();
        var latestKept = double.NegativeInfinity;
        foreach (var label in all.OrderBy(label => (label.NoWait, label.NoWaitToRest, -label.Latest)))
        {
            if (label.Latest <= latestKept && kept.FindLastIndex(other => other.Dominates(label)) >= 0)
                continue;
            kept.Add(label);
            latestKept = Math.Max(latestKept, label.Latest);
        }

        return kept;
    }

    /// <summary>Adds a label for each window in which something can start that follows so much busy time.</summary>
    private static void AddForEachWindow(Label label, Opening[] windows, double elapsed, List<Label> found)
    {
        foreach (var window in windows)
        {
            var noWait = Math.Max(label.NoWaitToRest, window.Opens - elapsed);
            if (noWait + elapsed > window.LastAccepted())
                continue;
            var latest = window.Closes - elapsed;
            found.Add(label with { NoWaitToRest = noWait, Latest = Math.Min(label.Latest, latest) });

            // Later windows would only add to the wait.
            if (latest >= label.Latest)
                return;
        }
    }

    private TimetableChoice? Find()
    {
        labels[0].Add(new(route.EarliestStart, route.EarliestStart, double.PositiveInfinity, []));
        Work(0);
        for (var leg = 0; leg < route.End; leg++)
        {
            Rest(leg);
            busy += route.Legs[leg];
            Work(leg + 1);
        }

        return labels[^1].Count == 0 ? null : Shortest(labels[^1]);
    }

    private void Work(int position)
    {
        for (var taken = 0; taken < labels.Length; taken++)
        {
            var elapsed = busy + rested[taken];
            var started = new List<Label>();
            foreach (var label in labels[taken])
            {
                var ready = Math.Max(label.NoWait, route.Releases[position] - elapsed);
                AddForEachWindow(label with { NoWaitToRest = ready }, route.Windows[position], elapsed, started);
            }

            labels[taken] = Undominated(started.ConvertAll(label => label with { NoWait = label.NoWaitToRest }));
        }

        busy += route.Setups[position] + route.Services[position];
    }

    /// <summary>Lets every label take any number of its next breaks on a leg.</summary>
    private void Rest(int leg)
    {
        for (var number = 0; number < route.Breaks.Length; number++)
        {
            if (!mayRest(number, leg))
                continue;
            var started = new List<Label>();
            foreach (var label in labels[number])
                AddForEachWindow(label, route.Breaks[number].Windows, busy + rested[number], started);

            // The vehicle drives on while it waits for a break, so only a wait longer than the leg is lost.
            Label Resting(Label label) =>
                label with
                {
                    NoWait = Math.Max(label.NoWait, label.NoWaitToRest - route.Legs[leg]),
                    BreakLegs = [.. label.BreakLegs, leg],
                };
            labels[number + 1] = Undominated([.. started.Select(Resting), .. labels[number + 1]]);
        }
    }

    /// <summary>Of the timetables that wait least, the one that starts first.</summary>
    private TimetableChoice Shortest(List<Label> finished)
    {
        double StartOf(Label label) => Math.Max(route.EarliestStart, Math.Min(label.NoWait, label.Latest));
        double WaitOf(Label label) => label.NoWait - StartOf(label);
        double RoundingOf(Label label) => Opening.Tolerance * (Math.Abs(label.NoWait) + busy + rested[^1]);

        var leastWait = finished.Min(WaitOf);
        var best = finished.Where(label => WaitOf(label) <= leastWait + RoundingOf(label)).MinBy(StartOf);
        return new(StartOf(best), best.BreakLegs);
    }

    /// <summary>Some choice of windows and of legs for breaks, up to a point of the route.</summary>
    /// <param name="NoWait">The earliest start from which the route has not waited.</param>
    /// <param name="NoWaitToRest">The same, if driving on until a break of this leg also counts as waiting.</param>
    /// <param name="Latest">The latest start from which it has not been late.</param>
    /// <param name="BreakLegs">The legs of the breaks so far.</param>
    private readonly record struct Label(double NoWait, double NoWaitToRest, double Latest, int[] BreakLegs)
    {
        public bool Dominates(Label other) =>
            NoWait <= other.NoWait && NoWaitToRest <= other.NoWaitToRest && Latest >= other.Latest;
    }
}
