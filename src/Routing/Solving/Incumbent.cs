namespace Routing.Solving;

/// <summary>The best cost and bound of a solve, shared by its threads. It stops the clock once they meet.</summary>
/// <param name="clock">The solve's clock.</param>
/// <param name="gap">The relative gap within which a plan counts as optimal.</param>
/// <param name="costsAreWhole">Whether a bound may be rounded up to a whole number.</param>
/// <param name="progress">Told of every change.</param>
internal class Incumbent(SolveClock clock, double gap, bool costsAreWhole, IProgress<SolveProgress>? progress)
{
    /// <summary>Floating point proves nothing finer.</summary>
    private const double FinestGap = 1e-8;

    /// <summary>
    /// The cutoff uses a little less than the whole gap, so that rounding cannot carry a result past it.
    /// </summary>
    private const double UsedGapShare = 0.999;

    /// <summary>With whole costs, a bound this far above one number rules that number out.</summary>
    private const double WholeCostMargin = 1e-6;

    /// <summary>
    /// The relative difference allowed between the solver's cost and the checker's, which sum differently.
    /// </summary>
    private const double CheckTolerance = 1e-4;

    /// <summary>The most points kept for the chart of cost and bound over time.</summary>
    private const int MostPoints = 400;

    private readonly Lock gate = new();
    private readonly List<SolveProgress> convergence = [];

    public double Gap { get; } = Math.Max(gap, FinestGap);

    /// <summary>The cost of the best plan; infinite before the first.</summary>
    public double Objective { get; private set; } = double.PositiveInfinity;

    /// <summary>No plan costs less; infinite once it is proved that there is none.</summary>
    public double Bound { get; private set; } = double.NegativeInfinity;

    /// <summary>Plans whose cost is known to exceed this are not worth finding.</summary>
    public double Cutoff
    {
        get
        {
            var objective = Objective;
            var enough = double.IsFinite(objective) ? objective - UsedGapShare * Gap * Math.Abs(objective) : objective;
            return costsAreWhole ? Math.Ceiling(enough) - 1 + WholeCostMargin : enough;
        }
    }

    public SolveStatus Status =>
        (double.IsFinite(Objective), Bound >= Cutoff) switch
        {
            (true, true) => SolveStatus.Optimal,
            (true, false) => SolveStatus.Feasible,
            (false, true) => SolveStatus.Infeasible,
            (false, false) => SolveStatus.Unknown,
        };

    public void RaiseBound(double bound)
    {
        lock (gate)
        {
            bound = Math.Min(costsAreWhole ? Math.Ceiling(bound) : bound, Objective);
            if (bound <= Bound)
                return;
            Bound = bound;
            Announce();
        }
    }

    /// <summary>Stops a solve whose best plan an independent check rejects, or scores differently.</summary>
    public void Confirm(PlanCheck check)
    {
        if (!check.IsValid || Math.Abs(check.Objective - Objective) > CheckTolerance * (1 + Math.Abs(Objective)))
        {
            throw new InvalidOperationException(
                "The solver's plan failed its check, which is a bug: "
                    + (check.IsValid ? Invariant($"it scores {check.Objective}, not {Objective}.") : check.Faults[0])
            );
        }
    }

    /// <summary>The result with its status, cost, bound and times filled in.</summary>
    public T Complete<T>(T result)
        where T : Result
    {
        var now = Now();
        Result untyped = result;
        var completed = untyped with
        {
            Status = Status,
            Objective = now.Objective,
            Bound = now.Bound,
            Seconds = now.Seconds,
            Convergence = [.. convergence, now],
        };
        return (T)completed;
    }

    /// <summary>
    /// If <paramref name="cost"/> is the best so far, runs <paramref name="keep"/> before any other thread can beat it.
    /// </summary>
    protected void Improve(double cost, Action keep)
    {
        lock (gate)
        {
            if (cost >= Objective)
                return;
            Objective = cost;
            Bound = Math.Min(Bound, cost);
            keep();
            Announce();
        }
    }

    private static double? IfFinite(double value) => double.IsFinite(value) ? value : null;

    private SolveProgress Now() => new(clock.Seconds, IfFinite(Objective), IfFinite(Bound));

    private void Announce()
    {
        if (Bound >= Cutoff)
            clock.Stop();
        if (convergence.Count == MostPoints)
        {
            // Thinned evenly in time, so that a long solve keeps its shape.
            var step = clock.Seconds / (MostPoints / 2) + double.Epsilon;
            SolveProgress[] kept = [.. convergence.DistinctBy(point => Math.Floor(point.Seconds / step))];
            convergence.Clear();
            convergence.AddRange(kept);
        }

        convergence.Add(Now());
        progress?.Report(convergence[^1]);
    }
}

/// <summary>An incumbent that keeps the best plan too.</summary>
internal sealed class Incumbent<TPlan>(
    SolveClock clock,
    double gap,
    bool costsAreWhole,
    IProgress<SolveProgress>? progress
) : Incumbent(clock, gap, costsAreWhole, progress)
    where TPlan : class
{
    public TPlan? Best { get; private set; }

    public Action<TPlan>? Improved { get; init; }

    /// <summary>Keeps the plan if it is the cheapest so far.</summary>
    public void Offer(TPlan plan, double cost)
    {
        void Keep()
        {
            Best = plan;
            Improved?.Invoke(plan);
        }

        Improve(cost, Keep);
    }
}
