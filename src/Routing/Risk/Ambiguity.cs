namespace Routing.Risk;

/// <summary>How distance from the stated probabilities p, or from the samples, is measured.</summary>
public enum AmbiguityType
{
    /// <summary>Σ|s − p| ≤ radius, which moves radius / 2 of the probability.</summary>
    L1,

    /// <summary>Each probability is off by at most the radius.</summary>
    Linf,

    /// <summary>Σ s log(s / p) ≤ radius.</summary>
    Kl,

    /// <summary>(s − p)ᵀ matrix⁻¹ (s − p) ≤ radius.</summary>
    Ellipsoid,

    /// <summary>Every value of every sample may be higher by the radius.</summary>
    WassersteinInf,
}

/// <summary>The distributions against which a plan must hold, around the stated one.</summary>
/// <param name="Type">How distance is measured.</param>
/// <param name="Radius">The greatest distance (the paper's θ).</param>
public sealed record Ambiguity(AmbiguityType Type, double Radius)
{
    /// <summary>The ellipsoid's positive definite matrix, with a row for each scenario or sample.</summary>
    public IReadOnlyList<IReadOnlyList<double>>? Matrix { get; init; }
}
