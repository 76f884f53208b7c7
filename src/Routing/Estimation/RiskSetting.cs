using Routing.Risk;
using Routing.Simulation;

namespace Routing.Estimation;

/// <summary>A problem whose caution is a limit on the risk of overload.</summary>
internal interface IRiskLimited : ISimulated
{
    Demand Demand { get; }

    RiskLimit Risk { get; }

    Problem With(Demand demand, RiskLimit risk);
}

/// <summary>One degree of caution. The measure <c>mean</c> without a radius plans for average demand.</summary>
internal sealed record RiskSetting(RiskLimit Risk, Ambiguity? Ambiguity) : Setting<IRiskLimited>
{
    public override string Name() =>
        Risk.Measure == RiskMeasure.Mean
            ? "average demand"
            : Risk.Describe()
                + (Ambiguity is { } ball ? Invariant($", {Names.Of(ball.Type)} radius {ball.Radius:0.####}") : "");

    public override string AsOptions() =>
        $"--risk {Names.Of(Risk.Measure)}"
        + (Risk.Level is { } level ? Invariant($" --level {level}") : "")
        + (
            Ambiguity is { } ball
                ? Invariant($" --ambiguity {Names.Of(ball.Type)} --radius {ball.Radius:0.######}")
                : " --radius 0"
        );

    public override Problem Change(IRiskLimited problem) => ApplyTo(problem, problem.Demand);

    public Problem ApplyTo(IRiskLimited problem, Demand demand) =>
        problem.With(demand with { Ambiguity = Ambiguity }, Risk);

    protected override bool Matches(IRiskLimited problem) =>
        problem.Risk == Risk && problem.Demand.Ambiguity == Ambiguity;
}
