using System.Numerics;
using Routing.Solving;

namespace Routing.Irp.Rules;

/// <summary>
/// A lower bound on what each stretch between two visits adds to the objective. A pattern's stretches add up to a lower
/// bound on its value, often to the value itself. An infinite one says that a visit must fall within it, which is the
/// paper's visit-frequency inequality.
/// </summary>
internal sealed class StretchTable
{
    // By retailer, by the period of the visit plus 1, and by the length less 1.
    private readonly double[][][] values;
    private readonly int periods;

    /// <summary>Where the clock runs out, the remaining stretches count as free.</summary>
    public StretchTable(IrpProblem problem, IRetailerModel model, SolveClock clock, int threads)
    {
        periods = problem.Periods;
        values = new double[problem.Retailers][][];
        Workers.Run(threads, clock, worker =>
        {
            for (var retailer = worker; retailer < values.Length; retailer += threads)
            {
                var own = new double[periods + 1][];
                values[retailer] = own;
                for (var visit = -1; visit < periods; visit++)
                {
                    if (SameAs(problem, retailer, visit) is { } earlier)
                        own[visit + 1] = own[earlier + 1];
                    else if (clock.IsOver)
                        own[visit + 1] = new double[periods];
                    else
                        own[visit + 1] = [.. model.Stretches(retailer, visit)];
                }
            }
        });
    }

    /// <param name="retailer">The retailer, counted from 0.</param>
    /// <param name="visit">The period of the visit; −1 for the opening stock.</param>
    /// <param name="next">The period of the next visit, or the number of periods.</param>
    public double this[int retailer, int visit, int next]
    {
        get
        {
            var length = next - Math.Max(0, visit);
            if (length == 0)
                return 0;
            var byLength = values[retailer][visit + 1];
            return length <= byLength.Length ? byLength[length - 1] : double.PositiveInfinity;
        }
    }

    /// <summary>A pattern's stretches, each as its visit and the next.</summary>
    public static IEnumerable<(int Visit, int Next)> Split(ulong visits, int periods)
    {
        var visit = -1;
        for (var rest = visits | 1UL << periods; rest != 0; rest &= rest - 1)
        {
            var next = BitOperations.TrailingZeroCount(rest);
            yield return (visit, next);
            visit = next;
        }
    }

    /// <summary>The first period that a visit cannot cover.</summary>
    public int Reach(int retailer, int visit) =>
        Math.Min(periods, Math.Max(0, visit) + values[retailer][visit + 1].Length);

    public double Of(VisitPattern pattern) =>
        Split(pattern.Visits, periods).Sum(stretch => this[pattern.Retailer, stretch.Visit, stretch.Next]);

    /// <summary>For each number of visits, the least sum of stretches with visits only where allowed.</summary>
    public double[] LeastByCount(int retailer, Func<int, bool> mayVisit, Func<int, bool> isCounted)
    {
        double[][] upTo =
        [
            .. Enumerable
                .Range(0, periods + 2)
                .Select(_ => Enumerable.Repeat(double.PositiveInfinity, periods + 1).ToArray()),
        ];
        upTo[0][0] = 0;
        for (var visit = -1; visit < periods; visit++)
        {
            for (var next = visit + 1; next <= Reach(retailer, visit); next++)
            {
                if (next < periods && !mayVisit(next))
                    continue;
                var more = next < periods && isCounted(next) ? 1 : 0;
                for (var count = 0; count + more <= periods; count++)
                {
                    var sum = upTo[visit + 1][count] + this[retailer, visit, next];
                    upTo[next + 1][count + more] = Math.Min(upTo[next + 1][count + more], sum);
                }
            }
        }

        return upTo[^1];
    }

    /// <summary>An earlier visit that faces the same demand and windows, as where they repeat each week.</summary>
    private static int? SameAs(IrpProblem problem, int retailer, int visit)
    {
        if (
            visit <= 0
            || problem.Demand.Samples is not null
            || problem.Demand.Paths is not null
            || problem.AppliedGoal.TotalDeviations is not null
            || !AdaptiveRetailer.ForgetsPast(problem, retailer)
        )
            return null;
        var window = problem.Windows[retailer];
        IEnumerable<double?> Facts(int period) =>
            problem
                .Demand.ScenariosOf(period)
                .SelectMany(scenario =>
                    new[]
                    {
                        scenario.Probability,
                        scenario.Low[retailer],
                        scenario.High[retailer],
                        scenario.Mean?[retailer],
                        scenario.Mad?[retailer],
                    }
                )
                .Append(window.MinLevel.InPeriod(period))
                .Append(window.MaxLevel.InPeriod(period));
        for (var earlier = 0; earlier < visit; earlier++)
        {
            var steps = Enumerable.Range(0, problem.Periods - visit);
            if (steps.All(step => Facts(earlier + step).SequenceEqual(Facts(visit + step))))
                return earlier;
        }

        return null;
    }
}
