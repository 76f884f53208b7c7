namespace Routing.Pages;

/// <summary>Numbers as people read them.</summary>
internal static class Figures
{
    public static string Amount(double? value) => Digits.Of(value);

    /// <summary>A time of day, by the clock if the problem keeps one.</summary>
    public static string Time(double time, bool clock) => clock ? ClockText.Of(time) : Amount(time);

    /// <summary>A length of time, in hours and minutes if the problem keeps a clock.</summary>
    public static string Span(double time, bool clock) => clock ? ClockText.Span(time) : Amount(time);

    public static string Percent(double? share) =>
        share switch
        {
            null => "none",
            > 1e-9 and < 0.00005 => "<0.01%",
            _ => Invariant($"{100 * share + 0:0.##}%"),
        };

    /// <summary>A name cut to fit a chart.</summary>
    public static string Label(string name, int most) => name.Length > most ? name[..(most - 1)] + "…" : name;

    /// <summary>What a solve established, in one sentence, and then its reason and notes.</summary>
    public static string Verdict(Problem problem, Result result)
    {
        var score = $"{problem.ObjectiveName} {Amount(result.Objective)}";
        var bound = Amount(result.Bound);
        var gap = Percent(result.Gap);
        var verdict = result switch
        {
            { Status: SolveStatus.Optimal, Gap: <= 1e-6 } => $"{score}, proved optimal",
            { Status: SolveStatus.Optimal } => $"{score}, proved within {gap} of the best possible",
            { Status: SolveStatus.Feasible, Bound: null } => $"{score}, with no bound on how much less is possible",
            { Status: SolveStatus.Feasible } => $"{score}; no plan comes below {bound} (gap {gap})",
            { IsPartial: true } => $"{score}, but not every order is served",
            { Status: SolveStatus.Infeasible } => "No plan exists",
            { Objective: not null } => $"{score}, but the plan breaks a limit",
            _ => "No plan found",
        };
        return verdict
            + (result.Seconds > 0 ? Invariant($" ({result.Seconds:0.0} s).") : ".")
            + $" {result.Reason}".TrimEnd()
            + string.Concat(result.Notes.Select(note => $" {note}"));
    }
}
