using Routing.Vehicles.Model;
using Routing.Vrp;

namespace Routing.Vehicles.TimeOfDay;

/// <summary>The share of a trip's time that fell in one hour of the week.</summary>
/// <param name="Trip">The trip's number.</param>
/// <param name="Weekday">From 0 on Monday.</param>
/// <param name="Hour">From 0 to 23.</param>
/// <param name="Share">Those of one trip sum to 1.</param>
internal readonly record struct TripPart(int Trip, int Weekday, int Hour, double Share);

/// <summary>Past trips by their legs, each cut at the full hours.</summary>
internal sealed class TripHours
{
    public const int HoursInDay = 24;
    public const int MinutesInHour = 60;

    private const double LeastShareWithDistance = 0.5;

    public TripHours(PastTrip[] trips)
    {
        Trips = trips;
        var numbers = new Dictionary<(string From, string To), int>();
        var parts = new List<TripPart>();
        LegOf = new int[trips.Length];
        foreach (var (number, trip) in trips.Index())
        {
            if (numbers.TryAdd((trip.From, trip.To), numbers.Count))
                Legs.Add((trip.From, trip.To));
            LegOf[number] = numbers[(trip.From, trip.To)];
            var start = MinuteOfWeek(trip.Start);
            var end = start + trip.Minutes;
            for (var hour = (int)(start / MinutesInHour); hour * MinutesInHour < end; hour++)
            {
                var minutes = Math.Min(end, (hour + 1) * MinutesInHour) - Math.Max(start, hour * MinutesInHour);
                var weekday = hour / HoursInDay % SiteTraffic.DaysInWeek;
                parts.Add(new(number, weekday, hour % HoursInDay, minutes / trip.Minutes));
            }
        }

        Parts = [.. parts];
        HaveDistances = trips.Count(trip => trip.Distance > 0) >= LeastShareWithDistance * trips.Length;
        TripsOnLeg = new int[Legs.Count];
        foreach (var leg in LegOf)
            TripsOnLeg[leg]++;
    }

    public PastTrip[] Trips { get; }

    public TripPart[] Parts { get; }

    public List<(string From, string To)> Legs { get; } = [];

    /// <summary>By trip, the number of its leg.</summary>
    public int[] LegOf { get; }

    public int[] TripsOnLeg { get; }

    /// <summary>Whether enough of them have a distance to tell how times grow with it.</summary>
    public bool HaveDistances { get; }

    /// <summary>The minutes since Monday's midnight.</summary>
    public static double MinuteOfWeek(DateTime time) =>
        Traffic.RowOf(time.DayOfWeek) * SiteTraffic.MinutesInDay + time.TimeOfDay.TotalMinutes;

    /// <summary>The hours of the day in which less than one whole trip was driven.</summary>
    public int[] UnseenHours()
    {
        var driven = new double[HoursInDay];
        foreach (var part in Parts)
            driven[part.Hour] += part.Share;
        return [.. Enumerable.Range(0, HoursInDay).Where(hour => driven[hour] < 1)];
    }
}
