using Routing.Vehicles.Model;

namespace Routing.Vehicles.Checking;

/// <summary>
/// Each required customer or group is visited, nobody twice, and nothing else is a stop unless the vehicle reloads.
/// </summary>
internal sealed class VisitCheck(VehicleModel model) : IRuleCheck
{
    public const string NotVisited = "Not visited";

    public void Check(PlanVerdict plan)
    {
        var visits = new int[model.Sites.Count];
        var unknown = new List<string>();
        foreach (var route in plan.Routes)
        {
            foreach (var (site, id) in route.Route.Stops.Zip(route.Ids))
            {
                if (site < 0 || site >= visits.Length)
                    unknown.Add(id);
                else if (model.IsCustomer(site) || route.Type.Reloads.Length == 0)
                    visits[site]++;
            }
        }

        var customers = model.AllCustomers();
        var depots = Enumerable.Range(0, visits.Length).Where(site => !model.IsCustomer(site));
        plan.LeftOut = LeftOut(customers, visits);
        plan.PrizesLost = model.PrizesLost(plan.Routes.Select(route => route.Route));
        var missed = Ids(plan.LeftOut.Where(site => model.Orders?.IsRequired[site] ?? true));
        plan.LeavesOutRequired = missed.Length > 0;
        Report(plan, "Not among the sites", [.. unknown.Distinct()]);
        Report(plan, "The depot is listed as a stop", Ids(depots.Where(site => visits[site] > 0)));
        Report(plan, "Visited more than once", Ids(customers.Where(site => visits[site] > 1)));
        Report(plan, NotVisited, missed);
    }

    private static void Report(PlanVerdict plan, string fault, string[] ids)
    {
        if (ids.Length > 0)
            plan.Faults.Add($"{fault}: {Names.List(ids)}.");
    }

    private int[] LeftOut(int[] customers, int[] visits)
    {
        var unvisited = Array.FindAll(customers, site => visits[site] == 0);
        if (model.Orders?.Groups is not { } groups)
            return unvisited;
        var servedGroups = customers.Where(site => visits[site] > 0).Select(site => groups[site]).ToHashSet();
        servedGroups.Remove(OrderTerms.None);
        return Array.FindAll(unvisited, site => !servedGroups.Contains(groups[site]));
    }

    private string[] Ids(IEnumerable<int> sites) => [.. sites.Select(site => model.Sites[site].Id)];
}
