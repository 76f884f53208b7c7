using Routing.Roads;

namespace Routing.Tests.Roads;

/// <summary>Holds the search against one that remembers the nodes just passed, on towns with random rules.</summary>
public class PathSearchTests
{
    private const string Nodes = "abcdefghijklmnop";
    private const int Side = 4;

    /// <summary>A block of 200 m at 25 km/h.</summary>
    private const double BlockSeconds = 28.8;

    [Fact]
    public void Trips_are_the_quickest_that_keep_every_rule_and_lines_are_as_long()
    {
        var compared = 0;
        for (var seed = 0; seed < Seeds.Or(40); seed++)
        {
            using var scratch = new Scratch();
            var town = new Town(new(seed));
            using var file = MapFile.Open(town.Map.Save(scratch));
            var graph = GraphBuilder.Build(MapContent.Read(file));
            var all = Snapping.ToOneNetwork(graph, [.. town.Streets.Select(town.Middle)]);
            var served = Enumerable.Range(0, all.Length).Where(street => all[street].MetresToSite < 1).ToList();
            var search = new PathSearch(graph);
            foreach (var from in served)
            {
                var expected = town.SecondsFrom(town.Streets[from]);
                var trips = search.Run(all[from], new(all));
                foreach (var to in served.Where(to => to != from))
                {
                    Assert.Equal(expected[town.Streets[to]], trips[to].Seconds, 0.01);
                    var line = search.Line(all[from], all[to]);
                    var metres = line.Zip(line.Skip(1), (one, next) => one.MetresTo(next)).Sum();
                    Assert.Equal(search.Run(all[from], new([all[to]]))[0].Metres, metres, 0.1);
                    compared++;
                }
            }
        }

        Assert.True(compared > 5_000, $"{compared}");
    }

    /// <summary>A walk is the text of its nodes.</summary>
    private sealed class Town
    {
        private const int Memory = 5;

        private readonly HashSet<string> open = [];
        private readonly List<(string Walk, bool IsOnly)> rules = [];

        public Town(Random random)
        {
            for (var node = 0; node < Nodes.Length; node++)
            {
                if (node % Side < Side - 1)
                    AddStreet($"{Nodes[node]}{Nodes[node + 1]}", random);
                if (node + Side < Nodes.Length)
                    AddStreet($"{Nodes[node]}{Nodes[node + Side]}", random);
            }

            for (var rule = 0; rule < 25; rule++)
                AddRule(random);
        }

        public MadeUpMap Map { get; } = new("a b c d", "", "e f g h", "", "i j k l", "", "m n o p");

        public List<string> Streets { get; } = [];

        public GeoPoint Middle(string street) =>
            GeoPoint.Of(Map.Site(street[0])).Towards(GeoPoint.Of(Map.Site(street[1])), 0.5);

        public Dictionary<string, double> SecondsFrom(string street)
        {
            var seconds = new Dictionary<string, double>();
            var seen = new HashSet<string>();
            var queue = new PriorityQueue<string, double>();
            queue.EnqueueRange(open.Where(step => StreetOf(step) == street), 0);
            while (queue.TryDequeue(out var walk, out var time))
            {
                if (!seen.Add(walk))
                    continue;
                seconds.TryAdd(StreetOf(walk[^2..]), time);
                foreach (var next in Onward(walk).Where(next => !Breaks(walk + next)))
                {
                    var delay = next == walk[^2] ? PathSearch.TurnBackSeconds : 0;
                    queue.Enqueue(string.Concat((walk + next).TakeLast(Memory)), time + BlockSeconds + delay);
                }
            }

            return seconds;
        }

        private static string StreetOf(string step) => string.Concat(step.Order());

        private static bool Ends(string walk, string end) => walk.EndsWith(end, StringComparison.Ordinal);

        private void AddStreet(string street, Random random)
        {
            var oneWay = random.GetItems(["yes", "-1", "no", "no", "no", "no"], 1)[0];
            Streets.Add(street);
            Map.Way(street, $"oneway={oneWay}");
            if (oneWay != "-1")
                open.Add(street);
            if (oneWay != "yes")
                open.Add($"{street[1]}{street[0]}");
        }

        private void AddRule(Random random)
        {
            var walk = random.GetItems(open.Order().ToArray(), 1)[0];
            for (var turns = random.Next(1, 4); turns > 0; turns--)
            {
                char[] choices = [.. Onward(walk).Where(next => !walk.Contains(next))];
                if (choices.Length == 0)
                    return;
                walk += random.GetItems(choices, 1)[0];
            }

            var isOnly = random.Next(8) == 0;
            string[] ways = [.. walk.Skip(1).Select((_, at) => StreetOf(walk.Substring(at, 2)))];
            string[] members = ways.Length == 2 ? [ways[0], $"{walk[1]}", ways[1]] : ways;
            Map.Restriction(isOnly ? "restriction=only_straight_on" : "restriction=no_left_turn", members);
            rules.Add((walk, isOnly));
        }

        private List<char> Onward(string walk)
        {
            var next = Nodes.Where(node => open.Contains($"{walk[^1]}{node}")).ToList();
            if (next.Count > 1 && Streets.Count(street => street.Contains(walk[^1])) == 2)
                next.Remove(walk[^2]);
            return next;
        }

        private bool Breaks(string walk)
        {
            bool Leaves(string path) =>
                Enumerable.Range(2, path.Length - 2).Any(at => Ends(walk[..^1], path[..at]) && walk[^1] != path[at]);
            return rules.Exists(rule => rule.IsOnly ? Leaves(rule.Walk) : Ends(walk, rule.Walk));
        }
    }
}
