using Routing.Cvrp;
using Routing.Risk;

namespace Routing.Benchmarks;

/// <summary>
/// The problems of Ghosal, Ho and Wiesemann, with the settings that reproduce their table (docs/benchmarks.md).
/// </summary>
internal static class PaperProblems
{
    /// <summary>The paper's vehicles hold this many times the instance's capacity.</summary>
    private const double CapacityFactor = 1.2;

    /// <summary>Demands are rounded to so many decimals, which takes off the noise of floating point.</summary>
    private const int Decimals = 9;

    /// <summary>The mean absolute deviation of a normal law with 90% of its mass within ±1.</summary>
    private static readonly double NormalDeviation = Math.Sqrt(2 / Math.PI) / 1.6448536269514722;

    public static CvrpProblem Table(CvrpProblem instance, string name, string column)
    {
        var vehicles = int.Parse(name.AsSpan(name.LastIndexOf('k') + 1), provider: null);
        var problem = instance with
        {
            Fleet = new(instance.Fleet.Capacity * CapacityFactor)
            {
                Vehicles = vehicles,
                UseAll = true,
                MinStops = 2,
            },
        };
        return column == "deterministic"
            ? problem
            : problem with
            {
                Demand = Quadrants(instance) with
                {
                    Ambiguity = column == "ambiguous" ? new(AmbiguityType.L1, 0.2) : null,
                },
                Risk = new(RiskMeasure.Cvar) { Level = 0.1 },
            };
    }

    public static CvrpProblem WithRisk(CvrpProblem instance) =>
        instance with
        {
            Fleet = new(instance.Fleet.Capacity * CapacityFactor),
            Demand = Quadrants(instance),
            Risk = new(RiskMeasure.Cvar) { Level = 0.9 },
        };

    /// <summary>
    /// A scenario for each quadrant: demand is 10% higher there, as stated beside it, and 10% lower opposite.
    /// </summary>
    public static Demand Quadrants(CvrpProblem instance)
    {
        var middleX = instance.Sites.Average(site => site.X);
        var middleY = instance.Sites.Average(site => site.Y);
        var nominal = instance.Demand.Values!;
        Scenario Busy(bool east, bool north)
        {
            double MeanShare(Site site) =>
                1.1 - ((site.X >= middleX) != east ? 0.1 : 0) - ((site.Y >= middleY) != north ? 0.1 : 0);
            double[] Amounts(double offset) =>
                [
                    .. instance
                        .Sites.Skip(1)
                        .Zip(nominal, (site, demand) => Math.Round(demand * (MeanShare(site) + offset), Decimals)),
                ];
            return new()
            {
                Probability = 0.25,
                Low = Amounts(offset: -0.1),
                Mean = Amounts(offset: 0),
                High = Amounts(offset: 0.1),
                Mad = [.. nominal.Select(demand => demand * 0.1 * NormalDeviation)],
            };
        }

        return new() { Scenarios = [Busy(false, false), Busy(false, true), Busy(true, false), Busy(true, true)] };
    }
}
