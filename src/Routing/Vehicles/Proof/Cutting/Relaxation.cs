using Routing.Cvrp;
using Routing.Solving;
using Routing.Solving.Lp;

namespace Routing.Vehicles.Proof.Cutting;

/// <summary>
/// The two-index linear program: each customer has two legs, and with asymmetric costs one comes in and one goes out.
/// All further rows are about sets of customers, and the first of them counts the vehicles.
/// </summary>
internal sealed class Relaxation : IDisposable
{
    private const int PivotsBetweenClockChecks = 300;
    private const int MostIdleSolves = 8;

    // Removing rows has a cost of its own, so it waits for this many idle ones, plus one in every few rows.
    private const int FewestRowsToDrop = 5;
    private const int RowsPerDroppedRow = 10;

    /// <summary>The engine's tolerances are absolute, so a typical link should cost it about 2 to this power.</summary>
    private const int TypicalCostExponent = 5;

    /// <summary>
    /// Lets the bound pass the cutoff even after the engine has taken its perturbation out of the costs.
    /// </summary>
    private const double CutoffMargin = 1e-4;

    private readonly CvrpInstance instance;
    private readonly SolveClock clock;
    private readonly ILinearProgram program = new HighsProgram();
    private readonly List<Link> links = [];
    private readonly List<SetRow> rows = [];
    private readonly Dictionary<int[], SetRow> crossingRows = new(SameCustomers.Comparer);
    private readonly int firstSetRow;
    private readonly double costUnit;
    private bool[] isClosed = [];

    public Relaxation(CvrpInstance instance, SolveClock clock, IReadOnlyList<Link> first, int fewestVehicles)
    {
        this.instance = instance;
        this.clock = clock;
        Prices = new(instance.Customers);
        firstSetRow = instance.Costs.IsSymmetric ? instance.Customers : 2 * instance.Customers;

        // A power of two scales the costs exactly.
        var typicalCost = Magnitudes.Typical(first.Select(link => link.Cost));
        costUnit = Math.ScaleB(1, Math.ILogB(typicalCost) - TypicalCostExponent);
        program.AddRows([
            .. Enumerable
                .Range(0, firstSetRow)
                .Select(row => row < instance.Customers ? new LpLine(2, 2, []) : new(0, 0, [])),
        ]);
        AddLinks(first);
        var fleet = RowsFor([instance.AllCustomers()])[0];
        fleet.Valid = (2 * fewestVehicles, 2 * instance.MostVehicles);
        SetBounds(fleet, fleet.Valid);
    }

    public IReadOnlyList<Link> Links => links;

    public IReadOnlyList<SetRow> Rows => rows;

    public LinkPrices Prices { get; }

    public long Solves { get; private set; }

    public LpBasis Basis
    {
        get => program.Basis;
        set => program.Basis = value;
    }

    /// <summary>Stops early at the cutoff, after so many pivots, or with the clock.</summary>
    public LpStatus Solve(double cutoff, int mostPivots = int.MaxValue)
    {
        Solves++;

        // A new cut may contradict a branch on the same set, and the engine would give no ray for that.
        if (rows.Exists(row => row.Bounds.Lower > row.Bounds.Upper))
            return LpStatus.Contradictory;

        var limit = (cutoff + CutoffMargin * Math.Abs(cutoff)) / costUnit;
        LpStatus status;
        do
        {
            status = program.Solve(Math.Min(mostPivots, PivotsBetweenClockChecks), limit);
            mostPivots -= PivotsBetweenClockChecks;
        } while (status == LpStatus.OutOfPivots && mostPivots > 0 && !clock.IsOver);
        return status;
    }

    /// <summary>
    /// Sets <see cref="Prices"/> from the last solve, and returns the bound on plans that use only the program's open
    /// links.
    /// </summary>
    public double Price(LpStatus status)
    {
        if (status is LpStatus.Failed or LpStatus.Contradictory)
            return status == LpStatus.Failed ? double.NegativeInfinity : double.PositiveInfinity;
        Prices.Start(program.Duals, costUnit, rows, status == LpStatus.Infeasible);
        for (var column = 0; column < links.Count; column++)
        {
            if (!isClosed[column])
                Prices.Count(links[column]);
        }

        return Prices.Bound;
    }

    /// <summary>The optimum of the last solve. It also ages the rows that had no part in it.</summary>
    public Flow TakeFlow()
    {
        var duals = program.Duals;
        foreach (var row in rows)
            row.Idle = duals[firstSetRow + row.Index] == 0 ? row.Idle + 1 : 0;
        var values = program.Values;
        var legs = new List<Leg>();
        for (var column = 0; column < values.Length; column++)
        {
            if (values[column] > Flow.Tolerance / 100)
                legs.Add(new(links[column].From, links[column].To, values[column]));
        }

        return new(instance.Customers, legs);
    }

    public void AddLinks(IReadOnlyList<Link> added)
    {
        program.AddColumns([
            .. added.Select(link => new LpLine(0, link.Most, [.. Entries(link)], link.Cost / costUnit)),
        ]);
        links.AddRange(added);
        Array.Resize(ref isClosed, links.Count);
    }

    /// <summary>Only before any link is closed.</summary>
    public void RemoveLinks(Predicate<Link> useless)
    {
        program.RemoveColumns([.. Enumerable.Range(0, links.Count).Where(column => useless(links[column]))]);
        links.RemoveAll(useless);
        isClosed = new bool[links.Count];
    }

    public bool IsClosed(int column) => isClosed[column];

    public void SetClosed(int column, bool closed)
    {
        if (isClosed[column] != closed)
            program.SetColumnBounds(column, 0, closed ? 0 : links[column].Most);
        isClosed[column] = closed;
    }

    /// <summary>Returns the cuts that were new.</summary>
    public List<CapacityCut> AddCuts(IReadOnlyList<CapacityCut> cuts)
    {
        var added = new List<CapacityCut>();
        foreach (var (cut, row) in cuts.Zip(RowsFor([.. cuts.Select(cut => cut.Customers)])))
        {
            if (row.Valid.Lower >= 2 * cut.Vehicles)
                continue;
            row.Valid = row.Valid with { Lower = 2 * cut.Vehicles };
            SetBounds(row, row.Bounds with { Lower = Math.Max(row.Bounds.Lower, row.Valid.Lower) });
            added.Add(cut);
        }

        return added;
    }

    public void ForbidRoutesWithin(IEnumerable<int[]> sets) =>
        Add([.. sets.Select(set => SetRow.NoRouteWithin(set, instance.Customers))]);

    /// <summary>The row for the flow over each set's boundary; a new one has no bounds.</summary>
    public SetRow[] RowsFor(IReadOnlyList<int[]> sets)
    {
        var found = new SetRow[sets.Count];
        var added = new List<SetRow>();
        for (var i = 0; i < sets.Count; i++)
        {
            int[] key = [.. sets[i]];
            Array.Sort(key);
            if (!crossingRows.TryGetValue(key, out var row))
            {
                row = SetRow.Crossing(key, instance.Customers, links);
                crossingRows[key] = row;
                added.Add(row);
            }

            row.Idle = 0;
            found[i] = row;
        }

        Add(added);
        return found;
    }

    public void SetBounds(SetRow row, (double Lower, double Upper) bounds)
    {
        if (row.Bounds != bounds && bounds.Lower <= bounds.Upper)
            program.SetRowBounds(firstSetRow + row.Index, bounds.Lower - row.Constant, bounds.Upper - row.Constant);
        row.Bounds = bounds;
    }

    /// <summary>
    /// Drops rows that have long been slack, since every row slows every pivot. Call it right after a solve.
    /// </summary>
    public void DropIdleRows()
    {
        bool IsIdle(SetRow row) =>
            row.Index > 0 && row.Bounds == row.Valid && (row.Idle > MostIdleSolves || row.Valid == SetRow.Free);
        if (rows.Count(IsIdle) < FewestRowsToDrop + rows.Count / RowsPerDroppedRow)
            return;
        int[] idle = [.. program.BasicRows().Where(row => row >= firstSetRow && IsIdle(rows[row - firstSetRow]))];
        program.RemoveRows(idle);
        foreach (var row in idle.Select(row => rows[row - firstSetRow]))
        {
            row.Index = -1;
            if (row.IsCrossing)
                crossingRows.Remove(row.Customers);
        }

        rows.RemoveAll(row => row.Index < 0);
        for (var index = 0; index < rows.Count; index++)
            rows[index].Index = index;
    }

    public void Dispose() => program.Dispose();

    private void Add(List<SetRow> added)
    {
        var lines = new List<LpLine>();
        foreach (var row in added)
        {
            var entries = new List<(int, double)>();
            for (var column = 0; column < links.Count; column++)
            {
                var coefficient = row.Coefficient(links[column]);
                if (coefficient != 0)
                    entries.Add((column, coefficient));
            }

            lines.Add(new(row.Bounds.Lower - row.Constant, row.Bounds.Upper - row.Constant, entries));
            row.Index = rows.Count;
            row.Entries = entries.Count;
            rows.Add(row);
        }

        if (lines.Count > 0)
            program.AddRows(lines);
    }

    private IEnumerable<(int Row, double Value)> Entries(Link link)
    {
        (int Site, int Direction)[] ends = [(link.From, 1), (link.To, -1)];
        foreach (var (site, direction) in ends.Where(end => end.Site != 0))
        {
            yield return (site - 1, 1);
            if (!instance.Costs.IsSymmetric)
                yield return (instance.Customers + site - 1, direction);
        }

        foreach (var row in rows)
        {
            var coefficient = row.Coefficient(link);
            if (coefficient != 0)
                yield return (firstSetRow + row.Index, coefficient);
        }
    }
}
