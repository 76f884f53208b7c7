namespace Routing.Containers;

/// <summary>A number for each type of container.</summary>
/// <param name="Standard">For standard ones.</param>
/// <param name="Foldable">For foldable ones.</param>
public readonly record struct ByType(double Standard, double Foldable);

/// <summary>A port with a depot of empty containers.</summary>
/// <param name="Id">Its name.</param>
public sealed record Port(string Id)
{
    /// <summary>The periods between the depot and the vessel, by way of the customer.</summary>
    public int InlandTime { get; init; }

    /// <summary>For each container in the depot at a period's end.</summary>
    public ByType HoldingCost { get; init; }

    /// <summary>For each container on lease then, because the depot has too few.</summary>
    public ByType ShortageCost { get; init; }

    /// <summary>For each foldable that comes back and is not sent out again in the same period.</summary>
    public double FoldCost { get; init; }

    /// <summary>For each foldable that is sent out beyond those that came back.</summary>
    public double UnfoldCost { get; init; }

    /// <summary>The depot's stock before the first period.</summary>
    public ByType InitialStock { get; init; }
}

/// <summary>
/// A vessel's way from one port to another. Each list has one number for all periods, or one for each.
/// </summary>
/// <param name="From">The first port's id.</param>
/// <param name="To">The second's.</param>
public sealed record Lane(string From, string To)
{
    /// <summary>The periods at sea.</summary>
    public int TransitTime { get; init; }

    /// <summary>The mean number of containers that customers want to send.</summary>
    public IReadOnlyList<double> Demand { get; init; } = [0];

    /// <summary>
    /// How large a period's surprise may be, either way. Surprises have a mean of 0 and are uncorrelated.
    /// </summary>
    public IReadOnlyList<double> Spread { get; init; } = [0];

    /// <summary>Their variance. When null, a third of the squared spread, as for a uniform law.</summary>
    public IReadOnlyList<double>? Variance { get; init; }

    /// <summary>The containers, loaded and empty, that the period's vessel takes.</summary>
    public required IReadOnlyList<double> Capacity { get; init; }

    /// <summary>For each loaded container.</summary>
    public ByType TransportCost { get; init; }

    /// <summary>For each empty one.</summary>
    public ByType RepositionCost { get; init; }

    /// <summary>How plans and tables of demand refer to it.</summary>
    internal string Name => $"{From}-{To}";
}

/// <summary>Empty containers that reach a depot whatever is planned.</summary>
/// <param name="To">The port's id.</param>
/// <param name="Period">When, counted from 1.</param>
/// <param name="Standard">The standard ones.</param>
/// <param name="Foldable">The foldable ones.</param>
public sealed record Arrival(string To, int Period, double Standard, double Foldable)
{
    /// <summary>True when the foldables come back from customers, and so are not folded.</summary>
    public bool Unfolded { get; init; }
}
