using Routing.Irp.Rules;
using Routing.Solving.Lp;

namespace Routing.Irp.Proof;

/// <summary>
/// One retailer's part of the master program: a path through the periods. With few patterns, each is a column whose
/// cost rises once its subproblem is solved. With many, the columns are stretches, and a solved subproblem becomes a
/// cut.
/// </summary>
internal sealed class RetailerColumns
{
    /// <summary>A value this near to 0 or 1 counts as whole.</summary>
    private const double Tolerance = 1e-6;

    /// <summary>A pattern's value counts as above the sum of its stretches from this share.</summary>
    private const double LeastRise = 1e-9;

    private readonly IrpInstance instance;
    private readonly CertifiedProgram program;
    private readonly int retailer;
    private readonly int excess;
    private readonly int[] visits;
    private readonly Dictionary<ulong, int> patternColumns = [];
    private readonly HashSet<ulong> priced = [];

    /// <param name="instance">The problem.</param>
    /// <param name="program">The master program.</param>
    /// <param name="retailer">The retailer.</param>
    /// <param name="visits">Its column for each period.</param>
    /// <param name="mostPatterns">More than this are not listed.</param>
    public RetailerColumns(IrpInstance instance, CertifiedProgram program, int retailer, int[] visits, int mostPatterns)
    {
        this.instance = instance;
        this.program = program;
        this.retailer = retailer;
        this.visits = visits;
        var patterns = PatternsAfter(-1).Take(mostPatterns + 1).ToList();
        if (patterns.Count <= mostPatterns)
        {
            AddPatterns(patterns);
            return;
        }

        excess = program.AddSizedColumn(0, double.PositiveInfinity, cost: 1, instance.TermSize);
        AddStretches();
    }

    /// <summary>The patterns that a point uses, and whose true value the program does not know yet.</summary>
    public IEnumerable<VisitPattern> Unpriced(double[] values)
    {
        return UsedPatterns(values)
            .Where(pattern => !priced.Contains(pattern))
            .Select(pattern => new VisitPattern(retailer, pattern));
    }

    /// <summary>Tells the program a pattern's true value; false if that changes nothing.</summary>
    public bool Price(PatternValue value)
    {
        priced.Add(value.Pattern.Visits);
        var more = value.Least - instance.Stretches.Of(value.Pattern);
        if (more <= LeastRise * value.Least)
            return false;
        if (patternColumns.TryGetValue(value.Pattern.Visits, out var column))
        {
            program.SetBounds(column, 0, more is null ? 0 : 1);
            program.SetCost(column, value.Least ?? 0);
            return true;
        }

        var distance = Affine.Sum(
            visits.Select(
                (visit, period) => value.Pattern.Has(period) ? new Affine(1, (visit, -1)) : new(0, (visit, 1))
            )
        );
        program.AtMost((more ?? 1) * (1 - distance), more is null ? 0 : new Affine(0, (excess, 1)));
        return true;
    }

    /// <summary>One pattern is chosen, and it has the visits.</summary>
    private void AddPatterns(List<ulong> patterns)
    {
        foreach (var pattern in patterns)
        {
            var cost = instance.Stretches.Of(new VisitPattern(retailer, pattern));
            patternColumns[pattern] = program.AddColumn(0, 1, cost);
        }

        program.AddRow(1, 1, patternColumns.Values.Select(column => (column, 1.0)));
        foreach (var (period, visit) in visits.Index())
        {
            var visiting = patterns.Where(pattern => new VisitPattern(retailer, pattern).Has(period));
            AddVisitRow(visit, visiting.Select(pattern => patternColumns[pattern]));
        }
    }

    /// <summary>One stretch opens the horizon, and at each visit one ends and one begins.</summary>
    private void AddStretches()
    {
        var stretches = new List<(int Visit, int Next, int Column)>();
        for (var visit = -1; visit < instance.Periods; visit++)
        {
            foreach (var next in NextVisits(visit))
                stretches.Add((visit, next, program.AddColumn(0, 1, instance.Stretches[retailer, visit, next])));
        }

        var beginning = stretches.ToLookup(stretch => stretch.Visit, stretch => stretch.Column);
        var ending = stretches.ToLookup(stretch => stretch.Next, stretch => stretch.Column);
        program.AddRow(1, 1, beginning[-1].Select(column => (column, 1.0)));
        foreach (var (period, visit) in visits.Index())
        {
            AddVisitRow(visit, beginning[period]);
            AddVisitRow(visit, ending[period]);
        }
    }

    /// <summary>The columns add up to the visit's.</summary>
    private void AddVisitRow(int visit, IEnumerable<int> columns) =>
        program.AddRow(0, 0, [(visit, -1), .. columns.Select(column => (column, 1.0))]);

    private IEnumerable<ulong> UsedPatterns(double[] values)
    {
        if (patternColumns.Count > 0)
            return patternColumns.Where(entry => values[entry.Value] > Tolerance).Select(entry => entry.Key);

        // With stretches as columns, only whole visits name a pattern.
        if (!Array.TrueForAll(visits, column => values[column] is < Tolerance or > 1 - Tolerance))
            return [];
        var pattern = 0UL;
        for (var period = 0; period < visits.Length; period++)
        {
            if (values[visits[period]] > 0.5)
                pattern |= 1UL << period;
        }

        return [pattern];
    }

    /// <summary>The next visits that leave a way to the end.</summary>
    private IEnumerable<int> NextVisits(int visit) =>
        Enumerable
            .Range(visit + 1, instance.Stretches.Reach(retailer, visit) - visit)
            .Where(next => next == instance.Periods || instance.Stretches.Reach(retailer, next) > next);

    private IEnumerable<ulong> PatternsAfter(int visit) =>
        NextVisits(visit)
            .SelectMany(next =>
                next == instance.Periods ? [0] : PatternsAfter(next).Select(rest => rest | 1UL << next)
            );
}
