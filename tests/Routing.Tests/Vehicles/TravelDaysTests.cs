using System.Text.Json;
using Routing.Cvrp;
using Routing.Estimation;
using Routing.Formats;
using Routing.Kinds;
using Routing.Simulation;
using Routing.Tables;
using Routing.Vehicles.Model;
using Routing.Vrptw;

namespace Routing.Tests.Vehicles;

public class TravelDaysTests
{
    private const string TwoSites = """
        {"version":1,"kind":"vrptw","sites":[{"id":"d","x":0,"y":0},{"id":"a","x":3,"y":4}],"travel":{TRAVEL}}
        """;

    [Theory]
    [InlineData(12, 5)]
    [InlineData(12, 64)]
    [InlineData(520, 203)]
    public void Draws_are_the_numbers_of_each_arcs_own_stream_whether_stored_or_not(int sites, int days)
    {
        var random = new SeededRandom(sites);
        double[][] Matrix(double least) =>
            [
                .. Enumerable
                    .Range(0, sites)
                    .Select(_ => Enumerable.Range(0, sites).Select(_ => least + 10 * random.NextDouble()).ToArray()),
            ];
        var travel = new TravelTimes
        {
            Low = Matrix(0),
            Mean = Matrix(10),
            High = Matrix(20),
            Draws = days,
        };

        var times = OnALine(sites, travel).NewTimetable();

        foreach (var (from, to) in SomeArcs(sites))
        {
            var stream = new SeededRandom(-1, from * sites + to);
            double[] expected = [.. Enumerable.Range(0, days).Select(_ => times.Range(from, to).Draw(stream))];
            Assert.Equal(expected, times.Times(from, to, new double[days]).ToArray());
            Assert.Equal(expected.Average(), times.Mean(from, to), 1e-11);
        }
    }

    [Theory]
    [InlineData(6, 9)]
    [InlineData(400, 70)]
    public void A_table_of_trips_gives_the_days_that_filling_whole_matrices_gives(int sites, int days)
    {
        var (problem, context, table) = FromTrips(sites, days);
        var trained = problem.Travel.Samples!.Count;
        var usual = ((TripMatrices)problem.Travel.Samples).Trips.Usual;
        var stored = JsonSerializer.Deserialize<Evidence>(JsonSerializer.Serialize(context.Evidence))!;

        var times = ((VrptwProblem)ProblemFile.Parse(ProblemFile.ToJson(problem))).NewTimetable();

        var filled = table.Filled(usual);
        var observedMeans = (table with { Days = [.. table.Days.Take(trained)] }).Means();
        Assert.Equal(days - (int)Math.Round(0.3 * days), trained);
        Assert.DoesNotContain(observedMeans.Zip(usual), arc => !double.IsNaN(arc.First) && arc.First != arc.Second);
        Assert.Equal(filled[^1], stored.HeldOutLaw()!.Draw(days - trained - 1, new(0), []).ToArray());
        foreach (var (from, to) in SomeArcs(sites).Concat([(0, 1), (1, 2)]).Where(arc => arc.Item1 != arc.Item2))
        {
            double[] expected = [.. filled.Take(trained).Select(day => day[from * sites + to])];
            Assert.Equal(expected, problem.Travel.Samples.Select(day => day[from][to]));
            Assert.Equal(expected.Select(time => time + times.Service(from)), times.Times(from, to).ToArray());
            Assert.Equal(expected.Average() + times.Service(from), times.Mean(from, to), 1e-9);
        }
    }

    [Fact]
    public void Held_out_trips_play_as_the_whole_matrices_of_an_older_job_do()
    {
        var (problem, context, table) = FromTrips(sites: 4, days: 20);
        var whole = table.Filled(((TripMatrices)problem.Travel.Samples!).Trips.Usual)[14..];
        var plan = new RoutePlan([
            ["s1", "s2", "s3"],
        ]);
        Evaluation On(IDemandLaw? law) =>
            new MonteCarlo(6, 0).Run(((ISimulated)problem).NewSimulator(plan, null, law), 1);

        var sparse = On(context.Evidence!.HeldOutLaw());

        Assert.True(sparse.Measures["lateness"].Plan.Mean > 0);
        Assert.Equal(On(ObservedDays.HeldOut(whole)).Measures, sparse.Measures);
    }

    [Theory]
    [InlineData("""'days':[{'factor':1}]""", "travel.base")]
    [InlineData("""'base':[[0,1],[1,0]]""", "travel.days")]
    [InlineData("""'base':[[0,1]],'days':[{'factor':1}]""", "travel.base")]
    [InlineData("""'base':[[0,1],[1,0]],'days':[]""", "travel.days")]
    [InlineData("""'base':[[0,1],[1,0]],'days':[{'factor':-1}]""", "travel.days[0].factor")]
    [InlineData("""'base':[[0,1],[1,0]],'days':[{'factor':1,'trips':[[0,2,5]]}]""", "travel.days[0].trips[0]")]
    [InlineData("""'base':[[0,1],[1,0]],'days':[{'factor':1,'trips':[[0,1,-5]]}]""", "travel.days[0].trips[0][2]")]
    [InlineData("""'base':[[0,1],[1,0]],'days':[{'factor':1,'trips':[[0,1,5],[0,1,6]]}]""", "travel.days[0].trips[1]")]
    [InlineData("""'base':[[0,1],[1,0]],'days':[{'factor':1}],'spread':0.1""", "travel.days")]
    [InlineData("""'base':[[0,1],[1,0]],'days':[{'factor':1}],'samples':[]""", "travel.samples")]
    public void Bad_days_are_refused_by_their_place(string travel, string place)
    {
        var text = TwoSites.Replace("TRAVEL", travel.Replace('\'', '"'));

        Assert.Equal(place, Assert.Throws<InputException>(() => ProblemFile.Parse(text)).Place);
    }

    [Fact]
    public void The_most_sites_may_have_two_hundred_draws_but_not_a_thousand()
    {
        OnALine(Limits.MatrixSites, new() { Spread = 0.2, Draws = 200 }).Validate();

        var tooMany = OnALine(Limits.MatrixSites, new() { Spread = 0.2, Draws = 1_000 });

        Assert.Equal("travel.draws", Assert.Throws<InputException>(tooMany.Validate).Place);
    }

    private static IEnumerable<(int, int)> SomeArcs(int sites)
    {
        var random = new SeededRandom(1);
        return Enumerable.Range(0, 300).Select(_ => (random.Next(sites), random.Next(sites))).Append((1, 1));
    }

    private static VrptwProblem OnALine(int sites, TravelTimes travel) =>
        new()
        {
            Sites = [.. Enumerable.Range(0, sites).Select(site => new Site($"s{site}") { X = site, Y = 0 })],
            Windows = [.. Enumerable.Range(0, sites).Select(site => new TimeWindow(null, 10) { Service = site % 3 })],
            Travel = travel,
        };

    /// <summary>A problem read from random trips, and the same trips as whole days with gaps.</summary>
    private static (VrptwProblem Problem, ProblemContext Context, History Table) FromTrips(int sites, int days)
    {
        var random = new SeededRandom(days);
        var rows = new List<string> { "date,from,to,minutes" };
        var table = new List<HistoryDay>();
        for (var day = 0; day < days; day++)
        {
            var times = new double[sites * sites];
            Array.Fill(times, double.NaN);
            for (var from = 0; from < Math.Min(sites, 30); from++)
            {
                var to = (from + 1 + random.Next(2)) % sites;
                times[from * sites + to] = 3 + random.Next(20);
                rows.Add(
                    $"{new DateOnly(2026, 1, 1).AddDays(day):yyyy-MM-dd},s{from},s{to},{times[from * sites + to]}"
                );
            }

            table.Add(new(day, times));
        }

        using var scratch = new Scratch();
        var file = InputFile.Open(scratch.Write("trips.csv", string.Join('\n', rows)));
        var context = ProblemContext.Closed;
        context.Estimate = new() { Holdout = 0.3 };
        var problem = OnALine(sites, new());
        problem = problem with { Travel = Routing.Vehicles.Files.TravelHistory.Travel(file, problem, context) };
        return (problem, context, new(new string[sites * sites], table, HasDates: true));
    }
}
