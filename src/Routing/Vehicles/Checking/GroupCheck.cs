using Routing.Vehicles.Model;

namespace Routing.Vehicles.Checking;

/// <summary>At most one customer of each group is visited.</summary>
internal sealed class GroupCheck(VehicleModel model) : IRuleCheck
{
    public void Check(PlanVerdict plan)
    {
        if (model.Orders?.Groups is not { } groups)
            return;
        var visited = plan.Routes.SelectMany(route => route.Customers).Distinct();
        foreach (var group in visited.GroupBy(site => groups[site]))
        {
            if (group.Key != OrderTerms.None && group.Count() > 1)
                plan.Faults.Add($"Visited, though only one of their group may be: {model.List(group)}.");
        }
    }
}
