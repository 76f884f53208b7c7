using Routing.Irp.Rules;
using Routing.Solving;

namespace Routing.Irp;

/// <summary>Tours as retailers' numbers, with each retailer's rules.</summary>
internal sealed record Solution(int[][] Tours, PatternValue[] Retailers);

/// <summary>
/// A valid problem, prepared for search and proof. Retailers count from 0, and the supplier comes after them. Threads
/// may share it.
/// </summary>
internal sealed class IrpInstance
{
    public IrpInstance(IrpProblem problem, PatternSolver patterns, SolveClock clock, int threads)
    {
        Problem = problem;
        Patterns = patterns;
        Costs = new(problem);
        Stretches = new(problem, patterns.Model, clock, threads);
        var numbers = problem.Sites.Numbers();
        List<int[]> grouped =
        [
            .. (problem.Neighborhoods ?? []).Select(ids => ids.Select(id => numbers[id] - 1).ToArray()),
        ];
        Units =
        [
            .. grouped,
            .. Enumerable
                .Range(0, Retailers)
                .Except(grouped.SelectMany(unit => unit))
                .Select(retailer => new[] { retailer }),
        ];
        Budgets = [.. Enumerable.Range(0, Periods).Select(problem.Budget)];
        TypicalLeg = Magnitudes.Typical(Retailers + 1, (from, to) => Costs[from, to]);
        TermSize = problem.AppliedGoal.Minimize switch
        {
            ServiceObjective.Cost => TypicalLeg,
            ServiceObjective.ViolationIndex => LeastIndexSize(),
            _ => 1,
        };
    }

    public IrpProblem Problem { get; }

    public PatternSolver Patterns { get; }

    public TourCosts Costs { get; }

    public StretchTable Stretches { get; }

    /// <summary>The sets of retailers that are visited together or not at all; mostly single ones.</summary>
    public int[][] Units { get; }

    public double[] Budgets { get; }

    public double TypicalLeg { get; }

    /// <summary>The size of the objective's smaller terms, which a proof must still tell apart.</summary>
    public double TermSize { get; }

    public int Retailers => Problem.Retailers;

    public int Periods => Problem.Periods;

    public bool MinimisesCost => Problem.AppliedGoal.Minimize == ServiceObjective.Cost;

    /// <summary>A visit may deliver nothing, unless it must fill the stock.</summary>
    public bool VisitsNeverHurt => Problem.Policy != DeliveryPolicy.OrderUpTo;

    public VisitPattern[] PatternsOf(int[][] tours)
    {
        var visits = new ulong[Retailers];
        foreach (var (period, tour) in tours.Index())
            Array.ForEach(tour, retailer => visits[retailer] |= 1UL << period);
        return [.. visits.Select((periods, retailer) => new VisitPattern(retailer, periods))];
    }

    /// <summary>Offers tours if every retailer has rules for them.</summary>
    public void Offer(Incumbent<Solution> incumbent, int[][] tours, Func<VisitPattern, PatternValue?> solve)
    {
        PatternValue[] values =
        [
            .. PatternsOf(tours).Select(solve).TakeWhile(value => value?.Rules is not null).OfType<PatternValue>(),
        ];
        if (values.Length == Retailers)
            incumbent.Offer(
                new(tours, values),
                MinimisesCost ? tours.Sum(tour => Costs.Of(tour)) : values.Sum(value => value.Value)
            );
    }

    public Calendar CalendarOf(Solution solution)
    {
        var rules = solution
            .Retailers.SelectMany(value => value.Rules!)
            .ToLookup(rule => rule.Period, rule => rule.Rule);
        return new([
            .. solution.Tours.Select(
                (tour, period) =>
                    new PeriodPlan([.. tour.Select(retailer => Problem.Sites[retailer + 1].Id)])
                    {
                        Deliveries = [.. rules[period]],
                    }
            ),
        ]);
    }

    private double LeastIndexSize()
    {
        var sizes = Enumerable.Range(0, Retailers).Select(retailer => new StockSizes(Problem, retailer)).ToList();
        return StockSizes.LeastTerm(sizes.Min(size => size[0]), sizes.Max(size => size[Periods - 1]));
    }
}
