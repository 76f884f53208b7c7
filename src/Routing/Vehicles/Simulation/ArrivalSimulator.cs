using Routing.Simulation;
using Routing.Vrptw;

namespace Routing.Vehicles.Simulation;

/// <summary>What a simulation of routes with time windows found, with the plan's visits in its order.</summary>
internal sealed record ArrivalEvaluation : Evaluation
{
    public const string LateDays = "daysWithLateness";
    public const string Lateness = "lateness";

    public ArrivalEvaluation(Evaluation figures, IReadOnlyList<ArrivalOutcome> visits)
        : base(figures) => Visits = visits;

    public IReadOnlyList<ArrivalOutcome> Visits { get; }
}

/// <summary>When a vehicle came to a site, before any wait, and how often that was too late. Routes count from 1.</summary>
internal sealed record ArrivalOutcome(int Route, string Site, Spread Arrival, Interval LateChance);

/// <summary>Drives routes through days of travel times. A vehicle waits when early, and serves a stop however late it is.</summary>
internal sealed class ArrivalSimulator : PairedSimulator
{
    private const int Vehicles = 0;
    private const int Cost = 1;
    private const int LateStops = 2;
    private const int Lateness = 3;
    private const int Waiting = 4;
    private const int Overloads = 5;
    private const int CountsPerVisit = SpreadBins.Count + 1;
    private const int PilotDays = 200;

    private readonly VrptwProblem problem;
    private readonly TripLaw law;
    private readonly IDemandLaw? demand;
    private readonly (int Site, int Trip)[][] visits;
    private readonly (int Vehicles, double Cost)[] planned;
    private readonly SpreadBins[] bins;

    public ArrivalSimulator(VrptwProblem problem, int[][][] plans, TripLaw law)
        : base(plans.Length, law.Description)
    {
        this.problem = problem;
        this.law = law;
        demand = problem.Demand is { Values: null } varying ? FittedLaw.Of(varying) : null;
        visits =
        [
            .. plans.Select(routes =>
                routes
                    .SelectMany(route =>
                        route.Prepend(0).Zip(route.Append(0), (from, to) => (to, law.NumberOf(from, to)))
                    )
                    .ToArray()
            ),
        ];
        var costs = problem.Deliveries.NewTravelCosts();
        planned = [.. plans.Select(routes => (routes.Length, routes.Sum(route => costs.OfRoute(route))))];
        bins = PilotBins();
        var span = bins.Select(range => range.To).Append(1e-6).Max();
        Figures =
        [
            new("vehicles", "Vehicles", Vehicles),
            new(Evaluation.PlannedCost, "Planned cost", Cost, Scale: Math.Max(planned[0].Cost, 1e-6)),
            new(ArrivalEvaluation.LateDays, "Days with a late stop", LateStops, Summary.Chance),
            new("lateStops", "Late stops a day", LateStops),
            new(ArrivalEvaluation.Lateness, "Lateness a day", Lateness, Scale: span),
            new("tailLateness", "Lateness on the worst 5% of days", Lateness, Summary.Tail, span),
            new("waiting", "Waiting a day", Waiting, Scale: span),
            .. demand is null
                ? []
                : new Figure[] { new("daysWithOverload", "Days with an overload", Overloads, Summary.Chance) },
        ];
    }

    protected override IReadOnlyList<Figure> Figures { get; }

    protected override int DetailCounts => CountsPerVisit * visits[0].Length;

    protected override DayPlayer NewPlayer()
    {
        var trips = new double[law.Trips];
        var scratch = new double[law.Trips];
        var amounts = new double[problem.Sites.Count - 1];
        var arrivals = new double[visits.Max(plan => plan.Length)];
        return (day, random, quantities, details) =>
        {
            law.Draw(day, random, trips, scratch);
            var loads = demand is null ? amounts : demand.Draw(day, random, amounts);
            for (var side = visits.Length - 1; side >= 0; side--)
                Drive(side, trips, loads, quantities[side], arrivals);
            for (var visit = 0; visit < bins.Length; visit++)
            {
                details[visit * CountsPerVisit + bins[visit].BinOf(arrivals[visit])]++;
                details[visit * CountsPerVisit + SpreadBins.Count] +=
                    arrivals[visit] > law.Times.Due(visits[0][visit].Site) ? 1 : 0;
            }
        };
    }

    protected override Evaluation WithDetails(Evaluation evaluation, long[] details)
    {
        var route = 1;
        return new ArrivalEvaluation(
            evaluation,
            [
                .. visits[0]
                    .Select(
                        (visit, i) =>
                            new ArrivalOutcome(
                                visit.Site == 0 ? route++ : route,
                                problem.Sites[visit.Site].Id,
                                bins[i].Read(details.AsSpan(i * CountsPerVisit)),
                                Interval.OfShare(details[i * CountsPerVisit + SpreadBins.Count], evaluation.Days)
                            )
                    ),
            ]
        );
    }

    private void Drive(int side, double[] trips, ReadOnlySpan<double> loads, double[] quantities, double[] arrivals)
    {
        var times = law.Times;
        var now = law.Times.Earliest[0];
        var load = 0.0;
        (quantities[Vehicles], quantities[Cost]) = planned[side];
        for (var visit = 0; visit < visits[side].Length; visit++)
        {
            var (site, trip) = visits[side][visit];
            arrivals[visit] = now += trips[trip];
            if (now > times.Due(site))
            {
                quantities[LateStops] += 1;
                quantities[Lateness] = quantities[Lateness] + now - times.Deadline[site];
            }
            quantities[Waiting] += Math.Max(0, times.Earliest[site] - now);
            if (site == 0 && load > problem.Capacity * (1 + 1e-9))
                quantities[Overloads]++;
            (now, load) =
                site == 0 ? (times.Earliest[0], 0) : (Math.Max(now, times.Earliest[site]), load + loads[site - 1]);
        }
    }

    /// <summary>A few days under a fixed seed show where each visit's arrivals fall, the same in every shard.</summary>
    private SpreadBins[] PilotBins()
    {
        var trips = new double[law.Trips];
        var scratch = new double[law.Trips];
        var arrivals = new double[visits[0].Length];
        var random = new SeededRandom(0);
        var ranges = Array.ConvertAll(arrivals, _ => new SpreadBins(double.PositiveInfinity, 0));
        for (var day = 0; day < PilotDays; day++)
        {
            law.Draw(law.ObservedDays is { } count ? random.Next(count) : day, random, trips, scratch);
            Drive(0, trips, new double[problem.Sites.Count], new double[Overloads + 1], arrivals);
            for (var visit = 0; visit < ranges.Length; visit++)
                ranges[visit] = new(
                    Math.Min(ranges[visit].From, arrivals[visit]),
                    Math.Max(ranges[visit].To, arrivals[visit])
                );
        }

        return ranges;
    }
}
