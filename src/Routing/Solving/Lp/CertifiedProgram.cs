namespace Routing.Solving.Lp;

/// <summary>
/// A minimisation that is built a column and a row at a time, and only grows. It keeps its own copy of the matrix, so
/// that it can turn the engine's duals into a bound that holds whatever the engine did. Only on a column without a
/// bound is its tolerance taken on trust.
/// </summary>
internal sealed class CertifiedProgram : IDisposable
{
    private const double Tolerance = 1e-7;

    /// <summary>A ray proves infeasibility only if its value is clear of rounding.</summary>
    private const double LeastRayValue = 1e-9;
    private const int PivotsBetweenClockChecks = 3_000;

    private readonly ILinearProgram engine = new HighsProgram();
    private readonly List<LpLine> columns = [];
    private readonly List<LpLine> rows = [];
    private int columnsSent;
    private int rowsSent;
    private bool isContradictory;
    private double[] prices = [];

    public ReadOnlySpan<double> Values => engine.Values;

    /// <summary>
    /// The multipliers of the rows that gave <see cref="Bound"/>. If that is infinite they are a ray, and costs do not
    /// count.
    /// </summary>
    public ReadOnlySpan<double> Prices => prices;

    /// <summary>
    /// No point of the program was below this at the last solve; infinite when it is proved that there is none.
    /// </summary>
    public double Bound { get; private set; }

    /// <summary>The cost of <see cref="Values"/>.</summary>
    public double Objective =>
        Enumerable.Range(0, columns.Count).Sum(column => columns[column].Cost * engine.Values[column]);

    /// <summary>Its entries must be in rows that a solve has seen.</summary>
    public int AddColumn(
        double lower,
        double upper,
        double cost = 0,
        params IReadOnlyList<(int Row, double Value)> entries
    )
    {
        columns.Add(new(lower, upper, entries, cost));
        return columns.Count - 1;
    }

    public Affine Variable(
        double lower = double.NegativeInfinity,
        double upper = double.PositiveInfinity,
        double cost = 0
    ) => new(0, (AddColumn(lower, upper, cost), 1));

    /// <summary>Entries for the same column add up.</summary>
    public int AddRow(double lower, double upper, params IEnumerable<(int Column, double Value)> entries)
    {
        var sums = entries.AggregateBy(entry => entry.Column, 0.0, (sum, entry) => sum + entry.Value);
        rows.Add(new(lower, upper, [.. sums.Where(sum => sum.Value != 0).Select(sum => (sum.Key, sum.Value))]));
        return rows.Count - 1;
    }

    public void AtMost(Affine left, Affine right)
    {
        var difference = left - right;
        if (difference.Terms.Length > 0)
            AddRow(double.NegativeInfinity, -difference.Constant, difference.Terms);
        else
            isContradictory |= difference.Constant > Tolerance;
    }

    /// <summary>Something that is at least each of these: a constant if they all are.</summary>
    public Affine Above(params Affine[] parts)
    {
        var floor = parts
            .Where(part => part.Terms.Length == 0)
            .Select(part => part.Constant)
            .Append(double.NegativeInfinity)
            .Max();
        if (Array.TrueForAll(parts, part => part.Terms.Length == 0))
            return floor;
        var above = Variable(floor);
        foreach (var part in parts.Where(part => part.Terms.Length > 0))
            AtMost(part, above);
        return above;
    }

    public void SetBounds(int column, double lower, double upper)
    {
        if (column < columnsSent && (columns[column].Lower != lower || columns[column].Upper != upper))
            engine.SetColumnBounds(column, lower, upper);
        columns[column] = columns[column] with { Lower = lower, Upper = upper };
    }

    public void SetCost(int column, double cost)
    {
        if (column < columnsSent)
            engine.SetCost(column, cost);
        columns[column] = columns[column] with { Cost = cost };
    }

    /// <summary>True when <see cref="Values"/> are optimal. <see cref="Bound"/> holds either way.</summary>
    public bool Solve(Func<bool>? isOver = null)
    {
        if (isContradictory || columns.Count == 0)
        {
            Bound = isContradictory ? double.PositiveInfinity : 0;
            prices = new double[rows.Count];
            return !isContradictory;
        }

        if (columnsSent < columns.Count)
            engine.AddColumns(columns[columnsSent..]);
        if (rowsSent < rows.Count)
            engine.AddRows(rows[rowsSent..]);
        columnsSent = columns.Count;
        rowsSent = rows.Count;
        var status = engine.Solve(isOver is null ? int.MaxValue : PivotsBetweenClockChecks, double.PositiveInfinity);
        while (status == LpStatus.OutOfPivots && isOver?.Invoke() == false)
            status = engine.Solve(PivotsBetweenClockChecks, double.PositiveInfinity);
        Bound = ProvedBound(status);
        return status == LpStatus.Optimal;
    }

    public void Dispose() => engine.Dispose();

    private double ProvedBound(LpStatus status)
    {
        if (status == LpStatus.Infeasible && (IsRay(sign: 1) || IsRay(sign: -1)))
            return double.PositiveInfinity;

        // Without usable duals, the columns' own bounds still prove something.
        var hasDuals = status is not (LpStatus.Failed or LpStatus.Infeasible);
        return DualValue(multiple: hasDuals ? 1 : 0, costWeight: 1);
    }

    private bool IsRay(int sign) => DualValue(multiple: sign, costWeight: 0) > LeastRayValue;

    /// <summary>
    /// The Lagrangian at a multiple of the engine's duals. With costs left out, a positive value proves that there is
    /// no point.
    /// </summary>
    private double DualValue(int multiple, int costWeight)
    {
        var reduced = columns.Select(column => costWeight * column.Cost).ToArray();
        var value = 0.0;
        var duals = engine.Duals;
        prices = new double[rows.Count];
        for (var row = 0; row < rows.Count && multiple != 0; row++)
        {
            var price = multiple * duals[row];
            var side = price > 0 ? rows[row].Lower : rows[row].Upper;
            if (price == 0 || !double.IsFinite(side))
                continue;
            prices[row] = price;
            value += price * side;
            foreach (var (column, entry) in rows[row].Entries)
                reduced[column] -= price * entry;
        }

        for (var column = 0; column < reduced.Length; column++)
        {
            foreach (var (row, entry) in columns[column].Entries)
                reduced[column] -= prices[row] * entry;
            var side = reduced[column] > 0 ? columns[column].Lower : columns[column].Upper;
            value += double.IsFinite(side) || Math.Abs(reduced[column]) > Tolerance ? reduced[column] * side : 0;
        }

        return value;
    }
}
