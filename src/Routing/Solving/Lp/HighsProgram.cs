using System.Runtime.InteropServices;

namespace Routing.Solving.Lp;

/// <summary>A linear program solved by HiGHS, by default with the dual simplex method.</summary>
internal sealed class HighsProgram : ILinearProgram
{
    private const int Off = 0;
    private const int Devex = 1;
    private const int ForcedEquilibration = 3;
    private const int DualSimplex = 1;
    private const int PrimalSimplex = 4;

    /// <summary>HiGHS drops entries below this, the least that it allows.</summary>
    private const double SmallestEntry = 1e-12;

    private static readonly Highs.Callback AskToStop = (_, _, _, answer, _) =>
        Marshal.WriteInt32(answer, runningUntil?.Invoke() == true ? 1 : 0);

    /// <summary>HiGHS calls back on the thread that runs it.</summary>
    [ThreadStatic]
    private static Func<bool>? runningUntil;

    private readonly nint highs = Highs.Create();
    private Func<bool>? isOver;
    private double[] values = [];
    private double[] duals = [];
    private int mostColumns;
    private int mostRows;

    public HighsProgram()
    {
        Ensure(Highs.SetOption(highs, "output_flag", "false"));
        Ensure(Highs.SetOption(highs, "presolve", "off"));
        Ensure(Highs.SetOption(highs, "threads", 1));
        Ensure(Highs.SetOption(highs, "small_matrix_value", SmallestEntry));

        // Scaling and steepest-edge weights would be computed anew after every change, and most solves take a few
        // pivots.
        Ensure(Highs.SetOption(highs, "simplex_scale_strategy", Off));
        Ensure(Highs.SetOption(highs, "simplex_dual_edge_weight_strategy", Devex));
    }

    public ReadOnlySpan<double> Values => values.AsSpan(0, Highs.Columns(highs));

    public ReadOnlySpan<double> Duals => duals.AsSpan(0, Highs.Rows(highs));

    public LpBasis Basis
    {
        get
        {
            var basis = new LpBasis(new int[mostColumns], new int[mostRows]);
            Ensure(Highs.GetBasis(highs, basis.Columns, basis.Rows));
            return basis;
        }
        // A basis that HiGHS refuses costs pivots, not correctness.
        set => _ = Highs.SetBasis(highs, value.Columns, value.Rows);
    }

    public void AddColumns(IReadOnlyList<LpLine> columns)
    {
        var (lower, upper, starts, rows, entries) = Pack(columns);
        Ensure(
            Highs.AddColumns(
                highs,
                columns.Count,
                [.. columns.Select(c => c.Cost)],
                lower,
                upper,
                entries.Length,
                starts,
                rows,
                entries
            )
        );
        mostColumns = Math.Max(mostColumns, Highs.Columns(highs));
        Array.Resize(ref values, mostColumns);
    }

    public void AddRows(IReadOnlyList<LpLine> rows)
    {
        var (lower, upper, starts, columns, entries) = Pack(rows);
        Ensure(Highs.AddRows(highs, rows.Count, lower, upper, entries.Length, starts, columns, entries));

        // HiGHS copies out its own vectors, which may still have their length from before a removal.
        mostRows = Math.Max(mostRows, Highs.Rows(highs));
        Array.Resize(ref duals, mostRows);
    }

    public void RemoveColumns(ReadOnlySpan<int> ascending) =>
        Ensure(Highs.DeleteColumns(highs, ascending.Length, ascending));

    public void RemoveRows(ReadOnlySpan<int> ascending) => Ensure(Highs.DeleteRows(highs, ascending.Length, ascending));

    public void SetColumnBounds(int column, double lower, double upper) =>
        Ensure(Highs.ChangeColumnBounds(highs, column, lower, upper));

    public void SetCost(int column, double cost) => Ensure(Highs.ChangeColumnCost(highs, column, cost));

    public void SetRowBounds(int row, double lower, double upper) =>
        Ensure(Highs.ChangeRowBounds(highs, row, lower, upper));

    /// <summary>The primal method suits a program that has only gained columns since its last solve.</summary>
    public void UsePrimalSimplex(bool primal) =>
        Ensure(Highs.SetOption(highs, "simplex_strategy", primal ? PrimalSimplex : DualSimplex));

    /// <summary>From now on, a solve asks this at every pivot, and ends as if out of pivots once it is true.</summary>
    public void StopWhen(Func<bool>? condition)
    {
        if (isOver is null && condition is not null)
        {
            Ensure(Highs.SetCallback(highs, Marshal.GetFunctionPointerForDelegate(AskToStop), 0));
            Ensure(Highs.StartCallback(highs, Highs.SimplexInterrupt));
        }

        isOver = condition;
    }

    public IEnumerable<int> BasicRows()
    {
        var rows = Basis.Rows;
        return Enumerable.Range(0, Highs.Rows(highs)).Where(row => rows[row] == Highs.Basic);
    }

    public LpStatus Solve(int mostPivots, double objectiveLimit)
    {
        Ensure(Highs.SetOption(highs, "simplex_iteration_limit", mostPivots));
        Ensure(Highs.SetOption(highs, "objective_bound", objectiveLimit));
        var status = Run();
        if (status != LpStatus.Failed)
            return status;

        // Numerical trouble usually sits in the basis.
        Ensure(Highs.ClearSolver(highs));
        return Run();
    }

    /// <summary>Solves anew with the engine's own scaling, which is slow but copes with wide ranges.</summary>
    public LpStatus SolveAfresh(int mostPivots)
    {
        Ensure(Highs.ClearSolver(highs));
        Ensure(Highs.SetOption(highs, "simplex_scale_strategy", ForcedEquilibration));
        var status = Solve(mostPivots, double.PositiveInfinity);
        Ensure(Highs.SetOption(highs, "simplex_scale_strategy", Off));
        return status;
    }

    /// <summary>Solves once, and gives up after so long.</summary>
    public LpStatus SolveWithin(double seconds)
    {
        Ensure(Highs.SetOption(highs, "time_limit", Math.Max(0, seconds)));
        return Run();
    }

    /// <summary>
    /// The best point in whole numbers that is found in the time. It proves nothing, and must be checked.
    /// </summary>
    /// <param name="start">A feasible point.</param>
    /// <param name="seconds">The time allowed.</param>
    public double[] SolveInWholeNumbers(double[] start, double seconds)
    {
        Ensure(Highs.ChangeIntegrality(highs, 0, start.Length - 1, [.. start.Select(_ => Highs.Integer)]));
        Ensure(Highs.SetOption(highs, "presolve", "on"));
        Ensure(Highs.SetOption(highs, "mip_rel_gap", 0.0));
        Ensure(Highs.SetOption(highs, "time_limit", Math.Max(0, seconds)));
        Ensure(Highs.SetSolution(highs, start, 0, 0, 0));
        if (Highs.Run(highs) == Highs.Error)
            return start;
        Ensure(Highs.GetSolution(highs, values, 0, 0, duals));
        return Values.ToArray();
    }

    public void Dispose() => Highs.Destroy(highs);

    private static (double[] Lower, double[] Upper, int[] Starts, int[] Indices, double[] Entries) Pack(
        IReadOnlyList<LpLine> lines
    )
    {
        var size = lines.Sum(line => line.Entries.Count);
        var starts = new int[lines.Count];
        var indices = new int[size];
        var entries = new double[size];
        var next = 0;
        for (var i = 0; i < lines.Count; i++)
        {
            starts[i] = next;
            for (var k = 0; k < lines[i].Entries.Count; k++, next++)
                (indices[next], entries[next]) = lines[i].Entries[k];
        }

        return ([.. lines.Select(line => line.Lower)], [.. lines.Select(line => line.Upper)], starts, indices, entries);
    }

    private static void Ensure(int status)
    {
        if (status == Highs.Error)
            throw new InvalidOperationException("HiGHS refused a change to the linear program.");
    }

    private LpStatus Run()
    {
        runningUntil = isOver;
        var status = Highs.Run(highs) == Highs.Error ? Highs.Error : Highs.ModelStatus(highs);
        runningUntil = null;
        if (status == Highs.Infeasible)
            return Highs.GetDualRay(highs, out var found, duals) != Highs.Error && found != 0
                ? LpStatus.Infeasible
                : LpStatus.Failed;
        if (status is not (Highs.Optimal or Highs.ObjectiveBound or Highs.IterationLimit or Highs.Interrupted))
            return LpStatus.Failed;
        Ensure(Highs.GetSolution(highs, values, 0, 0, duals));
        return status == Highs.Optimal ? LpStatus.Optimal
            : status == Highs.ObjectiveBound ? LpStatus.PastLimit
            : LpStatus.OutOfPivots;
    }
}
