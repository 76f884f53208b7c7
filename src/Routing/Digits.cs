using System.Globalization;

namespace Routing;

/// <summary>Amounts with as many digits as people read: two decimals, or two digits of a small one.</summary>
internal static class Digits
{
    public static string Of(double? value) =>
        value switch
        {
            null => "none",
            double.PositiveInfinity => "infinite",
            0 or <= -1 or >= 1 => value.Value.ToString("0.##", CultureInfo.InvariantCulture),
            > -1e-9 and < 1e-9 => "0",
            _ => value.Value.ToString(
                "0." + new string('#', 1 - (int)Math.Floor(Math.Log10(Math.Abs(value.Value)))),
                CultureInfo.InvariantCulture
            ),
        };

    /// <summary>An amount that is set against another. It is rounded, unless the two would then read the same.</summary>
    public static string Against(double value, double other) =>
        Of(value) == Of(other) && value != other ? Invariant($"{value:G10}") : Of(value);
}
