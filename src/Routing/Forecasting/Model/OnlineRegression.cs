using MathNet.Numerics.LinearAlgebra;

namespace Routing.Forecasting.Model;

/// <summary>
/// A linear regression that learns as days pass and slowly forgets. Its weights stay near their first values until the
/// errors speak against those (ridge regression).
/// </summary>
/// <param name="firstWeights">The weights before any day is known.</param>
/// <param name="doubt">The standard deviation of each about its first value.</param>
internal sealed class OnlineRegression(double[] firstWeights, double doubt)
{
    /// <summary>What is kept of the past at each step: a day counts half after about a year.</summary>
    private const double Memory = 0.998;

    /// <summary>Huber's limit, in standard deviations, past which an error counts by its size and not its square.</summary>
    private const double HuberLimit = 1.5;

    private readonly int size = firstWeights.Length;
    private readonly double[] products = new double[firstWeights.Length * firstWeights.Length];
    private readonly double[] moments = new double[firstWeights.Length];

    public double[] Weights { get; } = [.. firstWeights];

    public double Predict(ReadOnlySpan<double> signals)
    {
        var sum = 0.0;
        for (var i = 0; i < size; i++)
            sum += Weights[i] * signals[i];
        return sum;
    }

    public void Add(ReadOnlySpan<double> signals, double target, double deviation)
    {
        var error = Math.Abs(target - Predict(signals)) / deviation;
        var weight = Math.Min(1, HuberLimit / error) / (deviation * deviation);
        for (var i = 0; i < size; i++)
        {
            var weighted = weight * signals[i];
            moments[i] += weighted * target;
            for (var j = 0; j <= i; j++)
                products[i * size + j] += weighted * signals[j];
        }
    }

    /// <summary>Ends a step: finds the weights anew, and forgets a little.</summary>
    public void Refit()
    {
        if (size == 0)
            return;
        var precision = 1 / (doubt * doubt);
        var matrix = Matrix<double>.Build.Dense(size, size, (i, j) =>
            products[Math.Max(i, j) * size + Math.Min(i, j)] + (i == j ? precision : 0)
        );
        var right = Vector<double>.Build.Dense(size, i => moments[i] + precision * firstWeights[i]);
        matrix.LU().Solve(right).AsArray().CopyTo(Weights, 0);
        for (var i = 0; i < products.Length; i++)
            products[i] *= Memory;
        for (var i = 0; i < size; i++)
            moments[i] *= Memory;
    }
}
