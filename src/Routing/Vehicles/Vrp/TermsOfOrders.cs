using Routing.Vehicles.Model;

namespace Routing.Vrp;

/// <summary>Puts a problem's prizes, priorities, groups and shipments in the model's terms.</summary>
internal static class TermsOfOrders
{
    public static OrderTerms Of(VrpProblem problem, SiteNumbers sites)
    {
        var terms = new OrderTerms
        {
            Prizes = sites.Tabulate(order => order.Prize ?? 0, _ => 0, 0),
            IsRequired = sites.Tabulate(order => order.Required ?? order.Prize is null, _ => false, false),
            Priorities = sites.Tabulate(order => order.Priority, _ => 0, 0),
            Groups = new int[sites.All.Length],
            ShippedTo = new int[sites.All.Length],
            ShippedFrom = new int[sites.All.Length],
        };
        AddShipments(problem, sites, terms);
        AddGroups(problem, terms);
        return terms;
    }

    /// <summary>One optional end makes a shipment optional, unless the other says that it is required.</summary>
    private static void AddShipments(VrpProblem problem, SiteNumbers sites, OrderTerms terms)
    {
        for (var end = 1; end <= problem.Orders.Count; end++)
        {
            if (problem.Orders[end - 1].ShippedFrom is not { } id)
                continue;
            var source = sites.NumberOf(id)!.Value;
            terms.ShippedFrom[end] = source;
            terms.ShippedTo[source] = end;
            var isSaidToBeRequired =
                problem.Orders[source - 1].Required is true || problem.Orders[end - 1].Required is true;
            var isRequired = isSaidToBeRequired || (terms.IsRequired[source] && terms.IsRequired[end]);
            terms.IsRequired[source] = isRequired;
            terms.IsRequired[end] = isRequired;
        }
    }

    private static void AddGroups(VrpProblem problem, OrderTerms terms)
    {
        var grouped = Enumerable
            .Range(1, problem.Orders.Count)
            .Where(site => problem.Orders[site - 1].Group is not null);
        foreach (var group in grouped.GroupBy(site => problem.Orders[site - 1].Group))
        {
            var isRequired = group.Any(member => terms.IsRequired[member]);
            foreach (var member in group)
            {
                terms.Groups[member] = group.First();
                terms.IsRequired[member] = isRequired;
            }
        }
    }
}
