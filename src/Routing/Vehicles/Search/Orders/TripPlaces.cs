using Routing.Vehicles.Model;
using Routing.Vehicles.Rules;

namespace Routing.Vehicles.Search.Orders;

/// <summary>
/// Finds the cheapest way to give a customer a trip of its own, before or after one that a vehicle makes.
/// </summary>
internal sealed class TripPlaces(VehicleModel model, WorkingPlan plan, SeededRandom random)
{
    private const int MostTrials = 16;

    private readonly Shortlist shortlist = new(plan.Trial, MostTrials);

    public OrderPlace Cheapest(int customer, OrderPlace toBeat)
    {
        shortlist.Begin(toBeat);

        // Many trips cost the same, and the first of those are the ones that are tried.
        var first = random.Next(plan.RouteCount);
        for (var i = 0; i < plan.RouteCount; i++)
        {
            var route = plan[(first + i) % plan.RouteCount];
            if (route.Count > 0 && route.Reloads < route.Type.MaxReloads && route.Type.MayServe?[customer] != false)
                List(route, customer);
        }

        shortlist.TryAll();
        return shortlist.Best;
    }

    private void List(WorkingRoute route, int customer)
    {
        var sites = route.Sites;
        foreach (var depot in route.Type.Reloads)
        {
            for (var position = 0; position < route.Count; position++)
            {
                if (!model.IsCustomer(sites[position]))
                    List(route, position, customer, depot, customer);
            }

            List(route, route.Count, depot, customer, customer);
        }
    }

    private void List(WorkingRoute route, int position, int first, int second, int customer)
    {
        var legs = route.Legs;
        var previous = route.Sites[position];
        var next = route.Sites[position + 1];
        var detour = legs[previous, first] + legs[first, second] + legs[second, next] - legs[previous, next];
        if (route.Rate * detour < shortlist.Bar && MayBeInTime(route.Sites, position, customer))
        {
            shortlist.Add(
                new(route.Vehicle, first, position, route.Rate * detour) { Second = second, SecondPosition = position }
            );
        }
    }

    /// <summary>Whether the customer's windows can lie between those of the stops on either side.</summary>
    private bool MayBeInTime(ReadOnlySpan<int> sites, int position, int customer)
    {
        var windows = model.Hours!.Windows;
        var previous = sites[position > 0 && !model.IsCustomer(sites[position]) ? position - 1 : position];
        var soonest = Math.Max(windows[customer][0].Opens, model.Hours.Releases[customer]);
        return windows[previous][0].Opens <= windows[customer][^1].Due
            && soonest <= windows[sites[position + 1]][^1].Due;
    }
}
