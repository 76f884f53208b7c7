using Routing.Simulation;

namespace Routing.Backtesting;

/// <summary>Whether planning under the risk limit beat the rule of thumb.</summary>
public enum Verdict
{
    /// <summary>The days do not tell them apart, or the comparison is not like for like.</summary>
    Unclear,

    /// <summary>The plan is cheaper, beyond its interval.</summary>
    Pays,

    /// <summary>The rule of thumb is cheaper, beyond its interval.</summary>
    DoesNotPay,
}

/// <summary>
/// The plan beside the rule of thumb, whose buffer is chosen with hindsight: the one that has as many overloads as the
/// plan or, where costs include the price of a shortage, the cheapest.
/// </summary>
public sealed record RuleComparison
{
    private RuleComparison(Interval costRatio, Match match, int moreLeftOut)
    {
        CostRatio = costRatio;
        Buffer = match.Buffer;
        IsWithinBuffers = match.IsWithinBuffers;
        MoreLeftOut = moreLeftOut;
    }

    /// <summary>The plan's cost over the rule's.</summary>
    public Interval CostRatio { get; }

    /// <summary>The rule's buffer, which may lie between two that were tried.</summary>
    public double Buffer { get; }

    /// <summary>False if the rule needs a larger buffer than was tried. The best of those then stands in.</summary>
    public bool IsWithinBuffers { get; }

    /// <summary>What the ratio shows.</summary>
    public Verdict Verdict =>
        CostRatio switch
        {
            { High: < 1 - Negligible } when MoreLeftOut <= 0 && (IsWithinBuffers || !LargerIsCheaper) => Verdict.Pays,
            { Low: > 1 + Negligible } when IsWithinBuffers || LargerIsCheaper => Verdict.DoesNotPay,
            _ => Verdict.Unclear,
        };

    /// <summary>How many more required orders the plan left out than the rule, which flatters its cost.</summary>
    internal int MoreLeftOut { get; }

    private const double Negligible = 1e-9;

    /// <summary>Whether a buffer beyond those tried would lower the rule's cost, or else raise it.</summary>
    private bool LargerIsCheaper { get; init; }

    internal static RuleComparison Of(BacktestSetup setup, IReadOnlyList<ReplayedDay> days)
    {
        var byCostAlone = setup.Terms.PricesOverloads;
        Totals Of(DayOutcome day) =>
            new(byCostAlone ? day.Cost : day.PlannedCost, day.Overloads.Realised ?? 0, day.Units);
        Match Against(Totals[] all) =>
            byCostAlone ? Cheapest(all[0], all[1..], setup.Buffers) : AsSafe(all[0], all[1..], setup.Buffers);

        var daily = days.Select(day => day.Rules.Prepend(day.Plan!).Select(Of).ToArray()).ToList();
        var totals = daily.Aggregate((sum, day) => [.. sum.Zip(day, (a, b) => a.Plus(b))]);
        var match = Against(totals);
        var withoutDay = daily.ConvertAll(day => Against([.. totals.Zip(day, (a, b) => a.Plus(b, times: -1))]).Ratio);
        var moreLeftOut = days.Sum(day => day.Plan!.LeftOut - day.Rules[0].LeftOut);
        return new(DailyIntervals.OfFigure(match.Ratio, withoutDay).NotNegative(), match, moreLeftOut)
        {
            LargerIsCheaper = byCostAlone,
        };
    }

    private static Match Cheapest(Totals plan, Totals[] rules, double[] buffers)
    {
        var best = rules.Index().MinBy(rule => rule.Item.Cost).Index;
        return new(Ratio(plan.Cost, rules[best].Cost), buffers[best], IsWithinBuffers: best < rules.Length - 1);
    }

    /// <summary>
    /// The cheapest buffer, or mix of two, that is as safe as the plan. By chance a larger buffer may have more
    /// overloads, and taking only neighbours would then let one day move the cost by a jump.
    /// </summary>
    private static Match AsSafe(Totals plan, Totals[] rules, double[] buffers)
    {
        Match Mix(int from, int to, double way) =>
            new(
                Ratio(plan.Cost, double.Lerp(rules[from].Cost, rules[to].Cost, way)),
                double.Lerp(buffers[from], buffers[to], way),
                IsWithinBuffers: true
            );
        Match Between(int risky, int safe) =>
            Mix(risky, safe, (rules[risky].Share - plan.Share) / (rules[risky].Share - rules[safe].Share));

        var isSafe = Enumerable.Range(0, rules.Length).ToLookup(rule => rules[rule].Share <= plan.Share);
        var safest = rules.Index().MinBy(rule => rule.Item.Share).Index;
        return isSafe[true]
            .SelectMany(safe => isSafe[false].Select(risky => Between(risky, safe)).Prepend(Mix(safe, safe, 0)))
            .MaxBy(match => match.Ratio)
            ?? Mix(safest, safest, 0) with
            {
                IsWithinBuffers = false,
            };
    }

    /// <summary>A rule that costs nothing leaves no ratio, so any cost at all counts as double.</summary>
    private static double Ratio(double plan, double rule) =>
        rule > Negligible * plan ? plan / rule : 1 + Math.Sign(plan);

    private sealed record Match(double Ratio, double Buffer, bool IsWithinBuffers);

    private readonly record struct Totals(double Cost, double Overloads, int Units)
    {
        public double Share => Overloads / Math.Max(1, Units);

        public Totals Plus(Totals other, int times = 1) =>
            new(Cost + times * other.Cost, Overloads + times * other.Overloads, Units + times * other.Units);
    }
}
