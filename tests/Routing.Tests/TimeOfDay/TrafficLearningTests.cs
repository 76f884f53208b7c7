using MathNet.Numerics.Distributions;
using Routing.Vehicles.Model;
using Routing.Vehicles.TimeOfDay;
using Routing.Vrp;

namespace Routing.Tests.TimeOfDay;

/// <summary>Made-up trips with a known law: a rush on working days, and a leg that has its own in the evening.</summary>
public class TrafficLearningTests
{
    private const double SpreadOfDays = 0.1;
    private const double SpreadOfTrips = 0.05;
    private const int TripsADay = 40;

    private static readonly DateTime FirstMonday = new(2026, 1, 5);

    [Fact]
    public void The_usual_times_and_their_range_come_true_on_later_days()
    {
        var traffic = Traffic.Learn(Trips(firstDay: 0, days: 140, legs: 3).Select(trip => trip.Driven));

        var usual = new UsualTimes(traffic);
        var later = Trips(firstDay: 140, days: 200, legs: 3);
        var (low, high) = traffic.NewDays()!.Range(0.9);
        var ratios = later.ConvertAll(trip => trip.Driven.Minutes / usual.MinutesOf(trip.Driven));
        Assert.InRange(later.Average(trip => Math.Abs(usual.MinutesOf(trip.Driven)!.Value / trip.Usual - 1)), 0, 0.03);
        Assert.InRange(ratios.Count(ratio => ratio >= low && ratio <= high) / (double)later.Count, 0.85, 0.95);
        Assert.Equal(
            SpreadOfDays,
            Math.Sqrt(traffic.DayFactors!.Average(factor => Math.Pow(Math.Log(factor), 2))),
            0.025
        );
    }

    [Fact]
    public void Legs_that_were_driven_once_tell_of_the_hour_only_with_their_distances()
    {
        var trips = Trips(firstDay: 0, days: 28, legs: int.MaxValue).ConvertAll(trip => trip.Driven);

        trips[0] = trips[0] with { Distance = null };

        var tuesday = Traffic.Learn(trips).Factors[1];

        Assert.Equal(1.6, tuesday[8] / tuesday[13], 0.15);
        var error = Assert.Throws<InputException>(() =>
            Traffic.Learn(trips.Select(trip => trip with { Distance = null }))
        );
        Assert.Contains("Add each trip's km", error.Message);
    }

    [Fact]
    public void The_order_of_the_trips_does_not_matter_and_few_days_give_no_spread()
    {
        var trips = Trips(firstDay: 0, days: 5, legs: 3).ConvertAll(trip => trip.Driven);

        var traffic = Traffic.Learn(trips);

        Assert.Equal(traffic.Factors, Traffic.Learn(Enumerable.Reverse(trips)).Factors);
        Assert.False(traffic.Varies);
    }

    private static List<(PastTrip Driven, double Usual)> Trips(int firstDay, int days, int legs)
    {
        var random = new Random(firstDay);
        var trips = new List<(PastTrip, double)>();
        foreach (var day in Enumerable.Range(firstDay, days))
        {
            var ofDay = LogNormal.Sample(random, 0, SpreadOfDays);
            for (var trip = 0; trip < TripsADay; trip++)
            {
                var leg = random.Next(legs);
                var km = 5 + leg % 10;
                double Factor(int hour) =>
                    hour is 7 or 8 or 9 && day % 7 < 5 ? 1.6
                    : hour is 17 or 18 && leg == 0 ? 1.5
                    : 1;
                var start = random.Next(6 * 60, 20 * 60);
                var usual =
                    new TrafficCurve([.. Enumerable.Range(0, 24).Select(Factor)], 60).Arrival(start, 2 * km) - start;
                var minutes = usual * ofDay * LogNormal.Sample(random, 0, SpreadOfTrips);
                trips.Add(
                    (
                        new("depot", $"{leg}", FirstMonday.AddDays(day).AddMinutes(start), minutes) { Distance = km },
                        usual
                    )
                );
            }
        }

        return trips;
    }
}
