using Routing.Kinds;
using Routing.Risk;
using Routing.Tables;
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
            var file = context.OpenPath(path);
            if (named is null && loads.Length > 1)
                loads = WithHistories(loads, file, problem, context);
            else
                loads[named ?? 0] = WithHistory(loads[named ?? 0], named ?? 0, file, problem, context);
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
    private static Load WithHistory(Load load, int index, InputFile file, VrpProblem problem, ProblemContext context)
    {
        Demand Read() => context.DemandFrom(file, new FleetPlaces(problem).DepotAndOrders, load.Name);
        var isEvidence = index == 0 && !TripsAreEvidence(problem, context);
        return WithDeliveries(load, isEvidence ? Read() : context.WithoutEvidence(Read));
    }

    /// <summary>Every load, from its own column of one history.</summary>
    private static Load[] WithHistories(Load[] loads, InputFile file, VrpProblem problem, ProblemContext context)
    {
        var sites = new FleetPlaces(problem).DepotAndOrders;
        Demand[]? Read() => context.DemandOfLoads(file, sites, [.. loads.Select(load => load.Name)]);
        var demands = TripsAreEvidence(problem, context) ? context.WithoutEvidence(Read) : Read();
        Require.That(
            demands is not null,
            SharedOptions.History.Name,
            $"gives the deliveries of one load, and there are {loads.Length}. Add --load to say which, "
                + $"or head a column with the name of each."
        );
        return [.. loads.Zip(demands, WithDeliveries)];
    }

    private static bool TripsAreEvidence(VrpProblem problem, ProblemContext context) =>
        context.Evidence is not null && problem.Travel.Samples is TripMatrices;

    private static Load WithDeliveries(Load load, Demand demand) =>
        load with
        {
            Deliveries = demand with { Ambiguity = load.Deliveries?.Ambiguity },
        };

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
