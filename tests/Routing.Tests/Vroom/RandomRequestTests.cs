using System.Text.RegularExpressions;
using Routing.Kinds;

namespace Routing.Tests.Vroom;

public partial class RandomRequestTests
{
    private static readonly string[] OddValues =
    [
        .. "null true 0 1 2 7 -1 0.5 1e3 4294967295 4294967296 1e400".Split(' '),
        .. "'' 'bike' [] [0] [3,900] [[0,0]] [[0]] {} {'id':9} [{'id':9}]".Split(' '),
    ];

    [Fact]
    public void Every_figure_of_an_answer_follows_from_the_request()
    {
        var served = 0;
        var seeds = 5 * Seeds.Or(20);
        for (var seed = 0; seed < seeds; seed++)
        {
            var request = new RandomRequests(seed).Make(tasks: 12, vehicles: 3);

            served += Verified(seed, request.ToJsonString(), iterations: 100).Tasks;
        }

        Assert.InRange(served, 6 * seeds, 11 * seeds);
    }

    [Fact]
    public void Small_requests_get_the_answer_that_enumeration_ranks_highest()
    {
        for (var seed = 0; seed < Seeds.Or(30); seed++)
        {
            var request = new RandomRequests(seed).Make(tasks: 4, vehicles: 2);

            var rank = Verified(seed, request.ToJsonString(), iterations: null);

            var best = Best(request, [.. request.Each("vehicles")], Activity.TasksOf(request));
            Assert.True(best.SortKey == rank.SortKey, $"Seed {seed}: {rank}, not {best}, for {request.ToJsonString()}");
        }
    }

    [Fact]
    public void A_mutated_request_gets_a_true_answer_or_a_refusal_in_its_own_terms()
    {
        var refused = 0;
        var seeds = 75 * Seeds.Or(20);
        for (var seed = 0; seed < seeds; seed++)
        {
            var text = Mutated(new RandomRequests(seed).Make(tasks: 5, vehicles: 2), new(seed));
            try
            {
                Verified(seed, text, iterations: 10);
            }
            catch (Exception refusal) when (refusal is InputException or ForeignException)
            {
                Assert.Matches(PlaceFaultAndFix(), refusal.Message);
                Assert.DoesNotMatch(FieldOfOurOwnFormat(), (refusal as InputException)?.Place ?? "");
                refused++;
            }
        }

        Assert.InRange(refused, seeds / 4, seeds - seeds / 10);
    }

    [GeneratedRegex(@"^(unknown field|line \d|(vehicles|jobs|shipments|matrices)\b.*: ).+\. .+[.?]$")]
    private static partial Regex PlaceFaultAndFix();

    [GeneratedRegex(@"[a-z][A-Z]|\.(shift|windows|speed|duration)\b")]
    private static partial Regex FieldOfOurOwnFormat();

    private static Rank Verified(int seed, string text, long? iterations)
    {
        JsonNode? answer = null;
        try
        {
            answer = Requests.Answer(text, iterations);
            return AnswerCheck.Verify(JsonNode.Parse(text)!, answer);
        }
        catch (Exception error) when (error is not (InputException or ForeignException))
        {
            throw new InvalidOperationException($"Seed {seed}: {text} got {answer?.ToJsonString()}", error);
        }
    }

    /// <summary>Tries every route for the first vehicle, with the best use of the others for the tasks left.</summary>
    private static Rank Best(JsonNode request, JsonNode[] vehicles, List<Activity> tasks)
    {
        if (vehicles.Length == 0)
            return new();
        var ranks = new List<Rank> { Best(request, vehicles[1..], tasks) };
        foreach (var route in Routes([], tasks, Activity.BreaksOf(vehicles[0])))
        {
            var drive = new Drive(request, vehicles[0], route);
            var served = route.FindAll(activity => !activity.IsBreak);
            if (drive.Fault is null && served.Count > 0)
                ranks.Add(Rank.Of(served, drive).Plus(Best(request, vehicles[1..], [.. tasks.Except(served)])));
        }

        return ranks.MinBy(rank => rank.SortKey);
    }

    /// <summary>Every way to go on from a beginning, with any of the tasks and all of the breaks.</summary>
    private static IEnumerable<List<Activity>> Routes(List<Activity> begun, List<Activity> tasks, List<Activity> breaks)
    {
        var withoutTask = breaks.Count == 0 ? [begun] : Routes([.. begun, breaks[0]], tasks, breaks[1..]);
        return withoutTask.Concat(
            tasks.SelectMany(task => Routes([.. begun, task], [.. tasks.Except([task])], breaks))
        );
    }

    /// <summary>Replaces, removes, repeats or renames one value, or cuts the text short.</summary>
    private static string Mutated(JsonNode request, Random random)
    {
        T AnyOf<T>(IEnumerable<T> choices) => random.GetItems(choices.ToArray(), 1)[0];

        // The matrices hold most of the values, so first choose a part.
        var node = AnyOf(Below(AnyOf(request.AsObject()).Value!));
        switch (random.Next(10), node.Parent)
        {
            case (0, _):
                var text = request.ToJsonString();
                return text[..random.Next(1, text.Length)];
            case (1 or 2, JsonArray list):
                list.Remove(node);
                break;
            case (3, JsonArray list):
                list.Add(node.DeepClone());
                break;
            case (1 or 2, JsonObject owner):
                owner.Remove(node.GetPropertyName());
                break;
            case (3, JsonObject owner):
                owner[$"{node.GetPropertyName()}s"] = node.DeepClone();
                break;
            default:
                node.ReplaceWith(Requests.Parse(AnyOf(OddValues)));
                break;
        }

        return request.ToJsonString();
    }

    private static IEnumerable<JsonNode> Below(JsonNode node)
    {
        var children = node switch
        {
            JsonArray list => list,
            JsonObject owner => owner.Select(field => field.Value),
            _ => [],
        };
        return children.OfType<JsonNode>().SelectMany(Below).Prepend(node);
    }
}
