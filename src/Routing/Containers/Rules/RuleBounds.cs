using System.Numerics.Tensors;

namespace Routing.Containers.Rules;

/// <summary>
/// Turns any rules into ones that keep every limit, and any prices into a lower bound. Neither needs the search to have
/// converged.
/// </summary>
internal sealed class RuleBounds(Network network, RuleSpace space)
{
    private readonly double[] accounts = new double[space.TermEntries];
    private readonly double[] costs = new double[space.RuleEntries];

    /// <summary>
    /// Each split's last part takes what is left. Where that could be negative, the others shrink until it cannot.
    /// </summary>
    public (double[] Rules, double Cost) Mend(ReadOnlySpan<double> given)
    {
        var rules = given[..space.RuleEntries].ToArray();
        var cost = space.FixedCost;
        foreach (var (whole, parts, _) in space.Splits)
        {
            var rest = rules.AsSpan(parts[^1].At);
            whole.CopyTo(rest);
            foreach (var part in parts.AsSpan(..^1))
                TensorPrimitives.Subtract(rest, rules.AsSpan(part.At), rest);
            var lack = Least(rest);
            if (lack < 0)
            {
                var margin = Math.Max(0, Least(whole));
                var kept = margin / (margin - lack);
                foreach (var part in parts)
                    TensorPrimitives.Multiply(rules.AsSpan(part.At), kept, rules.AsSpan(part.At));
                TensorPrimitives.MultiplyAdd(whole, 1 - kept, rest, rest);
            }

            cost += parts.Sum(part => part.Cost * rules[part.At.Start]);
        }

        space.Apply(rules, accounts);
        return (
            rules,
            cost + space.Terms.Sum(term => term.Weight * MeanSize.Of(accounts.AsSpan(term.At), network.Variances))
        );
    }

    /// <summary>
    /// The prices are first cut to both balls. Each term then costs at least its price times its account, and the
    /// splits come apart.
    /// </summary>
    public double Lower(ReadOnlySpan<double> prices)
    {
        prices.CopyTo(accounts);
        var bound = space.FixedCost;
        foreach (var term in space.Terms)
        {
            var price = accounts.AsSpan(term.At);
            price[0] = Math.Clamp(price[0], -term.Weight, term.Weight);
            var room = term.Weight - Math.Abs(price[0]);
            TensorPrimitives.Clamp(price[1..], -room, room, price[1..]);
            var square = Projections.Norm(price[1..], network.Variances.AsSpan(1), 0).Square;
            if (square > 0)
                TensorPrimitives.Multiply(
                    price[1..],
                    Math.Min(1, Math.Sqrt(room * (2 * term.Weight - room) / square)),
                    price[1..]
                );
            bound += price[0] * term.Given;
        }

        space.Price(accounts, costs);
        return bound + space.Splits.Sum(Cheapest);
    }

    private static double Least(ReadOnlySpan<double> quantity) =>
        quantity[0] - TensorPrimitives.SumOfMagnitudes(quantity[1..]);

    /// <summary>
    /// The least cost of a split, by its dual: a price for the whole that no part undercuts with a quantity that is
    /// never negative. The price of the mean is as high as any two parts allow, and each weight's is then at one end of
    /// what they leave.
    /// </summary>
    private double Cheapest(Split split)
    {
        var whole = split.Whole;
        var level = double.PositiveInfinity;
        int[] starts = Array.ConvertAll(split.Parts, part => part.At.Start.Value);
        var pairs = from first in starts from second in starts where second >= first select (first, second);
        foreach (var (first, second) in pairs)
        {
            var apart = 0.0;
            for (var k = 1; k < whole.Length; k++)
                apart = Math.Max(apart, Math.Abs(costs[first + k] - costs[second + k]));
            level = Math.Min(level, (costs[first] + costs[second] - apart) / 2);
        }

        var value = level * whole[0];
        for (var k = 1; k < whole.Length; k++)
        {
            if (whole[k] != 0)
                value += starts.Min(start => whole[k] * costs[start + k] + Math.Abs(whole[k]) * (costs[start] - level));
        }

        return value;
    }
}
