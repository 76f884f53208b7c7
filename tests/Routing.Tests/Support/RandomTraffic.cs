using Routing.Vrp;

namespace Routing.Tests.Support;

/// <summary>Seeded traffic for the problems of <see cref="RandomFleets"/>, whose working day lasts about 600.</summary>
internal static class RandomTraffic
{
    public static VrpProblem WithTraffic(this VrpProblem problem, int seed)
    {
        var random = new Random(seed);
        T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
        var periods = Pick(6, 24, 48);

        // Round factors make ties, and arrivals at the very edge of a window.
        var areRound = Pick(true, false);
        double Factor(int _) => areRound ? Pick(0.5, 1, 1, 1, 2) : 0.5 + random.NextDouble();
        double[][] Rows() =>
            [.. Enumerable.Range(0, Pick(1, 7)).Select(_ => Enumerable.Range(0, periods).Select(Factor).ToArray())];
        string[] ids = [.. new FleetPlaces(problem).Sites.Select(site => site.Id)];
        var shareOfOwn = Pick(0, 0.3);
        var legs =
            from start in ids
            from end in ids
            where random.NextDouble() < shareOfOwn
            select new LegTraffic(start, end)
            {
                Time = Pick<double?>(null, random.Next(20, 80)),
                Factors = Pick(null, Rows()),
            };
        var varies = problem is { HasUncertainTimes: true, Travel.Form: Routing.Vrptw.TravelForm.Certain };
        return problem with
        {
            Traffic = new()
            {
                Factors = Rows(),
                Weekday = Pick<DayOfWeek?>(null, DayOfWeek.Sunday),
                DayLength = Pick<double?>(null, 480),
                Legs = [.. legs],
                DayFactors = varies ? [0.9, 1, 1.25] : null,
                TripFactors = varies ? [0.95, 1.1] : null,
            },
        };
    }
}
