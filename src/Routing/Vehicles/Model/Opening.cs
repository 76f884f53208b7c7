namespace Routing.Vehicles.Model;

/// <summary>A window within which something may start. Either end may be infinite.</summary>
internal readonly record struct Opening(double Opens, double Closes)
{
    /// <summary>
    /// A vehicle that is just in time must be so whatever the rounding says. The checker allows twice this.
    /// </summary>
    public const double Tolerance = 1e-13;

    public static Opening Always => new(double.NegativeInfinity, double.PositiveInfinity);

    /// <summary>The latest start that is not late.</summary>
    public double Due => Closes + Tolerance * Math.Abs(Closes);

    /// <summary>The same times in order, with those that overlap joined; any time if there are none.</summary>
    public static Opening[] Joined(IEnumerable<Opening> windows)
    {
        var joined = new List<Opening>();
        foreach (var window in windows.OrderBy(window => window.Opens))
        {
            if (joined.Count > 0 && window.Opens <= joined[^1].Closes)
                joined[^1] = joined[^1] with { Closes = Math.Max(joined[^1].Closes, window.Closes) };
            else
                joined.Add(window);
        }

        return joined.Count == 0 ? [Always] : [.. joined];
    }

    /// <summary>The times that lie in both. It closes before it opens if there are none.</summary>
    public Opening Within(Opening other) => new(Math.Max(Opens, other.Opens), Math.Min(Closes, other.Closes));
}
