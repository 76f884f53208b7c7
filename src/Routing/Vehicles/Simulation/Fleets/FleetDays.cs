using Routing.Simulation;
using Routing.Vehicles.Checking;
using Routing.Vehicles.Model;
using Routing.Vrp;
using Routing.Vrptw;

namespace Routing.Vehicles.Simulation;

/// <summary>
/// Plays a fleet's loads and times, and adds up what each day costs. A return to the depot costs its legs and delays
/// nothing, so that overloads and delays are judged apart, as their limits are. What is certain and keeps its limit is
/// not played.
/// </summary>
internal sealed class FleetDays : IPlayedPart
{
    public const string HeldOut = "of held-out history";

    private readonly VehicleModel model;
    private readonly IReadOnlyList<PlanVerdict> plans;
    private readonly FleetTimes? times;
    private readonly List<IFleetPart> parts = [];

    /// <summary>For each plan, the cost that is the same on every day.</summary>
    private readonly double[] steadyCosts;

    // These two take only the cost beyond that, which keeps the tail's bins narrow.
    private readonly DailyFigure expectedCost;
    private readonly DailyFigure tailCost;

    public FleetDays(VrpModel fleet, IReadOnlyList<PlanVerdict> plans, FleetSamples heldOut, TallyLayout layout)
    {
        model = fleet.Model;
        this.plans = plans;
        var routes = plans.SelectMany(plan => plan.Routes).ToList();
        var loadsVary = heldOut.HasLoads || fleet.Problem.Loads.Any(load => load.IsUncertain);
        if (loadsVary || routes.Exists(route => route.OverloadChance > 0))
            parts.Add(new FleetLoads(model, plans, heldOut, layout));
        var law = TimeLaw(fleet, routes.Select(route => route.Path), heldOut);
        if (law is not null || routes.Exists(route => FleetTimes.ScheduleOf(model, route).IsLate))
        {
            times = new(model, plans, law, layout);
            parts.Add(times);
        }

        steadyCosts = [.. plans.Select(plan => plan.PrizesLost + plan.Routes.Sum(SteadyCost))];
        expectedCost = new(layout, Evaluation.ExpectedCost, "Expected cost", scale: UnitOfCost(plans));
        tailCost = new(layout, "tailCost", "Cost on the worst 5% of days", Summary.Tail, UnitOfCost(plans));
    }

    public string Source =>
        parts.Select(part => part.Source).Distinct().ToList() switch
        {
            [] => "on which nothing varies",
            [var ofLoads, var ofTimes] => $"{ofLoads}, with times {ofTimes}",
            [var source, ..] => source,
        };

    /// <summary>A tally wants values of about 1, so costs are counted in units of the plan's.</summary>
    public static double UnitOfCost(IReadOnlyList<PlanVerdict> plans) => plans[0].Cost > 0 ? plans[0].Cost : 1;

    public IPlayer NewPlayer(BlockTally block) => new Player(this, block);

    public IEnumerable<(string Key, Comparison Figure)> Measures(Tally tally)
    {
        yield return ("vehicles", Exactly("Vehicles", plan => plan.Routes.Count));
        if (plans.Any(plan => plan.LeftOut.Length > 0))
            yield return ("leftOut", Exactly("Orders left out", plan => plan.LeftOut.Length));
        yield return (Evaluation.PlannedCost, Exactly("Planned cost", plan => plan.Cost + plan.PrizesLost));
        yield return WithSteadyCosts(expectedCost, tally);
        yield return WithSteadyCosts(tailCost, tally);
        foreach (var measure in parts.SelectMany(part => part.Measures(tally)))
            yield return measure;
    }

    public Evaluation WithDetails(Evaluation evaluation, Tally tally)
    {
        FleetRouteOutcome OutcomeOf(RouteVerdict route, int index)
        {
            var outcome = new FleetRouteOutcome(route.Vehicle!);
            foreach (var part in parts)
                outcome = part.WithFigures(outcome, index, tally);
            return outcome;
        }

        return new FleetEvaluation(evaluation)
        {
            Routes = [.. plans[0].Routes.Select(OutcomeOf)],
            Visits = [.. times?.Visits(tally) ?? []],
            OnlyInPlan = IdsOf(plans[^1].LeftOut.Intersect(Served(plans[0]))),
            OnlyInAverage = IdsOf(plans[0].LeftOut.Intersect(Served(plans[^1]))),
            Clock = model.Clock,
        };
    }

    /// <summary>Null where times are certain.</summary>
    private static ITimeLaw? TimeLaw(VrpModel fleet, IEnumerable<int[]> paths, FleetSamples heldOut)
    {
        if (fleet.Model.Times is not { } timetable)
            return fleet.Model.Hours!.Days is null && heldOut.Travel is null
                ? null
                : new WorkTimeLaw(fleet, paths, heldOut);
        var trips = (heldOut.Travel as TripMatrices)?.Trips;
        return timetable.Form == TravelForm.Certain && trips is null
            ? null
            : new GoalTimeLaw(new(timetable, paths, trips));
    }

    private static IEnumerable<int> Served(PlanVerdict plan) => plan.Routes.SelectMany(route => route.Customers);

    private string[] IdsOf(IEnumerable<int> sites) => [.. sites.Select(site => model.Sites[site].Id)];

    /// <summary>Where times are played, they bring all the cost of time, and so that of driving.</summary>
    private double SteadyCost(RouteVerdict route)
    {
        if (times is null || route.Schedule is null)
            return route.Cost;
        return model.TravelCostOf(route.Route) - route.Type.Travel!.DrivingCost * route.Schedule.Itinerary.Legs.Sum();
    }

    private Comparison Exactly(string title, Func<PlanVerdict, double> figure)
    {
        var own = Interval.Exact(figure(plans[0]));
        if (plans.Count == 1)
            return new(title, own, null, null);
        var other = figure(plans[1]);
        return new(title, own, Interval.Exact(other), Interval.Exact(own.Mean - other));
    }

    private (string Key, Comparison Figure) WithSteadyCosts(DailyFigure varying, Tally tally)
    {
        var (key, figure) = varying.Read(tally, plans.Count);
        var whole = figure with
        {
            Plan = figure.Plan.NotNegative().Scaled(1, steadyCosts[0]),
            Average = figure.Average?.NotNegative().Scaled(1, steadyCosts[^1]),
            Difference = figure.Difference?.Scaled(1, steadyCosts[0] - steadyCosts[^1]),
        };
        return (key, whole);
    }

    private sealed class Player(FleetDays days, BlockTally block) : IPlayer
    {
        private readonly IFleetPlayer[] players = [.. days.parts.Select(part => part.NewPlayer(block))];
        private readonly double[] costs = new double[days.plans.Count];

        public void StartDay(long day, SeededRandom random)
        {
            foreach (var player in players)
                player.StartDay(day, random);
        }

        public void Drive(int plan)
        {
            costs[plan] = 0;
            foreach (var player in players)
            {
                player.Drive(plan);
                costs[plan] += player.Costs[plan];
            }
        }

        public void EndDay()
        {
            foreach (var player in players)
                player.EndDay();
            days.expectedCost.Record(block, costs);
            days.tailCost.Record(block, costs);
        }
    }
}
