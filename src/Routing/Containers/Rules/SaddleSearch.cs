using System.Numerics.Tensors;

namespace Routing.Containers.Rules;

/// <summary>
/// Finds the best rules as a saddle point, by the primal-dual steps of Chambolle and Pock, with Halpern's anchor and
/// restarts as Lu and Yang use them. The primal point is the rules, and the share of each account that its variance
/// bounds; its range bounds the rest. The dual point is a price for each of those two shares, and one for each split's
/// sum.
/// </summary>
internal sealed class SaddleSearch
{
    /// <summary>
    /// The ratio of the dual steps to the primal ones at the start, in usual prices for a usual quantity. Each restart
    /// adapts it.
    /// </summary>
    private const double FirstBalance = 2;

    // A restart is due when a step has shrunk to a share of the first since the last restart, or when that restart lies
    // back by a share of all steps.
    private const int StepsBetweenRestartChecks = 20;
    private const double SufficientDecay = 0.2;
    private const double LongestRunShare = 0.3;

    // A ratio of the two sides' progress outside this range, in the same units, means that one stood still, and says
    // nothing of the balance.
    private const double LeastRatio = 1e-9;
    private const double MostRatio = 1e9;

    private readonly Network network;
    private readonly RuleSpace space;
    private readonly double[] point;
    private readonly double[] next;
    private readonly double[] anchor;
    private readonly double[] steps;
    private readonly double[] work;
    private readonly double[] accounts;
    private readonly Range rules;
    private readonly Range shares;
    private readonly Range rangePrices;
    private readonly Range variancePrices;
    private readonly Range sumPrices;
    private readonly int primal;
    private readonly double usualRatio;
    private double balance;
    private double firstMove;
    private long sinceRestart;

    /// <summary>Starts from the plan for mean demand and its prices.</summary>
    public SaddleSearch(Network network, RuleSpace space, FlowProgram onMeans)
    {
        this.network = network;
        this.space = space;
        usualRatio = network.UsualSizes.Price / network.UsualSizes.Quantity;
        balance = FirstBalance * usualRatio;
        primal = space.RuleEntries + space.TermEntries;
        var terms = space.TermEntries;
        var size = primal + 2 * space.TermEntries + space.SumEntries;
        rules = ..space.RuleEntries;
        shares = space.RuleEntries..primal;
        rangePrices = primal..(primal + terms);
        variancePrices = (primal + terms)..(primal + 2 * terms);
        sumPrices = (primal + 2 * terms)..;
        point = new double[size];
        steps = new double[size];
        work = new double[size];
        accounts = new double[terms];
        foreach (var (number, term) in space.Terms.Index())
        {
            var account = network.Accounts[number / network.Periods];
            var price =
                onMeans.PriceOfBalance(number / network.Periods, number % network.Periods)
                - (account.Above - account.Below) / 2;
            point.AsSpan(rangePrices)[term.At.Start] = price;
            point.AsSpan(variancePrices)[term.At.Start] = price;
        }

        foreach (var (whole, parts, at) in space.Splits)
        {
            point.AsSpan(sumPrices)[at.Start] = -onMeans.PriceOfWhole(parts[0].Flow, parts[^1].Use == Network.Spare);
            foreach (var part in parts.Where(_ => whole[0] > 0))
                TensorPrimitives.Multiply(
                    whole,
                    onMeans.Amount(part.Flow, part.Use) * network.Uses[part.Flow][part.Use].Room / whole[0],
                    point.AsSpan(part.At)
                );
        }

        SetSteps();
        next = [.. point];
        anchor = [.. point];
    }

    public long Iterations { get; private set; }

    public ReadOnlySpan<double> Rules => next.AsSpan(rules);

    public ReadOnlySpan<double> RangePrices => next.AsSpan(rangePrices);

    public ReadOnlySpan<double> VariancePrices => next.AsSpan(variancePrices);

    public void Step()
    {
        StepPrimal();
        TensorPrimitives.Lerp<double>(point.AsSpan(..primal), next.AsSpan(..primal), 2, work);
        StepDual();
        Iterations++;
        sinceRestart++;
        if (sinceRestart % StepsBetweenRestartChecks == 1)
        {
            var move = Math.Sqrt(balance * Square(point, ..primal) + Square(point, primal..) / balance);
            if (sinceRestart == 1)
            {
                firstMove = move;
            }
            else if (move < SufficientDecay * firstMove || sinceRestart > LongestRunShare * Iterations)
            {
                Restart();
                return;
            }
        }

        TensorPrimitives.Lerp<double>(point, next, 2, point);
        TensorPrimitives.Lerp<double>(point, anchor, 1.0 / (sinceRestart + 1), point);
    }

    /// <summary>
    /// Each step is the inverse of the sum of its row or column of the map (Pock and Chambolle), the same across a
    /// vector.
    /// </summary>
    private void SetSteps()
    {
        var rows = new double[space.Terms.Length];
        foreach (var (_, parts, at) in space.Splits)
        {
            steps.AsSpan(sumPrices)[at].Fill(1.0 / parts.Length);
            foreach (var part in parts)
            {
                var column = 1.0;
                foreach (var (first, amount) in part.Effects)
                {
                    for (var term = first; term == first || (term < rows.Length && space.Terms[term].Continues); term++)
                    {
                        rows[term] += Math.Abs(amount);
                        column += Math.Abs(amount);
                    }
                }

                steps.AsSpan(part.At).Fill(1 / column);
            }
        }

        steps.AsSpan(shares).Fill(0.5);
        steps.AsSpan(variancePrices).Fill(1);
        foreach (var (term, row) in space.Terms.Zip(rows))
            steps.AsSpan(rangePrices)[term.At].Fill(1 / (1 + row));
    }

    private void StepPrimal()
    {
        point.AsSpan(rangePrices).CopyTo(accounts);
        space.Price(accounts, work);
        foreach (var (_, parts, at) in space.Splits)
        {
            foreach (var part in parts)
                TensorPrimitives.Add(work.AsSpan(part.At), point.AsSpan(sumPrices)[at], work.AsSpan(part.At));
        }

        TensorPrimitives.Subtract(point.AsSpan(variancePrices), point.AsSpan(rangePrices), work.AsSpan(shares));
        Move(..primal, -1 / balance);
        foreach (var split in space.Splits)
        {
            foreach (var part in split.Parts)
                Projections.OnNonNegative(next.AsSpan(part.At));
        }
    }

    /// <summary>The primal part of the work array holds the point at which the prices respond.</summary>
    private void StepDual()
    {
        space.Apply(work, accounts);
        TensorPrimitives.Subtract(accounts, work.AsSpan(shares), work.AsSpan(rangePrices));
        work.AsSpan(shares).CopyTo(work.AsSpan(variancePrices));
        foreach (var (whole, parts, at) in space.Splits)
        {
            var excess = work.AsSpan(sumPrices)[at];
            TensorPrimitives.Negate<double>(whole, excess);
            foreach (var part in parts)
                TensorPrimitives.Add(excess, work.AsSpan(part.At), excess);
        }

        Move(primal.., balance);
        foreach (var term in space.Terms)
        {
            Projections.OnRangeBall(next.AsSpan(rangePrices)[term.At], term.Weight);
            Projections.OnVarianceBall(next.AsSpan(variancePrices)[term.At], network.Variances, term.Weight);
        }
    }

    private void Move(Range range, double length)
    {
        TensorPrimitives.Multiply(work.AsSpan(range), steps.AsSpan(range), work.AsSpan(range));
        TensorPrimitives.MultiplyAdd(work.AsSpan(range), length, point.AsSpan(range), next.AsSpan(range));
    }

    /// <summary>The squared distance from a point to the next, in units of the steps.</summary>
    private double Square(double[] from, Range range)
    {
        var (start, length) = range.GetOffsetAndLength(from.Length);
        var sum = 0.0;
        for (var k = start; k < start + length; k++)
            sum += (next[k] - from[k]) * (next[k] - from[k]) / steps[k];
        return sum;
    }

    /// <summary>The two sides' steps are brought toward the ratio of how far each has come.</summary>
    private void Restart()
    {
        var ratio = Math.Sqrt(Square(anchor, primal..) / Square(anchor, ..primal));
        if (ratio / usualRatio is > LeastRatio and < MostRatio)
            balance = Math.Sqrt(balance * ratio);
        next.CopyTo(point, 0);
        next.CopyTo(anchor, 0);
        sinceRestart = 0;
    }
}
