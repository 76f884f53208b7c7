using Routing.Cvrp;
using Routing.Formats;
using Routing.Json;
using Routing.Pages;
using Routing.Simulation;
using Routing.Vehicles.Files;
using Routing.Vehicles.Simulation;
using Routing.Vrp;
using Routing.Vrptw;

namespace Routing.Tests.Vrp;

/// <summary>Holds a fleet's simulation against the checker, and against the plainer kinds.</summary>
public class FleetSimulationAgreementTests
{
    private const double Precision = 1e-6;

    /// <summary>A multiple of the numbers of days in random fleets.</summary>
    private const int Days = 40;

    [Fact]
    public void On_the_problems_own_samples_the_figures_are_the_checkers()
    {
        var loadsCompared = 0;
        var timesCompared = 0;
        for (var seed = 0; seed < 10 * Seeds.Or(20); seed++)
        {
            var problem = WithoutAmbiguity(RandomFleets.With(RandomFleets.Mix(seed) | FleetFeatures.Risk, seed, 9));
            var plan = DrivablePlan(problem, new(seed));
            var check = problem.Check(plan);

            var evaluation = Run(FleetSimulation.NewSimulator(problem, plan, null, FleetSamples.Of(problem)), Days);

            var routes = check.Routes.Zip(((FleetEvaluation)evaluation).Routes).ToList();
            if (problem.Loads.All(load => load.Deliveries?.Scenarios is null))
            {
                foreach (var (scored, played) in routes)
                    Assert.Equal(scored.OverloadChance, played.OverloadChance!.Mean, Precision);
                loadsCompared += check.Routes.Count(route => route.OverloadChance is > 0 and < 1);
            }

            if (problem.Travel.Samples is null)
                continue;
            routes.ForEach(route => AssertSameTimes(route.First, route.Second));
            timesCompared += check.Routes.Count(route => route.LateChance is > 0 and < 1);
            double Mean(string key) => evaluation.Measures[key].Plan.Mean;
            Assert.Equal(check.Objective, Mean(Evaluation.ExpectedCost) - Mean("detourCost"), Precision);
        }

        Assert.True(loadsCompared > 20 && timesCompared > 20, $"{loadsCompared} and {timesCompared}");
    }

    [Fact]
    public void Any_fleet_has_an_average_day_a_report_and_the_same_figures_on_any_number_of_threads()
    {
        for (var seed = 0; seed < Seeds.Or(20); seed++)
        {
            var problem = RandomFleets.Mixed(seed, orders: 6);
            var plan = DrivablePlan(problem, new(seed));
            var average = Evaluator.AveragePlan(
                problem,
                new()
                {
                    Iterations = 50,
                    Threads = 1,
                    Start = plan,
                },
                default
            );
            var simulator = Evaluator.Simulated(problem).NewSimulator(plan, average, null);
            var days = new MonteCarlo(2_100, seed);

            var evaluation = days.Run(simulator, threads: 1);

            string Json(Evaluation each) => JsonOutput.Write(EvidenceJson.Of(problem.Kind, each));
            Assert.Equal(Json(evaluation), Json(days.Run(simulator, threads: 2)));
            var report = new Report("", problem, problem.Check(plan).AsResult(), []) { Evaluation = evaluation };
            var page = KindRegistry.Of(problem.Kind).Render(report);
            Assert.Contains("Does caution pay?", page);
            Assert.DoesNotContain("NaN", page);
        }
    }

    [Fact]
    public void A_fleet_that_only_delivers_refills_as_in_cvrp()
    {
        var plain = new RandomProblems(4).Plain(9) with { Demand = new() { Values = new double[9] } };
        var random = new Random(4);
        double[] Day(int _) => [.. plain.Demand.Values!.Select(_ => random.NextDouble() * plain.Fleet.Capacity * 0.8)];
        var uncertain = plain with { Demand = new() { Samples = [.. Enumerable.Range(0, 30).Select(Day)] } };
        var fleet = FleetLoadJson.WithLoads(FleetInstances.From(plain)!, [new() { Deliveries = uncertain.Demand }]);

        AssertSameMeans(uncertain, uncertain.Sites, fleet, "detourCost", "expectedCost", "tailCost", "failures");
    }

    [Fact]
    public void A_fleet_with_a_goal_is_late_as_in_vrptw()
    {
        var sites = new RandomProblems(4).Plain(9).Sites;
        var timed = new VrptwProblem
        {
            Sites = sites,
            Windows = [new(0, 1_000), .. sites.Skip(1).Select(_ => new TimeWindow(30, 150) { Service = 5 })],
            Travel = new() { Spread = 0.5 },
        };
        var fleet = FleetInstances.From(timed)! with { Goal = timed.AppliedGoal };

        AssertSameMeans(timed, sites, fleet, "lateness", "tailLateness", "daysWithLateness");
    }

    private static void AssertSameMeans(
        Problem plain,
        IReadOnlyList<Site> sites,
        VrpProblem fleet,
        params string[] keys
    )
    {
        string[][] routes = [.. sites.Skip(1).Select(site => site.Id).Chunk(3)];
        var plan = new VrpPlan([.. routes.Select(stops => new PlannedRoute(fleet.Vehicles[0].Id, stops))]);
        var expected = Run(Evaluator.Simulated(plain).NewSimulator(new RoutePlan(routes), null, null), 500).Measures;

        var actual = Run(Evaluator.Simulated(fleet).NewSimulator(plan, null, null), 500).Measures;

        foreach (var key in keys)
        {
            // A tail is read from bins, whose edges differ between the kinds.
            var mean = expected[key].Plan.Mean;
            Assert.True(mean > 0, key);
            Assert.Equal(mean, actual[key].Plan.Mean, key.Contains("tail") ? 0.01 * mean : Precision);
        }
    }

    private static void AssertSameTimes(FleetRoute scored, FleetRouteOutcome played)
    {
        Assert.Equal(scored.LateChance!.Value, played.LateChance!.Mean, Precision);
        Assert.Equal(scored.Duration, played.Duration!.Mean, Precision);
        Assert.Equal(scored.Overtime, played.Overtime?.Mean ?? 0, Precision);
    }

    private static Evaluation Run(ISimulator simulator, int days) => new MonteCarlo(days, Seed: 1).Run(simulator, 1);

    private static VrpProblem WithoutAmbiguity(VrpProblem problem) =>
        (VrpProblem)new LoadSetting(new(Routing.Risk.RiskMeasure.Mean), null).ApplyTo(problem);

    /// <summary>Two long routes with reloads here and there. Each shipment is brought later on its route.</summary>
    private static VrpPlan DrivablePlan(VrpProblem problem, Random random)
    {
        List<string>[] routes =
        [
            [],
            [],
        ];
        foreach (var order in problem.Orders.Where(order => order.ShippedFrom is null))
        {
            var stops = routes[random.Next(routes.Length)];
            var position = random.Next(stops.Count + 1);
            stops.Insert(position, order.Site.Id);
            foreach (var end in problem.Orders.Where(other => other.ShippedFrom == order.Site.Id))
                stops.Insert(random.Next(position + 1, stops.Count + 1), end.Site.Id);
        }

        foreach (var stops in routes.Where(stops => stops.Count > 1 && random.Next(2) == 0))
            stops.Insert(random.Next(1, stops.Count), problem.Depots[^1].Site.Id);
        string AnyVehicle() => problem.Vehicles[random.Next(problem.Vehicles.Count)].Id;
        return new([.. routes.Select(stops => new PlannedRoute(AnyVehicle(), stops))]);
    }
}
