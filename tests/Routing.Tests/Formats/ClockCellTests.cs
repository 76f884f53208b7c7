using Routing.Vrp;

namespace Routing.Tests.Formats;

public sealed class ClockCellTests : IDisposable
{
    private const double KilometresInDegree = 111.195;

    private readonly TableFolder folder = new();

    public void Dispose() => folder.Dispose();

    /// <summary>At 60 km/h, one van cannot serve both shops within a quarter of an hour.</summary>
    [Theory]
    [InlineData("opens,closes", "07:00,17:00", "08:00,08:15", "60", 0.54)]
    [InlineData("opens,closes", "07:00,17:00", "08:00,08:15", "240", 0.36)]
    [InlineData("opens,closes", "7:00 AM,5:00 PM", "1:00 PM,1:15 PM", "60", 0.54)]
    [InlineData("opening hours", "07:00-17:00", "08:00 – 08:15", "60", 0.54)]
    public void Clock_times_bind_at_the_speed_given(
        string headings,
        string depot,
        string shop,
        string speed,
        double degrees
    )
    {
        var sites =
            $"name,lat,lon,demand,service minutes,{headings}\nDepot,52,0,0,0,{depot}\n"
            + $"Mill,52.09,0,1,10,{shop}\nLido,52.18,0,1,10,{shop}";

        var result = folder
            .Sites(sites, "--capacity", "10", "--speed", speed)
            .Solve(new() { Threads = 1, Iterations = 200 });

        Assert.Equal(degrees * KilometresInDegree, result.Objective!.Value, 0.01);
    }

    [Theory]
    [InlineData("08:30|17:00")]
    [InlineData("8:30:00|17:00:00")]
    [InlineData("8:30 a.m.|5pm")]
    [InlineData("8h30|17h")]
    [InlineData("8.30 Uhr|17 Uhr")]
    [InlineData("8.30|17.00")]
    [InlineData("8,5|17")]
    [InlineData("0830|1700")]
    [InlineData("830|1700")]
    [InlineData("0.354166667|0.708333333")]
    [InlineData("2026-03-04 08:30|2026-03-04T17:00:00")]
    public void Every_spelling_of_a_time_reads_the_same(string cells)
    {
        var problem = Load("opens|closes", cells);

        Assert.Equal([new(510, 1020)], problem.Orders[0].Windows);
        Assert.True(problem.Clock);
    }

    [Theory]
    [InlineData("08:00-12:00; 14:00-18:00", "480-720 840-1080")]
    [InlineData("8-12, 14-18", "480-720 840-1080")]
    [InlineData("8am to noon and 2-6 pm", "480-720 840-1080")]
    [InlineData("de 8h à 12h / 14h-18h", "480-720 840-1080")]
    [InlineData("von 8 bis 12 Uhr", "480-720")]
    [InlineData("9-5pm", "540-1020")]
    [InlineData("12 am - 12:30 pm", "0-750")]
    [InlineData("18:00-00:00", "1080-1440")]
    [InlineData("22:00-06:00", "0-360 1320-1800")]
    [InlineData("before 11:00", "-660")]
    [InlineData("ab 14:00", "840-")]
    [InlineData("24/7", "")]
    [InlineData("[08:00-12:00]", "480-720")]
    [InlineData("(08:00, 12:00)", "480-720")]
    [InlineData("08:00/12:00", "480-720")]
    [InlineData("between 8 and 12", "480-720")]
    public void Windows_may_stand_in_one_cell(string cell, string minutes) =>
        Assert.Equal(minutes, Written(Load("Opening hours", cell).Orders[0].Windows));

    [Theory]
    [InlineData("service", "15", 15)]
    [InlineData("service (s)", "900", 15)]
    [InlineData("service hours", "0.25", 15)]
    [InlineData("service", "0:15", 15)]
    [InlineData("service", "00:07:30", 7.5)]
    [InlineData("service", "15 min", 15)]
    [InlineData("service", "1h30", 90)]
    public void Durations_become_minutes(string heading, string cell, double minutes) =>
        Assert.Equal(minutes, Load($"closes|{heading}", $"17:00|{cell}").Orders[0].Service, 1e-9);

    [Theory]
    [InlineData("opening hours", "9:00-5:00", "17:00 or 5 pm")]
    [InlineData("opening hours", "Mo-Fr 8-17", "line 3, column 'opening hours'")]
    [InlineData("opens|closes", "800|1200", "more than one way")]
    [InlineData("opens|closes", "8.25|12.50", "more than one way")]
    [InlineData("opens|closes", "08:75|12:00", "'08:75' is not a time")]
    [InlineData("opens|closes", "2026-03-04 08:00|2026-03-05 12:00", "for one day")]
    [InlineData("closes|service", "12:00|600", "seconds or in minutes")]
    [InlineData("closes|service", "12:00|10:00", "hours or minutes")]
    public void A_time_that_reads_two_ways_or_none_is_refused(string headings, string cells, string fault) =>
        Assert.Contains(fault, Assert.Throws<InputException>(() => Load(headings, cells)).Message);

    [Theory]
    [InlineData("id,lat,lon,closes\nDepot,52,0,\nMill,52.1,0,08:15")]
    [InlineData("id,lat,lon,closes\nDepot,52,0,\nMill,52.1,0,95")]
    [InlineData("id,x,y,closes\nDepot,0,0,\nMill,5,0,08:15")]
    public void Kilometres_are_not_taken_for_minutes(string sites) =>
        Assert.StartsWith("--speed: is missing", Assert.Throws<InputException>(() => folder.Sites(sites)).Message);

    [Fact]
    public void A_table_of_minutes_needs_no_speed()
    {
        var times = folder.Write("minutes.csv", "from,to,minutes\nDepot,Mill,25");

        var problem = (VrpProblem)folder.Sites("id,closes\nDepot,\nMill,08:15", "--times", times);

        Assert.Equal(25, problem.Travel.Mean![1][0]);
        Assert.Equal(1, problem.Vehicles[0].Speed);
    }

    [Fact]
    public void A_night_shift_puts_the_small_hours_on_the_next_day()
    {
        var problem = folder.Fleet(
            "id,x,y,window\nDepot,0,0,20:00-08:00\nMill,5,0,01:00-03:00\nLido,0,5,23:00-00:30\nQuay,5,5,before 04:00",
            "van,shift,break\nLate,22:00-06:00,02:00-02:30\nEarly,03:00-07:00,",
            "--speed",
            "30"
        );

        Assert.Equal("1500-1620 1380-1470 -1680", Written(problem.Orders.SelectMany(order => order.Windows)));
        Assert.Equal(new() { Start = 1320, End = 1800 }, problem.Vehicles[0].Shift);
        Assert.Equal(new() { Start = 1620, End = 1860 }, problem.Vehicles[1].Shift);
        Assert.Equal([new(1560, 1560)], problem.Vehicles[0].Breaks.Single(rest => rest.Duration == 30).Windows);
    }

    private static string Written(IEnumerable<Window> windows) =>
        string.Join(' ', windows.Select(window => $"{window.Earliest}-{window.Deadline}"));

    private VrpProblem Load(string headings, string cells)
    {
        var empty = new string('|', headings.Count('|'));
        return (VrpProblem)folder.Sites($"id|x|y|{headings}\nDepot|0|0|{empty}\nMill|5|0|{cells}", "--speed", "50");
    }
}
