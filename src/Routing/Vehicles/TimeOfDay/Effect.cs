namespace Routing.Vehicles.TimeOfDay;

/// <summary>
/// One term in the logarithm of a trip's time, such as that of the hour: a value for each group of trips. Values are
/// shrunk towards 0 by as much as the groups turn out to be alike, after MacKay, "Bayesian Interpolation".
/// </summary>
internal sealed class Effect
{
    /// <summary>The key of trips that the effect does not touch.</summary>
    public const long None = -1;

    private const double LeastShrinkage = 1e-3;
    private const double GreatestShrinkage = 1e6;

    private readonly TripPart[] parts;
    private readonly KeyOf keyOf;
    private readonly Dictionary<long, int> groups = [];
    private readonly int[] groupOfPart;
    private readonly double[] values;

    /// <summary>How many trips the belief that a value is 0 counts as.</summary>
    private double shrinkage;

    public Effect(TripHours trips, KeyOf keyOf)
    {
        this.keyOf = keyOf;
        parts = trips.Parts;
        groupOfPart = Array.ConvertAll(parts, part => GroupOf(keyOf(trips.LegOf[part.Trip], part.Weekday, part.Hour)));
        values = new double[groups.Count];
        Reset();
    }

    public delegate long KeyOf(int leg, int weekday, int hour);

    /// <summary>How many of its values the trips settle, and not the shrinkage.</summary>
    public double Freedom { get; private set; }

    public double At(int leg, int weekday, int hour) =>
        groups.TryGetValue(keyOf(leg, weekday, hour), out var group) ? values[group] : 0;

    public void Reset()
    {
        Array.Clear(values);
        shrinkage = 1;
        Freedom = 0;
    }

    /// <summary>Moves each value to what best explains its trips' errors, and takes that out of the errors.</summary>
    public void Fit(double[] errors, double[] weights)
    {
        var changes = new double[values.Length];
        var counts = new double[values.Length];
        for (var i = 0; i < parts.Length; i++)
        {
            if (groupOfPart[i] is not (>= 0 and var group))
                continue;
            var weight = weights[parts[i].Trip] * parts[i].Share;
            changes[group] += weight * errors[parts[i].Trip];
            counts[group] += weight;
        }

        Freedom = 0;
        for (var group = 0; group < values.Length; group++)
        {
            changes[group] = (changes[group] - shrinkage * values[group]) / (counts[group] + shrinkage);
            values[group] += changes[group];
            Freedom += counts[group] / (counts[group] + shrinkage);
        }

        for (var i = 0; i < parts.Length; i++)
        {
            if (groupOfPart[i] >= 0)
                errors[parts[i].Trip] -= parts[i].Share * changes[groupOfPart[i]];
        }
    }

    /// <param name="noise">The variance of a trip's error.</param>
    public void AdaptShrinkage(double noise)
    {
        var squares = values.Sum(value => value * value);
        shrinkage = squares > 0 ? Math.Clamp(noise * Freedom / squares, LeastShrinkage, GreatestShrinkage) : shrinkage;
    }

    private int GroupOf(long key)
    {
        if (key == None)
            return -1;
        groups.TryAdd(key, groups.Count);
        return groups[key];
    }
}
