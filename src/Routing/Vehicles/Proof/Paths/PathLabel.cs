using Routing.Vehicles.Lateness;

namespace Routing.Vehicles.Proof.Paths;

/// <summary>
/// The start of a plan: its routes so far, one after the other, up to a customer. Sets have a bit for each customer.
/// </summary>
internal sealed class PathLabel
{
    public PathLabel? Parent { get; init; }

    public int Site { get; init; }

    public UInt128 Visited { get; init; }

    /// <summary>The customers of the route that is under way.</summary>
    public UInt128 OnRoute { get; init; }

    /// <summary>The routes begun.</summary>
    public int Vehicles { get; init; } = 1;

    public double Risk { get; init; }

    public double Cost { get; init; }

    /// <summary>When service starts here if every trip takes its mean.</summary>
    public double MeanStart { get; init; }

    /// <summary>No plan that starts like this does better.</summary>
    public double Bound { get; set; }

    /// <summary>Held only while the label is in one of the two layers under work, since it may be large.</summary>
    public Timing? Timing { get; set; }

    public int[][] Routes()
    {
        var labels = new Stack<PathLabel>();
        for (var label = this; label.Parent is not null; label = label.Parent)
            labels.Push(label);
        return [.. labels.GroupBy(label => label.Vehicles, label => label.Site).Select(route => route.ToArray())];
    }
}
