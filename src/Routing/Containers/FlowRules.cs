namespace Routing.Containers;

/// <summary>A plan's rules by number, and what they give as demand unfolds. Threads may share it.</summary>
internal sealed class FlowRules
{
    private readonly Network network;

    // By flow, and for the three uses that have rules: the mean, and weights on surprises by their flow.
    private readonly (double Constant, (int Surprise, double Weight)[] Terms)[][] rules;

    /// <exception cref="InputException">A flow does not fit the problem.</exception>
    public FlowRules(Network network, FlowPlan plan)
    {
        this.network = network;
        rules = new (double, (int, double)[])[network.Uses.Length][];
        var lanes = network.Problem.Lanes.Index().ToDictionary(lane => lane.Item.Name, lane => lane.Index);
        foreach (var (i, flow) in plan.Flows.Index())
        {
            int Lane(string name) =>
                lanes.TryGetValue(name, out var lane)
                    ? lane
                    : throw new InputException(
                        $"flows[{i}]",
                        $"{Names.Quote(name)} is not a lane. Give a plan for this problem."
                    );
            (double, (int, double)[]) Rule(FlowRule rule)
            {
                Require.That(
                    rule.Weights?.Values.All(weights => weights.Count <= flow.Period) != false,
                    $"flows[{i}]",
                    $"has weights on periods after its own, whose demand is not known yet. Remove them."
                );
                var terms = rule.Weights?.SelectMany(lane =>
                    lane.Value.Select((weight, period) => (period * network.Lanes + Lane(lane.Key), weight))
                );
                return (rule.Constant, [.. terms?.Where(term => term.weight != 0) ?? []]);
            }

            Require.That(
                flow.Period >= 1 && flow.Period <= network.Periods,
                $"flows[{i}].period",
                $"{flow.Period} is not from 1 to {network.Periods}."
            );
            var number = (flow.Period - 1) * network.Lanes + Lane($"{flow.From}-{flow.To}");
            Require.That(rules[number] is null, $"flows[{i}]", $"repeats an earlier lane and period. Keep one.");
            rules[number] = [Rule(flow.LoadedFoldable), Rule(flow.EmptyStandard), Rule(flow.EmptyFoldable)];
        }

        for (var flow = 0; flow < rules.Length; flow++)
            rules[flow] ??= [(0, []), (0, []), (0, [])];
    }

    /// <summary>The vectors of a flow's five uses, in containers.</summary>
    public double[][] Vectors(int flow)
    {
        double[][] ruled =
        [
            .. rules[flow]
                .Select(rule =>
                {
                    var vector = new double[network.Length(flow / network.Lanes)];
                    vector[0] = rule.Constant;
                    foreach (var (surprise, weight) in vector.Length > 1 ? rule.Terms : [])
                        vector[1 + surprise] = weight * network.Spreads[surprise];
                    return vector;
                }),
        ];
        return
        [
            [.. network.Demand(flow).Select((whole, k) => whole - ruled[0][k])],
            .. ruled,
            [.. network.Room(flow).Select((whole, k) => whole - ruled[1][k] - ruled[2][k] / network.Problem.FoldRatio)],
        ];
    }

    /// <summary>
    /// The moves for the demand of each flow so far. Where it left its range, they are cut to what is possible.
    /// </summary>
    public Move[] Follow(ReadOnlySpan<double> demand)
    {
        var surprises = new double[demand.Length];
        var earlier = new double[network.Lanes];
        var moves = new Move[demand.Length];
        for (var flow = 0; flow < demand.Length; flow++)
        {
            surprises[flow] =
                demand[flow] - network.MeanDemand(flow) - network.Problem.CarryOver * earlier[flow % network.Lanes];
            earlier[flow % network.Lanes] += surprises[flow];
        }

        for (var flow = 0; flow < demand.Length; flow++)
        {
            var lane = network.Problem.Lanes[flow % network.Lanes];
            var cargo = network.CargoOf(flow);
            var foldable = Math.Min(demand[flow], Amount(flow, 0, surprises));
            var empty = new ByType(Amount(flow, 1, surprises), Amount(flow, 2, surprises));
            var room = Math.Max(0, network.Capacity(flow) - (cargo < 0 ? 0 : demand[cargo]));
            var needed = empty.Standard + empty.Foldable / network.Problem.FoldRatio;
            var share = needed > room ? room / needed : 1;
            moves[flow] = new(
                lane.From,
                lane.To,
                new(demand[flow] - foldable, foldable),
                new(share * empty.Standard, share * empty.Foldable)
            );
        }

        return moves;
    }

    private double Amount(int flow, int rule, double[] surprises)
    {
        var (amount, terms) = rules[flow][rule];
        foreach (var (surprise, weight) in terms)
            amount += weight * surprises[surprise];
        return Math.Max(0, amount);
    }
}
