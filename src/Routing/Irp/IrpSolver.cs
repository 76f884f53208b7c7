using Routing.Irp.Checking;
using Routing.Irp.Proof;
using Routing.Irp.Rules;
using Routing.Irp.Search;
using Routing.Solving;

namespace Routing.Irp;

/// <summary>Runs the heuristic on every thread and the proof on the first, then has the best plan checked.</summary>
internal sealed class IrpSolver
{
    private const double DefaultGap = 1e-6;

    /// <summary>
    /// Past this many retailers × periods², the search gets by on quick rules, and the best ones are worked out after
    /// it.
    /// </summary>
    private const double MostForExactRules = 15_000;
    private const int MostEdges = 12_000;

    /// <summary>Rules whose values differ by this share are equally good.</summary>
    private const double Rounding = 1e-8;

    private readonly IrpProblem problem;
    private readonly SolveOptions options;
    private readonly SolveClock clock;
    private readonly SolveClock searchClock;
    private readonly IrpInstance instance;
    private readonly Incumbent<Solution> incumbent;
    private readonly Subproblems subproblems;
    private readonly bool isLarge;

    private IrpSolver(
        IrpProblem problem,
        SolveOptions options,
        IProgress<SolveProgress>? progress,
        CancellationToken cancellation
    )
    {
        this.problem = problem;
        this.options = options;
        isLarge = problem.Retailers * Math.Pow(problem.Periods, 2) > MostForExactRules;
        clock = new(options.TimeLimit, cancellation);
        searchClock = new(options with { TimeLimit = (isLarge ? 0.85 : 0.97) * options.TimeLimit }, cancellation);
        problem.Validate(options);
        instance = new(problem, new(problem, () => clock.IsOver), searchClock, options.ThreadCount);
        subproblems = new(
            instance,
            options.Host is { } host
                ? new RemoteSeparator<VisitPattern[], PatternValue>(host, instance.Patterns, clock, isCostly: true)
                : instance.Patterns,
            clock
        );
        incumbent = new(searchClock, options.Gap ?? DefaultGap, costsAreWhole: false, progress)
        {
            Resolution = problem.Resolution,
            Improved = solution => options.Host?.Improved(() => instance.CalendarOf(solution)),
        };
    }

    public static IrpResult Solve(
        IrpProblem problem,
        SolveOptions options,
        IProgress<SolveProgress>? progress,
        CancellationToken cancellation
    ) => new IrpSolver(problem, options, progress, cancellation).Solve();

    private IrpResult Solve()
    {
        if (StockInfeasibility.EvidentReason(instance) is { } reason)
        {
            incumbent.RaiseBound(double.PositiveInfinity);
            return incumbent.Complete(new IrpResult { Reason = reason });
        }

        var given = options.Start is null ? null : Start(Calendar.From(options.Start));
        incumbent.RaiseBound(
            Enumerable
                .Range(0, instance.Retailers)
                .Sum(retailer => StockInfeasibility.Least(instance, retailer, _ => true))
        );
        var whole = ShortTour.Through(instance.Costs, Enumerable.Range(0, instance.Retailers), () =>
            searchClock.IsOver
        );
        var start = given ?? CalendarAnnealing.Rotation(instance, whole);
        var searches = new CalendarAnnealing[options.ThreadCount];
        var timeSharing = new TimeSharing(searchClock, options);
        Workers.Run(searches.Length, searchClock, worker =>
        {
            var search = searches[worker] = new(
                instance,
                searchClock,
                new(options.Seed, worker),
                start,
                tours => Offer(tours, worker),
                options.Iterations is not null
            );
            var size = instance.Retailers * instance.Periods;
            timeSharing.Run(
                new(search, size, 5L * size, searchClock, options.Iterations),
                () => worker == 0 ? NewProof(whole) : null,
                searches.Length > 1 ? 1
                    : isLarge ? 0.4
                    : 0.8
            );
            search.Offer();
        });
        var result = incumbent.Best is { } solution
            ? Checked(WithBestRules(solution))
            : new()
            {
                Reason = StockInfeasibility.AfterSearch(
                    instance,
                    incumbent.Status == SolveStatus.Infeasible,
                    searches.MinBy(search => search.Best.Score)!.Best.Tours
                ),
            };
        return incumbent.Complete(result with { Effort = timeSharing.Effort });
    }

    /// <summary>A start that breaks a limit still seeds the search.</summary>
    private int[][] Start(Calendar start)
    {
        var numbers = problem.Sites.Numbers();
        int[][] tours =
        [
            .. Enumerable
                .Range(0, problem.Periods)
                .Select(period =>
                    (start.Periods.ElementAtOrDefault(period)?.Stops ?? [])
                        .Select(id => numbers.GetValueOrDefault(id) - 1)
                        .Where(retailer => retailer >= 0)
                        .Distinct()
                        .ToArray()
                ),
        ];
        if (
            start.HasRules
            && start.Periods.Count == problem.Periods
            && new CalendarChecker(problem).Check(start) is { IsValid: true } check
        )
        {
            var rules = check
                .Periods.SelectMany(
                    (period, number) => period.Plan.Deliveries.Select(rule => new TimedRule(number, rule))
                )
                .ToLookup(rule => numbers[rule.Rule.Site] - 1);
            instance.Offer(incumbent, tours, pattern =>
                new(
                    pattern,
                    0,
                    check.Periods.Sum(period => period.Risks[pattern.Retailer]),
                    [.. rules[pattern.Retailer]]
                )
            );
        }

        return tours;
    }

    /// <summary>Only the first thread talks to the workers.</summary>
    private void Offer(int[][] tours, int worker)
    {
        var least = instance.MinimisesCost
            ? tours.Sum(instance.Costs.Of)
            : instance.PatternsOf(tours).Sum(instance.Stretches.Of);
        if (least >= incumbent.Cutoff || incumbent.Status == SolveStatus.Optimal)
            return;
        Func<VisitPattern, PatternValue> solve = isLarge ? instance.Patterns.Quick : instance.Patterns.Exact;
        if (worker == 0 && !isLarge)
            subproblems.Offer(incumbent, tours);
        else
            instance.Offer(incumbent, tours, pattern => clock.IsOver ? null : solve(pattern));
    }

    private IProof? NewProof(int[] whole)
    {
        if (options.HeuristicOnly || instance.Retailers > FrequencyBound.MostRetailers)
            return null;
        return instance.Retailers <= TourList.MostRetailers
                ? new ListedProof(instance, incumbent, searchClock, subproblems)
            : instance.Retailers * instance.Retailers / 2 * instance.Periods <= MostEdges
                ? new VisitMaster(instance, incumbent, searchClock, subproblems, null)
            : new FrequencyBound(instance, incumbent, searchClock, instance.Costs.Of(whole));
    }

    /// <summary>The retailers with the most to gain come first, in case the time runs out.</summary>
    private Solution WithBestRules(Solution best)
    {
        var values = best.Retailers.ToArray();
        var taken = -1;
        var open = values.OrderByDescending(value => value.Value - instance.Stretches.Of(value.Pattern)).ToList();
        Workers.Run(options.ThreadCount, clock, _ =>
        {
            while (Interlocked.Increment(ref taken) is var next && next < open.Count && !clock.IsOver)
            {
                var pattern = open[next].Pattern;
                var known = open[next].Value;
                if (
                    instance.Patterns.Model.Solve(pattern, RuleEffort.Centred) is { Rules: not null } value
                    && value.Value <= known + Rounding * (known + instance.TermSize)
                )
                    values[pattern.Retailer] = value;
            }
        });
        instance.Offer(incumbent, best.Tours, pattern => values[pattern.Retailer]);
        return best with { Retailers = values };
    }

    private IrpResult Checked(Solution solution)
    {
        var check = new CalendarChecker(problem).Check(instance.CalendarOf(solution));
        incumbent.Confirm(check);
        return new() { Periods = check.Periods };
    }
}
