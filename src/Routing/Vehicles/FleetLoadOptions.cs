using Routing.Kinds;
using Routing.Risk;
using Routing.Vehicles.Files;
using Routing.Vehicles.Model;
using Routing.Vrp;

namespace Routing.Vehicles;

/// <summary>
/// Applies the options on demand and risk to a fleet: to the load that <c>--load</c> names, or else to those that
/// vary, or else to all.
/// </summary>
internal static class FleetLoadOptions
{
    public static readonly TextOption LoadName = new(
        "--load",
        "NAME",
        "For vrp: the load, by name or number, that the options on demand and risk apply to."
    );

    public static VrpProblem Apply(VrpProblem problem, ProblemRequest request, ProblemContext context)
    {
        if (Array.Find([SharedOptions.History, .. LoadRiskOptions.All], request.Has) is not { } given)
        {
            Require.That(
                !request.Has(LoadName),
                LoadName.Name,
                $"needs an option such as --spread beside it. Add one."
            );
            return problem;
        }

        Require.That(
            problem.Dimensions > 0,
            given.Name,
            $"applies to loads, and the vehicles have no 'capacity'. Give each one, or leave it out."
        );
        var loads =
            problem.Loads.Count > 0 ? problem.Loads.ToArray() : [.. Enumerable.Repeat(new Load(), problem.Dimensions)];
        var named = request.Get(LoadName) is { } name ? IndexOf(name, loads) : (int?)null;
        if (request.Get(SharedOptions.History) is { } path)
        {
            Require.That(
                named is not null || loads.Length == 1,
                SharedOptions.History.Name,
                $"gives the deliveries of one load, and there are {loads.Length}. Add --load to say which."
            );
            named ??= 0;
            loads[named.Value] = WithHistory(loads[named.Value], named.Value, path, problem, context);
        }

        var anyVaries = loads.Any(load => load.IsUncertain);
        foreach (var i in Enumerable.Range(0, loads.Length))
        {
            if (named is null ? loads[i].IsUncertain || !anyVaries : i == named)
                loads[i] = WithRisk(loads[i], i, problem, request);
        }

        return FleetLoadJson.WithLoads(problem, loads);
    }

    private static int IndexOf(string name, Load[] loads)
    {
        var index = Array.FindIndex(loads, load => load.Name == name);
        if (index >= 0)
            return index;
        var choices = loads.Select((load, i) => load.Name ?? Invariant($"{i + 1}"));
        return WholeNumberOption.Parse(name) is { } number && number >= 1 && number <= loads.Length
            ? number - 1
            : throw new InputException(
                LoadName.Name,
                $"{Names.Quote(name)} is not a load. Choose one of {string.Join(", ", choices)}."
            );
    }

    /// <summary>Only the first load's history can be the evidence, and only if past trips are not.</summary>
    private static Load WithHistory(Load load, int index, string path, VrpProblem problem, ProblemContext context)
    {
        Demand Read() => context.DemandFrom(context.OpenPath(path), new FleetPlaces(problem).DepotAndOrders);
        var tripsAreEvidence = context.Evidence is not null && problem.Travel.Samples is TripMatrices;
        var demand = index == 0 && !tripsAreEvidence ? Read() : context.WithoutEvidence(Read);
        return load with { Deliveries = demand with { Ambiguity = load.Deliveries?.Ambiguity } };
    }

    /// <summary>Beside deliveries or pickups that vary already, the certain ones stay as they are.</summary>
    private static Load WithRisk(Load load, int index, VrpProblem problem, ProblemRequest request)
    {
        Demand? Changed(Demand? stated, Func<Order, IReadOnlyList<double>> amounts)
        {
            double[] onOrders = [.. problem.Orders.Select(order => amounts(order).ElementAtOrDefault(index))];
            var demand = stated ?? (onOrders.Any(amount => amount > 0) ? new Demand { Values = onOrders } : null);
            var isKept = demand is null || (load.IsUncertain && demand.Values is not null);
            return isKept ? stated : LoadRiskOptions.Apply(demand!, request);
        }

        var changed = load with
        {
            Deliveries = Changed(load.Deliveries, order => order.Delivery),
            Pickups = Changed(load.Pickups, order => order.Pickup),
        };
        return changed with { Risk = LoadRiskOptions.Apply(changed.AppliedRisk, request) };
    }
}
