using System.Numerics;
using System.Numerics.Tensors;
using Routing.Risk.Balls;

namespace Routing.Risk;

/// <summary>
/// Worst-case expectations of functions of a load vector. It holds scratch space, so each thread needs its own.
/// </summary>
internal sealed class WorstCase(WorstCaseLaw law, ProbabilityBall ball)
{
    private readonly double[] values = new double[law.Width];
    private readonly double[] slopes = new double[law.Width];
    private readonly double[] byScenario = new double[law.Probabilities.Length];
    private readonly double[] worst = new double[law.Probabilities.Length];

    public WorstCaseLaw Law => law;

    public ProbabilityBall Ball => ball;

    public bool ProbabilitiesAreKnown { get; } = ball is KnownProbabilities;

    /// <summary>The worst expectation of one value for each scenario.</summary>
    public double OverScenarios(ReadOnlySpan<double> scenarioValues) => ball.Maximise(scenarioValues, worst);

    /// <summary>The worst expectation of one value for each atom.</summary>
    public double Expectation(ReadOnlySpan<double> atomValues) =>
        ProbabilitiesAreKnown
            ? TensorPrimitives.Dot(atomValues, law.AtomProbabilities)
            : OverScenarios(ScenarioMeans(atomValues));

    /// <summary>
    /// The worst expectation of f(load − shift), f the maximum of the pieces, and how fast it falls as the shift grows.
    /// </summary>
    public (double Value, double Fall) Expectation(ReadOnlySpan<double> load, double shift, ReadOnlySpan<Piece> pieces)
    {
        for (var a = 0; a < values.Length; a += Vector<double>.Count)
        {
            var excess = new Vector<double>(load[a..]) - new Vector<double>(shift);
            var value = new Vector<double>(double.NegativeInfinity);
            var slope = Vector<double>.Zero;
            foreach (var piece in pieces)
            {
                var line = excess * piece.Slope + new Vector<double>(piece.Intercept);
                slope = Vector.ConditionalSelect(
                    Vector.GreaterThan(line, value),
                    new Vector<double>(piece.Slope),
                    slope
                );
                value = Vector.MaxNative(line, value);
            }

            value.CopyTo(values, a);
            slope.CopyTo(slopes, a);
        }

        var expectation = Expectation(values);
        return (
            expectation,
            ProbabilitiesAreKnown ? Expectation(slopes) : TensorPrimitives.Dot(ScenarioMeans(slopes), worst)
        );
    }

    private ReadOnlySpan<double> ScenarioMeans(ReadOnlySpan<double> atomValues)
    {
        if (law.HasOneAtomPerScenario)
            return atomValues[..law.Atoms];
        for (var w = 0; w < byScenario.Length; w++)
            byScenario[w] = TensorPrimitives.Dot(atomValues[law.AtomsOf(w)], law.AtomShares.AsSpan(law.AtomsOf(w)));
        return byScenario;
    }
}
