using Routing.Formats;
using Routing.Kinds;
using Routing.Roads;
using Routing.Tables;
using Routing.Vrp;
using Routing.Vrptw;

namespace Routing.Tests.Roads;

public sealed class RoadProblemTests : IDisposable
{
    private const double RingKm = 1.8;

    private static readonly MadeUpMap Map = MadeUpMap.Ring;

    private readonly Scratch scratch = new();

    public RoadProblemTests() => Map.Save(scratch);

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("cvrp")]
    [InlineData("vrptw")]
    [InlineData("vrp")]
    [InlineData("irp")]
    public void A_field_and_an_option_give_the_same_problem_which_is_saved_without_the_map(string kind)
    {
        var byField = Load(Write(kind, """ "roads": "town.osm", """));
        var byOption = Load(Write(kind, """ "roads": "missing.osm", """), ("--roads", scratch.Path("town.osm")));

        var saved = ProblemFile.ToJson(byField);
        Assert.Equal(saved, ProblemFile.ToJson(byOption));
        Assert.Equal("[0,0.4,1.1]", JsonNode.Parse(saved)!["distances"]![0]!.ToJsonString());
        Assert.Equal(saved, ProblemFile.ToJson(ProblemFile.Parse(saved)));
        Assert.NotNull(byField.Roads);
        Assert.NotNull(byOption.Roads);
    }

    [Fact]
    public void The_roads_give_the_mean_times_unless_the_problem_has_its_own()
    {
        var spread = (VrptwProblem)Load(Write("vrptw", """ "roads": "town.osm", "travel": {"spread": 0.1}, """));
        var own = (VrpProblem)Load(
            Write("vrp", """ "roads": "town.osm", "travel": {"mean": [[0,7,7],[7,0,7],[7,7,0]]}, """)
        );
        var fleet = (VrpProblem)Load(Write("vrp", """ "roads": "town.osm", """));

        Assert.Equal((0.8, 0.1), (spread.Travel.Mean![0][1], spread.Travel.Spread));
        Assert.Equal((7, 0.4), (own.Travel.Mean![0][1], own.Distances![0][1]));
        Assert.Equal((0.8, "km"), (fleet.Travel.Mean![0][1], fleet.DistanceUnit));
    }

    [Theory]
    [InlineData(""" "roads": "town.osm", "metric": "haversine", """, "cannot stand beside 'roads'")]
    [InlineData(""" "roads": "town.osm", "osrm": "x", """, "cannot stand beside 'roads'")]
    [InlineData(""" "roads": "missing.osm", """, "missing.osm: no such file")]
    [InlineData(""" "osrm": "x", """, "the library calls no server")]
    public void A_field_that_cannot_be_used_is_refused(string fields, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => ProblemFile.Load(Write("vrp", fields))).Message);

    [Fact]
    public void Text_from_anyone_can_name_no_map()
    {
        var text = File.ReadAllText(
            Write("cvrp", $""" "roads": {JsonValue.Create(scratch.Path("town.osm")).ToJsonString()}, """)
        );
        Assert.Equal("roads", Assert.Throws<InputException>(() => ProblemFile.Parse(text)).Place);
    }

    [Fact]
    public void Sites_in_the_plane_are_refused()
    {
        var path = scratch.Write("sites.csv", "id,x,y,demand\nD,0,0,0\nA,1,1,1\n");
        var error = Assert.Throws<InputException>(() => Load(path, ("--capacity", "5"), ("--roads", "town.osm")));
        Assert.Contains("need a 'lat' and a 'lon'", error.Message);
    }

    [Theory]
    [InlineData("cvrp")]
    [InlineData("vrptw")]
    [InlineData("vrp")]
    public void Routes_follow_the_roads_in_GeoJSON_and_on_the_map(string kind)
    {
        var problem = Load(Write(kind, """ "roads": "town.osm", """));
        var result = problem.Solve(
            new()
            {
                Iterations = 50,
                Threads = 1,
                HeuristicOnly = true,
            }
        );

        var geoJson = JsonNode.Parse(KindRegistry.Of(kind).Exporter(problem, ".geojson")!(result))!;
        var picture = KindRegistry.Of(kind).Draw(problem, result.Plan!).ToString()!;

        Assert.Equal(RingKm, result.Objective!.Value, 1e-6);
        Assert.Equal(RingKm, LengthOfFirstLine(geoJson), 0.002);
        Assert.Equal(RoadSource.Credit, (string?)geoJson["attribution"]);
        Assert.Contains("OpenStreetMap contributors", picture);

        // The ring's corners, where there is no site, are the corners of the picture.
        Assert.Contains("462,18 462,73.5", picture);
        Assert.Contains("18,73.5 18,18", picture);
    }

    [Fact]
    public void The_command_takes_a_table_along_a_server_s_roads()
    {
        using var server = new OsrmStandIn();
        var sites = scratch.Write("sites.csv", "id,lat,lon,demand\nD,48,15,0\nA,48.01,15.02,1\n");
        var output = scratch.Path("plan.geojson");

        var run = Command.Run(
            "solve",
            sites,
            "--capacity",
            "5",
            "--osrm",
            server.Address,
            "--json",
            "--output",
            output
        );

        Assert.True(run.ExitCode == 0, run.Errors);
        Assert.Equal(6.1, (double)run.Json["objective"]!, 1e-6);
        Assert.Contains("[15.02,48]", File.ReadAllText(output));
    }

    [Fact]
    public void Tables_with_clock_times_need_no_speed_beside_roads()
    {
        var places = JsonNode.Parse(Map.SitesJson("12"))!.AsArray();
        var rows = places.Select(place => $"{place!["id"]},{place["lat"]},{place["lon"]},17:00\n");
        var sites = scratch.Write("sites.csv", "id,lat,lon,closes\n" + string.Concat(rows));
        var vans = scratch.Write("vans.csv", "van,shift\nRed,08:00-16:00\n");
        var file = scratch.Write(
            "day.json",
            """{"version": 1, "kind": "vrp", "sites": "sites.csv", "vehicles": "vans.csv", "roads": "town.osm"}"""
        );

        var byOption = Load(sites, ("--fleet", vans), ("--roads", scratch.Path("town.osm")));

        Assert.True(Assert.IsType<VrpProblem>(byOption).Travel.Mean![0][1] > 0);
        Assert.Equal(ProblemFile.ToJson(byOption), ProblemFile.ToJson(Load(file)));
    }

    private static double LengthOfFirstLine(JsonNode geoJson)
    {
        var positions = geoJson["features"]![0]!["geometry"]!["coordinates"]!.AsArray();
        var line = positions.Select(pair => new GeoPoint((double)pair![1]!, (double)pair[0]!)).ToList();
        return line.Zip(line.Skip(1), (from, to) => from.MetresTo(to)).Sum() / 1000;
    }

    private static Problem Load(string path, params (string Name, string Text)[] options)
    {
        var file = InputFile.Open(path);
        var given = options.ToDictionary(
            option => KindRegistry.Options.Single(known => known.Name == option.Name),
            option => option.Text
        );
        return ProblemLoader.Load(new(file, ProblemLoader.IsTable(file), given), ProblemContext.Beside(path));
    }

    private string Write(string kind, string fields)
    {
        var sites = $""" "sites": {Map.SitesJson("123")} """;
        var rest = kind switch
        {
            "cvrp" => sites + """, "fleet": {"capacity": 5}, "demand": {"values": [1, 1]}""",
            "vrptw" => sites.Replace("\"lat\"", "\"deadline\":99,\"lat\""),
            "irp" => sites
                .Replace("\"id\":\"2\"", "\"id\":\"2\",\"maxLevel\":9")
                .Replace("\"id\":\"3\"", "\"id\":\"3\",\"maxLevel\":9")
                + """, "periods": 1, "demand": {"samples": [[1, 1], [2, 2]]}""",
            _ => $$""" "depots": {{Map.SitesJson("1")}}, "sites": {{Map.SitesJson("23")}}, """
                + """ "vehicles": [{"id": "van"}]""",
        };
        return scratch.Write(
            $"{Guid.NewGuid():N}.json",
            $$"""{"version": 1, "kind": "{{kind}}", {{fields}} {{rest}}}"""
        );
    }
}
