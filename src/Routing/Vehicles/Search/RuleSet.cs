using Routing.Vehicles.Rules;

namespace Routing.Vehicles.Search;

/// <summary>
/// One thread's rules with their penalties. Each further rule gives a set of a new type, compiled for just those rules.
/// </summary>
internal abstract class RuleSet(Penalty[] penalties)
{
    public static RuleSet Empty => new Of<NoRule>(default, []);

    public Penalty[] Penalties => penalties;

    public abstract RuleSet With<TRule>(TRule rule, Penalty penalty)
        where TRule : struct, IRule;

    public abstract IPlaceFinder NewPlaceFinder(VehicleInstance instance, WorkingPlan plan, SeededRandom random);

    /// <inheritdoc cref="IRule.Copy"/>
    public abstract void Copy(WorkingRoute from, WorkingRoute to);

    /// <inheritdoc cref="IRule.Update"/>
    public abstract void Update(WorkingRoute route, ReadOnlySpan<int> removed, ReadOnlySpan<int> added);

    /// <summary>Infinite for a route that breaks a hard rule.</summary>
    public double PriceOf(WorkingRoute route)
    {
        var price = 0.0;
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
        public override RuleSet With<TRule>(TRule rule, Penalty penalty) =>
            Penalties.Length == 0
                ? new Of<TRule>(rule, [penalty])
                : new Of<BothRules<TRules, TRule>>(new(rules, rule), [.. Penalties, penalty]);

        public override IPlaceFinder NewPlaceFinder(VehicleInstance instance, WorkingPlan plan, SeededRandom random) =>
            new PlaceFinder<TRules>(rules, instance, plan, random);

        public override void Copy(WorkingRoute from, WorkingRoute to) => rules.Copy(from, to);

        public override void Update(WorkingRoute route, ReadOnlySpan<int> removed, ReadOnlySpan<int> added) =>
            rules.Update(route, removed, added);
    }
}
