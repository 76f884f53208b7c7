using Routing.Formats;
using Routing.Vrp;
using static Routing.Tests.Formats.Fleets.SheetSamples;

namespace Routing.Tests.Formats.Fleets;

public class ClockTests
{
    [Theory]
    [InlineData(0, "00:00", "00:00", "0 min", "0 min")]
    [InlineData(0.25, "00:00", "00:00:15", "0 min", "15 s")]
    [InlineData(485.5, "08:06", "08:05:30", "8 h 06 min", "8 h 05 min 30 s")]
    [InlineData(1439.9999, "00:00 +1", "00:00 +1", "24 h", "24 h")]
    [InlineData(2970, "01:30 +2", "01:30 +2", "49 h 30 min", "49 h 30 min")]
    public void Minutes_read_as_on_a_clock(double minutes, string time, string exact, string span, string exactSpan)
    {
        Assert.Equal(time, ClockText.Of(minutes));
        Assert.Equal(exact, ClockText.Exact(minutes));
        Assert.Equal(span, ClockText.Span(minutes));
        Assert.Equal(exactSpan, ClockText.ExactSpan(minutes));
    }

    [Fact]
    public void JSON_keeps_its_minutes_beside_the_clock_and_CSV_has_the_clock()
    {
        var step = JsonNode.Parse(PlanFile.ToJson(Night.Check(Routes)))!["routes"]![0]!["steps"]![2]!;
        var plain = PlanFile.ToJson((Night with { Clock = false }).Check(Routes));

        Assert.Equal((1460, "00:20 +1"), ((double)step["arrival"]!, (string?)step["arrivalClock"]));
        Assert.DoesNotContain("Clock", plain);
        Assert.Contains(
            "\"23:55\",\"23:55\",\"00:00 +1\"",
            System.Text.Encoding.UTF8.GetString(Export(Night, Routes, ".csv"))
        );
    }

    [Fact]
    public void Faults_and_reasons_give_clock_times()
    {
        var early = Night.Orders[0] with { Windows = [new(null, 5)] };
        var problem = Night with { Orders = [early, .. Night.Orders.Skip(1)] };

        var check = problem.Check(new VrpPlan([new("van", ["c", "b"])]));

        Assert.Contains("Route 1 ('van') is late at 'b' by 1 h 15 min.", check.Faults);
        Assert.Equal(
            "it closes at 00:05, and no vehicle can be there before 00:10",
            check.Unserved.Single(order => order.Site == "a").Reason
        );
    }

    [Fact]
    public void A_problem_file_keeps_its_clock_its_unit_and_its_details()
    {
        var read = FleetSamples.Parse(ProblemFile.ToJson(Night));

        Assert.Equal((true, "km"), (read.Clock, read.DistanceUnit));
        Assert.Equal(["Phone", "Route"], read.Orders[0].Details!.Keys);
    }
}
