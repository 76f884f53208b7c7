using System.Globalization;

namespace Routing.Reports;

/// <summary>Numbers as people read them.</summary>
internal static class Figures
{
    public static string Amount(double? value) =>
        value switch
        {
            null => "none",
            double.PositiveInfinity => "infinite",
            0 or <= -1 or >= 1 => value.Value.ToString("0.##", CultureInfo.InvariantCulture),
            > -1e-9 and < 1e-9 => "0",
            _ => value.Value.ToString(
                "0." + new string('#', 1 - (int)Math.Floor(Math.Log10(Math.Abs(value.Value)))),
                CultureInfo.InvariantCulture),
        };

    public static string Percent(double? share) => share switch
    {
        null => "none",
        > 1e-9 and < 0.00005 => "<0.01%",
        _ => Invariant($"{100 * share + 0:0.##}%"),
    };

    /// <summary>What a solve established, in one sentence.</summary>
    public static string Verdict(Result result) =>
        result switch
        {
            { Status: SolveStatus.Optimal, Gap: <= 1e-6 } => $"Cost {Amount(result.Objective)}, proved optimal",
            { Status: SolveStatus.Optimal } => $"Cost {Amount(result.Objective)}, proved within {Percent(result.Gap)} of the best possible",
            { Status: SolveStatus.Feasible, Bound: null } => $"Cost {Amount(result.Objective)}, with no bound on how much less is possible",
            { Status: SolveStatus.Feasible } =>
                $"Cost {Amount(result.Objective)}; no plan costs less than {Amount(result.Bound)} (gap {Percent(result.Gap)})",
            { Status: SolveStatus.Infeasible } => "No plan exists",
            { Objective: not null } => $"Cost {Amount(result.Objective)}, but the plan breaks a limit",
            _ => "No plan found",
        }
        + (result.Seconds > 0 ? Invariant($" ({result.Seconds:0.0} s).") : ".")
        + (result.Reason is null ? "" : $" {result.Reason}");
}
