using Routing.Risk;

namespace Routing.Vrp;

/// <summary>Refuses uncertain loads that contradict the orders, or each other.</summary>
internal static class FleetLoadValidation
{
    private const double ProbabilityTolerance = 1e-9;

    public static void Validate(VrpProblem problem)
    {
        Require.That(
            problem.Loads.Count == 0 || problem.Loads.Count == problem.Dimensions,
            "loads",
            $"describes {Names.Count(problem.Loads.Count, "load")}, but the vehicles' 'capacity' has "
                + $"{Names.Count(problem.Dimensions, "number")}. Give one of each for every load."
        );
        var names = new HashSet<string>();
        foreach (var (i, load) in problem.Loads.Index())
        {
            var place = $"loads[{i}]";
            if (load.Name is { } name)
            {
                FleetFields.Name(name, $"{place}.name");
                Require.That(names.Add(name), $"{place}.name", $"{Names.Quote(name)} is taken. Give each its own.");
            }

            if (load.Deliveries is not null)
                ValidateAmounts(
                    problem,
                    load.Deliveries,
                    order => order.Delivery.ElementAtOrDefault(i),
                    $"{place}.deliveries"
                );
            if (load.Pickups is not null)
                ValidateAmounts(problem, load.Pickups, order => order.Pickup.ElementAtOrDefault(i), $"{place}.pickups");
            if (load is { Deliveries: { Values: null } deliveries, Pickups: { Values: null } pickups })
                ValidateSameDays(deliveries, pickups, $"{place}.pickups");
            if (load.Risk is not null)
                FleetFields.Renamed("risk", $"{place}.risk", load.Risk.Validate);
        }
    }

    private static void ValidateAmounts(VrpProblem problem, Demand demand, Func<Order, double> onOrder, string place)
    {
        FleetFields.List(demand.Scenarios ?? [], $"{place}.scenarios", int.MaxValue);
        FleetFields.List(demand.Ambiguity?.Matrix ?? [], $"{place}.ambiguity.matrix", int.MaxValue);
        FleetFields.Renamed("demand", place, () => demand.Validate(problem.Orders.Count));
        var scenarios = (demand with { Ambiguity = null }).AsScenarios();
        foreach (var (i, order) in problem.Orders.Index())
        {
            Require.That(
                onOrder(order) == 0,
                place,
                $"stands in place of the amounts on the orders, but sites[{i}] has one too. "
                    + $"Remove that, or make it 0 for this load."
            );
            Require.That(
                order.ShippedFrom is null || scenarios.All(scenario => scenario.High[i] == 0),
                place,
                $"has an amount for sites[{i}], which is the end of a shipment. "
                    + $"Make it 0: the order gets the pickup of {Names.Quote(order.ShippedFrom ?? "")}."
            );
        }
    }

    /// <summary>A vehicle carries both on the same day, so the days of one must be those of the other.</summary>
    private static void ValidateSameDays(Demand deliveries, Demand pickups, string place)
    {
        static string Days(Demand demand) =>
            demand.Samples is null
                ? Names.Count(demand.Scenarios!.Count, "scenario")
                : Names.Count(demand.Samples.Count, "sample");
        Require.That(
            Days(deliveries) == Days(pickups),
            place,
            $"has {Days(pickups)}, but the deliveries have {Days(deliveries)}. Give the same days in both."
        );
        foreach (var (i, (delivered, collected)) in (deliveries.Scenarios ?? []).Zip(pickups.Scenarios ?? []).Index())
        {
            Require.That(
                Math.Abs(delivered.Probability - collected.Probability) <= ProbabilityTolerance,
                $"{place}.scenarios[{i}].probability",
                $"{collected.Probability} is not the {delivered.Probability} of the deliveries. Make them the same."
            );
        }

        Require.That(
            deliveries.Ambiguity is null || pickups.Ambiguity is null || Agree(deliveries.Ambiguity, pickups.Ambiguity),
            $"{place}.ambiguity",
            $"differs from that of the deliveries, though both have the same days. Make them the same."
        );
    }

    /// <summary>A Wasserstein ball moves amounts rather than probabilities, so each side may have its own.</summary>
    private static bool Agree(Ambiguity first, Ambiguity second)
    {
        static IEnumerable<double> Entries(Ambiguity ambiguity) => (ambiguity.Matrix ?? []).SelectMany(row => row);
        return first.Type == second.Type
            && (first.Type == AmbiguityType.WassersteinInf || first.Radius == second.Radius)
            && Entries(first).SequenceEqual(Entries(second));
    }
}
