using System.Runtime.CompilerServices;
using Routing.Simulation;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Simulation;

/// <summary>
/// Plays loads under the recourse of Ghosal, Ho and Wiesemann. A vehicle that runs out of any load at a customer drives
/// to the depot that it left, refills all its loads, and comes back to that customer. Each such trip is a failure.
/// </summary>
internal sealed class Refills : IPlayedPart
{
    private const int FullBin = RouteOutcome.LoadBins / 2;

    private readonly LoadLaw law;
    private readonly int loadCount;
    private readonly PlayedPlan[] plans;

    /// <summary>A tally wants values of about 1, so detours are counted in units of the plan's cost.</summary>
    private readonly double costUnit;

    // Places in the tally, for the difference between the two plans.
    private readonly int moreDetours;
    private readonly int moreFailures;

    public Refills(VehicleModel model, IReadOnlyList<VehicleRoute[]> plans, IDemandLaw? observed, TallyLayout layout)
    {
        law = new(model, observed);
        loadCount = model.Loads.Count;
        moreDetours = layout.ReserveSums(1);
        moreFailures = layout.ReserveSums(1);
        this.plans = [.. plans.Select(routes => new PlayedPlan(model, routes, law, layout))];
        costUnit = this.plans[0].Cost > 0 ? this.plans[0].Cost : 1;
    }

    public string Source => law.Description;

    public IPlayer NewPlayer(BlockTally block) => new Player(this, block);

    public IEnumerable<(string Key, Comparison Figure)> Measures(Tally tally)
    {
        var plan = plans[0];
        var average = plans.ElementAtOrDefault(1);
        Comparison Compare(string title, Func<PlayedPlan, Interval> of, Interval? difference = null) =>
            average is null ? new(title, of(plan), null, null) : new(title, of(plan), of(average), difference);

        Interval Detours(PlayedPlan each) => tally.Mean(each.Detours).NotNegative().Scaled(costUnit);
        Interval ExpectedCost(PlayedPlan each) => Detours(each).Scaled(1, each.Cost);
        Interval TailCost(PlayedPlan each) =>
            TailHistogram.TailMean(tally.Counts.AsSpan(each.DetourBins), tally.Days).Scaled(costUnit, each.Cost);
        Interval Failures(PlayedPlan each) => MeanFailures(tally, each.Failures, tally.Counts[each.BadDays]);
        Interval FailuresPerRoute(PlayedPlan each) => Failures(each).Scaled(1.0 / Math.Max(1, each.Routes.Length));
        Interval BadDays(PlayedPlan each) => Interval.OfShare(tally.Counts[each.BadDays], tally.Days);

        var moreVehicles = Interval.Exact(plan.Routes.Length - plans[^1].Routes.Length);
        var moreCost = plan.Cost - plans[^1].Cost;
        var detours = tally.Mean(moreDetours).Scaled(costUnit);
        return
        [
            ("vehicles", Compare("Vehicles", each => Interval.Exact(each.Routes.Length), moreVehicles)),
            (
                Evaluation.PlannedCost,
                Compare("Planned cost", each => Interval.Exact(each.Cost), Interval.Exact(moreCost))
            ),
            (Evaluation.DetourCost, Compare("Detours to refill", Detours, detours)),
            (Evaluation.ExpectedCost, Compare("Expected cost", ExpectedCost, detours.Scaled(1, moreCost))),
            ("tailCost", Compare("Cost on the worst 5% of days", TailCost)),
            (Evaluation.Failures, Compare("Failures a day", Failures, tally.Mean(moreFailures))),
            ("failuresPerRoute", Compare("Failures a route", FailuresPerRoute)),
            ("daysWithFailure", Compare("Days with a failure", BadDays) with { IsShare = true }),
        ];
    }

    public Evaluation WithDetails(Evaluation evaluation, Tally tally) =>
        new RouteEvaluation(evaluation, [.. plans[0].Routes.Select(route => OutcomeOf(route, tally))]);

    private static RouteOutcome OutcomeOf(PlayedRoute route, Tally tally)
    {
        var daysByLoad = tally.Counts[route.LoadBins..(route.LoadBins + RouteOutcome.LoadBins)];
        var overloaded = daysByLoad.Skip(FullBin).Sum();
        return new(
            MeanFailures(tally, route.Failures, overloaded),
            Interval.OfShare(overloaded, tally.Days),
            Array.ConvertAll(daysByLoad, days => (double)days / tally.Days)
        );
    }

    /// <summary>Failures that were never seen may still happen, at least as often as the days with one.</summary>
    public static Interval MeanFailures(Tally tally, int place, long badDays) =>
        badDays == 0 ? Interval.OfShare(0, tally.Days) : tally.Mean(place).NotNegative();

    /// <summary>A plan, and the places of its figures in the tally.</summary>
    private sealed class PlayedPlan(VehicleModel model, VehicleRoute[] routes, LoadLaw law, TallyLayout layout)
    {
        public double Cost { get; } = model.CostOf(routes);

        public int Detours { get; } = layout.ReserveSums(1);

        public int Failures { get; } = layout.ReserveSums(1);

        public int BadDays { get; } = layout.ReserveCounts(1);

        public int DetourBins { get; } = layout.ReserveCounts(TailHistogram.Bins);

        public PlayedRoute[] Routes { get; } =
            Array.ConvertAll(routes, route => new PlayedRoute(model, route, law, layout));
    }

    /// <summary>A route, and the places of its figures in the tally.</summary>
    private sealed class PlayedRoute(VehicleModel model, VehicleRoute route, LoadLaw law, TallyLayout layout)
    {
        public RouteLoad[] Loads { get; } = law.LoadsOf(route);

        /// <summary>For each stop, the cost of going to refill and coming back.</summary>
        public double[] RoundTrips { get; } = RoundTripsTo(model.Fleet[route.Type].Start, route.Stops, model.Costs);

        public int Failures { get; } = layout.ReserveSums(1);

        public int LoadBins { get; } = layout.ReserveCounts(RouteOutcome.LoadBins);

        private static double[] RoundTripsTo(int depot, int[] stops, TravelCosts costs) =>
            Array.ConvertAll(stops, stop => costs[stop, depot] + costs[depot, stop]);
    }

    private sealed class Player(Refills part, BlockTally block) : IPlayer
    {
        private readonly PlayedPlan[] plans = part.plans;
        private readonly double[] amounts = part.law.NewAmounts();
        private readonly double[] used = new double[part.loadCount];

        // The day's totals, for each plan.
        private readonly double[] detours = new double[part.plans.Length];
        private readonly double[] failures = new double[part.plans.Length];

        public void StartDay(long day, SeededRandom random) => part.law.Draw(day, random, amounts);

        public void Drive(int plan)
        {
            var played = plans[plan];
            var allDetours = 0.0;
            var allRefills = 0.0;
            foreach (var route in played.Routes)
            {
                var bin = BinOfFullestLoad(route);
                block.Count(route.LoadBins + bin);
                if (bin < FullBin)
                    continue;
                var (refills, detour) = route.Loads.Length == 1 ? RefillOneLoad(route) : RefillAllLoads(route);
                block.Add(route.Failures, refills);
                allRefills += refills;
                allDetours += detour;
            }

            detours[plan] = allDetours / part.costUnit;
            failures[plan] = allRefills;
            block.Add(played.Detours, detours[plan]);
            block.Add(played.Failures, allRefills);
            block.Count(played.DetourBins + TailHistogram.BinOf(detours[plan]));
            block.Count(played.BadDays, allRefills > 0 ? 1 : 0);
        }

        public void EndDay()
        {
            block.Add(part.moreDetours, detours[0] - detours[^1]);
            block.Add(part.moreFailures, failures[0] - failures[^1]);
        }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        private int BinOfFullestLoad(PlayedRoute route)
        {
            var fullest = 0.0;
            foreach (var load in route.Loads)
                fullest = double.MaxNative(fullest, load.Total(amounts) / load.Capacity);
            return double.ConvertToIntegerNative<int>(double.MinNative(RouteOutcome.LoadBins - 1, fullest * FullBin));
        }

        /// <summary>The usual case of <see cref="RefillAllLoads"/>, which is quicker without its branches.</summary>
        private (double Refills, double Detour) RefillOneLoad(PlayedRoute route)
        {
            var (capacity, places) = route.Loads[0];
            var delivered = 0.0;
            var refills = 0.0;
            var detour = 0.0;
            for (var stop = 0; stop < places.Length; stop++)
            {
                delivered += amounts[places[stop]];
                var needed = Math.Floor(delivered / capacity);
                detour += (needed - refills) * route.RoundTrips[stop];
                refills = needed;
            }

            return (refills, detour);
        }

        private (double Refills, double Detour) RefillAllLoads(PlayedRoute route)
        {
            var loads = route.Loads;
            var detour = 0.0;
            var refills = 0.0;
            Array.Clear(used);
            for (var stop = 0; stop < route.RoundTrips.Length; stop++)
            {
                var needed = refills;
                for (var load = 0; load < loads.Length; load++)
                {
                    used[load] += amounts[loads[load].Places[stop]];
                    needed = double.MaxNative(needed, Math.Floor(used[load] / loads[load].Capacity));
                }

                if (needed == refills)
                    continue;
                detour += (needed - refills) * route.RoundTrips[stop];
                refills = needed;

                // A refill only tops up the other loads, so what was left of them counts as used.
                for (var load = 0; load < loads.Length; load++)
                    used[load] = Math.Max(used[load], refills * loads[load].Capacity);
            }

            return (refills, detour);
        }
    }
}
