using Routing.Vehicles.Model;

namespace Routing.Tests.TimeOfDay;

public class TrafficCurveTests
{
    private const double Period = 60;
    private const double Rounding = 1e-9;

    [Fact]
    public void A_vehicle_changes_its_speed_when_a_period_ends()
    {
        var curve = new TrafficCurve([1, 2, 0.5], Period);

        Assert.Equal(50, curve.Arrival(20, 30));
        Assert.Equal(100, curve.Arrival(50, 30));
        Assert.Equal(130, curve.Arrival(100, 30));
        Assert.Equal(200, curve.Arrival(175, 30));
        Assert.Equal(120 + 1e9 * 180, curve.Arrival(0, 90 + 1e9 * 210));
    }

    [Fact]
    public void Leaving_later_never_arrives_earlier() =>
        ForRandomTrips(
            (curve, departure, work, random) =>
            {
                var later = departure + Math.Pow(10, -6 + 8 * random.NextDouble());
                var pause = later + 30 * random.NextDouble();
                double Paused(double start) => curve.ArrivalAfterPause(curve.Arrival(start, work), pause, pause: 20);

                Assert.True(curve.Arrival(later, work) > curve.Arrival(departure, work));
                Assert.True(Paused(later) >= Paused(departure) - Rounding);
            }
        );

    [Fact]
    public void A_trip_takes_what_driving_it_minute_by_minute_takes() =>
        ForRandomTrips(
            (curve, departure, work, _) =>
            {
                var now = Math.Round(departure);
                var left = work;
                double Factor() => curve.FactorOf((long)Math.Floor(now / Period));
                for (; left > 1 / Factor(); now++)
                    left -= 1 / Factor();

                Assert.Equal(now + left * Factor(), curve.Arrival(Math.Round(departure), work), Rounding);
            }
        );

    [Fact]
    public void The_departure_and_the_work_follow_from_the_arrival() =>
        ForRandomTrips(
            (curve, departure, work, _) =>
            {
                var arrival = curve.Arrival(departure, work);

                Assert.Equal(departure, curve.Departure(arrival, work), Rounding);
                Assert.Equal(work, curve.WorkBetween(departure, arrival), Rounding);
            }
        );

    private static void ForRandomTrips(Action<TrafficCurve, double, double, Random> check)
    {
        for (var seed = 0; seed < Seeds.Or(500); seed++)
        {
            var random = new Random(seed);
            double[] factors = [.. Enumerable.Range(0, random.Next(1, 9)).Select(_ => Math.Pow(2, random.Next(-2, 3)))];
            var curve = new TrafficCurve(factors, Period) { Scale = 0.5 + random.NextDouble() };
            check(curve, 2_000 * random.NextDouble() - 500, 600 * Math.Pow(random.NextDouble(), 3), random);
        }
    }
}
