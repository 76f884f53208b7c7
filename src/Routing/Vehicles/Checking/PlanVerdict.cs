namespace Routing.Vehicles.Checking;

/// <summary>What the checker found on a plan. Each rule's check fills in its part.</summary>
internal sealed class PlanVerdict(IReadOnlyList<RouteVerdict> routes, double? statedCost)
{
    private double? otherObjective;

    /// <summary>The routes that have stops, in the plan's order.</summary>
    public IReadOnlyList<RouteVerdict> Routes => routes;

    /// <summary>The cost that the plan's source claims, with any prizes lost.</summary>
    public double? StatedCost => statedCost;

    /// <summary>The cost of the routes.</summary>
    public double Cost => Routes.Sum(route => route.Cost);

    public double PrizesLost { get; set; }

    /// <summary>What the model minimises. It may be infinite for a plan that is not valid.</summary>
    public double Objective
    {
        get => otherObjective ?? Cost + PrizesLost;
        set => otherObjective = value;
    }

    /// <summary>The customers who are not visited, but not the others of a group that is.</summary>
    public int[] LeftOut { get; set; } = [];

    /// <summary>Whether some of those are required, which is one fault.</summary>
    public bool LeavesOutRequired { get; set; }

    /// <summary>A sentence for each thing that the plan breaks.</summary>
    public List<string> Faults { get; } = [];

    public bool IsValid => Faults.Count == 0;

    /// <summary>True when the plan has no fault but, perhaps, that it leaves out required customers.</summary>
    public bool KeepsLimits => Faults.Count == (LeavesOutRequired ? 1 : 0);

    /// <summary>Adds a fault of one route, as a sentence that goes on from the route's name.</summary>
    public void Report(RouteVerdict route, RouteRules rule, FormattableString fault)
    {
        route.Broken |= rule;
        route.Faults.Add((rule, $"{Invariant(fault)}."));
        Faults.Add($"{route.Name} {route.Faults[^1].Text}");
    }
}
