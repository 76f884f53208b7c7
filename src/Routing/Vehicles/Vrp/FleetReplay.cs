using Routing.Cvrp;
using Routing.Risk;
using Routing.Simulation;
using Routing.Vehicles.Model;
using Routing.Vehicles.Simulation;
using Matrix = System.Collections.Generic.IReadOnlyList<System.Collections.Generic.IReadOnlyList<double>>;

namespace Routing.Vrp;

/// <summary>The rule of thumb for a fleet, and the drive of its routes through a day that happened.</summary>
internal static class FleetReplay
{
    public static ReplayTerms Terms { get; } = RouteReplay.Terms with { CanBeLate = true };

    /// <summary>
    /// Only loads that vary get the buffer. An order that would then fit no vehicle gets the largest to itself.
    /// </summary>
    public static VrpProblem WithBuffer(VrpProblem problem, double buffer)
    {
        bool Varies(int load) => problem.Loads.ElementAtOrDefault(load)?.IsUncertain == true;
        double Room(Vehicle vehicle, int load) =>
            Math.Max(
                vehicle.InitialLoad.ElementAtOrDefault(load),
                (Varies(load) ? 1 - buffer : 1) * vehicle.Capacity[load]
            );
        Demand? Fitted(Demand? means, int load)
        {
            if (means is null || !Varies(load))
                return means;
            var most = problem.Vehicles.Max(vehicle =>
                Room(vehicle, load) - vehicle.InitialLoad.ElementAtOrDefault(load)
            );
            return new() { Values = [.. means.Values!.Select(mean => Math.Min(mean, most))] };
        }

        Load FittedLoad(Load load, int number) =>
            load with
            {
                Deliveries = Fitted(load.Deliveries, number),
                Pickups = Fitted(load.Pickups, number),
            };
        Vehicle Smaller(Vehicle vehicle) =>
            vehicle with
            {
                Capacity = [.. vehicle.Capacity.Select((_, load) => Room(vehicle, load))],
            };
        var average = FleetSimulation.OnAverage(problem);
        return average with
        {
            Vehicles = [.. average.Vehicles.Select(Smaller)],
            Loads = [.. average.Loads.Select(FittedLoad)],
        };
    }

    public static DayOutcome Drive(VrpProblem problem, Plan plan, ActualDay day)
    {
        // Checking takes longer than driving, so one verdict serves the claims and the simulator.
        var fleet = new VrpModel(problem);
        var model = fleet.Model;
        var verdict = new VrpChecker(fleet).Verdict(VrpPlan.From(plan));
        var driven = (FleetEvaluation)day.Play(new PlanSimulator(fleet, [verdict], Samples(problem, day)));
        double Figure(string name) => driven.Measures[name].Plan.Mean;

        // Without the day's trips, the simulator draws times, and what those would cost did not happen.
        var planned = Figure(Evaluation.PlannedCost);
        var cost = day.Trips is null ? planned + Figure(Evaluation.DetourCost) : Figure(Evaluation.ExpectedCost);
        var overloads = new DayCount(
            verdict.Routes.Sum(route => route.OverloadChance),
            driven.Routes.Sum(route => route.OverloadChance!.Mean)
        );
        var lateChances = verdict
            .Routes.Select(route =>
                (model.Times is null ? route.Days : GoalTimes.DaysOf(model.Times, route))?.LateChance
            )
            .OfType<double>()
            .ToList();
        var late = day.Trips is null ? null : driven.Routes.Sum(route => route.LateChance?.Mean);
        var leftOut = verdict
            .LeftOut.Where(site => model.Orders?.IsRequired[site] ?? true)
            .Select(site => model.Sites[site].Id)
            .ToList();
        var foreseen = problem.Orders.Select(order => order.Site.Id).Except(leftOut);
        return new(planned, cost, verdict.Routes.Count, overloads)
        {
            Late = lateChances.Count == 0 ? null : new(lateChances.Sum(), late),
            LeftOut = leftOut.Count,
            Unserved = day.Ordering.Except(foreseen).Count(),
        };
    }

    /// <summary>The day's histories come in the order of the loads, each one's deliveries before its pickups.</summary>
    private static FleetSamples Samples(VrpProblem problem, ActualDay day)
    {
        var orders = problem.Orders.Select(order => order.Site.Id).ToList();
        var parts = problem.Loads.SelectMany(load => new[] { load.Deliveries, load.Pickups }).ToList();
        var forecast = Enumerable.Range(0, parts.Count).Where(part => parts[part]?.Unseen is not null).ToList();
        Require.That(
            forecast.Count == day.Demand.Count,
            "loads",
            $"do not each come from a history of their own. For a backtest, name one for each load that has samples."
        );
        Matrix? Actual(int part) => forecast.IndexOf(part) is >= 0 and var load ? [day.AmountsAt(orders, load)] : null;
        var sites = problem.Depots.Count + problem.Orders.Count;
        return new()
        {
            Deliveries = [.. problem.Loads.Select((_, load) => Actual(2 * load))],
            Pickups = [.. problem.Loads.Select((_, load) => Actual(2 * load + 1))],
            Travel = day.Trips is null ? null : new TripMatrices(day.Trips, sites),
        };
    }
}
