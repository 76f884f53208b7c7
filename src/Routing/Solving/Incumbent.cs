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

    // With whole costs, a bound rules out a number that it passes by the greater of a fixed margin and a share.
    private const double WholeCostMargin = 1e-6;
    private const double WholeCostShare = 1e-12;

    /// <summary>From here on, a whole unit is too near to rounding, and too small to matter.</summary>
    private const double LargestWholeCost = 1e11;

    /// <summary>
    /// The relative difference allowed between the solver's cost and the checker's, which sum differently.
    /// </summary>
    private const double CheckTolerance = 1e-4;

    /// <summary>The most points kept for the chart of cost and bound over time.</summary>
    private const int MostPoints = 400;

    private readonly Lock gate = new();
    private readonly List<SolveProgress> convergence = [];
    private string? withdrawal;

    public double Gap { get; } = Math.Max(gap, FinestGap);

    /// <inheritdoc cref="Problem.Resolution"/>
    public double Resolution { get; set; }

    /// <inheritdoc cref="BoundAudit.IsStrict"/>
    public bool IsStrict { get; init; } = BoundAudit.IsStrict;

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
            return CountsWholeUnits(enough) ? Math.Ceiling(enough) - 1 + MarginAt(enough) : enough;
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

    /// <summary>Claims that no plan at all costs less. A plan that does, now or later, withdraws every bound.</summary>
    public void RaiseBound(double bound)
    {
        lock (gate)
        {
            // Adding 0 turns −0 into 0.
            if (CountsWholeUnits(bound))
                bound = Math.Ceiling(bound - MarginAt(bound) / 2) + 0;
            if (withdrawal is not null || double.IsNaN(bound) || bound <= Bound)
                return;
            var before = Bound;
            Audit(bound, Objective);
            if (Bound != before)
                Announce();
        }
    }

    /// <summary>
    /// Claims a bound only for the plans worth finding, as a proof does that has closed arcs against the cutoff. The
    /// others cost at least some earlier cutoff, which was no lower than the present one.
    /// </summary>
    public void RaiseBoundBelowCutoff(double bound) => RaiseBound(Math.Min(bound, Cutoff));

    /// <summary>
    /// Stops a solve whose best plan an independent check rejects, or scores differently. The bound must hold against
    /// the checker's score too.
    /// </summary>
    public void Confirm(PlanCheck check)
    {
        var allowed = CheckTolerance * Math.Abs(Objective) + Resolution;
        if (!check.IsValid || Math.Abs(check.Objective - Objective) > allowed)
        {
            throw new InvalidOperationException(
                "The solver's plan failed its check, which is a bug: "
                    + (check.IsValid ? Invariant($"it scores {check.Objective}, not {Objective}.") : check.Faults[0])
            );
        }

        lock (gate)
            Audit(Bound, check.Objective);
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
            Notes = [.. result.Notes, .. OwnNotes()],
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
            keep();
            Audit(Bound, cost);
            Announce();
        }
    }

    private static double? IfFinite(double value) => double.IsFinite(value) ? value : null;

    private static double MarginAt(double cost) => Math.Max(WholeCostMargin, WholeCostShare * Math.Abs(cost));

    private bool CountsWholeUnits(double cost) => costsAreWhole && Math.Abs(cost) < LargestWholeCost;

    /// <summary>Sets the bound, less its rounding. A proof that is wrong by more is not believed again.</summary>
    private void Audit(double bound, double score)
    {
        if (!BoundAudit.IsFalse(bound, score, Resolution))
        {
            Bound = Math.Min(bound, Objective);
            return;
        }

        withdrawal = BoundAudit.Withdraw(bound, score, IsStrict);
        Bound = double.NegativeInfinity;
        for (var i = 0; i < convergence.Count; i++)
            convergence[i] = new(convergence[i].Seconds, convergence[i].Objective, bound: null);
    }

    private IEnumerable<string> OwnNotes()
    {
        if (withdrawal is not null)
            yield return withdrawal;
        if (clock.HasStalled && Status != SolveStatus.Optimal)
            yield return Invariant($"The solve ended after {clock.StallSeconds:0.###} s without improvement.");
    }

    private SolveProgress Now() => new(clock.Seconds, IfFinite(Objective), IfFinite(Bound));

    private void Announce()
    {
        if (Bound >= Cutoff)
            clock.Stop();
        if (double.IsFinite(Objective))
            clock.NoteImprovement();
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
