using System.Numerics.Tensors;

namespace Routing.Containers.Rules;

/// <summary>A use's rule, in units of the whole that it shares.</summary>
/// <param name="Flow">Its flow.</param>
/// <param name="Use">Its number there.</param>
/// <param name="At">Its place among the rules.</param>
/// <param name="Cost">The cost of its mean, with the linear part of what it does to the accounts.</param>
/// <param name="Effects">What it adds to which term.</param>
internal sealed record Part(int Flow, int Use, Range At, double Cost, (int Term, double Amount)[] Effects);

/// <summary>
/// Parts that are never negative and add up to a whole. That sum has its prices at <paramref name="At"/>.
/// </summary>
internal sealed record Split(double[] Whole, Part[] Parts, Range At);

/// <summary>
/// An account in a period. Its cost is linear in its mean, plus <paramref name="Weight"/> times its mean size.
/// </summary>
internal sealed record Term(Range At, double Weight, double Given, bool Continues);

/// <summary>
/// Where each rule and each account lies in a few long arrays, and the linear map from the one to the other.
/// </summary>
internal sealed class RuleSpace
{
    private readonly Network network;
    private readonly bool isFull;

    public RuleSpace(Network network)
    {
        this.network = network;
        isFull = network.Problem.Policy == ContainerPolicy.Full;
        var terms = new List<Term>();
        var slopes = new List<double>();
        foreach (var account in network.Accounts)
        {
            for (var period = 0; period < network.Periods; period++)
            {
                var given = account.Accumulates ? account.Given.Take(period + 1).Sum() : account.Given[period];
                var first = TermEntries;
                TermEntries += network.Length(period);
                var weight = (account.Above + account.Below) / 2;
                terms.Add(new Term(first..TermEntries, weight, given, Continues: account.Accumulates && period > 0));
                slopes.Add((account.Above - account.Below) / 2 * (account.Accumulates ? network.Periods - period : 1));
                FixedCost += (account.Above - account.Below) / 2 * given;
            }
        }

        Split NewSplit(int flow, double[] whole, params int[] uses)
        {
            double[] own = isFull
                ? whole
                : [whole[0], .. whole.Skip(1).Where((_, k) => (k - flow) % network.Lanes == 0)];
            Part[] parts = [.. uses.Where(network.Allows).Select(use => NewPart(flow, use, own.Length))];
            var first = SumEntries;
            SumEntries += own.Length;
            return new Split(own, parts, first..SumEntries);
        }

        Part NewPart(int flow, int number, int length)
        {
            var use = network.Uses[flow][number];
            var effects = Array.ConvertAll(use.Effects, effect =>
                (Term: effect.Account * network.Periods + effect.Period, Amount: effect.Amount / use.Room)
            );
            var cost = use.Cost / use.Room + effects.Sum(effect => effect.Amount * slopes[effect.Term]);
            var first = RuleEntries;
            RuleEntries += length;
            return new Part(flow, number, first..RuleEntries, cost, effects);
        }

        Terms = [.. terms];
        Splits =
        [
            .. Enumerable
                .Range(0, network.Uses.Length)
                .SelectMany(flow =>
                    new[]
                    {
                        NewSplit(flow, network.Demand(flow), Network.LoadedFoldable, Network.LoadedStandard),
                        NewSplit(flow, network.Room(flow), Network.EmptyStandard, Network.EmptyFoldable, Network.Spare),
                    }
                ),
        ];
    }

    public Term[] Terms { get; }

    /// <summary>In each, the last part is the one that has no rule in a plan, and takes what is left.</summary>
    public Split[] Splits { get; }

    public int RuleEntries { get; private set; }

    public int TermEntries { get; }

    public int SumEntries { get; private set; }

    public double FixedCost { get; }

    /// <summary>The flow whose surprise a rule's weight multiplies.</summary>
    public int SurpriseOf(Part part, int weight) =>
        isFull ? weight : weight * network.Lanes + part.Flow % network.Lanes;

    /// <summary>The accounts that rules give.</summary>
    public void Apply(ReadOnlySpan<double> rules, Span<double> accounts)
    {
        accounts[..TermEntries].Clear();
        foreach (var split in Splits)
        {
            foreach (var part in split.Parts)
            {
                var rule = rules[part.At];
                foreach (var (term, amount) in part.Effects)
                {
                    var account = accounts[Terms[term].At];
                    if (isFull)
                    {
                        TensorPrimitives.MultiplyAdd(rule, amount, account[..rule.Length], account);
                        continue;
                    }

                    account[0] += amount * rule[0];
                    for (var k = 1; k < rule.Length; k++)
                        account[1 + SurpriseOf(part, k - 1)] += amount * rule[k];
                }
            }
        }

        for (var term = 1; term < Terms.Length; term++)
        {
            if (!Terms[term].Continues)
                continue;
            var before = accounts[Terms[term - 1].At];
            TensorPrimitives.Add(before, accounts[Terms[term].At][..before.Length], accounts[Terms[term].At]);
        }

        foreach (var term in Terms)
            accounts[term.At.Start] += term.Given;
    }

    /// <summary>
    /// What each entry of each rule costs, at given prices for the accounts. It overwrites the prices.
    /// </summary>
    public void Price(Span<double> prices, Span<double> costs)
    {
        for (var term = Terms.Length - 1; term > 0; term--)
        {
            if (!Terms[term].Continues)
                continue;
            var before = prices[Terms[term - 1].At];
            TensorPrimitives.Add(before, prices[Terms[term].At][..before.Length], before);
        }

        costs[..RuleEntries].Clear();
        foreach (var split in Splits)
        {
            foreach (var part in split.Parts)
            {
                var cost = costs[part.At];
                cost[0] = part.Cost;
                foreach (var (term, amount) in part.Effects)
                {
                    var price = prices[Terms[term].At];
                    if (isFull)
                    {
                        TensorPrimitives.MultiplyAdd(price[..cost.Length], amount, cost, cost);
                        continue;
                    }

                    cost[0] += amount * price[0];
                    for (var k = 1; k < cost.Length; k++)
                        cost[k] += amount * price[1 + SurpriseOf(part, k - 1)];
                }
            }
        }
    }
}
