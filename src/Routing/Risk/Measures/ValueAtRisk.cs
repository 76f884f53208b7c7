using System.Numerics.Tensors;
using Routing.Risk.Balls;

namespace Routing.Risk.Measures;

/// <summary>
/// The least capacity q with sup P(X > q) ≤ the allowed chance. The convex worst-case law is not the worst here, but it
/// holds the answer: within a scenario, the paper's worst-case value-at-risk (proof of Theorem 8) equals that law's
/// CVaR, term by term. So a scenario's worst overload chance is the largest tail of that law whose mean exceeds q.
/// </summary>
internal sealed class ValueAtRisk(WorstCase worstCase, double allowedChance) : LoadMeasure(worstCase)
{
    /// <summary>Three samples of twenty are within 15%, whatever the rounding says.</summary>
    private const double ChanceTolerance = 1e-11;

    /// <summary>The bisection ends within this share of the highest load.</summary>
    private const double Precision = 1e-13;

    private readonly double[] chances = new double[worstCase.Law.Probabilities.Length];
    private readonly double[] sorted = new double[worstCase.Law.Probabilities.Length];

    /// <summary>
    /// Whether the chance that the load exceeds what <paramref name="vehicles"/> hold is within their summed allowance.
    /// </summary>
    public bool MayFit(ReadOnlySpan<double> load, double capacity, int vehicles)
    {
        for (var w = 0; w < chances.Length; w++)
            chances[w] = OverloadChance(
                load[Law.AtomsOf(w)],
                Law.AtomShares.AsSpan(Law.AtomsOf(w)),
                capacity * vehicles
            );
        return WorstCase.OverScenarios(chances) <= vehicles * (allowedChance + ChanceTolerance);
    }

    public override double RequiredCapacity(ReadOnlySpan<double> load)
    {
        if (Law.HasOneAtomPerScenario)
            return LeastFittingAtom(load);

        var low = TensorPrimitives.Min(load[..Law.Atoms]);
        var high = TensorPrimitives.Max(load);
        var precision = Precision * high;
        while (high - low > precision)
        {
            var middle = (low + high) / 2;
            if (MayFit(load, middle, vehicles: 1))
                high = middle;
            else
                low = middle;
        }

        return high;
    }

    /// <summary>In a ball that treats all days alike, only the number of overloaded days matters.</summary>
    public override WorstDays? AsWorstDays()
    {
        if (!Law.HasEquallyLikelyDays || WorstCase.Ball is EllipsoidBall)
            return null;
        var ranks = new double[Law.Width];
        for (var day = 0; day < Law.Atoms; day++)
            ranks[day] = day;
        return new(Rank: Law.Atoms - (int)LeastFittingAtom(ranks));
    }

    /// <summary>An allowed route keeps within the allowed chance in at least one scenario.</summary>
    public override double[] LinearFloor() =>
        [
            0,
            .. Enumerable
                .Range(0, Law.Customers)
                .Select(index =>
                    Law.Scenarios.Min(scenario =>
                        ThreePointLaw.Of(scenario, index).TailMean(Math.Min(1, allowedChance + ChanceTolerance))
                    )
                ),
        ];

    private static double OverloadChance(ReadOnlySpan<double> atoms, ReadOnlySpan<double> shares, double capacity)
    {
        double tail = 0;
        double surplus = 0;
        for (var a = atoms.Length - 1; a >= 0; a--)
        {
            var shortfall = capacity - atoms[a];
            if (shortfall * shares[a] >= surplus && shortfall >= 0)
                return shortfall > 0 ? tail + surplus / shortfall : tail;
            surplus -= shortfall * shares[a];
            tail += shares[a];
        }

        return 1;
    }

    private double LeastFittingAtom(ReadOnlySpan<double> load)
    {
        load[..Law.Atoms].CopyTo(sorted);
        sorted.AsSpan().Sort();
        var low = 0;
        var high = sorted.Length - 1;
        while (low < high)
        {
            var middle = (low + high) / 2;
            if (MayFit(load, sorted[middle], vehicles: 1))
                high = middle;
            else
                low = middle + 1;
        }

        return sorted[low];
    }
}
