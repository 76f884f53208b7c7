using System.CommandLine;
using Routing.Stock;

namespace Routing.Cli.Commands;

/// <summary>The options that change the costs and the caution of a newsvendor or base-stock problem.</summary>
internal sealed class StockArguments((Option<string?> Ambiguity, Option<double?> Radius, Option<double?> Level) caution)
{
    private readonly Option<double?> holding = Flags.Number(
        "--holding",
        "COST",
        "What a unit left over costs. With a table of sales, plan its orders."
    );
    private readonly Option<double?> shortage = Flags.Number("--shortage", "COST", "What a missing unit costs.");
    private readonly Option<double?> unit = Flags.Number("--unit", "COST", "What a unit costs to order.");
    private readonly Option<double?> fixedCost = Flags.Number(
        "--fixed",
        "COST",
        "Over several periods: what an order costs, whatever its size."
    );
    private readonly Option<double?> order = Flags.Number(
        "--order",
        "P",
        "The order of the Wasserstein ball. Default: 1."
    );
    private readonly Option<bool> relative = Flags.Switch("--relative", "Count its radius in standard deviations.");

    public Option[] Own => [holding, shortage, unit, fixedCost, order, relative];

    public Option[] ForBaseStock => [.. Own, caution.Ambiguity, caution.Radius];

    public Option[] ForNewsvendor => [.. ForBaseStock.Except([fixedCost]), caution.Level];

    /// <summary>The costs that make a table one of sales; null if no option on stock was given.</summary>
    public object? Costs(ParseResult parsed)
    {
        double Required(Option<double?> option) =>
            parsed.GetValue(option)
            ?? throw new InputException(option.Name, "is missing. A table of sales needs --holding and --shortage.");
        return Own.Any(option => parsed.Has(option))
            ? new
            {
                Holding = Required(holding),
                Shortage = Required(shortage),
                Unit = parsed.GetValue(unit),
            }
            : null;
    }

    public NewsvendorProblem Apply(ParseResult parsed, NewsvendorProblem problem) =>
        problem with
        {
            Costs = new(
                parsed.GetValue(holding) ?? problem.Costs.Holding,
                parsed.GetValue(shortage) ?? problem.Costs.Shortage,
                parsed.GetValue(unit) ?? problem.Costs.Unit
            ),
            Ambiguity = Ball(parsed, problem.Ambiguity),
            CvarLevel = parsed.GetValue(caution.Level) ?? problem.CvarLevel,
        };

    public BaseStockProblem Apply(ParseResult parsed, BaseStockProblem problem)
    {
        IReadOnlyList<double> Series(Option<double?> option, IReadOnlyList<double> stated) =>
            parsed.GetValue(option) is { } cost ? [cost] : stated;
        var costs = problem.Costs;
        return problem with
        {
            Costs = costs with
            {
                Holding = Series(holding, costs.Holding),
                Shortage = Series(shortage, costs.Shortage),
                Unit = Series(unit, costs.Unit),
                Fixed = parsed.GetValue(fixedCost) ?? costs.Fixed,
            },
            Ambiguity = Ball(parsed, problem.Ambiguity),
        };
    }

    private DemandBall? Ball(ParseResult parsed, DemandBall? stated)
    {
        var type = parsed.Choice<DemandBallType>(caution.Ambiguity);
        var radius = parsed.GetValue(caution.Radius);
        if (type is null && radius is null && !parsed.Has(order) && !parsed.Has(relative))
            return stated;
        var ball = type is null || type == stated?.Type ? stated : null;
        Require.That(
            radius is not null || ball is not null || type == DemandBallType.Moments,
            caution.Radius.Name,
            $"is missing. Say how far to doubt."
        );
        ball ??= new(type ?? DemandBallType.Wasserstein);
        return ball with
        {
            Radius = radius ?? ball.Radius,
            Order = parsed.GetValue(order) ?? ball.Order,
            Relative = parsed.GetValue(relative) ? true : ball.Relative,
        };
    }
}
