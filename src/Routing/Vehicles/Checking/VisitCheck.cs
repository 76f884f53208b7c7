using Routing.Vehicles.Model;

namespace Routing.Vehicles.Checking;

/// <summary>Each customer is visited once, and nothing else is a stop.</summary>
internal sealed class VisitCheck(VehicleModel model) : IRuleCheck
{
    public void Check(PlanVerdict plan)
    {
        var visits = new int[model.Sites.Count];
        var unknown = new List<string>();
        foreach (var (site, id) in plan.Routes.SelectMany(route => route.Route.Stops.Zip(route.Ids)))
        {
            if (site >= 0 && site < visits.Length)
                visits[site]++;
            else
                unknown.Add(id);
        }

        var customers = model.AllCustomers();
        var depots = Enumerable.Range(0, visits.Length).Where(site => site == 0 || site > model.Customers);
        Report(plan, "Not among the sites", [.. unknown.Distinct()]);
        Report(plan, "The depot is listed as a stop", Ids(depots.Where(site => visits[site] > 0)));
        Report(plan, "Visited more than once", Ids(customers.Where(site => visits[site] > 1)));
        Report(plan, "Not visited", Ids(customers.Where(site => visits[site] == 0)));
    }

    private static void Report(PlanVerdict plan, string fault, string[] ids)
    {
        if (ids.Length > 0)
            plan.Faults.Add($"{fault}: {Names.List(ids)}.");
    }

    private string[] Ids(IEnumerable<int> sites) => [.. sites.Select(site => model.Sites[site].Id)];
}
