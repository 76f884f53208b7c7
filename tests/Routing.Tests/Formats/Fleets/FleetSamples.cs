using System.Text;
using Routing.Formats;
using Routing.Kinds;
using Routing.Tables;
using Routing.Vrp;

namespace Routing.Tests.Formats.Fleets;

/// <summary>Small files of the kind <c>vrp</c>, and quick ways to read and solve them.</summary>
internal static class FleetSamples
{
    /// <summary>Each leg between neighbours on the line is 10 long.</summary>
    public const string Json = """
        {
          "version": 1, "kind": "vrp",
          "depots": [{"id": "D", "x": 0, "y": 0}, {"id": "E", "x": 40, "y": 0}],
          "sites": [
            {"id": "a", "x": 10, "y": 0, "delivery": [4, 1], "windows": [[5, 50]], "service": 2},
            {"id": "b", "x": 20, "y": 0, "delivery": [3, 1], "pickup": [1, 0]},
            {"id": "c", "x": 30, "y": 0, "delivery": [2, 1], "skills": ["lift"]}
          ],
          "vehicles": [
            {"id": "van", "capacity": [10, 5], "start": "D", "end": "E", "skills": ["lift"], "shift": [0, 200]},
            {"id": "bike", "capacity": [2, 1], "fixedCost": 7}
          ],
          "loads": [{"name": "kg"}, {"name": "boxes"}]
        }
        """;

    /// <summary>The sections that make <see cref="Vrplib"/> an instance of each type.</summary>
    public static readonly Dictionary<string, string> Sections = new()
    {
        ["HFVRP"] = $"""
            CAPACITY_SECTION
            1 5
            2 10
            VEHICLES_FIXED_COST_SECTION
            1 1
            2 7
            VEHICLES_UNIT_DISTANCE_COST_SECTION
            1 1
            2 2
            {Demands}
            """,
        ["MDVRPTW"] = $"""
            CAPACITY : 10
            VEHICLES_MAX_DURATION : 25
            VEHICLES_DEPOT_SECTION
            1 1
            2 4
            DEMAND_SECTION
            1 0
            2 4
            3 4
            4 0
            {Windows}
            DEPOT_SECTION
            1
            4
            -1
            """,
        ["SDVRPTW"] = $"""
            CAPACITY : 10
            VEHICLES_ALLOWED_CLIENTS_SECTION
            1 2 4
            2 3
            {Demands}
            {Windows}
            """,
        ["MTVRPTWR"] = $"""
            CAPACITY : 4
            VEHICLES_RELOAD_DEPOT_SECTION
            1 1
            2 1
            RELEASE_TIME_SECTION
            1 0
            2 0
            3 0
            4 100
            {Demands}
            {Windows}
            """,
        ["PCVRPTW"] = $"""
            CAPACITY : 10
            PRIZE_SECTION
            1 0
            2 0
            3 25
            4 5
            {Demands}
            {Windows}
            """,
        ["VRPB"] = """
            CAPACITY : 10
            DEMAND_SECTION
            1 0
            2 4
            3 0
            4 2
            BACKHAUL_SECTION
            1 0
            2 0
            3 9
            4 0
            """,
        ["PDPTW"] = """
            CAPACITY : 10
            PICKUP_AND_DELIVERY_SECTION
            1 0 0 500 0 0 0
            2 -4 0 500 0 3 0
            3 4 0 500 0 0 2
            4 0 0 500 0 0 0
            DEPOT_SECTION
            1
            4
            -1
            """,
        ["OVRP"] = $"CAPACITY : 10\n{Demands}",
        ["GTSP"] = "MUTUALLY_EXCLUSIVE_GROUP_SECTION\n1 3 4",
    };

    private const string Demands = "DEMAND_SECTION\n1 0\n2 4\n3 4\n4 2";
    private const string Windows = "TIME_WINDOW_SECTION\n1 0 500\n2 0 500\n3 0 500\n4 0 500";

    /// <summary>Two vehicles, and four nodes on a line, 10 apart.</summary>
    public static string Vrplib(string type) =>
        $"""
            TYPE : {type}
            DIMENSION : 4
            VEHICLES : 2
            EDGE_WEIGHT_TYPE : EUC_2D
            NODE_COORD_SECTION
            1 0 0
            2 10 0
            3 20 0
            4 30 0
            {Sections[type]}
            EOF
            """;

    public static VrpProblem Parse(string text) => (VrpProblem)ProblemFile.Parse(text);

    /// <summary>The problem as these flags and values, in turn, change it.</summary>
    public static VrpProblem WithOptions(string text, params string[] options)
    {
        using var scratch = new Scratch();
        var file = InputFile.Open(scratch.Write("problem.json", text));
        var given = options
            .Chunk(2)
            .ToDictionary(pair => KindRegistry.Options.Single(option => option.Name == pair[0]), pair => pair[1]);
        var problem = ProblemLoader.Load(new ProblemRequest(file, isTable: false, given), ProblemContext.Beside(""));
        problem.Validate();
        return (VrpProblem)problem;
    }

    public static VrpResult Solve(VrpProblem problem, int iterations = 200) =>
        problem.Solve(
            new()
            {
                Threads = 1,
                Iterations = iterations,
                HeuristicOnly = true,
            }
        );

    public static string Export(VrpProblem problem, VrpResult result, string extension) =>
        Encoding.UTF8.GetString(KindRegistry.Of(problem.Kind).Exporter(problem, extension)!(result));

    /// <summary>Fails if the text has no such part, so that no case tests the sample unchanged.</summary>
    public static string Replace(string text, string part, string replacement)
    {
        Assert.Contains(part, text);
        return text.Replace(part, replacement, StringComparison.Ordinal);
    }
}
