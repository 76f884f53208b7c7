using Routing.Vehicles.Model;

namespace Routing.Vrptw;

/// <summary>
/// What is known of the time from each site (row) to each site (column), any uncertain service at the first included.
/// </summary>
public sealed record TravelTimes
{
    /// <summary>Observed days of equal weight, each a whole matrix. Nothing else may stand beside them.</summary>
    public IReadOnlyList<IReadOnlyList<IReadOnlyList<double>>>? Samples { get; init; }

    /// <summary>The mean times; the travel costs when null.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? Mean { get; init; }

    /// <summary>The variances. Plans then hold for every distribution with these moments.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? Variance { get; init; }

    /// <summary>The pairs of arcs that are correlated, each listed once.</summary>
    public IReadOnlyList<ArcCovariance>? Covariances { get; init; }

    /// <summary>The shortest times. Plans then hold for all independent times with these means and ranges.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? Low { get; init; }

    /// <summary>The longest times.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? High { get; init; }

    /// <summary>
    /// In place of <see cref="Low"/> and <see cref="High"/>: each time may be off its mean by this share.
    /// </summary>
    public double? Spread { get; init; }

    /// <summary>
    /// Plans for this many days drawn from the ranges' worst case, in which each time is at one of its two ends.
    /// </summary>
    public int? Draws { get; init; }

    internal bool HasRanges => Low is not null || High is not null || Spread is not null;

    internal TravelForm Form =>
        Samples is not null || Draws is not null ? TravelForm.Samples
        : Variance is not null ? TravelForm.Moments
        : HasRanges ? TravelForm.Ranges
        : TravelForm.Certain;

    /// <summary>Certain times, each at its mean.</summary>
    internal TravelTimes OnAverage() =>
        new()
        {
            Mean = Samples switch
            {
                null => Mean,
                TripMatrices trips => trips.Means(),
                _ => [.. Samples[0].Select((row, from) => row.Select((_, to) => MeanOfSamples(from, to)).ToArray())],
            },
        };

    private double MeanOfSamples(int from, int to) => Samples!.Average(day => day[from][to]);
}

/// <summary>The trip from one site to another, by their ids.</summary>
/// <param name="From">Where it starts.</param>
/// <param name="To">Where it ends.</param>
public sealed record Arc(string From, string To);

/// <summary>How the times of two arcs move together.</summary>
/// <param name="First">One arc.</param>
/// <param name="Second">Another.</param>
/// <param name="Covariance">Their covariance.</param>
public sealed record ArcCovariance(Arc First, Arc Second, double Covariance);

internal enum TravelForm
{
    Certain,
    Samples,
    Moments,
    Ranges,
}
