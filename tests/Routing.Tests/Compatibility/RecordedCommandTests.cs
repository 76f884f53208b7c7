using Routing.Formats;

namespace Routing.Tests.Compatibility;

/// <summary>
/// Repeats the command lines of cases.txt on the files that each release wrote, and compares with what it printed.
/// </summary>
[Collection(nameof(CommandInProcess))]
public class RecordedCommandTests
{
    private const string Tests = "Routing.Tests";
    private const string StoredProblem = "stored-problem.json";

    private static readonly string Inputs = Repository.Path($"tests/{Tests}/Compatibility/Inputs");

    public static TheoryData<string, string> Cases => CasesWith("runs.json");

    public static TheoryData<string, string> StoredProblems => CasesWith(StoredProblem);

    [Theory]
    [MemberData(nameof(Cases))]
    public void A_recorded_command_line_still_gives_its_answer(string version, string name)
    {
        var recording = Recording(version, name);

        Assert.All(recording.Json("runs.json").AsArray(), run => Repeat(recording, run!));
    }

    [Theory]
    [MemberData(nameof(StoredProblems))]
    public void A_stored_problem_opens_whole_and_scores_its_plan_as_before(string version, string name)
    {
        var recording = Recording(version, name);
        var check = recording
            .Json("runs.json")
            .AsArray()
            .Single(run => (string?)run!["line"] == $"check {name}.json result.json")!;

        var problem = ProblemFile.Load(recording.PathOf(StoredProblem));
        var plan = PlanFile.Load(recording.PathOf("result.json"), problem);

        RecordedJson.AssertSameValues(recording.Json(StoredProblem), JsonNode.Parse(ProblemFile.ToJson(problem)));
        RecordedJson.AssertSameValues(check["json"], JsonNode.Parse(PlanFile.ToJson(problem.Check(plan))));
    }

    private static Release Recording(string version, string name) =>
        new(Release.Of(Tests, version).PathOf($"cases/{name}"));

    private static TheoryData<string, string> CasesWith(string file)
    {
        var cases = new TheoryData<string, string>();
        foreach (var version in Release.Versions(Tests))
        {
            foreach (
                var path in Directory.GetFiles(
                    Release.Of(Tests, version).PathOf("cases"),
                    file,
                    SearchOption.AllDirectories
                )
            )
                cases.Add(version, Directory.GetParent(path)!.Name);
        }

        return cases;
    }

    private static void Repeat(Release recording, JsonNode recorded)
    {
        var arguments = ((string)recorded["line"]!).Split(' ');
        var outputs = arguments.Skip(1).Where((_, before) => arguments[before] == "--output").ToList();
        using var scratch = new Scratch();
        foreach (var file in Directory.GetFiles(Inputs).Concat(Directory.GetFiles(recording.Folder)))
            File.Copy(file, scratch.Path(Path.GetFileName(file)));
        outputs.ForEach(output => File.Delete(scratch.Path(output)));

        var run = CommandInProcess.Run(scratch.Folder, [.. arguments, "--json"]);

        Assert.True(
            (int)recorded["exit"]! == run.ExitCode,
            $"The exit status is now {run.ExitCode}. {run.Errors}{run.Output}"
        );
        if (recorded["json"] is not { } printed)
            Assert.Empty(run.Output);
        else if (Searches(arguments))
            AssertSameSearch(printed, run.Json);
        else
            RecordedJson.AssertSameValues(printed, run.Json);
        foreach (var output in outputs)
            AssertSameLayout(output, recording.Text(output), File.ReadAllText(scratch.Path(output)));
    }

    private static bool Searches(string[] arguments) =>
        arguments[0] is "solve" or "tune" || (arguments[0] == "evaluate" && !arguments.Contains("--baseline"));

    /// <summary>
    /// A later search may find another plan, but what a release proved stays true, and is proved again.
    /// </summary>
    private static void AssertSameSearch(JsonNode recorded, JsonNode today)
    {
        RecordedJson.AssertSameFields(recorded, today);
        var status = (string?)recorded["status"];
        if (status is "optimal" or "infeasible")
            Assert.Equal(status, (string?)today["status"]);
        if (status is "optimal")
        {
            var tolerance = RecordedJson.Tolerance + (double)recorded["gap"]! + (double)today["gap"]!;
            Assert.True(
                RecordedJson.AreClose((double)recorded["objective"]!, (double)today["objective"]!, tolerance),
                $"The optimum was {recorded["objective"]}, and is {today["objective"]}."
            );
        }
    }

    private static void AssertSameLayout(string name, string recorded, string today)
    {
        switch (Path.GetExtension(name))
        {
            case ".csv":
                // New columns go last, since a spreadsheet finds a column by its place.
                Assert.Equal(Columns(recorded), Columns(today).Take(Columns(recorded).Length));
                Assert.Contains('\n', today.Trim());
                break;
            case ".sol":
                const string RoutesThenCost = @"^(Route #\d+:( \d+)+\n)+Cost [\d.]+\n";
                Assert.Matches(RoutesThenCost, recorded);
                Assert.Matches(RoutesThenCost, today);
                break;
            default:
                RecordedJson.AssertSameFields(JsonNode.Parse(recorded), JsonNode.Parse(today));
                break;
        }
    }

    private static string[] Columns(string table) => table.Split('\r', '\n')[0].Split(',');
}
