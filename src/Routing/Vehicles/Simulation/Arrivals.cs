using Routing.Simulation;
using Routing.Solving;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Simulation;

/// <summary>Plays travel times. A vehicle waits when early, and serves a stop however late it is.</summary>
internal sealed class Arrivals : IPlayedPart
{
    /// <summary>A histogram of arrivals, then the number of late ones.</summary>
    private const int CountsPerVisit = SpreadBins.Count + 1;

    private const int PilotDays = 200;

    private readonly VehicleModel model;
    private readonly TripLaw law;
    private readonly PlayedRoute[][] plans;

    // For each visit of the plan to judge: the range of its histogram, and where all their counts start.
    private readonly SpreadBins[] bins;
    private readonly int visitCounts;

    private readonly double[] vehicles;
    private readonly double[] costs;
    private readonly DailyFigure vehiclesFigure;
    private readonly DailyFigure costFigure;
    private readonly DailyFigure lateDays;
    private readonly DailyFigure lateStops;
    private readonly DailyFigure lateness;
    private readonly DailyFigure tailLateness;
    private readonly DailyFigure waiting;

    public Arrivals(VehicleModel model, IReadOnlyList<VehicleRoute[]> plans, IDemandLaw? observed, TallyLayout layout)
    {
        this.model = model;
        law = new(model.Times!, plans.SelectMany(routes => routes).Select(model.PathOf), observed);
        this.plans = [.. plans.Select(Prepared)];
        vehicles = [.. plans.Select(routes => (double)routes.Length)];
        costs = [.. plans.Select(model.CostOf)];
        bins = PilotBins();
        visitCounts = layout.ReserveCounts(CountsPerVisit * bins.Length);

        var dayLength = Magnitudes.OrOne(bins.Select(range => range.To).DefaultIfEmpty().Max());
        vehiclesFigure = new(layout, "vehicles", "Vehicles");
        costFigure = new(layout, Evaluation.PlannedCost, "Planned cost", scale: Magnitudes.OrOne(costs[0]));
        lateDays = new(layout, ArrivalEvaluation.LateDays, "Days with a late stop", Summary.Chance);
        lateStops = new(layout, "lateStops", "Late stops a day");
        lateness = new(layout, ArrivalEvaluation.Lateness, "Lateness a day", scale: dayLength);
        tailLateness = new(layout, "tailLateness", "Lateness on the worst 5% of days", Summary.Tail, dayLength);
        waiting = new(layout, "waiting", "Waiting a day", scale: dayLength);
    }

    public string Source => law.Description;

    public IPlayer NewPlayer(BlockTally block) => new Player(this, block);

    public IEnumerable<(string Key, Comparison Figure)> Measures(Tally tally)
    {
        DailyFigure[] figures = [vehiclesFigure, costFigure, lateDays, lateStops, lateness, tailLateness, waiting];
        return figures.Select(figure => figure.Read(tally, plans.Length));
    }

    public Evaluation WithDetails(Evaluation evaluation, Tally tally)
    {
        var outcomes = new List<ArrivalOutcome>();
        foreach (var (index, route) in plans[0].Index())
        {
            foreach (var leg in route.Legs)
            {
                var counts = tally.Counts.AsSpan(visitCounts + leg.Visit * CountsPerVisit, CountsPerVisit);
                var lateChance = Interval.OfShare(counts[SpreadBins.Count], tally.Days);
                outcomes.Add(new(index + 1, model.Sites[leg.Site].Id, bins[leg.Visit].Read(counts), lateChance));
            }
        }

        return new ArrivalEvaluation(evaluation, outcomes);
    }

    private PlayedRoute[] Prepared(VehicleRoute[] routes)
    {
        var times = model.Times!;
        var visits = 0;
        Leg LegOf(int from, int to) => new(visits++, to, law.NumberOf(from, to), times.Earliest[to], times.Due(to));
        return
        [
            .. routes
                .Select(model.PathOf)
                .Select(path => new PlayedRoute(times.Earliest[path[0]], [.. path.Zip(path.Skip(1), LegOf)])),
        ];
    }

    /// <summary>A few days under a fixed seed show where each visit's arrivals fall, the same in every shard.</summary>
    private SpreadBins[] PilotBins()
    {
        var trips = new double[law.Trips];
        var scratch = new double[law.Trips];
        var random = new SeededRandom(0);
        var ranges = new SpreadBins[plans[0].Sum(route => route.Legs.Length)];
        Array.Fill(ranges, new(double.PositiveInfinity, 0));
        for (var day = 0; day < PilotDays; day++)
        {
            law.Draw(law.ObservedDays is { } count ? random.Next(count) : day, random, trips, scratch);
            foreach (var route in plans[0])
            {
                var start = route.Departure;
                foreach (var leg in route.Legs)
                {
                    var arrival = start + trips[leg.Trip];
                    var range = ranges[leg.Visit];
                    ranges[leg.Visit] = new(Math.Min(range.From, arrival), Math.Max(range.To, arrival));
                    start = Math.Max(arrival, leg.Earliest);
                }
            }
        }

        return ranges;
    }

    private sealed record PlayedRoute(double Departure, Leg[] Legs);

    /// <summary>A trip to a site.</summary>
    /// <param name="Visit">Its position among all the plan's visits.</param>
    /// <param name="Site">Where it ends.</param>
    /// <param name="Trip">Its position among a day's times.</param>
    /// <param name="Earliest">When the site opens.</param>
    /// <param name="Due">The latest arrival that is not late.</param>
    private readonly record struct Leg(int Visit, int Site, int Trip, double Earliest, double Due);

    private sealed class Player(Arrivals part, BlockTally block) : IPlayer
    {
        private readonly double[] deadlines = part.model.Times!.Deadline;
        private readonly double[] trips = new double[part.law.Trips];
        private readonly double[] scratch = new double[part.law.Trips];

        // The day's totals, for each plan.
        private readonly double[] lateStops = new double[part.plans.Length];
        private readonly double[] lateness = new double[part.plans.Length];
        private readonly double[] waiting = new double[part.plans.Length];

        public void StartDay(long day, SeededRandom random)
        {
            part.law.Draw(day, random, trips, scratch);
            Array.Clear(lateStops);
            Array.Clear(lateness);
            Array.Clear(waiting);
        }

        public void Drive(int plan)
        {
            foreach (var route in part.plans[plan])
                Drive(plan, route);
        }

        private void Drive(int plan, PlayedRoute route)
        {
            var start = route.Departure;
            foreach (var leg in route.Legs)
            {
                var arrival = start + trips[leg.Trip];
                if (arrival > leg.Due)
                {
                    lateStops[plan]++;
                    lateness[plan] += arrival - deadlines[leg.Site];
                }

                if (plan == 0)
                    CountArrival(leg, arrival);
                start = double.MaxNative(arrival, leg.Earliest);
                waiting[plan] += start - arrival;
            }
        }

        public void EndDay()
        {
            part.vehiclesFigure.Record(block, part.vehicles);
            part.costFigure.Record(block, part.costs);
            part.lateDays.Record(block, lateStops);
            part.lateStops.Record(block, lateStops);
            part.lateness.Record(block, lateness);
            part.tailLateness.Record(block, lateness);
            part.waiting.Record(block, waiting);
        }

        private void CountArrival(in Leg leg, double arrival)
        {
            var counts = part.visitCounts + leg.Visit * CountsPerVisit;
            block.Count(counts + part.bins[leg.Visit].BinOf(arrival));
            if (arrival > leg.Due)
                block.Count(counts + SpreadBins.Count);
        }
    }
}
