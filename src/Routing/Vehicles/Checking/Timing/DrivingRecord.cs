namespace Routing.Vehicles.Checking.Timing;

/// <summary>One route's delays and durations on each day.</summary>
internal sealed class DrivingRecord(Itinerary itinerary, int days)
{
    private readonly double[][] arrivals = Array.ConvertAll(itinerary.Path, _ => new double[days]);
    private int lateDays;

    /// <summary>By position in the path.</summary>
    public DelayTally[] AtSites { get; } = Array.ConvertAll(itinerary.Path, _ => new DelayTally(days));

    public DelayTally[] AtBreaks { get; } = Array.ConvertAll(itinerary.Breaks, _ => new DelayTally(days));

    public DelayTally PastMaxLength { get; } = new(days);

    public double[] Durations { get; } = new double[days];

    public void Add(int day, Schedule schedule)
    {
        for (var position = 0; position < AtSites.Length; position++)
        {
            AtSites[position].Add(day, schedule.DelayAt(position));
            arrivals[position][day] = schedule.Arrivals[position];
        }

        for (var number = 0; number < AtBreaks.Length; number++)
            AtBreaks[number].Add(day, schedule.DelayOfBreak(number));
        PastMaxLength.Add(day, schedule.PastMaxLength);
        Durations[day] = schedule.Duration;
        lateDays += schedule.IsLate ? 1 : 0;
    }

    /// <param name="length">The longest duration without overtime.</param>
    public DaysScore Score(double length) =>
        new(
            Durations.Average(),
            Overtime: Durations.Average(duration => Math.Max(0, duration - length)),
            LateChance: lateDays / (double)days,
            Array.ConvertAll(AtSites, tally => tally.LateChance),
            Array.ConvertAll(AtBreaks, tally => tally.LateChance)
        )
        {
            Arrivals = arrivals,
        };
}
