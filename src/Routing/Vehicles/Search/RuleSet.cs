using Routing.Vehicles.Rules;

namespace Routing.Vehicles.Search;

/// <summary>
/// One thread's rules with their penalties. Each further rule gives a set of a new type, compiled for just those rules.
/// </summary>
internal abstract class RuleSet(Penalty[] penalties)
{
    private readonly Penalty? charge = Array.Find(penalties, penalty => penalty.Strictness == Strictness.Charge);
    private readonly Penalty? fee = Array.Find(penalties, penalty => penalty.Strictness == Strictness.Fee);

    public static RuleSet Empty => new Of<NoRule>(default, []);

    public Penalty[] Penalties => penalties;

    /// <summary>
    /// True when some rule has no surcharges to make up for its bounds, so that places are tried in full.
    /// </summary>
    public bool NeedsTrials { get; set; }

    /// <summary>True when surcharges rule out many places, so that they are asked before any trial.</summary>
    public bool ScreensTrials { get; set; }

    /// <summary>Makes the charge of a route exact once its step is kept; null where it always is.</summary>
    public Action<WorkingRoute>? Settle { get; set; }

    public abstract RuleSet With<TRule>(TRule rule, params Penalty[] own)
        where TRule : struct, IRule;

    public abstract IPlaceFinder NewPlaceFinder(VehicleInstance instance, WorkingPlan plan, SeededRandom random);

    /// <inheritdoc cref="IRule.Copy"/>
    public abstract void Copy(WorkingRoute from, WorkingRoute to);

    /// <inheritdoc cref="IRule.Update"/>
    public abstract void Update(WorkingRoute route, ReadOnlySpan<int> removed, ReadOnlySpan<int> added);

    /// <summary>What the route's time costs, with its fees.</summary>
    public double ChargeOf(WorkingRoute route) => (charge?.Excess(route) ?? 0) + FeesOf(route);

    public double FeesOf(WorkingRoute route) => fee?.PriceOf(route) ?? 0;

    /// <summary>The cost and the penalties. It is infinite for a route that breaks a hard rule.</summary>
    public double ScoreOf(WorkingRoute route)
    {
        var price = route.Cost;
        foreach (var penalty in penalties)
            price += penalty.PriceOf(route);
        return price;
    }

    public bool IsBrokenBy(WorkingRoute route)
    {
        var isBroken = false;
        foreach (var penalty in penalties)
            isBroken |= penalty.IsBrokenBy(route);
        return isBroken;
    }

    private sealed class Of<TRules>(TRules rules, Penalty[] penalties) : RuleSet(penalties)
        where TRules : struct, IRule
    {
        public override RuleSet With<TRule>(TRule rule, params Penalty[] own) =>
            Penalties.Length == 0
                ? new Of<TRule>(rule, own)
                : new Of<BothRules<TRules, TRule>>(new(rules, rule), [.. Penalties, .. own]);

        public override IPlaceFinder NewPlaceFinder(VehicleInstance instance, WorkingPlan plan, SeededRandom random) =>
            new PlaceFinder<TRules>(rules, NeedsTrials, instance, plan, random) { ScreensTrials = ScreensTrials };

        public override void Copy(WorkingRoute from, WorkingRoute to) => rules.Copy(from, to);

        public override void Update(WorkingRoute route, ReadOnlySpan<int> removed, ReadOnlySpan<int> added) =>
            rules.Update(route, removed, added);
    }
}
