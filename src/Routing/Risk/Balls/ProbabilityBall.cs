using System.Numerics.Tensors;

namespace Routing.Risk.Balls;

/// <summary>
/// The scenario probabilities that may be true. An instance holds scratch space, so each thread needs its own.
/// </summary>
internal abstract class ProbabilityBall(double[] stated)
{
    protected double[] Stated { get; } = stated;

    public static ProbabilityBall Around(double[] stated, Ambiguity? ambiguity) =>
        ambiguity switch
        {
            { Radius: > 0, Type: AmbiguityType.L1 } => new L1Ball(stated, ambiguity.Radius),
            { Radius: > 0, Type: AmbiguityType.Linf } => new LinfBall(stated, ambiguity.Radius),
            { Radius: > 0, Type: AmbiguityType.Kl } => new KlBall(stated, ambiguity.Radius),
            { Radius: > 0, Type: AmbiguityType.Ellipsoid } => new EllipsoidBall(
                stated,
                ambiguity.Radius,
                ambiguity.Matrix!
            ),
            _ => new KnownProbabilities(stated),
        };

    /// <summary>The scenarios that have some probability somewhere in the demand's ball.</summary>
    public static IReadOnlyList<Scenario> PossibleScenarios(Demand demand) =>
        demand.Ambiguity is { Radius: > 0, Type: AmbiguityType.L1 or AmbiguityType.Linf or AmbiguityType.Ellipsoid }
            ? demand.AsScenarios()
            : [.. demand.AsScenarios().Where(scenario => scenario.Probability > 0)];

    /// <summary>
    /// The greatest expectation of <paramref name="values"/>. The probabilities that reach it go to <paramref
    /// name="worst"/>.
    /// </summary>
    public abstract double Maximise(ReadOnlySpan<double> values, Span<double> worst);
}

/// <summary>No ambiguity: the stated probabilities are true.</summary>
internal sealed class KnownProbabilities(double[] stated) : ProbabilityBall(stated)
{
    public override double Maximise(ReadOnlySpan<double> values, Span<double> worst)
    {
        Stated.CopyTo(worst);
        return TensorPrimitives.Dot<double>(Stated, values);
    }
}
