using System.Diagnostics.CodeAnalysis;
using System.Runtime.CompilerServices;

namespace Routing;

/// <summary>Checks on input that fail with the field and the fix.</summary>
internal static class Require
{
    public static void That(
        [DoesNotReturnIf(false)] bool holds,
        string place,
        [InterpolatedStringHandlerArgument(nameof(holds))] FaultText fault
    )
    {
        if (!holds)
            throw new InputException(place, fault.Finish());
    }

    public static void Number(double value, string place) => Number(value, place, Limits.Magnitude);

    public static void Number(double value, string place, double most)
    {
        That(double.IsFinite(value), place, $"{value} is not a usable number. Give a finite one.");
        That(Math.Abs(value) <= most, place, $"{value:G6} is past the limit of {most:0e0}. Use a larger unit.");
    }

    public static void NonNegative(double value, string place) => NonNegative(value, place, Limits.Magnitude);

    public static void NonNegative(double value, string place, double most)
    {
        Number(value, place, most);
        That(value >= 0, place, $"{value} is negative. Give 0 or more.");
    }

    public static void Positive(double value, string place)
    {
        Number(value, place);
        That(value > 0, place, $"{value} is not above 0. Give a positive number.");
    }

    /// <summary>
    /// A list of <paramref name="count"/> non-negative numbers, one for each <paramref name="item"/>.
    /// </summary>
    public static void Amounts(
        [NotNull] IReadOnlyList<double>? values,
        int count,
        string item,
        string place,
        double most = Limits.Magnitude
    )
    {
        That(values is not null, place, $"is missing. Give one number for each {item}.");
        That(
            values.Count == count,
            place,
            $"has {Names.Count(values.Count, "number")}, but needs {count}: one for each {item}."
        );
        for (var i = 0; i < count; i++)
        {
            if (!(values[i] >= 0 && values[i] <= most))
                NonNegative(values[i], $"{place}[{i}]", most);
        }
    }

    /// <summary>A row and a column of non-negative numbers for each site.</summary>
    public static void Matrix(
        IReadOnlyList<IReadOnlyList<double>> matrix,
        int sites,
        string place,
        double most = Limits.Magnitude
    )
    {
        That(
            matrix.Count == sites,
            place,
            $"has {Names.Count(matrix.Count, "row")}, but needs {sites}: one for each site."
        );
        for (var from = 0; from < sites; from++)
            Amounts(matrix[from], sites, "site", $"{place}[{from}]", most);
    }

    public static void AtMost(long count, long limit, string things, string place, string fix) =>
        That(count <= limit, place, $"{count:N0} {things} are past the limit of {limit:N0}. {fix}");
}
