using System.Text;
using Routing.Cvrp;
using Routing.Formats;
using Routing.Kinds;
using Routing.Tables;

namespace Routing.Tests.Formats;

public class VrplibTests
{
    private const string Tiny = """
        NAME : tiny
        COMMENT : Müller's round
        TYPE : CVRP
        DIMENSION : 3
        EDGE_WEIGHT_TYPE : EUC_2D
        CAPACITY : 7.5
        NODE_COORD_SECTION
        1 0 0
        2 2.5 0
        3 3 4
        DEMAND_SECTION
        1 0
        2 1.25
        3 6
        DEPOT_SECTION
        1
        -1
        EOF
        """;

    public static TheoryData<string, byte[]> Resaved =>
        new()
        {
            { "CRLF", Encoding.UTF8.GetBytes(Tiny.ReplaceLineEndings("\r\n")) },
            { "CR", Encoding.UTF8.GetBytes(Tiny.ReplaceLineEndings("\r")) },
            { "tabs", Encoding.UTF8.GetBytes(Tiny.Replace(' ', '\t')) },
            { "lower case", Encoding.UTF8.GetBytes(Tiny.ToLowerInvariant()) },
            { "no EOF, no depot", Encoding.UTF8.GetBytes(Tiny[..Tiny.IndexOf("DEPOT", StringComparison.Ordinal)]) },
            {
                "keys last",
                Encoding.UTF8.GetBytes(Tiny.Replace("DIMENSION : 3", "# moved").Replace("EOF", "DIMENSION: \"3\""))
            },
            { "marked UTF-8", [.. Encoding.UTF8.Preamble, .. Encoding.UTF8.GetBytes(Tiny)] },
            { "marked UTF-16", [.. Encoding.BigEndianUnicode.Preamble, .. Encoding.BigEndianUnicode.GetBytes(Tiny)] },
            { "bare UTF-16", Encoding.Unicode.GetBytes(Tiny) },
            { "Latin-1", Encoding.Latin1.GetBytes(Tiny) },
        };

    [Theory]
    [MemberData(nameof(Resaved))]
    public void A_resaved_file_reads_the_same(string name, byte[] bytes) =>
        Assert.Equal(
            ProblemFile.ToJson(Read(Tiny)),
            ProblemFile.ToJson(ProblemFile.Read(new InputFile(name, bytes), ProblemContext.Closed))
        );

    [Theory]
    [InlineData("EUC_2D", 3, 5)]
    [InlineData("EXACT_2D", 2.5, 5)]
    [InlineData("CEIL_2D", 3, 5)]
    [InlineData("FLOOR_2D", 2, 5)]
    [InlineData("MAN_2D", 3, 7)]
    [InlineData("MAX_2D", 3, 4)]
    [InlineData("ATT", 1, 2)]
    [InlineData("GEO", 316, 557)]
    public void Each_distance_type_has_its_own_rounding(string type, double toSecond, double toThird)
    {
        var costs = Read(Tiny.Replace("EUC_2D", type)).NewTravelCosts();

        Assert.Equal((toSecond, toThird), (costs[0, 1], costs[2, 0]));
    }

    [Fact]
    public void Three_dimensions_count_the_height() =>
        Assert.Equal(
            13,
            Read("TYPE: TSP\nDIMENSION: 2\nEDGE_WEIGHT_TYPE: EUC_3D\nNODE_COORD_SECTION\n0 0 0 0\n1 3 4 12")
                .NewTravelCosts()[0, 1]
        );

    [Theory]
    [InlineData("FULL_MATRIX", "9999 12 13 14 12 9999\n23 24 13 23 9999 34 14 24 34 9999")]
    [InlineData("UPPER_ROW", "12 13 14 23 24 34")]
    [InlineData("LOWER_COL", "12 13 14 23 24 34")]
    [InlineData("LOWER_ROW", "12 13 23 14 24 34")]
    [InlineData("UPPER_COL", "12 13 23 14 24 34")]
    [InlineData("UPPER_DIAG_ROW", "0 12 13 14 0 23 24 0 34 0")]
    [InlineData("LOWER_DIAG_COL", "0 12 13 14 0 23 24 0 34 0")]
    [InlineData("LOWER_DIAG_ROW", "0 12 0 13 23 0 14 24 34 0")]
    [InlineData("UPPER_DIAG_COL", "0 12 0 13 23 0 14 24 34 0")]
    public void Every_layout_gives_the_same_matrix_with_the_depot_first(string layout, string numbers)
    {
        var problem = Read(
            $"TYPE: TSP\nDIMENSION: 4\nEDGE_WEIGHT_TYPE: EXPLICIT\nEDGE_WEIGHT_FORMAT: {layout}\n"
                + $"EDGE_WEIGHT_SECTION\n{numbers}\nDEPOT_SECTION\n3"
        );

        Assert.Equal(["3", "1", "2", "4"], problem.Sites.Select(site => site.Id));
        Assert.Equal(
            [
                [0, 13, 23, 34],
                [13, 0, 12, 14],
                [23, 12, 0, 24],
                [34, 14, 24, 0],
            ],
            problem.Distances
        );
    }

    [Fact]
    public void An_asymmetric_tour_goes_the_cheap_way_round() =>
        Assert.Equal(
            ["3", "2"],
            Read("TYPE: ATSP\nDIMENSION: 3\nEDGE_WEIGHT_SECTION\n0 9 1\n1 0 9\n9 1 0").Solve().Routes.Single().Stops
        );

    [Theory]
    [InlineData("EOF", "FIXED_EDGES_SECTION\n1 2", "line 18", "fixed or forbidden edges")]
    [InlineData("CAPACITY", "CAPACTY", "line 6", "Did you mean CAPACITY")]
    [InlineData("CVRP", "SDVRP", "line 3", "not supported")]
    [InlineData("EUC_2D", "XRAY1", "line 5", "'XRAY1' is not supported")]
    [InlineData("EUC_2D", "EUC_3D", "line 8", "3 coordinates")]
    [InlineData("DIMENSION : 3", "DIMENSION : 2000000000", "line 4", "past the limit of 30,001")]
    [InlineData("DIMENSION : 3", "DIMENSION : 30000", "line 7", "has 3 nodes, but DIMENSION is 30000")]
    [InlineData("DIMENSION : 3", "DIMENSION : 2", "line 10", "not a node from 1 to 2")]
    [InlineData("3 6", "3 -6", "line 14", "negative")]
    [InlineData("3 6", "3 NaN", "line 14", "'NaN' is not a usable number")]
    [InlineData("1.25", "1,25", "line 13", "decimal mark")]
    [InlineData("3 3 4", "2 3 4", "line 10", "also on line 9")]
    [InlineData("1\n-1", "2\n-1", "line 13", "the depot, node 2, has a demand")]
    [InlineData("CAPACITY : 7.5", "", "CAPACITY", "is missing")]
    public void What_cannot_be_honoured_is_refused_with_its_line(string from, string to, string place, string fault)
    {
        var error = Assert.Throws<InputException>(() => Read(Tiny.Replace(from, to)));

        Assert.Equal(place, error.Place);
        Assert.Contains(fault, error.Message);
    }

    [Theory]
    [InlineData("0 1 2\n1 0\n2 3 0", "has 8 numbers")]
    [InlineData("0 1 2\n1 0 -3\n2 3 0", "line 5: -3 is negative")]
    public void A_faulty_matrix_is_refused(string matrix, string fault) =>
        Assert.Contains(
            fault,
            Assert.Throws<InputException>(() => Read($"TYPE: TSP\nDIMENSION: 3\nEDGE_WEIGHT_SECTION\n{matrix}")).Message
        );

    [Fact]
    public void A_solution_file_counts_customers_without_the_depot()
    {
        var problem = Read(Tiny);

        var check = problem.Check(PlanFile.Parse("Route #1: 0 2 1 0\r\nCost 12\r\nTime 0.1", problem));

        Assert.True(check.IsValid);
        Assert.Equal(["3", "2"], check.Routes[0].Stops);
        Assert.Equal(
            "line 2",
            Assert.Throws<InputException>(() => PlanFile.Parse("Route #1: 1\nRoute #2: 3", problem)).Place
        );
    }

    private static CvrpProblem Read(string text) => (CvrpProblem)ProblemFile.Parse(text);
}
