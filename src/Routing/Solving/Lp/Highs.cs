using System.Runtime.InteropServices;

namespace Routing.Solving.Lp;

/// <summary>
/// The C interface of HiGHS, which the OR-Tools package ships. Unlike OR-Tools' own wrapper, it deletes rows and
/// restores a basis.
/// </summary>
internal static partial class Highs
{
    public const int Error = -1;
    public const int Basic = 1;
    public const int Integer = 1;
    public const int Optimal = 7;
    public const int Infeasible = 8;
    public const int ObjectiveBound = 11;
    public const int IterationLimit = 14;
    public const int Interrupted = 17;
    public const int SimplexInterrupt = 1;

    private const string Library = "highs";

    static Highs() =>
        NativeLibrary.SetDllImportResolver(typeof(Highs).Assembly, (name, assembly, path) =>
            name == Library ? NativeLibrary.Load(FileName, assembly, path) : 0
        );

    /// <summary>HiGHS stops if the first number at <paramref name="answer"/> is set to 1.</summary>
    [UnmanagedFunctionPointer(CallingConvention.Cdecl)]
    public delegate void Callback(int type, nint message, nint state, nint answer, nint userData);

    private static string FileName =>
        OperatingSystem.IsWindows() ? "highs.dll"
        : OperatingSystem.IsMacOS() ? "libhighs.1.dylib"
        : "libhighs.so.1";

    [LibraryImport(Library, EntryPoint = "Highs_create")]
    public static partial nint Create();

    [LibraryImport(Library, EntryPoint = "Highs_destroy")]
    public static partial void Destroy(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_setStringOptionValue", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SetOption(nint highs, string option, string value);

    [LibraryImport(Library, EntryPoint = "Highs_setIntOptionValue", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SetOption(nint highs, string option, int value);

    [LibraryImport(Library, EntryPoint = "Highs_setDoubleOptionValue", StringMarshalling = StringMarshalling.Utf8)]
    public static partial int SetOption(nint highs, string option, double value);

    [LibraryImport(Library, EntryPoint = "Highs_addCols")]
    public static partial int AddColumns(
        nint highs,
        int count,
        double[] costs,
        double[] lower,
        double[] upper,
        int entries,
        int[] starts,
        int[] rows,
        double[] values
    );

    [LibraryImport(Library, EntryPoint = "Highs_addRows")]
    public static partial int AddRows(
        nint highs,
        int count,
        double[] lower,
        double[] upper,
        int entries,
        int[] starts,
        int[] columns,
        double[] values
    );

    [LibraryImport(Library, EntryPoint = "Highs_deleteColsBySet")]
    public static partial int DeleteColumns(nint highs, int count, ReadOnlySpan<int> columns);

    [LibraryImport(Library, EntryPoint = "Highs_deleteRowsBySet")]
    public static partial int DeleteRows(nint highs, int count, ReadOnlySpan<int> rows);

    [LibraryImport(Library, EntryPoint = "Highs_changeColBounds")]
    public static partial int ChangeColumnBounds(nint highs, int column, double lower, double upper);

    [LibraryImport(Library, EntryPoint = "Highs_changeColCost")]
    public static partial int ChangeColumnCost(nint highs, int column, double cost);

    [LibraryImport(Library, EntryPoint = "Highs_changeRowBounds")]
    public static partial int ChangeRowBounds(nint highs, int row, double lower, double upper);

    [LibraryImport(Library, EntryPoint = "Highs_changeColsIntegralityByRange")]
    public static partial int ChangeIntegrality(nint highs, int firstColumn, int lastColumn, int[] kinds);

    [LibraryImport(Library, EntryPoint = "Highs_setSolution")]
    public static partial int SetSolution(nint highs, double[] values, nint activities, nint reducedCosts, nint duals);

    [LibraryImport(Library, EntryPoint = "Highs_getNumCol")]
    public static partial int Columns(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_getNumRow")]
    public static partial int Rows(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_setCallback")]
    public static partial int SetCallback(nint highs, nint callback, nint userData);

    [LibraryImport(Library, EntryPoint = "Highs_startCallback")]
    public static partial int StartCallback(nint highs, int type);

    [LibraryImport(Library, EntryPoint = "Highs_run")]
    public static partial int Run(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_clearSolver")]
    public static partial int ClearSolver(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_getModelStatus")]
    public static partial int ModelStatus(nint highs);

    [LibraryImport(Library, EntryPoint = "Highs_getSolution")]
    public static partial int GetSolution(
        nint highs,
        Span<double> values,
        nint reducedCosts,
        nint activities,
        Span<double> duals
    );

    [LibraryImport(Library, EntryPoint = "Highs_getDualRay")]
    public static partial int GetDualRay(nint highs, out int found, Span<double> ray);

    [LibraryImport(Library, EntryPoint = "Highs_getBasis")]
    public static partial int GetBasis(nint highs, Span<int> columns, Span<int> rows);

    [LibraryImport(Library, EntryPoint = "Highs_setBasis")]
    public static partial int SetBasis(nint highs, ReadOnlySpan<int> columns, ReadOnlySpan<int> rows);
}
