using Routing.Irp.Rules;
using Routing.Risk;
using Routing.Simulation;

namespace Routing.Irp;

/// <summary>Draws the demand of a whole horizon, period after period. Threads may share it.</summary>
/// <param name="problem">The problem.</param>
/// <param name="observed">Horizons to play instead of the problem's own.</param>
internal sealed class HorizonLaw(IrpProblem problem, IDemandLaw? observed)
{
    private readonly IDemandLaw? whole = observed
        ?? (
            problem.Demand.Samples is { } samples
                ? new ObservedDays(
                    [.. samples.Chunk(problem.Periods).Select(horizon => horizon.SelectMany(day => day).ToArray())],
                    resample: true,
                    "drawn from those that the plan was made for, which flatters it"
                )
                : null
        );

    private readonly Dictionary<Scenario, IDemandLaw> laws = (
        problem.Demand.Periods ?? [problem.Demand.Scenarios ?? []]
    )
        .SelectMany(scenarios => scenarios)
        .Distinct()
        .ToDictionary(
            scenario => scenario,
            scenario => FittedLaw.Of(new() { Scenarios = [scenario with { Probability = 1 }] })
        );

    public string Description => whole?.Description ?? "drawn from a law fitted to the scenarios";

    /// <summary>Fills in the demand, and each period's scenario: 0 where it is not known.</summary>
    public void Draw(long day, SeededRandom random, Span<double> demand, int[] scenarios)
    {
        if (whole is not null)
        {
            whole.Draw(day, random, demand).CopyTo(demand);
            return;
        }

        var path = problem.Demand.Paths is { } paths ? paths[Pick(paths, each => each.Probability, random)] : null;
        for (var period = 0; period < problem.Periods; period++)
        {
            var choices = problem.Demand.ScenariosOf(period);
            scenarios[period] = path?.Scenarios[period] ?? 1 + Pick(choices, scenario => scenario.Probability, random);
            laws[choices[scenarios[period] - 1]]
                .Draw(day, random, demand.Slice(period * problem.Retailers, problem.Retailers));
        }
    }

    /// <summary>The history after one more period.</summary>
    public static TreeNode Next(Dispatcher plan, TreeNode node, ReadOnlySpan<double> demand, int scenario) =>
        node.Children.Count > 1 && node.Children.Find(child => child.Numbers[^1] == scenario) is { } known
            ? known
            : plan.Likeliest(node, demand);

    private static int Pick<T>(IReadOnlyList<T> choices, Func<T, double> chance, SeededRandom random)
    {
        var left = random.NextDouble();
        var pick = 0;
        while (pick < choices.Count - 1 && (left -= chance(choices[pick])) >= 0)
            pick++;
        return pick;
    }
}
