using System.Globalization;
using System.Text.RegularExpressions;
using Routing.Formats;
using static Routing.Tests.Formats.Fleets.FleetSamples;

namespace Routing.Tests.Formats.Fleets;

/// <summary>Runs the steps of docs/fleets.md.</summary>
public class FleetManualTests
{
    private const int ExampleStep = 7;
    private const int LastStep = 8;

    private static readonly MatchCollection Steps = Regex.Matches(
        File.ReadAllText(Repository.Path("docs/fleets.md")),
        @"```json(?<change>.*?)```.*?Cost: \*\*(?<cost>[\d.]+)\*\*",
        RegexOptions.Singleline
    );

    [Fact]
    public void Each_step_costs_what_the_page_says()
    {
        Assert.Equal(LastStep, Steps.Count);
        for (var step = 1; step <= LastStep; step++)
        {
            var stated = double.Parse(Steps[step - 1].Groups["cost"].Value, CultureInfo.InvariantCulture);

            var result = Solve(Parse(ProblemAfter(step)), iterations: 1500);

            Assert.Equal(stated, result.Objective!.Value, 0.005);
            Assert.Equal(step == LastStep, result.IsPartial);
        }
    }

    [Fact]
    public void The_example_is_the_problem_that_the_page_builds() =>
        Assert.Equal(
            ProblemFile.ToJson(Parse(ProblemAfter(ExampleStep))),
            ProblemFile.ToJson(ProblemFile.Load(Repository.Example("fleet.json")))
        );

    private static string ProblemAfter(int step)
    {
        var problem = new JsonObject();
        foreach (var change in Steps.Take(step))
        {
            foreach (var (name, value) in JsonNode.Parse(change.Groups["change"].Value)!.AsObject())
            {
                if (problem[name] is JsonArray entries)
                    AddEntries(entries, value!.AsArray());
                else
                    problem[name] = value!.DeepClone();
            }
        }

        return problem.ToJsonString();
    }

    private static void AddEntries(JsonArray entries, JsonArray changes)
    {
        foreach (var change in changes)
        {
            var entry = entries.FirstOrDefault(known => JsonNode.DeepEquals(known!["id"], change!["id"]));
            if (entry is null)
            {
                entry = new JsonObject();
                entries.Add(entry);
            }

            foreach (var (name, value) in change!.AsObject())
                entry[name] = value!.DeepClone();
        }
    }
}
