using Routing.Stock;

namespace Routing.Tests.Stock;

/// <summary>
/// The least expected cost on samples alone, in decimal arithmetic. In every state it tries every order that meets some
/// run of demands exactly, since only there can a cost stop falling. It assumes nothing of the policy's form.
/// </summary>
internal sealed class ExactStockProgram
{
    private readonly BaseStockProblem problem;
    private readonly decimal[][] samples;
    private readonly decimal[][] levels;
    private readonly Dictionary<(int Period, decimal Stock), decimal> known = [];

    public ExactStockProgram(BaseStockProblem problem)
    {
        this.problem = problem;
        samples = [.. problem.Samples.Select(period => period.Select(demand => (decimal)demand).ToArray())];
        levels = new decimal[samples.Length][];
        decimal[] later = [];
        for (var period = samples.Length - 1; period >= 0; period--)
        {
            levels[period] = [.. samples[period].SelectMany(demand => later.Append(0).Select(rest => demand + rest))];
            later = levels[period];
        }
    }

    public double Least() => (double)From(0, (decimal)problem.InitialStock);

    private decimal From(int period, decimal stock)
    {
        if (period == samples.Length)
            return -(decimal)problem.Costs.Salvage * stock;
        var fixedCost = (decimal)problem.Costs.Fixed;
        var unit = (decimal)problem.Costs.Unit.InPeriod(period);
        var least = After(period, stock);
        foreach (var level in levels[period].Where(level => level > stock))
            least = Math.Min(least, fixedCost + unit * (level - stock) + After(period, level));
        return least;
    }

    private decimal After(int period, decimal stock)
    {
        if (known.TryGetValue((period, stock), out var cost))
            return cost;
        var holding = (decimal)problem.Costs.Holding.InPeriod(period);
        var shortage = (decimal)problem.Costs.Shortage.InPeriod(period);
        cost = samples[period]
            .Select(demand => stock - demand)
            .Average(left => Math.Max(holding * left, -shortage * left) + From(period + 1, left));
        known[(period, stock)] = cost;
        return cost;
    }
}
