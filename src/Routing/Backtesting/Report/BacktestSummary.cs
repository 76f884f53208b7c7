using Routing.Pages;
using Routing.Simulation;

namespace Routing.Backtesting.Report;

/// <summary>What a backtest found, in sentences and in one table.</summary>
internal static class BacktestSummary
{
    private const int FewOverloads = 10;

    public static IEnumerable<string> Of(BacktestResult result)
    {
        if (result is not { Plan: { } plan, Comparison: { } comparison })
        {
            yield return $"{Names.Count(result.Replayed.Count, "day")} of {result.Setup.Days.Length} replayed, "
                + "which is too few to judge by. Choose more days, or allow more time.";
            yield break;
        }

        var terms = result.Setup.Terms;
        yield return $"{Headline(comparison)} {BesideRule(comparison, terms)}";
        if (
            !terms.PricesOverloads
            && result.Replayed.Sum(day => day.Plan!.Overloads.Realised) is < FewOverloads and var few
        )
            yield return $"The plan had {Names.Count((long)few, terms.Overload)} in all, so that match of risks is rough.";
        yield return Extent(result);
        yield return Claim($"{Capital(terms.Overload)}s", plan.Overloads, terms);
        if (terms.CanBeLate)
            yield return Lateness(plan.Late, result);
        yield return BesideForecast(plan, result.Rules[0], terms);
        if (comparison.MoreLeftOut > 0)
            yield return $"The plan left out {Names.Count(comparison.MoreLeftOut, "expected order")} that the rule of "
                + "thumb served, which flatters its cost.";
        if (plan.Unserved > 0)
            yield return $"Not served, and in no cost: {Names.Count(plan.Unserved, "order")} from sites that were not "
                + "expected to order, or that the plan had no room for.";
        if (plan.Fallbacks > 0)
            yield return $"On {Names.Count(plan.Fallbacks, "day")} no plan within the risk limit was found. "
                + "The plan for the forecast alone was driven instead, and counts in these figures.";
    }

    public static Table Tabulate(BacktestResult result)
    {
        if (result.Plan is null)
            return new([], []);
        var terms = result.Setup.Terms;
        PlanScore[] scores = [result.Plan, .. result.Rules];
        var table = new TableBuilder<PlanScore>(scores);
        void Risk(string title, Func<PlanScore, RiskScore?> risk)
        {
            if (risk(result.Plan) is not { } own)
                return;
            table.Number($"{title} claimed", (score, _) => risk(score) is { } of ? Percent(of.Claimed) : "");
            if (own.Realised is not null)
                table.Number("Happened", (score, _) => risk(score)?.Realised is { } share ? Ranged(share) : "");
        }

        table.Words("Plan", score => NameOf(score.Buffer));
        table.Number($"{Capital(terms.Unit)}s", (score, _) => Invariant($"{score.Units:0.#}"));
        table.Number("Planned cost", (score, _) => Cost(score.PlannedCost));
        table.Number("Real cost", (score, _) => Cost(score.Cost.Mean));
        Risk($"{Capital(terms.Overload)}s", score => score.Overloads);
        Risk("Late", score => score.Late);
        if (scores.Any(score => score.Unserved > 0))
            table.Amount("Not served", score => score.Unserved);
        var detours = terms.PricesOverloads ? "" : " The real cost includes trips back to the depot.";
        return table.Build(
            $"Costs are for a {terms.Span}.{detours} A buffer is the share {terms.BufferMeans}. "
                + "Brackets hold 95% intervals, which allow for runs of busy days."
        );
    }

    public static string NameOf(double? buffer) =>
        buffer switch
        {
            null => "Cautious plan",
            0 => "Forecast alone",
            _ => $"Buffer of {Percent(buffer.Value)}",
        };

    public static string Capital(string word) => char.ToUpperInvariant(word[0]) + word[1..];

    public static string Percent(double share) => Invariant($"{100 * share:0.#}%");

    private static string Cost(double cost) => cost >= 1 ? Invariant($"{cost:0.0}") : Figures.Amount(cost);

    private static string Ranged(Interval share) =>
        $"{Percent(share.Mean)} ({Percent(share.Low)} to {Percent(share.High)})";

    private static string Change(double ratio) => $"{Percent(Math.Abs(ratio - 1))} {(ratio < 1 ? "less" : "more")}";

    private static string Headline(RuleComparison comparison) =>
        comparison.Verdict switch
        {
            Verdict.Pays => "Caution pays.",
            Verdict.DoesNotPay => "Caution does not pay here: a plain buffer does the same for less.",
            _ => "These days do not show that caution pays.",
        };

    private static string BesideRule(RuleComparison comparison, ReplayTerms terms)
    {
        var ratio = comparison.CostRatio;
        var range = Invariant($"{100 * (ratio.Low - 1):+0.#;-0.#;0}% to {100 * (ratio.High - 1):+0.#;-0.#;0}%");
        var cost = $"The plan costs {Change(ratio.Mean)} ({range}) than the rule of thumb";
        var buffer = $"{Percent(comparison.Buffer)} {terms.BufferMeans}";
        const string Fix = "Try larger --buffers.";
        return (comparison.IsWithinBuffers, terms.PricesOverloads) switch
        {
            (true, false) => $"{cost} at the same share of {terms.Overload}s, which takes {buffer}.",
            (true, true) => $"{cost} at its best, with {buffer}.",
            (false, false) => $"{cost} with {buffer}, and has fewer {terms.Overload}s than any buffer tried. {Fix}",
            (false, true) => $"{cost} with {buffer}, the largest buffer tried and the best. {Fix}",
        };
    }

    private static string Extent(BacktestResult result)
    {
        var days = result.Replayed;
        var missing = result.Setup.Days.Length - result.Done.Count;
        return Invariant($"Replayed {Names.Count(days.Count, "day")} from {days[0].Date:O} to {days[^1].Date:O}, ")
            + "each planned from the days before it."
            + (
                missing > 0
                    ? $" The backtest was stopped, or ran out of time, with {Names.Count(missing, "day")} to go."
                    : ""
            );
    }

    private static string Claim(string subject, RiskScore risk, ReplayTerms terms)
    {
        var realised = risk.Realised!;
        var judgement =
            risk.Claimed < realised.Low ? "The claim was too low: do not rely on it."
            : risk.Claimed > realised.High ? "The plan was safer than it claimed."
            : "The claim is within the interval.";
        return $"{subject}: claimed for {Percent(risk.Claimed)} of {terms.Unit}s, happened on {Ranged(realised)}. "
            + judgement;
    }

    private static string Lateness(RiskScore? late, BacktestResult result)
    {
        const string Unknown = "cannot be replayed without dated trips for these days (--trips, or --traffic).";
        if (late is null)
            return $"Lateness {Unknown}";
        if (late.Realised is null)
            return $"Lateness: claimed for {Percent(late.Claimed)} of routes, but what happened {Unknown}";
        var days = late.Days < result.Replayed.Count ? $", on the {late.Days} days with trips" : "";
        var rival = result.Rules[0].Late?.Realised is { } other
            ? $" The forecast alone was late on {Percent(other.Mean)}. Buffers leave no time to spare, "
                + "so the plan's cost also buys that difference."
            : "";
        return Claim($"Lateness{days}", late, result.Setup.Terms) + rival;
    }

    private static string BesideForecast(PlanScore plan, PlanScore bare, ReplayTerms terms)
    {
        static double Daily(PlanScore score) => score.Overloads.Realised!.Mean * score.Units;
        var extra = plan.Cost.Mean - bare.Cost.Mean;
        var avoided = Daily(bare) - Daily(plan);
        var facts =
            $"The forecast alone had {terms.Overload}s on {Percent(bare.Overloads.Realised!.Mean)} of {terms.Unit}s, "
            + $"and really cost {Cost(bare.Cost.Mean)} a {terms.Span} against the plan's {Cost(plan.Cost.Mean)}.";
        if (extra <= 0 || terms.PricesOverloads)
            return facts;
        return avoided > 0
            ? $"{facts} It is the better choice unless an overload costs you over {Cost(extra / avoided)} "
                + "beyond its detour."
            : $"{facts} The extra cost avoided no overload.";
    }
}
