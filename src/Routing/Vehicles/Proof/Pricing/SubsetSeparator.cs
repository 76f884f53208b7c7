namespace Routing.Vehicles.Proof.Pricing;

/// <summary>
/// Finds the subset-row cuts of Jepsen, Petersen, Spoorendonk and Pisinger that a point violates: on three customers by
/// trying all, and on five by swaps. The routes of a plan share no customer, so they take at most ⌊size / 2⌋ pairs from
/// any set.
/// </summary>
internal sealed class SubsetSeparator
{
    private const double LeastViolation = 0.03;
    private const double Tolerance = 1e-6;

    /// <summary>About how many triples are grown into sets of five.</summary>
    private const int MostSeeds = 300;

    /// <summary>The most cuts of one round that share a customer, since each makes pricing harder there.</summary>
    private const int MostPerCustomer = 3;

    private readonly UsedRoute[] routes;
    private readonly int[][] routesAt;
    private readonly bool[] isOdd;
    private readonly double[,] together;
    private readonly Dictionary<BitSet, double> violations = [];

    public SubsetSeparator(int sites, IEnumerable<UsedRoute> used)
    {
        routes = [.. used.Where(route => route.Amount < 1 - Tolerance)];
        var visits = routes
            .SelectMany((route, index) => route.Stops.Distinct().Select(stop => (Stop: (int)stop, Route: index)))
            .ToLookup(visit => visit.Stop, visit => visit.Route);
        routesAt = [.. Enumerable.Range(0, sites).Select(site => visits[site].ToArray())];
        isOdd = new bool[routes.Length];
        together = new double[sites, sites];
        foreach (var (stops, amount) in routes)
        {
            foreach (var one in stops)
            {
                foreach (var other in stops)
                    together[one, other] += amount;
            }
        }
    }

    /// <summary>The most violated cuts, spread over the customers.</summary>
    /// <param name="most">How many at most.</param>
    /// <param name="memoryOf">What a set's cut should remember beyond the least that keeps its violation.</param>
    public List<Row> Separate(int most, Func<BitSet, BitSet> memoryOf)
    {
        TryTriples();
        var seeds = violations.OrderByDescending(triple => triple.Value).Select(triple => triple.Key).ToList();
        foreach (var seed in seeds.Where((_, rank) => rank % (1 + seeds.Count / MostSeeds) == 0))
            GrowToFive(seed.ToArray());

        var cuts = new List<Row>();
        var uses = new int[routesAt.Length];
        var mostViolatedFirst = violations
            .Where(each => each.Value > LeastViolation)
            .OrderByDescending(each => each.Value / Math.Sqrt(each.Key.Count));
        foreach (var (set, _) in mostViolatedFirst.TakeWhile(_ => cuts.Count < most))
        {
            var members = set.ToArray();
            if (Array.Exists(members, member => uses[member] >= MostPerCustomer))
                continue;
            foreach (var member in members)
                uses[member]++;
            cuts.Add(new(RowKind.Pairs, set, members.Length / 2, LeastMemory(set) | memoryOf(set)));
        }

        return cuts;
    }

    private void TryTriples()
    {
        for (var first = 1; first < routesAt.Length; first++)
        {
            Toggle(first);
            for (var second = first + 1; second < routesAt.Length; second++)
            {
                var pairs = Toggle(second);
                for (var third = second + 1; third < routesAt.Length && pairs > 0; third++)
                {
                    // A quick upper bound rules out most triples.
                    if (pairs + together[first, third] + together[second, third] <= 1)
                        continue;
                    var all = pairs + Gain(third);
                    if (all > 1 - Tolerance)
                        violations[BitSet.Of(first) | BitSet.Of(second) | BitSet.Of(third)] = all - 1;
                }

                Toggle(second);
            }

            Toggle(first);
        }
    }

    private void GrowToFive(int[] triple)
    {
        var members = triple.ToList();
        var pairs = triple.Sum(Toggle);
        void AddBest()
        {
            var best = 0;
            var most = -1.0;
            for (var site = 1; site < routesAt.Length; site++)
            {
                var gain = Gain(site);
                if (gain > most && !members.Contains(site))
                {
                    best = site;
                    most = gain;
                }
            }

            pairs += Toggle(best);
            members.Add(best);
        }

        if (routesAt.Length <= 5)
            return;
        AddBest();
        AddBest();

        // Swaps the oldest member for the best outsider, until a whole turn of swaps has gained nothing.
        var unchanged = 0;
        var mostPairs = pairs;
        while (unchanged < members.Count)
        {
            Toggle(members[0]);
            pairs -= Gain(members[0]);
            members.RemoveAt(0);
            AddBest();
            unchanged = pairs > mostPairs + Tolerance ? 0 : unchanged + 1;
            mostPairs = Math.Max(mostPairs, pairs);
        }

        violations[BitSet.Of(members)] = pairs - 2;
        Array.Clear(isOdd);
    }

    /// <summary>The pairs that adding a customer would complete.</summary>
    private double Gain(int site)
    {
        var gain = 0.0;
        foreach (var route in routesAt[site])
            gain += isOdd[route] ? routes[route].Amount : 0;
        return gain;
    }

    /// <summary>Adds or removes a customer. When it is added, this returns the pairs that it completes.</summary>
    private double Toggle(int site)
    {
        var gain = 0.0;
        foreach (var route in routesAt[site])
        {
            gain += isOdd[route] ? routes[route].Amount : 0;
            isOdd[route] = !isOdd[route];
        }
        return gain;
    }

    /// <summary>The sites between the two customers of each pair that a used route takes.</summary>
    private BitSet LeastMemory(BitSet set)
    {
        var memory = set;
        foreach (var (stops, _) in routes)
        {
            int[] places = [.. Enumerable.Range(0, stops.Length).Where(place => set.Contains(stops[place]))];
            BitSet Spans(int skipped) =>
                places
                    .Skip(skipped)
                    .Chunk(2)
                    .Where(pair => pair.Length == 2)
                    .Aggregate(memory, (sites, pair) => sites | BitSet.Of(stops.AsSpan(pair[0]..pair[1])));
            if (places.Length >= 2)
                memory = places.Length % 2 == 1 && Spans(1).Count < Spans(0).Count ? Spans(1) : Spans(0);
        }

        return memory;
    }
}
