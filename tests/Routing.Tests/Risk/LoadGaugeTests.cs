using Routing.Risk;

namespace Routing.Tests.Risk;

public class LoadGaugeTests
{
    private const int Customers = 7;

    [Theory]
    [MemberData(nameof(RandomProblems.Measures), MemberType = typeof(RandomProblems))]
    public void A_set_fits_exactly_when_the_checker_allows_it(RiskMeasure measure)
    {
        foreach (var (seed, rule, allowed) in Trials(measure))
        {
            var gauge = new LoadGauge(rule);
            for (var set = 1; set < allowed.Length; set++)
            {
                var customers = Enumeration.Members(set);
                var required = gauge.RequiredCapacity(customers);
                Assert.True(allowed[set] == gauge.Fits(customers), $"seed {seed}, set {set}");
                Assert.True(allowed[set] == required <= rule.Capacity, $"seed {seed}, set {set}");

                // The search's shortcuts rest on these bounds.
                var last = customers[^1];
                var without = gauge.RequiredCapacity(customers.AsSpan(..^1));
                Assert.InRange(required - without, rule.Law.Least[last] - 1e-6, rule.Ceiling[last] + 1e-6);
                Assert.True(
                    required >= rule.EmptyLoad + customers.Sum(customer => rule.Floor[customer]) - 1e-6,
                    $"seed {seed}, set {set}"
                );
            }
        }
    }

    [Theory]
    [MemberData(nameof(RandomProblems.Measures), MemberType = typeof(RandomProblems))]
    public void The_estimator_never_exceeds_exact_bin_packing(RiskMeasure measure)
    {
        var tightAboveTwo = 0;
        foreach (var (seed, rule, allowed) in Trials(measure))
        {
            var gauge = new LoadGauge(rule);
            var fewest = Enumeration.BinPacking(allowed);
            foreach (var set in Enumerable.Range(1, allowed.Length - 1).Where(set => fewest[set] <= Customers))
            {
                var estimate = gauge.Vehicles(Enumeration.Members(set));
                Assert.True(
                    estimate <= fewest[set] && estimate >= Math.Min(2, fewest[set]),
                    $"seed {seed}, set {set}: {estimate} for {fewest[set]}"
                );
                tightAboveTwo += estimate > 2 ? 1 : 0;
            }
        }

        Assert.True(tightAboveTwo > 0);
    }

    [Theory]
    [MemberData(nameof(RandomProblems.Measures), MemberType = typeof(RandomProblems))]
    public void Measuring_a_load_allocates_nothing(RiskMeasure measure)
    {
        for (var seed = 0; seed < 20; seed++)
        {
            var random = new RandomProblems(seed);
            var gauge = new LoadGauge(new(random.Demand(Customers), random.Risk(measure), RandomProblems.Capacity));
            int[] customers = [1, 2, 3, 4, 5, 6];
            long Allocated(int _)
            {
                var before = GC.GetAllocatedBytesForCurrentThread();
                gauge.RequiredCapacity(customers);
                return GC.GetAllocatedBytesForCurrentThread() - before;
            }

            Assert.Equal(0, Enumerable.Range(0, 3).Min(Allocated));
        }
    }

    private static IEnumerable<(int Seed, CapacityRule Rule, bool[] Allowed)> Trials(RiskMeasure measure) =>
        Enumerable
            .Range(0, 60)
            .Select(seed =>
            {
                var random = new RandomProblems(100 * seed + (int)measure);
                var demand = random.Demand(Customers);
                var risk = random.Risk(measure);
                var capacity = seed % 2 == 0 ? 60 : 100;
                return (
                    seed,
                    new CapacityRule(demand, risk, capacity),
                    Enumeration.Allowed(demand, risk, capacity, Customers)
                );
            });
}
