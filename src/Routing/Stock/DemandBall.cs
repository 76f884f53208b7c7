namespace Routing.Stock;

/// <summary>Which distributions near the samples an order must hold against.</summary>
public enum DemandBallType
{
    /// <summary>Those reached by moving demand, which stays at 0 or more.</summary>
    Wasserstein,

    /// <summary>Other weights s on the samples, with Σ s log(s / p) ≤ radius.</summary>
    Kl,

    /// <summary>Other weights s on the samples, with Σ (s − p)² / s ≤ radius.</summary>
    ChiSquare,

    /// <summary>All with the samples' mean and standard deviation (Scarf's model). It has no radius.</summary>
    Moments,
}

/// <summary>The distributions against which an order must hold.</summary>
/// <param name="Type">How distance is measured.</param>
/// <param name="Radius">The greatest distance (the thesis's θ).</param>
public sealed record DemandBall(DemandBallType Type, double Radius = 0)
{
    /// <summary>
    /// For Wasserstein: the power of the moves whose mean is at most that power of the radius. 1 when null.
    /// </summary>
    public double? Order { get; init; }

    /// <summary>For Wasserstein: true counts the radius in standard deviations of the samples.</summary>
    public bool? Relative { get; init; }

    internal static readonly DemandBall None = new(DemandBallType.Wasserstein);

    internal double Power => Order ?? 1;

    internal double RadiusFor(Observations samples) => Relative == true ? Radius * samples.Deviation : Radius;

    internal void Validate()
    {
        Require.That(Enum.IsDefined(Type), "ambiguity.type", $"{Type} is not a known type.");
        Require.NonNegative(Radius, "ambiguity.radius");
        Require.That(Order is null or (>= 1 and <= 20), "ambiguity.order", $"{Order} is out of range. Give 1 to 20.");
        Require.That(
            Type == DemandBallType.Wasserstein || (Order is null && Relative is null),
            "ambiguity",
            $"has an 'order' or 'relative', which apply only to 'wasserstein'. Remove them."
        );
        Require.That(
            Type != DemandBallType.Moments || Radius == 0,
            "ambiguity.radius",
            $"does not apply to 'moments'. Remove it."
        );
    }
}
