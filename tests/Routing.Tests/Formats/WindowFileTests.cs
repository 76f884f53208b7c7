using Routing.Formats;
using Routing.Vrptw;

namespace Routing.Tests.Formats;

public class WindowFileTests
{
    private const string Solomon = """
        TINY

        VEHICLE
        NUMBER     CAPACITY
          2         20

        CUSTOMER
        CUST NO.  XCOORD.   YCOORD.    DEMAND   READY TIME  DUE DATE   SERVICE   TIME

            0      0      0      0      0     200      0
            1      3      5     10     50      60      7
            2      6      1      5      0      20      7
        """;

    private const string Vrplib = """
        TYPE : CVRPTW
        DIMENSION : 3
        VEHICLES : 2
        CAPACITY : 20
        SERVICE_TIME : 7
        EDGE_WEIGHT_TYPE : EUC_2D
        NODE_COORD_SECTION
        0 0 0
        1 3 5
        2 6 1
        DEMAND_SECTION
        1 10
        2 5
        TIME_WINDOW_SECTION
        0 0 200
        1 50 60
        2 0 20
        """;

    private const string Tsptw = "3\n0 5 9\n5 7 4\n9 4 7\n0 100\n20 30\n0 10\n# Sum of service times: 14\n";

    [Fact]
    public void Solomon_and_VRPLIB_files_give_the_same_problem_with_distances_cut_to_tenths()
    {
        var result = (VrptwResult)ProblemFile.Parse(Solomon).Solve();

        Assert.Equal(
            ProblemFile.ToJson(ProblemFile.Parse(Solomon)),
            ProblemFile.ToJson(ProblemFile.Parse(Vrplib.Replace("\n", "\r\n")))
        );
        Assert.Equal(6.0 + 5.0 + 5.8, result.Objective!.Value, 1e-9);
        Assert.Equal([6, 50, 62.8], result.Routes.Single().Visits.Select(visit => Math.Round(visit.Start, 6)));
    }

    [Fact]
    public void A_TSPTW_file_is_one_vehicle_whose_times_are_its_costs() =>
        Assert.Equal(["2", "1"], ((VrptwResult)ProblemFile.Parse(Tsptw).Solve()).Plan!.Routes.Single());

    [Theory]
    [InlineData(Solomon, "50      60", "70      60", "line 11", "closes at 60, before it opens at 70")]
    [InlineData(Solomon, "20      7", "20", "line 12", "has 6 numbers")]
    [InlineData(Solomon, "  2         20", "", "line 8", "their capacity")]
    [InlineData(Solomon, "    2      6", "    1      6", "line 12", "also on line 11")]
    [InlineData(Vrplib, "1 50 60", "1 70 60", "line 16", "closes at 60")]
    [InlineData(Vrplib, "1 50 60\n", "", "line 14", "Add node 1")]
    [InlineData(Tsptw, "20 30", "40 30", "line 6", "closes at 30")]
    [InlineData(Tsptw, "0 10\n", "", "", "cut short")]
    [InlineData(Tsptw, "3\n0 5", "900000\n0 5", "line 1", "past the limit")]
    public void A_fault_is_named_with_its_line(string text, string from, string to, string place, string fault)
    {
        var error = Assert.Throws<InputException>(() => ProblemFile.Parse(text.Replace(from, to)));

        Assert.Equal(place, error.Place);
        Assert.Contains(fault, error.Message);
    }

    [Fact]
    public void Trips_become_days_and_what_was_never_driven_follows_its_cost()
    {
        using var scratch = new Scratch();
        scratch.Write("sites.csv", "id;x;y;Opens;Deadline\nDepot;0;0;;\nA;10;0;5;80,5\nB;30;0;;90\n");
        scratch.Write(
            "trips.csv",
            """
            Date,From,To,Driver,Minutes
            2026-01-06,depot,A,Kim,30
            2026-01-05,Depot,A,Kim,19
            2026-01-05,Depot,A,Lou,21
            2026-01-05,A,B,Kim,45
            2026-01-05,A,Elsewhere,Kim,1
            """
        );
        var path = scratch.Write(
            "p.json",
            """{"version":1,"kind":"vrptw","sites":"sites.csv","travel":{"history":"trips.csv"}}"""
        );

        var problem = (VrptwProblem)ProblemFile.Load(path);

        var days = problem.Travel.Samples!;
        Assert.Equal([new(), new(5, 80.5), new(null, 90)], problem.Windows);
        Assert.Equal([20, 45, 30, 45 * 30 / 25.0], [days[0][0][1], days[0][1][2], days[1][0][1], days[1][1][2]]);
        Assert.Equal((5 + 2 * 30) * 30 / 25.0, days[1][0][2], 1e-9);
    }
}
