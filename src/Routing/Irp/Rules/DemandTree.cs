using Routing.Risk;

namespace Routing.Irp.Rules;

/// <summary>A history of scenarios.</summary>
/// <param name="Known">The number of periods behind it.</param>
/// <param name="Steps">Each of those periods' scenario; null for one before the tree's start.</param>
/// <param name="Numbers">Their numbers, counted from 1.</param>
/// <param name="Parent">The history without the last period.</param>
internal sealed record TreeNode(int Known, Scenario?[] Steps, int[] Numbers, TreeNode? Parent)
{
    public List<TreeNode> Children { get; } = [];

    public double Probability { get; set; }

    /// <summary>The probabilities that an <c>linf</c> ball around the whole paths allows.</summary>
    public (double Least, double Most) Doubt { get; set; }

    public bool Equals(TreeNode? other) => ReferenceEquals(this, other);

    public override int GetHashCode() => System.Runtime.CompilerServices.RuntimeHelpers.GetHashCode(this);

    public TreeNode After(int known) => Known == known ? this : Parent!.After(known);
}

/// <summary>
/// The histories on which rules may depend, each with the range of demand along it. Samples and the goal of least cost
/// know no scenarios, so their tree is one chain.
/// </summary>
internal sealed class DemandTree
{
    private readonly List<TreeNode>[] levels;

    /// <param name="problem">A valid problem.</param>
    /// <param name="start">Leaves out the periods before this. The later ones must not depend on them.</param>
    public DemandTree(IrpProblem problem, int start = 0)
    {
        var demand = problem.Demand;
        var goal = problem.AppliedGoal;
        var isChain = demand.Samples is not null || goal.Minimize == ServiceObjective.Cost;
        var pooled = demand.Samples is null ? null : problem.Pooled(0);
        levels = [.. Enumerable.Range(0, problem.Periods + 1).Select(_ => new List<TreeNode>())];
        levels[start].Add(new(start, new Scenario?[start], new int[start], null) { Probability = 1 });
        for (var period = start; period < problem.Periods; period++)
        {
            var scenarios = isChain
                ? [(pooled ?? problem.Pooled(period)).Within(goal.Deviations)]
                : demand.ScenariosOf(period);
            foreach (var node in levels[period])
                Branch(node, scenarios, isChain ? null : demand.Paths);
        }

        var radius = demand.Ambiguity?.Radius ?? 0;
        foreach (var node in levels.Reverse().SelectMany(level => level))
        {
            node.Doubt =
                node.Children.Count == 0
                    ? (Math.Max(0, node.Probability - radius), node.Probability + radius)
                    : (node.Children.Sum(child => child.Doubt.Least), node.Children.Sum(child => child.Doubt.Most));
        }
    }

    /// <summary>The histories of this many periods.</summary>
    public IReadOnlyList<TreeNode> this[int known] => levels[known];

    private void Branch(TreeNode node, IReadOnlyList<Scenario> scenarios, IReadOnlyList<ScenarioPath>? paths)
    {
        foreach (var (index, scenario) in scenarios.Index())
        {
            int[] numbers = [.. node.Numbers, index + 1];
            var through = paths?.Where(path => path.Scenarios.Take(numbers.Length).SequenceEqual(numbers)).ToList();
            if (through is [])
                continue;
            node.Children.Add(
                new(node.Known + 1, [.. node.Steps, scenario], numbers, node)
                {
                    Probability =
                        through?.Sum(path => path.Probability) / paths?.Sum(path => path.Probability)
                        ?? node.Probability * scenario.Probability / scenarios.Sum(each => each.Probability),
                }
            );
        }

        levels[node.Known + 1].AddRange(node.Children);
    }
}
