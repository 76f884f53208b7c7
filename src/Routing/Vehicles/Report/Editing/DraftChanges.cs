using System.Text.Json;
using System.Text.Json.Serialization;
using Routing.Kinds;
using Routing.Risk;
using Routing.Vrp;

namespace Routing.Vehicles.Report;

/// <summary>Applies what a dispatcher has changed to a fleet's problem.</summary>
internal static class DraftChanges
{
    /// <summary>Writes any changes, even those with numbers that will be refused.</summary>
    public static readonly JsonSerializerOptions KeyStyle = new()
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    /// <summary>The valid problem with the draft's orders, vehicles and limits.</summary>
    public static VrpProblem Apply(VrpProblem problem, Draft draft)
    {
        problem = WithLimits(WithoutVehicles(AddedOrders.Apply(problem, draft.Added), draft.OffRoad), draft.Limits);
        FleetTableOptions.ValidateByName(problem);
        return problem;
    }

    /// <summary>The checker would take these for faults of a plan, but no edit makes them.</summary>
    public static void ValidateIds(VrpModel fleet, Draft draft)
    {
        var placed = new HashSet<string>();
        var reloads = 0;
        foreach (var (i, route) in draft.Routes.Index())
        {
            Require.That(
                fleet.TypeOf(route.Vehicle) is not null,
                $"routes[{i}].vehicle",
                $"{Names.Quote(route.Vehicle)} is not among the vehicles on the road. Give its stops to another."
            );
            foreach (var stop in route.Stops)
            {
                var site = fleet.Sites.NumberOf(stop);
                Require.That(site is not null, $"routes[{i}].stops", $"{Names.Quote(stop)} is not among the sites.");
                if (!fleet.Model.IsCustomer(site.Value))
                    Require.AtMost(++reloads, FleetLimits.Orders, "reloads", "routes", "Give fewer.");
                else
                    Require.That(placed.Add(stop), $"routes[{i}].stops", $"{Names.Quote(stop)} is visited twice.");
            }
        }

        foreach (var id in draft.Held)
        {
            Require.That(
                fleet.Sites.NumberOf(id) is { } site && fleet.Model.IsCustomer(site) && placed.Add(id),
                "held",
                $"{Names.Quote(id)} is no order, is on a route, or is listed twice. Remove it."
            );
        }
    }

    /// <summary>No vehicle may serve a held order, and none has to. A shipment is held as a whole.</summary>
    public static VrpProblem WithHeld(VrpProblem problem, IReadOnlyList<string> held)
    {
        if (held.Count == 0)
            return problem;
        Require.That(
            problem.Goal is null,
            "held",
            $"cannot be used for a problem with a 'goal', which serves every order. Let the solver place them."
        );
        var ids = held.ToHashSet();
        foreach (var end in problem.Orders.Where(order => order.ShippedFrom is not null))
        {
            if (ids.Overlaps([end.Site.Id, end.ShippedFrom!]))
                ids.UnionWith([end.Site.Id, end.ShippedFrom!]);
        }

        Order Barred(Order order) => order with { Vehicles = [], Required = false, Group = null };
        return problem with
        {
            Orders = [.. problem.Orders.Select(order => ids.Contains(order.Site.Id) ? Barred(order) : order)],
        };
    }

    private static VrpProblem WithoutVehicles(VrpProblem problem, IReadOnlyList<string> offRoad)
    {
        if (offRoad.Count == 0)
            return problem;
        var unknown = offRoad.Except(problem.Vehicles.Select(vehicle => vehicle.Id)).ToList();
        Require.That(unknown.Count == 0, "offRoad", $"has {Names.List(unknown)}, which the fleet has not.");
        var counts = offRoad.CountBy(id => id).ToDictionary();
        var vehicles = problem
            .Vehicles.Select(vehicle => vehicle with { Count = vehicle.Count - counts.GetValueOrDefault(vehicle.Id) })
            .Where(vehicle => vehicle.Count is null or > 0)
            .ToList();
        Require.That(vehicles.Count > 0, "", $"That would leave no vehicle. Keep one on the road.");

        // Orders may name only the vehicles and types that there are.
        var ids = vehicles.Select(vehicle => vehicle.Id).ToHashSet();
        var types = vehicles.Select(vehicle => vehicle.Type).ToHashSet();
        Dictionary<string, double>? OfTypesLeft(IReadOnlyDictionary<string, double>? times) =>
            times?.Where(time => types.Contains(time.Key)).ToDictionary();
        Order ForVehiclesLeft(Order order) =>
            order with
            {
                Vehicles = order.Vehicles?.Where(ids.Contains).ToArray(),
                ServiceByType = OfTypesLeft(order.ServiceByType),
                SetupByType = OfTypesLeft(order.SetupByType),
            };
        return problem with { Vehicles = vehicles, Orders = [.. problem.Orders.Select(ForVehiclesLeft)] };
    }

    private static VrpProblem WithLimits(VrpProblem problem, ChanceLimits limits)
    {
        static RiskLimit AtMost(double chance) => new(RiskMeasure.Chance) { Level = 1 - chance };
        if (limits.Overload is { } overload)
        {
            Require.That(problem.Loads.Any(load => load.IsUncertain), "limits.overload", $"needs a load that varies.");
            Load Limited(Load load) => load.IsUncertain ? load with { Risk = AtMost(overload) } : load;
            problem = problem with { Loads = [.. problem.Loads.Select(Limited)] };
        }

        if (limits.Late is not { } late)
            return problem;
        Require.That(problem.HasUncertainTimes, "limits.late", $"needs times that vary.");
        return problem with { Lateness = AtMost(late) };
    }
}
