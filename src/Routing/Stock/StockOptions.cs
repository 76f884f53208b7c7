using System.Text.Json.Nodes;
using Routing.Json;
using Routing.Kinds;

namespace Routing.Stock;

/// <summary>The options that change the costs and the caution of a newsvendor or base-stock problem.</summary>
internal static class StockOptions
{
    public static readonly NumberOption Fixed = new(
        "--fixed",
        "COST",
        "Over several periods: what an order costs, whatever its size."
    );

    private static readonly NumberOption Holding = new(
        "--holding",
        "COST",
        "What a unit left over costs. With a table of sales, plan its orders."
    );
    private static readonly NumberOption Shortage = new("--shortage", "COST", "What a missing unit costs.");
    private static readonly NumberOption Unit = new("--unit", "COST", "What a unit costs to order.");
    private static readonly NumberOption Order = new("--order", "P", "The order of the Wasserstein ball. Default: 1.");
    private static readonly SwitchOption Relative = new("--relative", "Count its radius in standard deviations.");

    public static KindOption[] All =>
        [.. OnlyForStock, SharedOptions.Ambiguity, SharedOptions.Radius, .. ForecastInput.Options];

    private static KindOption[] OnlyForStock => [Holding, Shortage, Unit, Fixed, Order, Relative];

    /// <summary>
    /// The fields of the problem file that a table of sales stands for; null without an option on stock.
    /// </summary>
    public static JsonObject? FieldsForTable(ProblemRequest request, int? periods)
    {
        if (!request.HasAny(OnlyForStock))
            return null;
        double Required(NumberOption option) =>
            request.Get(option)
            ?? throw new InputException(option.Name, "is missing. A table of sales needs --holding and --shortage.");
        var costs = new
        {
            Holding = Required(Holding),
            Shortage = Required(Shortage),
            Unit = request.Get(Unit),
        };
        return JsonOutput.Fields(
            new
            {
                Samples = request.File.Name,
                periods,
                costs,
            }
        );
    }

    public static NewsvendorProblem Apply(NewsvendorProblem problem, ProblemRequest request) =>
        problem with
        {
            Costs = new OrderCosts(
                request.Get(Holding) ?? problem.Costs.Holding,
                request.Get(Shortage) ?? problem.Costs.Shortage,
                request.Get(Unit) ?? problem.Costs.Unit
            ),
            Ambiguity = Ball(problem.Ambiguity, request),
            CvarLevel = request.Get(SharedOptions.Level) ?? problem.CvarLevel,
        };

    public static BaseStockProblem Apply(BaseStockProblem problem, ProblemRequest request)
    {
        IReadOnlyList<double>? ForAllPeriods(NumberOption option) => request.Get(option) is { } cost ? [cost] : null;
        var costs = problem.Costs with
        {
            Holding = ForAllPeriods(Holding) ?? problem.Costs.Holding,
            Shortage = ForAllPeriods(Shortage) ?? problem.Costs.Shortage,
            Unit = ForAllPeriods(Unit) ?? problem.Costs.Unit,
            Fixed = request.Get(Fixed) ?? problem.Costs.Fixed,
        };
        return problem with { Costs = costs, Ambiguity = Ball(problem.Ambiguity, request) };
    }

    private static DemandBall? Ball(DemandBall? stated, ProblemRequest request)
    {
        if (!request.HasAny(SharedOptions.Ambiguity, SharedOptions.Radius, Order, Relative))
            return stated;
        var type = request.Choice<DemandBallType>(SharedOptions.Ambiguity);
        var radius = request.Get(SharedOptions.Radius);
        var kept = type is null || type == stated?.Type ? stated : null;
        Require.That(
            radius is not null || kept is not null || type == DemandBallType.Moments,
            SharedOptions.Radius.Name,
            $"is missing. Say how far to doubt."
        );
        var ball = kept ?? new DemandBall(type ?? DemandBallType.Wasserstein);
        return ball with
        {
            Radius = radius ?? ball.Radius,
            Order = request.Get(Order) ?? ball.Order,
            Relative = request.IsOn(Relative) ? true : ball.Relative,
        };
    }
}
