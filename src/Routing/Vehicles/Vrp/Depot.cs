namespace Routing.Vrp;

/// <summary>A place where vehicles start, end or reload.</summary>
/// <param name="Site">Its id and coordinates.</param>
public sealed record Depot(Site Site)
{
    /// <summary>Its row and column in the matrices, counted from 0.</summary>
    public int? Location { get; init; }

    /// <summary>When vehicles may start, reload and end here; always when null.</summary>
    public Window? Window { get; init; }

    /// <summary>The time that loading takes before each trip.</summary>
    public double Service { get; init; }
}
