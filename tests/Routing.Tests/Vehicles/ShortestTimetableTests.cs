using Routing.Vehicles.Checking.Timing;
using Routing.Vehicles.Model;

namespace Routing.Tests.Vehicles;

public class ShortestTimetableTests
{
    private const int LatestStart = 60;

    [Fact]
    public void The_timetable_is_the_shortest_of_all_starts_and_legs_and_then_the_first()
    {
        var outcomes = new HashSet<bool>();
        for (var seed = 0; seed < 50 * Seeds.Or(30); seed++)
        {
            var random = new Random(seed);
            var route = RandomRoute(random);
            (int Break, int Leg) barred = (random.Next(4), random.Next(route.Legs.Length));
            bool MayRest(int number, int leg) => (number, leg) != barred;

            var choice = ShortestTimetable.Of(route, MayRest);

            var best = ByBruteForce(route, MayRest);
            outcomes.Add(best is null);
            Assert.True(best is null == choice is null, $"seed {seed}");
            if (choice is null)
                continue;
            var schedule = new RouteDriver(route).Follow(choice.Start, choice.BreakLegs);
            Assert.Equal((seed, best), (seed, (schedule.Duration, schedule.Start)));
            Assert.False(schedule.IsLate);
            Assert.All(choice.BreakLegs.Index(), taken => Assert.True(MayRest(taken.Index, taken.Item)));
        }

        Assert.Equal(2, outcomes.Count);
    }

    [Fact]
    public void Many_windows_and_breaks_are_not_tried_in_every_combination()
    {
        const int Sites = 200;
        Opening[] everyTen = [.. Enumerable.Range(0, 300).Select(number => new Opening(10 * number, 10 * number + 2))];
        var route = new Itinerary
        {
            Path = new int[Sites],
            Legs = [.. Enumerable.Repeat(7.0, Sites - 1)],
            Setups = new double[Sites],
            Services = new double[Sites],
            Windows =
            [
                [new(0, 100)],
                .. Enumerable.Repeat(everyTen, Sites - 1),
            ],
            Releases = new double[Sites],
            Breaks = [.. Enumerable.Repeat(new WorkBreak(3, everyTen, []), 4)],
        };

        var choice = ShortestTimetable.Of(route, (_, _) => true)!;

        // The first leg has no wait, each other takes 10 with its wait, and the breaks fit into the waits.
        var schedule = new RouteDriver(route).Follow(choice.Start, choice.BreakLegs);
        Assert.Equal(5, schedule.Start);
        Assert.Equal(7 + 10 * (Sites - 2) - 2, schedule.Duration);
    }

    private static Itinerary RandomRoute(Random random)
    {
        var sites = random.Next(3, 7);
        double[] Times(int count, int most) => [.. Enumerable.Range(0, count).Select(_ => (double)random.Next(most))];
        Opening[] Around(int time) =>
            Opening.Joined(
                Times(random.Next(4), 50).Select(late => new Opening(time + late, time + late + random.Next(14)))
            );
        return new()
        {
            Path = new int[sites],
            Legs = Times(sites - 1, 15),
            Setups = [0, .. Times(sites - 2, 3), 0],
            Services = [.. Times(sites - 1, 6), 0],
            Windows =
            [
                [new(random.Next(10), random.Next(8, LatestStart))],
                .. Enumerable.Range(1, sites - 1).Select(position => Around(18 * position)),
            ],
            Releases = [.. Times(sites, 300).Select(time => time < 40 ? time : double.NegativeInfinity)],
            Breaks =
            [
                .. Times(random.Next(4), 9).Select((time, number) => new WorkBreak(time, Around(15 * number), [])),
            ],
        };
    }

    private static (double Duration, double Start)? ByBruteForce(Itinerary route, Func<int, int, bool> mayRest)
    {
        List<int[]> choices =
        [
            [],
        ];
        for (var number = 0; number < route.Breaks.Length; number++)
        {
            var legs = Enumerable.Range(0, route.Legs.Length).Where(leg => mayRest(number, leg)).ToList();
            choices =
            [
                .. choices.SelectMany(c =>
                    legs.Where(leg => leg >= c.LastOrDefault()).Select(leg => (int[])[.. c, leg])
                ),
            ];
        }

        var timetables = new List<(double Duration, double Start)?>();
        for (var start = 0; start <= LatestStart; start++)
        {
            foreach (var breakLegs in choices)
            {
                if (EndOf(route, start, breakLegs) is { } end)
                    timetables.Add((end - start, start));
            }
        }

        return timetables.Min();
    }

    /// <summary>Drives minute by minute. Null if the route is late.</summary>
    private static double? EndOf(Itinerary route, double start, int[] breakLegs)
    {
        var now = start;
        var toDrive = 0.0;
        bool IsOpen(Opening[] windows) => windows.Any(window => window.Opens <= now && now <= window.Closes);
        bool DriveUntilOpen(Opening[] windows)
        {
            for (; now <= windows[^1].Closes && !IsOpen(windows); now++)
                toDrive = Math.Max(0, toDrive - 1);
            return IsOpen(windows);
        }

        if (now < route.Releases[0] || !IsOpen(route.Windows[0]))
            return null;
        for (var leg = 0; leg < route.Legs.Length; leg++)
        {
            now += route.Setups[leg] + route.Services[leg];
            toDrive = route.Legs[leg];
            foreach (var rest in route.Breaks.Where((_, number) => breakLegs[number] == leg))
            {
                if (!DriveUntilOpen(rest.Windows))
                    return null;
                now += rest.Duration;
            }

            now = Math.Max(now + toDrive, route.Releases[leg + 1]);
            if (!DriveUntilOpen(route.Windows[leg + 1]))
                return null;
        }

        return now;
    }
}
