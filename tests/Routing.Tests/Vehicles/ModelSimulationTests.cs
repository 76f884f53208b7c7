using Routing.Simulation;
using Routing.Vehicles.Model;
using Routing.Vehicles.Simulation;
using static Routing.Tests.Vehicles.TwoDepots;

namespace Routing.Tests.Vehicles;

public class ModelSimulationTests
{
    [Fact]
    public void A_vehicle_refills_at_its_own_depot_when_any_load_runs_out()
    {
        var model = Model with { Loads = [Load(new() { Values = [4, 5, 21] }), Load(new() { Values = [1, 4, 4] })] };

        var evaluation = (RouteEvaluation)Run(model, BothRoutes);

        // The van's volume runs out at 'b', 20 from west. The lorry's weight runs out at 'c', 20 from east.
        Assert.Equal([1, 1], evaluation.Routes.Select(route => route.Failures.Mean));
        Assert.Equal(90 + 40 + 40, evaluation.Measures[Evaluation.ExpectedCost].Plan.Mean, 1e-6);
    }

    [Fact]
    public void A_refill_tops_up_every_load()
    {
        var model = Model with { Loads = [Load(new() { Values = [9, 0, 9] }), Load(new() { Values = [1, 4, 1] })] };

        var evaluation = Run(model, [new(Van, [1, 2, 3])]);

        // The refill for volume at 'b' also brings the weight for 'c'.
        Assert.Equal(1, evaluation.Measures[Evaluation.Failures].Plan.Mean);
        Assert.Equal(40, evaluation.Measures["detourCost"].Plan.Mean, 1e-6);
    }

    [Fact]
    public void What_is_left_of_another_load_at_a_refill_does_not_add_to_the_capacity()
    {
        var model = Model with { Loads = [Load(new() { Values = [1, 0, 11] }), Load(new() { Values = [1, 4, 1] })] };

        Assert.Equal(2, Run(model, [new(Van, [1, 2, 3])]).Measures[Evaluation.Failures].Plan.Mean);
    }

    [Fact]
    public void Two_loads_from_one_history_are_heavy_on_the_same_days()
    {
        double[] light = [1, 1, 1];
        double[] heavy = [6, 6, 1];
        var load = Load(new() { Samples = [light, heavy] });

        var refilling = Run(Model with { Loads = [load, load] }, BothRoutes);
        var timed = Run(Timed(new()) with { Loads = [load, load] }, BothRoutes);

        // Drawn apart, one load or the other would be heavy on three days in four.
        Assert.Equal(0.5, refilling.Measures["daysWithFailure"].Plan.Mean, 0.02);
        Assert.Equal(0.5, timed.Measures["daysWithOverload"].Plan.Mean, 0.02);
    }

    [Fact]
    public void Arrivals_count_from_each_routes_own_depot_to_its_own_end()
    {
        var evaluation = (ArrivalEvaluation)Run(Timed(new() { Spread = 0.5 }), BothRoutes);

        // The lorry leaves at 100, and each of its two trips takes 10 or 30. 'c' is due at 125, and east at 150.
        Assert.Equal(["a", "b", "east", "c", "east"], evaluation.Visits.Select(visit => visit.Site));
        Assert.Equal([1, 1, 1, 2, 2], evaluation.Visits.Select(visit => visit.Route));
        Assert.Equal(0.5, evaluation.Visits[3].LateChance.Mean, 0.02);
        Assert.Equal(0.25, evaluation.Visits[4].LateChance.Mean, 0.02);
        Assert.Equal(0.5 * 5 + 0.25 * 10, evaluation.Measures[ArrivalEvaluation.Lateness].Plan.Mean, 0.2);
        Assert.Equal(90, evaluation.Measures[Evaluation.PlannedCost].Plan.Mean, 1e-6);
    }

    private static Evaluation Run(VehicleModel model, VehicleRoute[] plan) =>
        new MonteCarlo(20_000, Seed: 1).Run(new PlanSimulator(model, [plan], null), threads: 2);
}
