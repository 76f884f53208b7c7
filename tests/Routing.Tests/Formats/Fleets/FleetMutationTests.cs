using Routing.Formats;
using Routing.Pages;
using Routing.Vrp;
using static Routing.Tests.Formats.Fleets.FleetSamples;

namespace Routing.Tests.Formats.Fleets;

/// <summary>Files that are changed at random get an answer or a refusal, and never a crash.</summary>
public class FleetMutationTests
{
    private static readonly string[] Numbers = ["0", "-1", "1", "2", "0.5", "7", "1000", "1e-9", "1e12", "2147483647"];
    private static readonly string[] Values = [.. Numbers, "null", "true", "\"\"", "\"d0\"", "[]", "{}", "[0]", "[[]]"];
    private static readonly string[] Words = [.. Numbers, "", "x", "NaN", "1e400", "1 1", "\n", ":"];

    [Fact]
    public void Changed_problems() =>
        TryEach(random =>
        {
            var problem = RandomFleets.Mixed(random.Next(), orders: 4);
            return (ChangeJson(ProblemFile.ToJson(problem), random), text => Answer(ProblemFile.Parse(text)));
        });

    [Fact]
    public void Changed_instances() =>
        TryEach(random =>
        {
            var instance = Vrplib(Pick([.. Sections.Keys], random));
            return (ChangeLines(instance, random), text => Answer(ProblemFile.Parse(text)));
        });

    [Fact]
    public void Changed_plans()
    {
        var problem = Parse(Vrplib("MTVRPTWR"));
        var result = Solve(problem);
        TryEach(random =>
        {
            var plan =
                random.Next(2) == 0
                    ? ChangeJson(PlanFile.ToJson(problem.Kind, result.Plan!), random)
                    : ChangeLines(Export(problem, result, ".sol"), random);
            return (plan, text => Show(problem, problem.Check(PlanFile.Parse(text, problem)).AsResult()));
        });
    }

    private static void TryEach(Func<Random, (string Text, Action<string> Use)> newCase)
    {
        var cases = 10 * Seeds.Or(20);
        var refused = 0;
        var crashes = new List<string>();
        for (var seed = 0; seed < cases; seed++)
        {
            var (text, use) = newCase(new(seed));
            var error = Record.Exception(() => use(text));
            if (error is InputException { Message: [.., '.' or '?'] })
                refused++;
            else if (error is not null)
                crashes.Add($"Seed {seed}: {error}\n{text}");
        }

        Assert.True(crashes.Count == 0, string.Join("\n\n", crashes));
        Assert.InRange(refused, cases / 20, cases - cases / 20);
    }

    private static void Answer(Problem problem)
    {
        var result = problem.Solve(
            new()
            {
                Threads = 1,
                Iterations = 5,
                HeuristicOnly = true,
            }
        );
        Show(problem, result);
        if (result.Plan is not { } plan)
            return;
        Assert.Equal(!result.IsPartial, problem.Check(plan).IsValid);
        if (problem is VrpProblem fleet)
            Export(fleet, (VrpResult)result, ".csv");
    }

    private static void Show(Problem problem, Result result)
    {
        var kind = KindRegistry.Of(problem.Kind);
        kind.Tabulate(problem, result);
        Assert.NotNull(JsonNode.Parse(PlanFile.ToJson(result)));
        Assert.DoesNotContain("NaN", kind.Render(new Report("", problem, result, [])));
    }

    /// <summary>Goes down from the top at random, so that a matrix's many numbers do not draw all changes.</summary>
    private static string ChangeJson(string json, Random random)
    {
        static JsonNode[] Children(JsonNode node) =>
            node switch
            {
                JsonObject fields => [.. fields.Select(field => field.Value).OfType<JsonNode>()],
                JsonArray items => [.. items.OfType<JsonNode>()],
                _ => [],
            };
        var root = JsonNode.Parse(json)!;
        var node = Pick(Array.FindAll(Children(root), child => child is not JsonValue), random);
        while (Children(node) is [_, ..] children && random.Next(8) > 0)
            node = Pick(children, random);

        var change = random.Next(6);
        if (change == 0 && node.Parent is JsonArray shorter)
            shorter.Remove(node);
        else if (change == 1 && node.Parent is JsonArray longer)
            longer.Add(node.DeepClone());
        else
            node.ReplaceWith(JsonNode.Parse(Pick(change < 4 ? Numbers : Values, random)));
        return root.ToJsonString();
    }

    private static string ChangeLines(string text, Random random)
    {
        var lines = text.Split('\n').ToList();
        var line = random.Next(lines.Count);
        var words = lines[line].Split(' ');
        words[random.Next(words.Length)] = Pick(Words, random);
        lines[line] = random.Next(6) switch
        {
            0 => "",
            1 => $"{lines[line]}\n{Pick([.. lines], random)}",
            _ => string.Join(' ', words),
        };
        return string.Join('\n', lines);
    }

    private static T Pick<T>(T[] items, Random random) => items[random.Next(items.Length)];
}
