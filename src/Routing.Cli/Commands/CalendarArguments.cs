using System.CommandLine;
using Routing.Irp;
using Routing.Irp.Search;

namespace Routing.Cli.Commands;

/// <summary>The options that change the horizon, budgets and policy of an inventory routing problem.</summary>
internal sealed class CalendarArguments
{
    private readonly Option<int?> periods = Flags.Whole<int>("--periods", "For irp: the number of periods to plan.");
    private readonly Option<double?> tourShare = Flags.Number(
        "--tour-share",
        "SHARE",
        "Allow a tour through everyone in the first period, and this share of it in the others."
    );
    private readonly Option<double?> scale = Flags.Number(
        "--scale-budgets",
        "FACTOR",
        "Multiply the budgets. The first is never cut."
    );
    private readonly Option<int?> neighborhoods = Flags.Whole<int>(
        "--neighborhoods",
        "Group the retailers, and visit each group together."
    );

    public Option[] Options => [periods, tourShare, scale, neighborhoods];

    public int? Periods(ParseResult parsed) => parsed.GetValue(periods);

    public IrpProblem Apply(ParseResult parsed, IrpProblem problem)
    {
        if (parsed.GetValue(neighborhoods) is { } count)
            problem = problem with { Neighborhoods = Neighborhoods.Of(problem, count) };
        if (parsed.GetValue(tourShare) is { } share)
        {
            Require.NonNegative(share, tourShare.Name);
            IrpValidation.ValidatePeriods(problem.Periods);
            var costs = new TourCosts(problem);
            var whole = costs.Of(ShortTour.Through(costs, Enumerable.Range(0, problem.Retailers)));
            problem = problem with { Budgets = [whole, .. Enumerable.Repeat(share * whole, problem.Periods - 1)] };
        }

        if (parsed.GetValue(scale) is not { } factor)
            return problem;
        problem.Validate();
        return (IrpProblem)new BudgetSetting(factor).ApplyTo(problem);
    }
}
