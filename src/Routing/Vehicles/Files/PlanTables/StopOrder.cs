namespace Routing.Vehicles.Files;

/// <summary>
/// Puts a route's rows in order. They count as they stand, unless they have plainly stayed in place while their stop
/// numbers were retyped.
/// </summary>
/// <param name="distance">From one site to another; null if either is unknown.</param>
/// <param name="notes">Gets what was used, where rows and numbers disagree.</param>
internal sealed class StopOrder(Func<string, string, double?> distance, List<string> notes)
{
    /// <summary>A driver's sheet rounds each of two distances to a tenth.</summary>
    private const double Tolerance = 0.11;

    /// <summary>The route's stops, with any depots between them.</summary>
    public List<PlanRow> Of(TableRoute route)
    {
        var stops = route.Rows.FindAll(row => row.Role is not (RowRole.Terminal or RowRole.Break));
        var first = stops.FindIndex(row => row.Role != RowRole.Depot);
        var last = stops.FindLastIndex(row => row.Role != RowRole.Depot);
        stops = first < 0 ? [] : InOrder(stops[first..(last + 1)], route.Name);
        foreach (var row in route.Joining)
        {
            var next = stops.FindIndex(stop => stop.Number >= row.Number && !route.Joining.Contains(stop));
            stops.Insert(next < 0 ? stops.Count : next, row);
        }

        return stops;
    }

    /// <summary>A row without a number stays behind the one above it.</summary>
    private static List<PlanRow> ByNumbers(List<PlanRow> stops)
    {
        var numbers = new List<double>();
        foreach (var stop in stops)
            numbers.Add(stop.Number ?? numbers.LastOrDefault(double.MinValue));
        return [.. stops.Zip(numbers).OrderBy(stop => stop.Second).Select(stop => stop.First)];
    }

    private List<PlanRow> InOrder(List<PlanRow> stops, string route)
    {
        var numbered = ByNumbers(stops);
        if (numbered.SequenceEqual(stops))
            return stops;

        // We write no fractions, so a 2.5 was typed to put a stop between two others.
        var hasFraction = stops.Exists(stop => stop.Number is { } number && !double.IsInteger(number));
        if (hasFraction || (IsAsWritten(stops) && !IsAsWritten(numbered)))
        {
            notes.Add($"On {route}, the stop numbers were retyped. They were used, and not the order of the rows.");
            return numbered;
        }

        notes.Add(
            $"On {route}, the order of the rows was used, and not their stop numbers. "
                + "To follow the numbers, sort the rows by them."
        );
        return stops;
    }

    /// <summary>Whether the distances in the rows are those of driving them in this order.</summary>
    private bool IsAsWritten(List<PlanRow> stops)
    {
        foreach (var (from, to) in stops.Zip(stops.Skip(1)))
        {
            var written = to.Leg ?? to.Distance - from.Distance;
            if (
                written is not >= 0
                || distance(from.Site, to.Site) is not { } leg
                || Math.Abs(written.Value - leg) > Tolerance
            )
                return false;
        }

        return true;
    }
}
