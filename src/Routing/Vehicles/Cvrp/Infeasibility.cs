using Routing.Risk;
using Routing.Solving;

namespace Routing.Cvrp;

/// <summary>Says why a problem has no plan.</summary>
internal static class Infeasibility
{
    /// <summary>So many customers are compared in pairs even when time is up.</summary>
    private const int AlwaysCompared = 100;

    /// <summary>A reason that needs no search, or null.</summary>
    public static string? EvidentReason(CvrpProblem problem, CvrpInstance instance, SolveClock clock)
    {
        var fleet = problem.Fleet;
        var gauge = new LoadGauge(instance.Rule);
        var customers = instance.AllCustomers();
        var tooLarge = customers.Where(customer => !gauge.Fits([customer])).ToList();
        if (tooLarge.Count > 0)
            return TooLarge(problem, tooLarge, needed: tooLarge.Max(customer => gauge.RequiredCapacity([customer])));

        var routes = fleet.UseAll ? fleet.Vehicles!.Value : 1;
        if ((long)routes * fleet.MinStops > instance.Customers)
        {
            var otherFixes = fleet.UseAll ? " or 'vehicles', or drop 'useAll'" : "";
            return $"{Names.Count(instance.Customers, "customer")} cannot fill {Names.Count(routes, "route")} "
                + $"of at least {Names.Count(fleet.MinStops, "stop")}. Lower 'minStops'{otherFixes}.";
        }

        if (instance.MostVehicles == instance.Customers)
            return null;
        var fewest = Math.Max(gauge.Vehicles(customers), MutuallyExclusive(instance, gauge, clock));
        return fewest > instance.MostVehicles ? TooFewVehicles(problem, instance, fewest) : null;
    }

    /// <summary>The reason once the proof has ruled out every plan.</summary>
    public static string ProvedReason(CvrpProblem problem, CvrpInstance instance) =>
        instance.MinStops == 1
            ? TooFewVehicles(problem, instance, instance.MostVehicles + 1)
            : $"No split of the customers gives every vehicle at least {instance.MinStops} stops within the risk "
                + "limit. Lower 'minStops', change the number of vehicles, or allow more risk.";

    private static string TooLarge(CvrpProblem problem, List<int> customers, double needed)
    {
        var who = customers.Count == 1 ? "Customer" : "Customers";
        var ids = Names.List(customers.Select(customer => problem.Sites[customer].Id));
        var fault =
            $"{who} {ids} cannot be served within the risk limit ({problem.AppliedRisk.Describe()}) "
            + "even by a vehicle of their own.";
        if (problem.AppliedRisk.Measure == RiskMeasure.Disutility)
            return $"{fault} Raise the limit, or split the delivery.";
        return Invariant($"{fault} That needs a capacity of {needed:G6}, not {problem.Fleet.Capacity}. ")
            + "Raise it, allow more risk, or split the delivery.";
    }

    private static string TooFewVehicles(CvrpProblem problem, CvrpInstance instance, int fewest)
    {
        var need = $"At least {fewest} vehicles are needed within the risk limit ({problem.AppliedRisk.Describe()})";
        var most = instance.MostVehicles;
        if (problem.Fleet.Vehicles == most)
            return $"{need}, but the fleet has {most}. Add vehicles, raise the capacity, or allow more risk.";
        return $"{need}, but routes of at least {instance.MinStops} stops allow {most}. "
            + "Lower 'minStops', or raise the capacity.";
    }

    /// <summary>The size of a set of large customers of whom no two may share a vehicle.</summary>
    private static int MutuallyExclusive(CvrpInstance instance, LoadGauge gauge, SolveClock clock)
    {
        var apart = new List<int>();
        foreach (var customer in instance.AllCustomers().OrderByDescending(customer => instance.Rule.Ceiling[customer]))
        {
            if (apart.Exists(other => gauge.Fits([customer, other])) || (apart.Count > AlwaysCompared && clock.IsOver))
                break;
            apart.Add(customer);
        }

        return apart.Count;
    }
}
