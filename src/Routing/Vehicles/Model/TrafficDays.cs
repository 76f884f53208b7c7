namespace Routing.Vehicles.Model;

/// <summary>
/// Days on which a trip takes its usual time, times a factor that all trips of the day share, times one of its own.
/// Threads may share it.
/// </summary>
/// <param name="ofDays">The equally likely factors of a day.</param>
/// <param name="ofTrips">The equally likely factors of a trip.</param>
internal sealed class TrafficDays(IReadOnlyList<double> ofDays, IReadOnlyList<double> ofTrips)
{
    /// <summary>Draws belong to the problem, not to a solve, so their seed is fixed.</summary>
    private const long Seed = -2;

    private readonly double[] days = [.. ofDays.Order()];
    private readonly double[] trips = [.. ofTrips.Order()];

    public double DrawDay(SeededRandom random) => days[random.Next(days.Length)];

    public double DrawTrip(SeededRandom random) => trips[random.Next(trips.Length)];

    /// <summary>The factors of so many days, spread evenly over their law, in no order.</summary>
    public double[] EvenDays(int count)
    {
        var even = new double[count];
        for (var day = 0; day < count; day++)
            even[day] = days[(int)((day + 0.5) * days.Length / count)];
        new SeededRandom(Seed, stream: -1).Shuffle(even.AsSpan());
        return even;
    }

    /// <summary>Writes one leg's multiple on each of those days. A draw is a hash of the leg and the day.</summary>
    public void Fill(long leg, double[] evenDays, Span<double> multiples)
    {
        var random = new SeededRandom(Seed, leg);
        for (var day = 0; day < evenDays.Length; day++)
            multiples[day] = evenDays[day] * DrawTrip(random);
    }

    /// <summary>The multiples between which this share of trips lie.</summary>
    public (double Low, double High) Range(double share)
    {
        double[] all = [.. days.SelectMany(day => trips.Select(trip => day * trip)).Order()];
        var outside = (int)((1 - share) / 2 * all.Length);
        return (all[outside], all[^(outside + 1)]);
    }
}
