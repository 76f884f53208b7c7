namespace Routing.Vehicles.Files;

/// <summary>What a row of a plan's table stands for.</summary>
internal enum RowRole
{
    /// <summary>An order or a reload.</summary>
    Stop,

    /// <summary>The start or the end of a route.</summary>
    Terminal,

    /// <summary>A depot without a type: a start or an end, unless it stands between stops.</summary>
    Depot,

    Break,

    LeftOut,
}

/// <summary>A row of a plan's table. A cell that it lacks is empty or null.</summary>
/// <param name="Place">Where it stands, for messages.</param>
/// <param name="Site">The site's id as the problem spells it, or else as the row does.</param>
/// <param name="Role">What it stands for.</param>
internal sealed record PlanRow(string Place, string Site, RowRole Role)
{
    public string Route { get; init; } = "";

    public string Vehicle { get; init; } = "";

    /// <summary>Its number within its route.</summary>
    public double? Number { get; init; }

    /// <summary>The distance from the route's start, as it was when the table was written.</summary>
    public double? Distance { get; init; }

    /// <summary>The distance from the row before, likewise.</summary>
    public double? Leg { get; init; }

    public bool IsEndOfRoute => Role is RowRole.Terminal or RowRole.Depot;
}

/// <summary>The rows of one route, as a table has them.</summary>
/// <param name="Name">How messages name it.</param>
/// <param name="Place">Where it starts.</param>
/// <param name="Vehicle">Its vehicle; empty if the table names none.</param>
/// <param name="Rows">Its rows from top to bottom.</param>
internal sealed record TableRoute(string Name, string Place, string Vehicle, List<PlanRow> Rows)
{
    /// <summary>Rows that name this route, but stand among those of another.</summary>
    public List<PlanRow> Joining { get; } = [];
}
