namespace Routing.Irp.Rules;

/// <summary>A retailer, counted from 0, and a bit for each period in which it is visited.</summary>
internal readonly record struct VisitPattern(int Retailer, ulong Visits)
{
    public bool Has(int period) => (Visits >> period & 1) != 0;
}

internal sealed record TimedRule(int Period, DeliveryRule Rule);

/// <summary>
/// The answer to a subproblem. It travels from a worker as a Benders cut: this pattern costs at least this much.
/// </summary>
/// <param name="Pattern">The question.</param>
/// <param name="Least">No rules do better; null when there are none.</param>
/// <param name="Value">What the rules add to the objective.</param>
/// <param name="Rules">The best that were found; null when none were.</param>
internal sealed record PatternValue(VisitPattern Pattern, double? Least, double Value, TimedRule[]? Rules);

/// <summary>One retailer's side of the problem.</summary>
internal interface IRetailerModel
{
    /// <summary>
    /// For a visit in a period, lower bounds on what the stretch from it adds if it lasts 1, 2 and more periods, while
    /// that is finite. The period −1 stands for the opening stock.
    /// </summary>
    IEnumerable<double> Stretches(int retailer, int visit);

    PatternValue Solve(VisitPattern pattern, RuleEffort effort);
}

internal enum RuleEffort
{
    /// <summary>Good rules soon, without a bound.</summary>
    Quick,
    Exact,

    /// <summary>
    /// Of all the best rules, plain ones that aim at the middle of the window. They hold best when demand leaves its
    /// range.
    /// </summary>
    Centred,
}
