namespace Routing.Risk;

/// <summary>One kind of day. Nothing is assumed of how customers' demands move together within it.</summary>
public sealed record Scenario
{
    /// <summary>The chance of such a day (the paper's ŝ).</summary>
    public required double Probability { get; init; }

    /// <summary>Each customer's least demand.</summary>
    public required IReadOnlyList<double> Low { get; init; }

    /// <summary>Each customer's greatest demand.</summary>
    public required IReadOnlyList<double> High { get; init; }

    /// <summary>Each customer's mean demand (μ); null when only the range is known.</summary>
    public IReadOnlyList<double>? Mean { get; init; }

    /// <summary>A limit on each customer's mean absolute deviation (ν); null for any that the range allows.</summary>
    public IReadOnlyList<double>? Mad { get; init; }
}
