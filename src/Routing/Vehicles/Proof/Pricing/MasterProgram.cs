using Routing.Solving.Lp;

namespace Routing.Vehicles.Proof.Pricing;

/// <summary>A route, and how much of it the master's optimum takes.</summary>
internal readonly record struct UsedRoute(byte[] Stops, double Amount);

/// <summary>
/// The linear program that partitions the customers among known routes. It only proposes duals and points: no bound
/// rests on it. Its first columns leave one customer unserved each, at a penalty, so that it always has an optimum.
/// </summary>
internal sealed class MasterProgram : IDisposable
{
    private const double Tolerance = 1e-7;

    /// <summary>Costs are scaled so that a plan costs about this much, which suits the engine's tolerances.</summary>
    private const double PlanCost = 1_000;

    // The penalty for an unserved customer grows by this factor, until the engine would lose its digits.
    private const double PenaltyGrowth = 10;
    private const double HighestPenalty = 1e5 * PlanCost;

    /// <summary>A cut is dropped once it has been slack so many times in a row.</summary>
    private const int MostIdleRounds = 2;

    private readonly Network network;
    private readonly HighsProgram program = new();
    private readonly List<Row> rows = [];
    private readonly List<Column> columns = [];
    private readonly HashSet<Column> present = [];
    private readonly Dictionary<Row, int> idleRounds = [];
    private readonly int customers;
    private readonly int lastingRows;
    private readonly double scale;
    private double penalty = PlanCost / PenaltyGrowth;
    private bool hasOnlyNewColumns;

    public MasterProgram(Network network, Row[] lasting, double planCost)
    {
        this.network = network;
        customers = network.Sites - 1;
        scale = planCost > 0 ? PlanCost / planCost : 1;
        program.AddColumns([
            .. Enumerable.Range(1, customers).Select(_ => new LpLine(0, double.PositiveInfinity, [], penalty)),
        ]);
        Add([.. network.VisitRows(), .. lasting]);
        lastingRows = rows.Count;
    }

    public IReadOnlyList<Row> Rows => rows;

    public IEnumerable<Row> Cuts => rows.Skip(lastingRows);

    public IEnumerable<byte[]> Routes => columns.Where(column => !column.IsClosed).Select(column => column.Stops);

    public int Columns => columns.Count;

    public double[] Duals { get; private set; } = [];

    public double Objective { get; private set; }

    public List<UsedRoute> Used { get; private set; } = [];

    public bool ServesEveryone { get; private set; }

    public void StopWhen(Func<bool> isOver) => program.StopWhen(isOver);

    /// <summary>False when the engine failed. A solve that was stopped leaves values that are not optimal.</summary>
    public bool Solve(int mostPivots = int.MaxValue)
    {
        program.UsePrimalSimplex(hasOnlyNewColumns);
        hasOnlyNewColumns = true;
        if (program.Solve(mostPivots, double.PositiveInfinity) is not (LpStatus.Optimal or LpStatus.OutOfPivots))
            return false;
        var values = program.Values;
        var unserved = System.Numerics.Tensors.TensorPrimitives.Sum(values[..customers]);
        Objective = network.BaseCost + unserved * penalty / scale;
        ServesEveryone = unserved < Tolerance;
        Used = [];
        for (var column = 0; column < columns.Count; column++)
        {
            Objective += values[customers + column] * columns[column].Cost;
            if (values[customers + column] > Tolerance)
                Used.Add(new(columns[column].Stops, values[customers + column]));
        }

        Duals = Array.ConvertAll(program.Duals.ToArray(), dual => dual / scale);
        return true;
    }

    /// <summary>Adds the routes that are new; false if none is.</summary>
    public bool Add(IEnumerable<byte[]> routes)
    {
        var before = columns.Count;
        var reopens = false;
        foreach (var stops in routes)
        {
            // Under symmetric costs a route and its reverse are one column.
            var isReversed = network.Directions == 1 && stops[0] > stops[^1];
            var column = new Column(isReversed ? [.. Enumerable.Reverse(stops)] : stops, network);
            if (present.Add(column))
            {
                columns.Add(column);
            }
            else if (present.TryGetValue(column, out var known) && known.IsClosed)
            {
                Reopen(known);
                reopens = true;
            }
        }

        program.AddColumns([
            .. columns
                .Skip(before)
                .Select(column => new LpLine(
                    0,
                    double.PositiveInfinity,
                    Entries(rows.Count, row => column.CoefficientIn(rows[row])),
                    scale * column.Cost
                )),
        ]);
        return columns.Count > before || reopens;
    }

    public void Add(IReadOnlyList<Row> added)
    {
        rows.AddRange(added);
        program.AddRows([.. added.Select(Line)]);
        hasOnlyNewColumns = false;
    }

    /// <summary>False once the penalty is so high that the engine would lose its digits.</summary>
    public bool RaisePenalty()
    {
        penalty *= PenaltyGrowth;
        for (var column = 0; column < customers; column++)
            program.SetCost(column, penalty);
        return penalty < HighestPenalty;
    }

    /// <summary>
    /// Takes routes out of use. They leave at the next <see cref="DropRoutes"/>, which keeps the basis whole.
    /// </summary>
    public void Close(Func<byte[], bool> isUseless)
    {
        foreach (var (index, column) in columns.Index())
        {
            if (column.IsClosed || !isUseless(column.Stops))
                continue;
            column.IsClosed = true;
            hasOnlyNewColumns = false;
            program.SetColumnBounds(customers + index, 0, 0);
        }
    }

    /// <summary>Keeps the basis, and so many routes of least reduced cost.</summary>
    public void DropRoutes(Prices prices, int keep)
    {
        var status = program.Basis.Columns;
        int[] dropped =
        [
            .. Enumerable
                .Range(0, columns.Count)
                .Where(column => status[customers + column] != Highs.Basic)
                .OrderBy(column =>
                    columns[column].IsClosed ? double.MaxValue : prices.ReducedCost(columns[column].Stops)
                )
                .Where((column, rank) => rank >= keep || columns[column].IsClosed)
                .Order(),
        ];
        program.RemoveColumns(Array.ConvertAll(dropped, column => customers + column));
        present.ExceptWith(dropped.Select(column => columns[column]));
        columns.RemoveAll(column => !present.Contains(column));
    }

    /// <summary>Drops the cuts that have been slack at the last few calls.</summary>
    public void DropIdleCuts()
    {
        var slack = program.BasicRows().ToHashSet();
        for (var row = lastingRows; row < rows.Count; row++)
            idleRounds[rows[row]] = slack.Contains(row) ? idleRounds.GetValueOrDefault(rows[row]) + 1 : 0;
        DropCuts(row => slack.Contains(row) && idleRounds[rows[row]] >= MostIdleRounds);
    }

    public void DropCuts(Func<int, bool> isDropped)
    {
        int[] dropped = [.. Enumerable.Range(lastingRows, rows.Count - lastingRows).Where(isDropped)];
        program.RemoveRows(dropped);
        foreach (var row in Enumerable.Reverse(dropped))
        {
            idleRounds.Remove(rows[row]);
            rows.RemoveAt(row);
        }

        hasOnlyNewColumns = false;
    }

    /// <summary>
    /// Lets <paramref name="solve"/> work with one more row, and then puts back the rows, the routes and the basis.
    /// </summary>
    public double Try(Row row, Action solve)
    {
        var basis = program.Basis;
        var known = columns.Count;
        Add([row]);
        solve();
        DropCuts(index => index == rows.Count - 1);
        program.RemoveColumns([.. Enumerable.Range(customers + known, columns.Count - known)]);
        present.ExceptWith(columns.Skip(known));
        columns.RemoveRange(known, columns.Count - known);
        program.Basis = basis;
        return Objective;
    }

    public void Dispose() => program.Dispose();

    private static List<(int Index, double Value)> Entries(int count, Func<int, int> coefficient)
    {
        var entries = new List<(int, double)>();
        for (var index = 0; index < count; index++)
        {
            var value = coefficient(index);
            if (value > 0)
                entries.Add((index, value));
        }

        return entries;
    }

    private void Reopen(Column column)
    {
        program.SetColumnBounds(customers + columns.IndexOf(column), 0, double.PositiveInfinity);
        column.IsClosed = false;
    }

    private LpLine Line(Row row)
    {
        var hasLower = row.Kind is RowKind.Exactly or RowKind.AtLeast;
        var hasUpper = row.Kind != RowKind.AtLeast;
        int Coefficient(int column)
        {
            if (column >= customers)
                return columns[column - customers].CoefficientIn(row);

            // An unserved customer counts as a visit in the rows that demand one, so that they can always be kept.
            return hasLower && row.Customers.Contains(column + 1) ? 1 : 0;
        }

        return new LpLine(
            hasLower ? row.Limit : double.NegativeInfinity,
            hasUpper ? row.Limit : double.PositiveInfinity,
            Entries(customers + columns.Count, Coefficient)
        );
    }

    private sealed class Column(byte[] stops, Network network) : IEquatable<Column>
    {
        private readonly BitSet sites = BitSet.Of(stops);

        public byte[] Stops { get; } = stops;

        public double Cost { get; } = network.CostOf(stops);

        public bool IsClosed { get; set; }

        public int CoefficientIn(Row row) => sites.Overlaps(row.Customers) ? row.Coefficient(Stops) : 0;

        public bool Equals(Column? other) => Stops.AsSpan().SequenceEqual(other?.Stops);

        public override bool Equals(object? obj) => Equals(obj as Column);

        public override int GetHashCode() => HashCode.Combine(sites, Cost);
    }
}
