using Routing.Vehicles.Checking;
using Routing.Vehicles.Model;
using Routing.Vrp.LeftOut;

namespace Routing.Vrp;

/// <summary>Proofs that need no search: of orders that no plan serves, and that not all required orders fit.</summary>
internal sealed class Unservable
{
    private readonly VehicleModel model;
    private readonly string?[] reasons;

    public Unservable(VrpModel fleet)
        : this(fleet.Model, new UnservableReasons(fleet, new PlanChecker(fleet.Model).Loads).Of) { }

    /// <param name="model">The problem.</param>
    /// <param name="reasonFor">Why no plan serves an order, or the ends of a shipment; null without a proof.</param>
    public Unservable(VehicleModel model, Func<int[], string?> reasonFor)
    {
        this.model = model;
        reasons = new string?[model.Sites.Count];
        foreach (var customer in model.AllCustomers())
        {
            var stops = OrderStops.Of(model, customer);
            if (stops[0] == customer)
                reasons[stops[0]] = reasons[stops[^1]] = reasonFor(stops);
        }

        Sites = Array.ConvertAll(reasons, reason => reason is not null);
    }

    /// <summary>By site number, the customers who are on no route that keeps the rules. It may miss some.</summary>
    public bool[] Sites { get; }

    /// <summary>Null unless the customer is among <see cref="Sites"/>.</summary>
    public string? ReasonFor(int customer) => reasons[customer];

    /// <summary>A sentence if it is proved that no plan keeps the limits, whatever it leaves out.</summary>
    public string? WhyNoPlan()
    {
        var needed = model.Fleet.Where(type => type.UseAll).Sum(type => (long)type.Count!.Value * type.MinStops);
        var servable = model.AllCustomers().Count(customer => !Sites[customer]);
        return needed <= servable
            ? null
            : $"The vehicles that must all be used need {Names.Count(needed, "stop")}, "
                + $"but at most {Names.Count(servable, "order")} can be served. Drop 'useAll', or lower their 'count'.";
    }

    /// <summary>A sentence if it is proved that no plan serves all required orders; otherwise null.</summary>
    public string? WhyNotAllFit()
    {
        var groups = model.Orders?.Groups ?? new int[Sites.Length];
        var servableGroups = model.AllCustomers().Where(site => !Sites[site]).Select(site => groups[site]).ToHashSet();
        servableGroups.Remove(OrderTerms.None);
        foreach (var customer in model.AllCustomers())
        {
            var isRequired = model.Orders?.IsRequired[customer] ?? true;
            if (isRequired && Sites[customer] && !servableGroups.Contains(groups[customer]))
                return $"No plan can serve {model.Quote(customer)}: {reasons[customer]}.";
        }

        return new FleetTotals(model).Shortage() ?? WhyNoPlan();
    }
}
