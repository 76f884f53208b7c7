using Routing.Formats;
using Routing.Kinds;
using Routing.Tables;
using Routing.Tests.Formats;
using Routing.Vehicles.Files;
using Routing.Vrp;

namespace Routing.Tests.TimeOfDay;

public class TrafficFileTests
{
    private static readonly string[] Drives = File.ReadAllLines(Repository.Example("drives.csv"));

    [Theory]
    [InlineData("hour,factor\n0,1\n7,1.5\n9,1")]
    [InlineData("Rush hours\n\nVon;Bis;Faktor\n07:00;09:00;1,5")]
    [InlineData("time,weekday,factor\n7-9,Mon-Fri,1.5\n7 am - 9 am,weekend,1.5")]
    [InlineData("hour,weekdays,Sat,Sun\n9,1,1,1\n7,1.5,1.5,1.5")]
    public void Factors_are_read_however_they_are_laid_out(string table) =>
        Assert.Equal(
            [
                [.. Enumerable.Range(0, 24).Select(hour => hour is 7 or 8 ? 1.5 : 1)],
            ],
            Load(table).Traffic!.Factors
        );

    [Theory]
    [InlineData("hour,factor\n7,130", "line 2, column 'factor': 130 is not a factor")]
    [InlineData("hour,factor\n1,1\n24,1.2", "Name each hour by its start")]
    [InlineData("hour,factor\n7.30,1.2", "'7.30' is not a time of day")]
    [InlineData("from,to,factor\n7,9,1.2\n8,10,1.3", "covers a time that line 2 covers too")]
    [InlineData("hour,weekday,factor\n7,1,1.2", "'1' is not a weekday")]
    [InlineData("date,from,to,minutes\n2026-01-05,a,b,7", "nor trips with dates and times of day")]
    [InlineData("date,time,from,to,minutes\n2026-01-05,07:00,a,b,7", "has 1 trip to learn from, and needs 50")]
    [InlineData("date,time,from,to,minutes\n2026-01-05,07:00,a,b,7\n2026-01-05,soon,a,b,7", "line 3, column 'time'")]
    public void A_bad_table_is_refused_at_its_place(string table, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Load(table)).Message);

    [Theory]
    [InlineData("""{"factors": [[1], [1]]}""", "traffic.factors: has 2 rows")]
    [InlineData("""{"factors": [1, 0]}""", "traffic.factors[1]: 0 is not a factor")]
    [InlineData("""{"factors": [1], "legs": [{"from": "Shop", "to": "Bank", "factors": [1, 2]}]}""", "legs[0].factors")]
    [InlineData("""{"factors": [1], "table": "table.csv"}""", "cannot stand beside 'table'")]
    public void A_bad_block_is_refused_at_its_field(string block, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => Load("", block).Validate()).Message);

    [Theory]
    [InlineData("date,time,from,to,minutes\n2026-03-04,14:25,a,b,30")]
    [InlineData("origin,destination,departure,Duration (s)\na,b,2026-03-04T14:25:00+05:30,1800")]
    [InlineData("Datum;Abfahrt;From;To;Ankunft\n04.03.2026;14:25;a;b;14:55")]
    [InlineData("timestamp,from,to,time\n4 March 2026 2:25 PM,a,b,0:30")]
    public void Trips_are_read_however_their_times_are_written(string table) =>
        Assert.Equal([new("a", "b", new(2026, 3, 4, 14, 25, 0), 30)], TimedTripTable.Read(FileOf(table), new(), []));

    [Fact]
    public void Nothing_is_learnt_from_the_planned_day_on()
    {
        static string Slowed(string row) =>
            row.StartsWith("2026-02", StringComparison.Ordinal) ? $"{row[..10]},08:00,Shop,Hotel,300,8.6" : row;
        static string Learnt(IEnumerable<string> rows, DateOnly? day) =>
            ProblemFile.ToJson(Load(string.Join('\n', rows), day: day));

        Assert.Equal(Learnt(Drives, new(2026, 2, 2)), Learnt(Drives.Select(Slowed), new(2026, 2, 2)));
        Assert.NotEqual(Learnt(Drives, new(2026, 2, 3)), Learnt(Drives.Select(Slowed), new(2026, 2, 3)));
        Assert.Contains(
            "Plan for a later day",
            Assert.Throws<InputException>(() => Learnt(Drives, new(2026, 1, 5))).Message
        );
    }

    [Fact]
    public void Learnt_traffic_is_stored_whole_and_fits_the_schema()
    {
        var problem = Load(string.Join('\n', Drives), day: new(2026, 2, 16));

        var json = ProblemFile.ToJson(problem);

        Assert.True(SchemaTests.FitsProblems(json));
        Assert.Equal(json, ProblemFile.ToJson(ProblemFile.Parse(json)));
        Assert.True(
            ProblemFile.Parse(json)
                is VrpProblem { Traffic: { Weekday: DayOfWeek.Monday, Varies: true, ScalesOtherLegs: true } }
        );
    }

    private static InputFile FileOf(string table) => new("table.csv", System.Text.Encoding.UTF8.GetBytes(table));

    private static VrpProblem Load(string table, string block = "\"table.csv\"", DateOnly? day = null)
    {
        var text = File.ReadAllText(Repository.Example("florist.json")).Replace("\"rush-hours.csv\"", block);
        return (VrpProblem)ProblemFile.Read(text, new ProblemContext(_ => FileOf(table)) { Day = day });
    }
}
