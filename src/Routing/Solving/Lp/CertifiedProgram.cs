namespace Routing.Solving.Lp;

/// <summary>
/// A minimisation that is built a column and a row at a time, and only grows. It keeps its own copy of the matrix, so
/// that it can turn the engine's duals into a bound that holds whatever the engine did. Only on a column without a
/// bound is its tolerance taken on trust.
/// Callers use their own units, and say how large the costs and each column's values are. The copy and the engine have
/// every column, every row and the costs in a unit that suits that size.
/// </summary>
/// <param name="costSize">The size of a typical term of the objective.</param>
internal sealed class CertifiedProgram(double costSize = 1) : IDisposable
{
    /// <summary>By so many units, the engine lets a row be missed.</summary>
    private const double Tolerance = 1e-7;

    // A ray proves infeasibility only if its value is clear of rounding: by a fixed amount and a share of its terms.
    private const double LeastRayValue = 1e-9;
    private const double LeastRayShare = 1e-13;

    /// <summary>A row's unit follows its typical entry, unless the greatest passes this multiple of that.</summary>
    private const double WidestRowRatio = 1e4;

    /// <summary>A row whose size is stated follows that, as far as this multiple of it holds its entries.</summary>
    private const double WidestSizedRowRatio = 1e8;

    /// <summary>Far more than a solve needs for a row or column. It only ends one that cycles.</summary>
    private const int MostPivotsPerLine = 50;

    /// <summary>A bound further than this share below the engine's optimum shows numerical trouble.</summary>
    private const double CertifiedGap = 1e-6;

    private readonly HighsProgram engine = new();
    private readonly List<LpLine> columns = [];
    private readonly List<LpLine> rows = [];
    private readonly List<(double Size, double Unit)> columnScales = [];
    private readonly List<double> rowUnits = [];
    private int columnsSent;
    private int rowsSent;
    private bool isContradictory;
    private Answer last = new(IsOptimal: false, Objective: 0, Bound: 0, [], []);

    /// <summary>The unit of the costs, to which the engine's tolerances on them are relative.</summary>
    public double CostUnit { get; } = Magnitudes.UnitFor(costSize);

    public ReadOnlySpan<double> Values => last.Values;

    /// <summary>
    /// The multipliers of the rows that gave <see cref="Bound"/>. If that is infinite they are a ray, and costs do not
    /// count.
    /// </summary>
    public ReadOnlySpan<double> Prices => last.Prices;

    /// <summary>
    /// No point of the program was below this at the last solve; infinite when it is proved that there is none.
    /// </summary>
    public double Bound => last.Bound;

    /// <summary>The cost of <see cref="Values"/>.</summary>
    public double Objective => last.Objective;

    /// <summary>A column whose values are about 1. Its entries must be in rows that a solve has seen.</summary>
    public int AddColumn(
        double lower,
        double upper,
        double cost = 0,
        params IReadOnlyList<(int Row, double Value)> entries
    )
    {
        (int, double)[] scaled = [.. entries.Select(entry => (entry.Row, entry.Value / rowUnits[entry.Row]))];
        columns.Add(new(lower, upper, scaled, cost / CostUnit));
        columnScales.Add((Size: 1, Unit: 1));
        return columns.Count - 1;
    }

    /// <summary>A column whose values are about <paramref name="size"/>.</summary>
    public int AddSizedColumn(double lower, double upper, double cost, double size)
    {
        var unit = Magnitudes.UnitFor(size);
        columns.Add(new(lower / unit, upper / unit, [], cost * unit / CostUnit));
        columnScales.Add((size, unit));
        return columns.Count - 1;
    }

    public Affine Variable(
        double lower = double.NegativeInfinity,
        double upper = double.PositiveInfinity,
        double cost = 0,
        double size = 1
    ) => new(0, (AddSizedColumn(lower, upper, cost, size), 1));

    /// <summary>The size of a sum's greatest term; 0 for a constant.</summary>
    public double SizeOf(Affine sum)
    {
        var size = 0.0;
        foreach (var (column, value) in sum.Terms)
            size = Math.Max(size, Math.Abs(value) * columnScales[column].Size);
        return size;
    }

    /// <summary>Entries for the same column add up.</summary>
    public int AddRow(double lower, double upper, params IEnumerable<(int Column, double Value)> entries) =>
        AddScaledRow(lower, upper, Summed(entries), size: null);

    /// <param name="left">The lesser side.</param>
    /// <param name="right">The greater side.</param>
    /// <param name="size">The size to which the tolerance is relative; by default, that of a typical term.</param>
    public void AtMost(Affine left, Affine right, double? size = null)
    {
        var difference = left - right;
        if (Summed(difference.Terms) is { Length: > 0 } entries)
            AddScaledRow(double.NegativeInfinity, -difference.Constant, entries, size);
        else
            isContradictory |= difference.Constant > Tolerance * Magnitudes.UnitFor(size ?? 1);
    }

    /// <summary>Something that is at least each of these: a constant if they all are.</summary>
    public Affine Above(params Affine[] parts) => Above(parts, parts.Max(SizeOf));

    /// <summary>The same, where its values are known to be about <paramref name="size"/>.</summary>
    public Affine Above(Affine[] parts, double size)
    {
        var floor = parts
            .Where(part => part.Terms.Length == 0)
            .Select(part => part.Constant)
            .Append(double.NegativeInfinity)
            .Max();
        if (Array.TrueForAll(parts, part => part.Terms.Length == 0))
            return floor;
        var above = Variable(floor, size: size);
        foreach (var part in parts.Where(part => part.Terms.Length > 0))
            AtMost(part, above, size);
        return above;
    }

    public void SetBounds(int column, double lower, double upper)
    {
        var unit = columnScales[column].Unit;
        var before = columns[column];
        var after = before with { Lower = lower / unit, Upper = upper / unit };
        if (column < columnsSent && (before.Lower != after.Lower || before.Upper != after.Upper))
            engine.SetColumnBounds(column, after.Lower, after.Upper);
        columns[column] = after;
    }

    public void SetCost(int column, double cost)
    {
        columns[column] = columns[column] with { Cost = cost * columnScales[column].Unit / CostUnit };
        if (column < columnsSent)
            engine.SetCost(column, columns[column].Cost);
    }

    /// <summary>True when <see cref="Values"/> are optimal. <see cref="Bound"/> holds either way.</summary>
    public bool Solve(Func<bool>? isOver = null)
    {
        if (isContradictory || columns.Count == 0)
        {
            var bound = isContradictory ? double.PositiveInfinity : 0;
            last = new(!isContradictory, Objective: 0, bound, new double[columns.Count], new double[rows.Count]);
            return last.IsOptimal;
        }

        if (columnsSent < columns.Count)
            engine.AddColumns(columns[columnsSent..]);
        if (rowsSent < rows.Count)
            engine.AddRows(rows[rowsSent..]);
        columnsSent = columns.Count;
        rowsSent = rows.Count;
        engine.StopWhen(isOver);
        var mostPivots = MostPivotsPerLine * (columns.Count + rows.Count);
        last = Read(engine.Solve(mostPivots, double.PositiveInfinity));
        if (!IsCertified(last) && isOver?.Invoke() != true)
        {
            var second = Read(engine.SolveAfresh(mostPivots));
            if (IsCertified(second) || !last.IsOptimal)
                last = second;
        }

        return last.IsOptimal;
    }

    public void Dispose() => engine.Dispose();

    private static double RowUnit(IEnumerable<double> entries, double? size)
    {
        var greatest = entries.DefaultIfEmpty().Max();
        if (size is { } stated)
            return Magnitudes.UnitFor(Math.Max(stated, greatest / WidestSizedRowRatio));
        return Magnitudes.UnitFor(greatest) == 1 ? 1 : Magnitudes.UnitFor(Magnitudes.Typical(entries, WidestRowRatio));
    }

    /// <summary>One entry for each column, in that column's unit.</summary>
    private (int Column, double Value)[] Summed(IEnumerable<(int Column, double Value)> entries)
    {
        var sums = entries.AggregateBy(entry => entry.Column, 0.0, (sum, entry) => sum + entry.Value);
        return [.. sums.Where(sum => sum.Value != 0).Select(sum => (sum.Key, sum.Value * columnScales[sum.Key].Unit))];
    }

    private int AddScaledRow(double lower, double upper, (int Column, double Value)[] entries, double? size)
    {
        var unit = RowUnit(entries.Select(entry => Math.Abs(entry.Value)), size);
        foreach (ref var entry in entries.AsSpan())
            entry.Value /= unit;
        rows.Add(new(lower / unit, upper / unit, entries));
        rowUnits.Add(unit);
        return rows.Count - 1;
    }

    /// <summary>What the engine found, in the callers' units.</summary>
    private Answer Read(LpStatus status)
    {
        var values = engine.Values.ToArray();
        var objective = 0.0;
        for (var column = 0; column < values.Length; column++)
        {
            objective += columns[column].Cost * values[column];
            values[column] *= columnScales[column].Unit;
        }

        var (bound, prices) = ProvedBound(status);
        var priceUnit = double.IsPositiveInfinity(bound) ? 1 : CostUnit;
        for (var row = 0; row < prices.Length; row++)
            prices[row] *= priceUnit / rowUnits[row];
        return new(status == LpStatus.Optimal, CostUnit * objective, CostUnit * bound, values, prices);
    }

    /// <summary>Whether the duals bear out what the engine says.</summary>
    private bool IsCertified(Answer answer)
    {
        var allowed = CertifiedGap * Math.Max(CostUnit, Math.Abs(answer.Objective));
        return answer.Bound >= (answer.IsOptimal ? answer.Objective - allowed : double.PositiveInfinity);
    }

    private (double Bound, double[] Prices) ProvedBound(LpStatus status)
    {
        if (status == LpStatus.Infeasible && (Ray(sign: 1) ?? Ray(sign: -1)) is { } ray)
            return (double.PositiveInfinity, ray);

        // Without usable duals, the columns' own bounds still prove something.
        var hasDuals = status is not (LpStatus.Failed or LpStatus.Infeasible);
        var dual = Lagrangian.Of(columns, rows, engine.Duals, multiple: hasDuals ? 1 : 0, costWeight: 1);
        return (dual.Value, dual.Prices);
    }

    private double[]? Ray(int sign)
    {
        var dual = Lagrangian.Of(columns, rows, engine.Duals, multiple: sign, costWeight: 0);
        return dual.Value > LeastRayValue + LeastRayShare * dual.Magnitude ? dual.Prices : null;
    }

    private sealed record Answer(bool IsOptimal, double Objective, double Bound, double[] Values, double[] Prices);
}
