using Routing.Estimation;
using Routing.Risk;

namespace Routing.Vrp;

/// <summary>One degree of caution for all of a fleet's uncertain loads.</summary>
internal sealed record LoadSetting(RiskLimit Risk, Ambiguity? Ambiguity) : Setting<VrpProblem>
{
    public override string Name() => new RiskSetting(Risk, Ambiguity).Name();

    public override string AsOptions() => new RiskSetting(Risk, Ambiguity).AsOptions();

    public override Problem Change(VrpProblem problem) => problem with { Loads = [.. problem.Loads.Select(Change)] };

    protected override bool Matches(VrpProblem problem)
    {
        bool HasAmbiguity(Demand? side) => side is not { Values: null } || side.Ambiguity == Ambiguity;
        return problem
            .Loads.Where(load => load.IsUncertain)
            .All(load => load.AppliedRisk == Risk && HasAmbiguity(load.Deliveries) && HasAmbiguity(load.Pickups));
    }

    private Load Change(Load load)
    {
        Demand? Doubted(Demand? side) => side is { Values: null } ? side with { Ambiguity = Ambiguity } : side;
        if (!load.IsUncertain)
            return load;
        return load with { Risk = Risk, Deliveries = Doubted(load.Deliveries), Pickups = Doubted(load.Pickups) };
    }
}

/// <summary>One limit on the risk of lateness.</summary>
internal sealed record LatenessSetting(RiskLimit Lateness) : Setting<VrpProblem>
{
    public override string Name() => $"lateness: {Lateness.Describe()}";

    public override string AsOptions() =>
        $"--lateness {Names.Of(Lateness.Measure)}"
        + (Lateness.Level is { } level ? Invariant($" --late-level {level}") : "");

    public override Problem Change(VrpProblem problem) => problem with { Lateness = Lateness };

    protected override bool Matches(VrpProblem problem) => (problem.Lateness ?? FleetHours.UsualLateness) == Lateness;
}
