using Routing.Estimation;
using Routing.Simulation;

namespace Routing.Pages;

/// <summary>All that a report shows.</summary>
internal sealed record Report(string Title, Problem Problem, Result Result, IReadOnlyList<string> Notes)
{
    /// <summary>Keeps a report's simulation to about a second.</summary>
    private const long MostDraws = 100_000_000;

    /// <summary>The share of the time that goes into the plan for averages.</summary>
    private const double AveragePlanShare = 0.8;

    /// <summary>The same, when settings are still to be compared.</summary>
    private const double AveragePlanShareBeforeTuning = 0.35;

    public Evaluation? Evaluation { get; init; }

    public Tuning? Tuning { get; init; }

    /// <summary>Whether a report on the problem sets its plan against the plan for averages.</summary>
    public static bool HasComparison(Problem problem, Evidence? evidence) =>
        evidence is not null || problem is not ISimulated { IsCertain: true };

    /// <summary>
    /// Adds whichever of the comparison and the frontier is missing, within the limits given. Cancelling leaves them
    /// out.
    /// </summary>
    public Report WithEvidence(Evidence? evidence, SolveOptions limits, CancellationToken cancellation)
    {
        if (Result.Plan is not { } plan || Problem is not ISimulated problem || cancellation.IsCancellationRequested)
            return this;
        if (!HasComparison(Problem, evidence))
            return this;
        var clock = new Solving.SolveClock(limits.TimeLimit, cancellation);
        var report = this;
        var tunes = Tuning is null && (Problem as ITunable)?.IsWorthTuning(evidence) == true;
        if (Evaluation is null)
        {
            var share = tunes ? AveragePlanShareBeforeTuning : AveragePlanShare;
            var search = limits with { TimeLimit = limits.TimeLimit * share, Start = plan };
            var average = Evaluator.AveragePlan(Problem, search, cancellation);
            var law = evidence?.HeldOutLaw();
            var days = new MonteCarlo(law?.Days ?? Evaluator.DefaultDays(problem, MostDraws), limits.Seed);
            report = report with
            {
                Evaluation = days.Run(problem.NewSimulator(plan, average, law), limits.ThreadCount, cancellation),
            };
        }

        var rest = limits with { TimeLimit = TimeSpan.FromSeconds(Math.Max(0, clock.SecondsLeft)) };
        return tunes && !clock.IsOver
            ? report with
            {
                Tuning = Tuner.For(Problem, evidence, new()).Run(rest, cancellation),
            }
            : report;
    }
}
