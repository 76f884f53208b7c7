using Routing.Cvrp;
using Routing.Simulation;

namespace Routing.Vehicles.Simulation;

/// <summary>
/// Plays routes under the recourse of Ghosal, Ho and Wiesemann: a vehicle that runs out at a customer drives to the depot, refills,
/// and comes back to that customer. Each such trip is a failure.
/// </summary>
internal sealed class RestockingSimulator : ISimulator
{
    public const int LoadBins = 80;

    private readonly IDemandLaw law;
    private readonly double capacity;
    private readonly double costUnit;
    private readonly int customers;
    private readonly int quantities;
    private readonly int counts;
    private readonly double[] roundTrip;
    private readonly Side[] sides;

    public RestockingSimulator(CvrpProblem problem, IReadOnlyList<RoutePlan> plans, IDemandLaw law)
    {
        var costs = problem.NewTravelCosts();
        this.law = law;
        capacity = problem.Fleet.Capacity * (1 + 1e-9);
        customers = problem.Sites.Count - 1;
        roundTrip = [.. Enumerable.Range(1, customers).Select(site => costs[site, 0] + costs[0, site])];

        // The first quantities are the differences between the two plans, in detours and in failures.
        quantities = 2;
        sides = new Side[plans.Count];
        foreach (var (index, plan) in plans.Index())
        {
            var routes = problem.DrivenRoutes(plan);
            sides[index] = new(
                [.. routes.Select(stops => Array.ConvertAll(stops, site => site - 1))],
                routes.Sum(stops => costs.OfRoute(stops)),
                quantities,
                counts
            );
            quantities = sides[index].RouteFailures(routes.Length);
            counts = sides[index].Loads(routes.Length);
        }

        costUnit = sides[0].Cost > 0 ? sides[0].Cost : 1;
    }

    public Tally NewTally() => Tally.Empty(quantities, counts);

    public void Play(long firstDay, int days, SeededRandom random, Tally tally)
    {
        var sums = new (double, double)[quantities];
        var buffer = new double[customers];
        for (var day = firstDay; day < firstDay + days; day++)
        {
            var demand = law.Draw(day, random, buffer);
            var (detours, failures) = Drive(sides[0], demand, sums, tally.Counts);
            if (sides.Length == 1)
                continue;
            var average = Drive(sides[1], demand, sums, tally.Counts);
            Tally.Add(ref sums[0], detours - average.Detours);
            Tally.Add(ref sums[1], failures - average.Failures);
        }

        tally.AddBlock(sums, days);
    }

    public Evaluation Summarise(Tally tally)
    {
        var plan = sides[0];
        var average = sides.ElementAtOrDefault(1);
        Comparison Compare(
            string title,
            Func<Side, Interval> of,
            Func<Interval>? difference = null,
            bool isShare = false
        ) =>
            new(
                title,
                of(plan),
                average is null ? null : of(average),
                average is null ? null : difference?.Invoke(),
                isShare
            );
        Interval Detours(Side side) => tally.Mean(side.Detours).NotNegative().Scaled(costUnit);

        // Failures that were never seen may still happen, at least as often as the days with one.
        Interval Failures(int quantity, long days) =>
            days == 0 ? Interval.OfShare(0, tally.Days) : tally.Mean(quantity).NotNegative();
        Interval AllFailures(Side side) => Failures(side.Failures, tally.Counts[side.BadDays]);

        var measures = new Dictionary<string, Comparison>
        {
            ["vehicles"] = Compare(
                "Vehicles",
                side => Interval.Exact(side.Routes.Length),
                () => Interval.Exact(plan.Routes.Length - average!.Routes.Length)
            ),
            [Evaluation.PlannedCost] = Compare(
                "Planned cost",
                side => Interval.Exact(side.Cost),
                () => Interval.Exact(plan.Cost - average!.Cost)
            ),
            ["detourCost"] = Compare("Detours to refill", Detours, () => tally.Mean(0).Scaled(costUnit)),
            [Evaluation.ExpectedCost] = Compare(
                "Expected cost",
                side => Detours(side).Scaled(1, side.Cost),
                () => tally.Mean(0).Scaled(costUnit, plan.Cost - average!.Cost)
            ),
            ["tailCost"] = Compare("Cost on the worst 5% of days", side =>
                TailHistogram.TailMean(tally.Counts.AsSpan(side.Tail), tally.Days).Scaled(costUnit, side.Cost)
            ),
            [Evaluation.Failures] = Compare("Failures a day", AllFailures, () => tally.Mean(1)),
            ["failuresPerRoute"] = Compare("Failures a route", side =>
                AllFailures(side).Scaled(1.0 / Math.Max(1, side.Routes.Length))
            ),
            ["daysWithFailure"] = Compare(
                "Days with a failure",
                side => Interval.OfShare(tally.Counts[side.BadDays], tally.Days),
                isShare: true
            ),
        };
        return new RouteEvaluation(
            new(tally.Days, law.Description, measures),
            [
                .. plan.Routes.Select(
                    (_, route) =>
                    {
                        var loads = tally.Counts[plan.Loads(route)..plan.Loads(route + 1)];
                        var overloaded = loads.Skip(LoadBins / 2).Sum();
                        return new RouteOutcome(
                            Failures(plan.RouteFailures(route), overloaded),
                            Interval.OfShare(overloaded, tally.Days),
                            [.. loads.Select(days => (double)days / tally.Days)]
                        );
                    }
                ),
            ]
        );
    }

    private (double Detours, double Failures) Drive(
        Side side,
        ReadOnlySpan<double> demand,
        (double, double)[] sums,
        long[] events
    )
    {
        double detours = 0;
        double failures = 0;
        for (var route = 0; route < side.Routes.Length; route++)
        {
            var load = 0.0;
            foreach (var customer in side.Routes[route])
                load += demand[customer];
            var bin = (int)Math.Min(LoadBins - 1, load / capacity * (LoadBins / 2));
            events[side.Loads(route) + bin]++;
            if (bin < LoadBins / 2)
                continue;

            double delivered = 0;
            double refills = 0;
            foreach (var customer in side.Routes[route])
            {
                var needed = Math.Floor((delivered += demand[customer]) / capacity);
                detours = detours + (needed - refills) * roundTrip[customer];
                refills = needed;
            }

            Tally.Add(ref sums[side.RouteFailures(route)], refills);
            failures += refills;
        }

        detours /= costUnit;
        Tally.Add(ref sums[side.Detours], detours);
        Tally.Add(ref sums[side.Failures], failures);
        events[side.BadDays] += failures > 0 ? 1 : 0;
        events[side.Tail + TailHistogram.BinOf(detours)]++;
        return (detours, failures);
    }

    /// <summary>One plan, with customers counted from 0, and where its quantities and counts start in a tally.</summary>
    private sealed record Side(int[][] Routes, double Cost, int Detours, int BadDays)
    {
        public int Failures => Detours + 1;

        public int Tail => BadDays + 1;

        public int RouteFailures(int route) => Detours + 2 + route;

        public int Loads(int route) => Tail + TailHistogram.Bins + route * LoadBins;
    }
}
