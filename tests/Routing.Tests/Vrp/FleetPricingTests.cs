using Routing.Solving;
using Routing.Vehicles.Checking;
using Routing.Vehicles.Model;
using Routing.Vehicles.Proof.Pricing;
using Routing.Vehicles.Proof.Pricing.Fleets;
using Routing.Vehicles.Search;
using Routing.Vrp;
using Routing.Vrptw;
using static Routing.Tests.Support.FleetFeatures;

namespace Routing.Tests.Vrp;

/// <summary>
/// Branch-cut-and-price for fleets, against enumeration. It runs without the search, and from a made-up cost above the
/// optimum, so a route that it wrongly rules out shows as a bound that is too high.
/// </summary>
public class FleetPricingTests
{
    private const double Precision = 2e-6;
    private const FleetFeatures Priceable = All & ~Reloads & ~Overbooked;

    /// <summary>What labels and rows know in full, so that the proof must close.</summary>
    private const FleetFeatures Priced =
        MixedFleet
        | Depots
        | OpenEnds
        | Matrices
        | Profiles
        | Skills
        | MostStops
        | UseAll
        | FleetFeatures.Range
        | Dimensions
        | FleetFeatures.Windows
        | SeveralWindows
        | Prizes
        | Groups;

    [Fact]
    public void No_bound_passes_the_optimum_under_any_one_rule()
    {
        foreach (var feature in RandomFleets.SingleFeatures.Where(feature => Priceable.HasFlag(feature)))
        {
            for (var seed = 0; seed < Seeds.Or(2); seed++)
                AssertHolds(
                    RandomFleets.With(feature | (seed % 2 == 0 ? FleetFeatures.Windows : None), seed, 5),
                    seed,
                    $"{feature}"
                );
        }
    }

    [Fact]
    public void No_bound_passes_the_optimum_under_any_mix_of_rules_in_any_units()
    {
        var bounded = 0;
        for (var seed = 0; seed < Seeds.Or(40); seed++)
        {
            var problem = RandomFleets.Mixed(seed, 5, Priceable);
            problem = problem.Metric is null ? problem : problem with { Metric = Metric.Euclidean };
            var factor = seed % 2 == 0 ? 1e-6 : 1e6;
            var restated = (seed / 2 % 4) switch
            {
                0 => FleetUnits.ScaleCosts(problem, factor),
                1 => FleetUnits.ScaleTimes(problem, factor),
                2 => FleetUnits.ScaleLoads(problem, factor),
                _ => problem,
            };
            bounded += AssertHolds(restated, seed, "mix")?.Bound > 0 ? 1 : 0;
        }

        Assert.True(bounded > Seeds.Or(40) / 3);
    }

    [Fact]
    public void No_bound_passes_the_optimum_under_traffic()
    {
        for (var seed = 0; seed < Seeds.Or(6); seed++)
        {
            var features = (RandomFleets.Mix(seed) & Priceable) | FleetFeatures.Windows | TimeCosts;
            AssertHolds(RandomFleets.With(features, seed, 4).WithTraffic(seed), seed, "traffic");
        }
    }

    [Fact]
    public void Rules_that_are_priced_in_full_are_proved()
    {
        var proofs = Enumerable
            .Range(0, Seeds.Or(24))
            .Select(seed => (Seed: seed, Proof: AssertHolds(RandomFleets.Mixed(seed, 6, Priced), seed, "priced")))
            .Where(each => each.Proof is not null)
            .ToList();

        Assert.NotEmpty(proofs);
        Assert.Empty(proofs.Where(each => each.Proof!.Status != SolveStatus.Optimal).Select(each => each.Seed));
    }

    [Theory]
    [InlineData("certain")]
    [InlineData("samples")]
    public void No_bound_passes_what_the_search_over_paths_proves(string form)
    {
        var proved = 0;
        for (var seed = 0; seed < Seeds.Or(12); seed++)
        {
            var problem = new RandomWindows(seed).Problem(form, TimeObjective.Cost, 8, vehicles: 3);
            problem = Restatement.All[seed % Restatement.All.Length].Of(problem);
            var byPaths = problem.Solve(
                new()
                {
                    Threads = 1,
                    Iterations = 50,
                    Method = ProofMethod.Paths,
                }
            );
            if (byPaths is { Status: SolveStatus.Optimal, Objective: { } optimum })
                proved += Prove(problem.ToModel(), optimum, seed, form).Status == SolveStatus.Optimal ? 1 : 0;
        }

        Assert.True(proved > 0);
    }

    /// <summary>Too large to enumerate, but both proofs must end at one cost, no higher than the search's.</summary>
    [Fact]
    public void Larger_fleets_are_proved_alike_with_and_without_the_search()
    {
        for (var seed = 0; seed < Seeds.Or(4); seed++)
        {
            var problem = RandomFleets.With(
                (RandomFleets.Mix(seed) & Priced & ~UseAll) | FleetFeatures.Windows | Depots | Prizes,
                seed,
                16
            );
            var searched = problem.Solve(new() { Threads = 1, Iterations = 2_000 });
            if (searched.Status != SolveStatus.Feasible)
                continue;

            var result = problem.Solve(new() { Threads = 1 + seed % 2, TimeLimit = TimeSpan.FromMinutes(2) });

            Assert.Equal(SolveStatus.Optimal, result.Status);
            Assert.True(result.Objective <= searched.Objective * (1 + Precision));
            var alone = Prove(new VrpModel(problem).Model, result.Objective!.Value, seed, "larger");
            Assert.Equal(SolveStatus.Optimal, alone.Status);
        }
    }

    [Fact]
    public void Reloads_and_large_fleets_get_no_pricing()
    {
        static bool Suits(FleetFeatures features, int orders) =>
            FleetNetwork.Suits(new VrpModel(RandomFleets.With(features, seed: 1, orders)).Model);

        Assert.True(Suits(FleetFeatures.Windows, 250));
        Assert.False(Suits(FleetFeatures.Windows, 255));
        Assert.False(Suits(FleetFeatures.Windows | Reloads | MixedFleet, 5));
    }

    /// <summary>Null if no plan serves all that it must.</summary>
    private static Incumbent? AssertHolds(VrpProblem problem, int seed, string trial)
    {
        var enumeration = new FleetEnumeration(problem);
        if (enumeration.Best() is not { } best || enumeration.RankOf(best) is not { Missing: 0 } rank)
            return null;
        return Prove(new VrpModel(problem).Model, rank.Objective, seed, trial);
    }

    private static Incumbent Prove(VehicleModel model, double optimum, int seed, string trial)
    {
        Assert.True(FleetNetwork.Suits(model));
        var clock = new SolveClock(TimeSpan.FromMinutes(2), default);
        var incumbent = new Incumbent<VehicleRoute[]>(clock, 1e-6, costsAreWhole: false, null);
        incumbent.Offer([], optimum * (seed % 5 == 0 ? 1.5 : 1.02));
        var network = FleetNetwork.Of(
            new VehicleInstance(model),
            incumbent.Objective,
            routes: seed % 2 * model.Customers,
            clock
        );
        var techniques = (Techniques)(3 - seed % 7 % 4);
        using var proof = new SharedProof(network, incumbent, clock).NewPart(new(seed), techniques);
        while (!clock.IsOver && proof.Advance()) { }

        Assert.True(
            incumbent.Bound <= optimum * (1 + 1e-9),
            $"{trial}, seed {seed}: {incumbent.Bound} passes {optimum}"
        );
        Assert.True(incumbent.Objective >= optimum * (1 - Precision), $"{trial}, seed {seed}: beats the optimum");
        if (incumbent.Best is [_, ..] plan)
            Assert.True(new PlanChecker(model).Check(plan).IsValid);
        return incumbent;
    }
}
