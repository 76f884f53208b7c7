using Routing.Simulation;
using Routing.Vehicles.Checking;
using Routing.Vehicles.Model;
using Matrix = System.Collections.Generic.IReadOnlyList<System.Collections.Generic.IReadOnlyList<double>>;

namespace Routing.Vehicles.Simulation;

/// <summary>Plays the loads of a fleet's routes, and keeps count of what did not fit.</summary>
internal sealed class FleetLoads : IFleetPart
{
    private const int FullBin = RouteOutcome.LoadBins / 2;

    private readonly LoadLaw law;
    private readonly LoadedRoute[][] plans;

    /// <summary>Held-out days, each with the place at which its amounts start.</summary>
    private readonly List<(int Place, double[][] Days)> heldOut = [];

    // Where the figures of the first plan's routes start in the tally.
    private readonly int routeFailures;
    private readonly int routeBins;

    private readonly DailyFigure overloadedDays;
    private readonly DailyFigure failures;
    private readonly DailyFigure detours;

    public FleetLoads(VehicleModel model, IReadOnlyList<PlanVerdict> plans, FleetSamples samples, TallyLayout layout)
    {
        law = new(model, observed: null);
        LoadedRoute Loaded(RouteVerdict route) => new(model, route.Type, route.Path, law);
        this.plans = [.. plans.Select(plan => plan.Routes.Select(Loaded).ToArray())];
        foreach (var load in Enumerable.Range(0, model.Loads.Count))
        {
            HoldOut(law.DeliveryOf(load, 1), samples.Deliveries.ElementAtOrDefault(load));
            HoldOut(law.PickupOf(load, 1), samples.Pickups.ElementAtOrDefault(load));
        }

        routeFailures = layout.ReserveSums(this.plans[0].Length);
        routeBins = layout.ReserveCounts(this.plans[0].Length * RouteOutcome.LoadBins);
        overloadedDays = new(layout, FleetEvaluation.OverloadedDays, "Days with an overload", Summary.Chance);
        failures = new(layout, Evaluation.Failures, "Failures a day");
        detours = new(layout, Evaluation.DetourCost, "Detours to the depot", scale: FleetDays.UnitOfCost(plans));
    }

    public string Source => heldOut.Count > 0 ? FleetDays.HeldOut : law.Description;

    public IFleetPlayer NewPlayer(BlockTally block) => new Player(this, block);

    public IEnumerable<(string Key, Comparison Figure)> Measures(Tally tally) =>
        new[] { overloadedDays, failures, detours }.Select(figure => figure.Read(tally, plans.Length));

    public FleetRouteOutcome WithFigures(FleetRouteOutcome outcome, int route, Tally tally)
    {
        var daysByLoad = tally.Counts.AsSpan(BinsOf(route), RouteOutcome.LoadBins).ToArray();
        var overloaded = daysByLoad.Skip(FullBin).Sum();
        return outcome with
        {
            Failures = Refills.MeanFailures(tally, routeFailures + route, overloaded),
            OverloadChance = Interval.OfShare(overloaded, tally.Days),
            Loads = Array.ConvertAll(daysByLoad, days => (double)days / tally.Days),
        };
    }

    private int BinsOf(int route) => routeBins + route * RouteOutcome.LoadBins;

    private void HoldOut(int place, Matrix? days)
    {
        if (days is not null)
            heldOut.Add((place, [.. days.Select(day => day as double[] ?? [.. day])]));
    }

    private sealed class Player(FleetLoads part, BlockTally block) : IFleetPlayer
    {
        private readonly double[] amounts = part.law.NewAmounts();
        private readonly double[] failures = new double[part.plans.Length];

        public double[] Costs { get; } = new double[part.plans.Length];

        public void StartDay(long day, SeededRandom random)
        {
            part.law.Draw(day, random, amounts);
            foreach (var (place, days) in part.heldOut)
                days[day % days.Length].CopyTo(amounts, place);
            Array.Clear(failures);
            Array.Clear(Costs);
        }

        public void Drive(int plan)
        {
            var routes = part.plans[plan];
            for (var number = 0; number < routes.Length; number++)
            {
                var bin = (int)Math.Min(RouteOutcome.LoadBins - 1, routes[number].Fullest(amounts) * FullBin);
                if (plan == 0)
                    block.Count(part.BinsOf(number) + bin);
                if (bin < FullBin)
                    continue;
                var mended = routes[number].Mend(amounts);
                if (plan == 0)
                    block.Add(part.routeFailures + number, mended.Failures);
                failures[plan] += mended.Failures;
                Costs[plan] += mended.Detours;
            }
        }

        public void EndDay()
        {
            part.overloadedDays.Record(block, failures);
            part.failures.Record(block, failures);
            part.detours.Record(block, Costs);
        }
    }
}
