using Routing.Irp.Rules;

namespace Routing.Irp.Checking;

/// <summary>Scores a calendar from the problem's own data. It uses nothing of the search or the proof.</summary>
internal sealed class CalendarChecker(IrpProblem problem)
{
    /// <summary>The share by which rounding may carry a tour past its budget.</summary>
    private const double Rounding = 1e-9;

    private readonly Dictionary<string, int> numbers = problem.Sites.Numbers();
    private readonly DemandTree tree = new(problem);

    /// <summary>
    /// The calendar, with the best rules for its visits if it has none. Order-up-to leaves no choice of rules.
    /// </summary>
    public static Calendar WithRules(IrpProblem problem, Calendar calendar)
    {
        Require.That(
            calendar.Periods.Count == problem.Periods,
            "periods",
            $"the plan has {calendar.Periods.Count}, and the problem {problem.Periods}. Give a plan for this problem."
        );
        if (calendar.HasRules && problem.Policy != DeliveryPolicy.OrderUpTo)
            return calendar;
        var solver = new PatternSolver(problem, () => false);
        TimedRule[] RulesOf(Site site, int retailer)
        {
            var visits = 0UL;
            foreach (var (number, period) in calendar.Periods.Index())
            {
                if (period.Stops.Contains(site.Id))
                    visits |= 1UL << number;
            }

            var pattern = new VisitPattern(retailer, visits);
            if (problem.Policy == DeliveryPolicy.OrderUpTo)
                return FillingRules(problem, pattern);
            return solver.Model.Solve(pattern, RuleEffort.Centred).Rules ?? FillingRules(problem, pattern);
        }

        var rules = problem.Sites.Skip(1).SelectMany(RulesOf).ToLookup(rule => rule.Period, rule => rule.Rule);
        return new([.. calendar.Periods.Select((period, number) => period with { Deliveries = [.. rules[number]] })]);
    }

    public CalendarCheck Check(Calendar given)
    {
        var calendar = WithRules(problem, given);
        var deliveryRules = new DeliveryRules(problem, calendar);
        var costs = problem.NewTravelCosts();
        var retailers = Enumerable
            .Range(0, problem.Retailers)
            .Select(retailer => new StockRisk(problem, tree, deliveryRules, retailer))
            .ToList();
        var periods = new ScoredPeriod[calendar.Periods.Count];
        foreach (var (period, plan) in calendar.Periods.Index())
        {
            int[] tour = [.. plan.Stops.Where(numbers.ContainsKey).Select(id => numbers[id])];
            var risks = retailers.ConvertAll(retailer => retailer.Of(period));
            periods[period] = new ScoredPeriod(plan, costs.OfRoute(tour), risks);
        }

        var risk = periods.Sum(period => period.Risks.Sum());
        return new()
        {
            Periods = periods,
            Objective =
                problem.AppliedGoal.Minimize == ServiceObjective.Cost ? periods.Sum(period => period.Cost) : risk,
            Faults =
            [
                .. PolicyFaults(deliveryRules),
                .. periods.SelectMany((period, number) => Faults(period, number, deliveryRules, retailers)),
            ],
        };
    }

    /// <summary>Each visit fills to the most. Where no rules keep the goal, these show how the stock fares.</summary>
    private static TimedRule[] FillingRules(IrpProblem problem, VisitPattern pattern)
    {
        var window = problem.Windows[pattern.Retailer];
        var id = problem.Sites[pattern.Retailer + 1].Id;
        double Level(int visit) => visit < 0 ? window.InitialStock : window.MaxLevel.InPeriod(visit);

        // A delivery replaces what was sold since the last visit, and makes up any change in the level.
        TimedRule Refill((int Visit, int Next) stretch)
        {
            double[] sold = [.. Enumerable.Range(0, stretch.Next).Select(period => period >= stretch.Visit ? 1.0 : 0)];
            var weights = new Dictionary<string, IReadOnlyList<double>> { [id] = sold };
            var rule = new DeliveryRule(id, Level(stretch.Next) - Level(stretch.Visit), weights);
            return new TimedRule(stretch.Next, rule);
        }

        return [.. StretchTable.Split(pattern.Visits, problem.Periods).SkipLast(1).Select(Refill)];
    }

    private IEnumerable<string> Ids(Func<int, bool> holds) =>
        Enumerable.Range(0, problem.Retailers).Where(holds).Select(retailer => problem.Sites[retailer + 1].Id);

    private IEnumerable<string> PolicyFaults(DeliveryRules deliveryRules)
    {
        var isFixed = problem.AppliedGoal.Minimize == ServiceObjective.ViolationProbability;
        var straying = Ids(retailer =>
            deliveryRules
                .DependsOn(retailer)
                .Any(other => isFixed || (other != retailer && problem.Policy != DeliveryPolicy.LinearAll))
        );
        return straying.Any()
            ? [$"The rules of {Names.List(straying)} depend on demand that the policy may not look at."]
            : [];
    }

    private IEnumerable<string> Faults(
        ScoredPeriod period,
        int number,
        DeliveryRules deliveryRules,
        List<StockRisk> retailers
    )
    {
        var stops = period.Plan.Stops;
        if (period.Cost > problem.Budget(number) * (1 + Rounding))
            yield return Invariant(
                $"Period {number + 1}'s tour costs {period.Cost:G10}, above its budget of {problem.Budget(number):G9}."
            );

        bool CanBeNegative(int retailer, TreeNode node)
        {
            var takenBack = deliveryRules.Delivery(retailer, node.Numbers).Negated();
            return retailers[retailer].Most(takenBack, node) > retailers[retailer].Sizes.DeliveryTolerance(number);
        }

        var unknown = stops.Where(id => numbers.GetValueOrDefault(id) == 0);
        var repeated = stops.CountBy(id => id).Where(visits => visits.Value > 1).Select(visits => visits.Key);
        var visitedNeighborhoods = (problem.Neighborhoods ?? []).Where(ids => ids.Any(stops.Contains));
        var leftOut = visitedNeighborhoods.SelectMany(ids => ids.Except(stops));
        var negative = Ids(retailer => tree[number].Any(node => CanBeNegative(retailer, node)));
        var outside = Ids(retailer => double.IsInfinity(period.Risks[retailer]));
        var isByCost = problem.AppliedGoal.Minimize == ServiceObjective.Cost;
        (string Fault, IEnumerable<string> Ids)[] faults =
        [
            ("these stops are not retailers", unknown),
            ("these are visited twice", repeated),
            ("these are left out of their neighborhood's visit", leftOut),
            ("a delivery can be negative at", negative),
            (isByCost ? "stock can leave its window at" : "stock is outside its window on average at", outside),
        ];
        foreach (var (fault, ids) in faults.Where(entry => entry.Ids.Any()))
            yield return $"In period {number + 1}, {fault}: {Names.List(ids)}.";
    }
}
