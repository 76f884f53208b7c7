namespace Routing.Solving.Lp;

/// <summary>How a solve of a linear program ended.</summary>
internal enum LpStatus
{
    Optimal,

    /// <summary>The duals hold a ray along which the dual objective grows without end.</summary>
    Infeasible,

    /// <summary>The objective passed its limit. The duals are usable, and the values are not.</summary>
    PastLimit,

    /// <summary>The pivots ran out. The duals are usable, and the values are not.</summary>
    OutOfPivots,

    /// <summary>Some row's lower bound is above its upper bound.</summary>
    Contradictory,

    Failed,
}

/// <summary>A row or a column: its bounds, and its entries by index of the other.</summary>
internal readonly record struct LpLine(
    double Lower,
    double Upper,
    IReadOnlyList<(int Index, double Value)> Entries,
    double Cost = 0
);

/// <summary>Which columns and rows are basic, in the engine's own code.</summary>
internal sealed record LpBasis(int[] Columns, int[] Rows);

/// <summary>
/// A minimisation that is changed and solved again from its last basis. Removing rows or columns renumbers those
/// behind.
/// </summary>
internal interface ILinearProgram : IDisposable
{
    ReadOnlySpan<double> Values { get; }

    ReadOnlySpan<double> Duals { get; }

    LpBasis Basis { get; set; }

    void AddColumns(IReadOnlyList<LpLine> columns);

    void AddRows(IReadOnlyList<LpLine> rows);

    void RemoveColumns(ReadOnlySpan<int> ascending);

    void RemoveRows(ReadOnlySpan<int> ascending);

    void SetColumnBounds(int column, double lower, double upper);

    void SetCost(int column, double cost);

    void SetRowBounds(int row, double lower, double upper);

    /// <summary>The rows that can be removed without harm to the basis.</summary>
    IEnumerable<int> BasicRows();

    LpStatus Solve(int mostPivots, double objectiveLimit);
}
