using Routing.Risk;
using Routing.Vehicles.Checking;
using Routing.Vehicles.Model;
using Routing.Vehicles.Rules;
using Routing.Vehicles.Search;
using Routing.Vrptw;

namespace Routing.Tests.Vehicles;

/// <summary>
/// Each rule goes through random insertions, removals, commits and rollbacks. Its summaries must agree with the checker
/// on every route, and the price that it puts on a place must be what the insertion then adds.
/// </summary>
public class RuleTests
{
    private const int Steps = 60;

    [Fact]
    public void Certain_loads_agree_with_the_checker() =>
        Agree((models, model) => models.WithCertainLoad(models.WithCertainLoad(model)));

    [Theory]
    [MemberData(nameof(RandomProblems.Measures), MemberType = typeof(RandomProblems))]
    public void Uncertain_loads_agree_with_the_checker(RiskMeasure measure) =>
        Agree((models, model) => models.WithUncertainLoad(model, measure), seeds: 6);

    [Theory]
    [InlineData(RiskMeasure.Cvar)]
    [InlineData(RiskMeasure.Chance)]
    public void Loads_on_a_history_agree_with_the_checker(RiskMeasure measure) =>
        Agree(
            (models, model) =>
            {
                model = models.WithHistory(model, measure);
                Assert.NotNull(new VehicleInstance(model).DailyDemand(0));
                return model;
            }
        );

    [Fact]
    public void Fewest_stops_agree_with_the_checker() => Agree((models, model) => models.WithFewestStops(model));

    [Theory]
    [InlineData("costs")]
    [InlineData("certain")]
    public void Windows_agree_with_the_checker(string form) =>
        Agree((models, model) => models.WithWindows(model, form, TimeObjective.Cost));

    [Fact]
    public void Rules_agree_with_the_checker_together() =>
        Agree(
            (models, model) =>
            {
                model = models.WithHistory(models.WithCertainLoad(model), RiskMeasure.Cvar);
                return models.WithWindows(models.WithFewestStops(model), "costs", TimeObjective.Cost);
            }
        );

    [Theory]
    [InlineData("samples", TimeObjective.Cost)]
    [InlineData("samples", TimeObjective.EssentialRiskiness)]
    [InlineData("samples", TimeObjective.Riskiness)]
    [InlineData("draws", TimeObjective.LateProbability)]
    [InlineData("moments", TimeObjective.Cost)]
    [InlineData("moments", TimeObjective.EssentialRiskiness)]
    [InlineData("ranges", TimeObjective.Riskiness)]
    public void Lateness_agrees_with_the_checker(string form, TimeObjective objective)
    {
        var kept = 0;
        var cut = 0;
        for (var seed = 0; seed < Seeds.Or(8); seed++)
        {
            var models = new RandomModels(seed);
            var model = models.WithWindows(models.Bare(10), form, objective);
            var instance = new VehicleInstance(model);
            var rules = new ProblemRules(instance);
            var plan = new WorkingPlan(instance, rules.All);
            var random = new SeededRandom(seed);
            for (var step = 0; step < Steps / 2; step++)
            {
                var customers = model.AllCustomers();
                random.Shuffle(customers.AsSpan());
                var route = new VehicleRoute(random.Next(model.Fleet.Count), customers[..(1 + random.Next(6))]);

                plan.Load([route], route.Stops, instance.Vehicles);

                Assert.Equal(Keeps(model, route), plan.IsFeasible);
                var verdict = new PlanChecker(model).Check(plan.ToRoutes());
                Assert.All(plan.ToRoutes(), rest => Assert.True(Keeps(model, rest)));
                var risk = rules.Lateness!.Timings.Total(plan.Routes);
                Assert.Equal(model.MinimisesCost ? 0 : verdict.Objective, risk, 1e-4 * (1 + risk));
                kept += plan.IsFeasible && (risk > 0 || model.MinimisesCost) ? 1 : 0;
                cut += plan.IsFeasible ? 0 : 1;
            }
        }

        Assert.True(kept > 0 && (cut > 0 || objective == TimeObjective.LateProbability));
    }

    [Fact]
    public void Any_rank_is_selected_from_any_guess()
    {
        var random = new Random(1);
        for (var trial = 0; trial < 50 * Seeds.Or(20); trial++)
        {
            var top = 1 << random.Next(1, 30);
            var values = new int[System.Numerics.Vector<int>.Count * random.Next(1, 20)];
            for (var i = 0; i < values.Length; i++)
                values[i] = (int)(top * Math.Pow(random.NextDouble(), 1 + trial % 7));
            var rank = 1 + random.Next(values.Length);
            var selection = new RankSelection(rank);
            var vectors = System.Runtime.InteropServices.MemoryMarshal.Cast<int, System.Numerics.Vector<int>>(values);

            foreach (var guess in new[] { -5, random.Next(top), top, 1 << 30 })
                Assert.Equal(values.OrderDescending().ElementAt(rank - 1), selection.Find(vectors, guess));
        }
    }

    private static void Agree(Func<RandomModels, VehicleModel, VehicleModel> addRule, int seeds = 12)
    {
        var verdicts = new HashSet<bool>();
        for (var seed = 0; seed < Seeds.Or(seeds); seed++)
        {
            // Past 64 sites, costs in the plane are computed instead of looked up.
            var models = new RandomModels(seed);
            var model = addRule(models, models.Bare(seed % 3 == 0 ? 70 : 12));
            var instance = new VehicleInstance(model);
            var rules = new ProblemRules(instance).All;
            var plan = new WorkingPlan(instance, rules);
            var random = new SeededRandom(seed);
            var places = rules.NewPlaceFinder(instance, plan, random);
            plan.Load([], model.AllCustomers(), instance.Vehicles);
            for (var step = 0; step < Steps; step++)
            {
                Change(plan, places, random);
                foreach (var vehicle in plan.Touched.ToArray().Where(vehicle => plan[vehicle].Count > 0))
                {
                    var route = plan.ToRoute(plan[vehicle]);
                    Assert.Equal(Keeps(model, route), !plan.IsBroken(vehicle));
                    Assert.Equal(model.CostOf(route), plan[vehicle].Cost, 1e-3);
                    verdicts.Add(plan.IsBroken(vehicle));
                }

                if (random.Next(4) == 0)
                    plan.Rollback();
                else
                    plan.Commit();
                Assert.Equal(plan.Routes.ToArray().Count(rules.IsBrokenBy), plan.BrokenRoutes);
                Assert.Equal(plan.ExactCost(), plan.Cost, 1e-2);
            }
        }

        Assert.Equal(2, verdicts.Count);
    }

    private static void Change(WorkingPlan plan, IPlaceFinder places, SeededRandom random)
    {
        var route = plan.RouteCount == 0 ? null : plan[random.Next(plan.RouteCount)];
        if (route?.Count > 0 && (plan.Absent.Count == 0 || random.Next(3) == 0))
        {
            var position = random.Next(route.Count);
            plan.Remove(route.Vehicle, position, 1 + random.Next(route.Count - position));
        }

        if (plan.Absent.Count == 0)
            return;
        var customer = plan.Absent[random.Next(plan.Absent.Count)];
        plan.Absent.Remove(customer);
        if (route is not null && random.Next(2) == 0)
        {
            plan.Insert(route.Vehicle, random.Next(plan[route.Vehicle].Count + 1), customer);
            return;
        }

        var place = places.Cheapest(customer, triesAllRoutes: true);
        var before = plan.Change;
        var wasBroken = plan.IsBroken(place.Vehicle);
        plan.Insert(place.Vehicle, place.Position, customer);

        // A detour that is quicker than the direct trip may mend a broken route, which no price takes into account.
        var isBlink = place.Price > 1e20;
        if (wasBroken || isBlink)
            Assert.True(plan.Change - before <= place.Price + 0.01);
        else
            Assert.Equal(place.Price, plan.Change - before, 0.01);
    }

    /// <summary>The checker's verdict on one route, leaving aside what only a whole plan can keep.</summary>
    private static bool Keeps(VehicleModel model, VehicleRoute route) =>
        !new PlanChecker(model)
            .Check([route])
            .Faults.Exists(fault => fault.StartsWith("Route ", StringComparison.Ordinal));
}
