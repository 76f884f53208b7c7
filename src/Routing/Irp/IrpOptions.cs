using Routing.Irp.Files;
using Routing.Irp.Search;
using Routing.Kinds;

namespace Routing.Irp;

/// <summary>The options that change the horizon, budgets and policy of an inventory routing problem.</summary>
internal static class IrpOptions
{
    private static readonly NumberOption TourShare = new(
        "--tour-share",
        "SHARE",
        "Allow a tour through everyone in the first period, and this share of it in the others."
    );
    private static readonly NumberOption ScaleBudgets = new(
        "--scale-budgets",
        "FACTOR",
        "Multiply the budgets. The first is never cut."
    );
    private static readonly WholeNumberOption GroupCount = new(
        "--neighborhoods",
        "Group the retailers, and visit each group together."
    );

    public static KindOption[] All =>
        [
            SharedOptions.History,
            .. ForecastInput.Options,
            SharedOptions.Distances,
            .. RoadInput.Options,
            SharedOptions.Periods,
            TourShare,
            ScaleBudgets,
            GroupCount,
            SharedOptions.Policy,
        ];

    public static IrpProblem Apply(IrpProblem problem, ProblemRequest request, ProblemContext context)
    {
        problem = problem with
        {
            Periods = request.Get(SharedOptions.Periods) ?? problem.Periods,
            Policy = request.Choice<DeliveryPolicy>(SharedOptions.Policy) ?? problem.Policy,
        };
        if (RoadInput.Read(request, problem, context) is { } roads)
            problem = problem with { Metric = null, Distances = roads.Kilometres, Roads = roads.Source };
        if (!request.IsTable)
            problem = WithTables(problem, request, context);
        if (request.Get(GroupCount) is { } count)
            problem = problem with { Neighborhoods = Neighborhoods.Of(problem, count) };
        if (request.Get(TourShare) is { } share)
            problem = problem with { Budgets = BudgetsForShare(problem, share) };
        if (request.Get(ScaleBudgets) is not { } factor)
            return problem;
        problem.Validate();
        return new BudgetSetting(factor).Change(problem);
    }

    private static IrpProblem WithTables(IrpProblem problem, ProblemRequest request, ProblemContext context)
    {
        if (SharedOptions.ReadDistances(request, problem, context) is { } distances)
            problem = problem with { Metric = null, Distances = distances };
        if (request.Get(SharedOptions.History) is not { } path)
            return problem;
        var demand = PeriodDemandJson.FromHistory(context.OpenPath(path), problem.Sites, problem.Periods, context);
        return problem with { Demand = demand };
    }

    private static double[] BudgetsForShare(IrpProblem problem, double share)
    {
        Require.NonNegative(share, TourShare.Name);
        IrpValidation.ValidatePeriods(problem.Periods);
        var costs = new TourCosts(problem);
        var wholeTour = costs.Of(ShortTour.Through(costs, Enumerable.Range(0, problem.Retailers)));
        return [wholeTour, .. Enumerable.Repeat(share * wholeTour, problem.Periods - 1)];
    }
}
