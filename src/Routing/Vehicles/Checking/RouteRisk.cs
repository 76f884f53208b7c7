using Routing.Risk;
using Routing.Risk.Balls;

namespace Routing.Vehicles.Checking;

/// <summary>
/// Tests a route against the condition that defines its measure (docs/risk.md), and computes the figure to report.
/// </summary>
internal sealed class RouteRisk
{
    /// <summary>Wider than the search's own, so that rounding never fails a plan that the search accepted.</summary>
    private const double Tolerance = 1e-9;

    /// <summary>Where aversion × the range of the load is below this, series replace exp and log.</summary>
    private const double NearlyNeutral = 1e-3;

    /// <summary>An index within its limit is found to 2⁻²⁴ of that limit.</summary>
    private const int HalvingsWithinLimit = 24;

    // An index past its limit is sought by its logarithm, up to a vast multiple of the load, where it counts as
    // infinite.
    private const int HalvingsPastLimit = 32;
    private const double VastMultiple = 1e9;
    private const double LogRange = 60;

    /// <summary>The share of the limit over which a function's slope is measured.</summary>
    private const double SlopeStep = 1e-7;

    private readonly IReadOnlyList<Scenario> scenarios;
    private readonly ProbabilityBall ball;
    private readonly RiskLimit risk;
    private readonly double statedCapacity;
    private readonly double capacity;
    private readonly double level;
    private readonly double limit;

    public RouteRisk(Demand demand, RiskLimit risk, double capacity)
    {
        scenarios = ProbabilityBall.PossibleScenarios(demand);
        ball = ProbabilityBall.Around([.. scenarios.Select(scenario => scenario.Probability)], demand.Ambiguity);
        this.risk = risk;
        statedCapacity = capacity;
        this.capacity = capacity * (1 + Tolerance);
        level = risk.Level ?? 0;
        limit = risk.Limit ?? 0;
    }

    public bool IsWithinRisk(int[] customers) => Holds(new(scenarios, ball, customers), limit);

    public LoadScore Score(int[] customers)
    {
        var load = new RouteDemand(scenarios, ball, customers);
        var holds = Holds(load, limit);
        var overloadChance = load.WorstOverloadChance(capacity);
        var (value, allowed) = risk.Measure switch
        {
            RiskMeasure.Mean or RiskMeasure.Cvar or RiskMeasure.Expectile or RiskMeasure.Entropic => (
                AsLoad(load),
                statedCapacity
            ),
            RiskMeasure.Disutility => (load.WorstExpectation(Pieces), limit),
            RiskMeasure.Chance => (overloadChance, Math.Round(1 - level, 15)),
            _ => (AsIndex(load, holds), limit),
        };
        return new(load.Mean, value, allowed, overloadChance, holds);
    }

    private static double CertaintyEquivalent(RouteDemand load, double aversion)
    {
        if (aversion * (load.Most - load.Least) > NearlyNeutral)
            return load.Most + Math.Log(load.WorstExpectation(x => Math.Exp(aversion * (x - load.Most)))) / aversion;

        // Near risk neutrality, series keep the digits that exp and log would lose.
        static double ExpMinusOne(double z) => z * (1 + z / 2 * (1 + z / 3 * (1 + z / 4)));
        var y = load.WorstExpectation(x => ExpMinusOne(aversion * (x - load.Most)));
        return load.Most + y * (1 - y * (1.0 / 2 - y * (1.0 / 3 - y / 4))) / aversion;
    }

    private bool Holds(RouteDemand load, double b) =>
        risk.Measure switch
        {
            RiskMeasure.Disutility => load.WorstExpectation(x => Pieces(x - (capacity - statedCapacity))) <= b,
            RiskMeasure.EssentialRiskiness => load.WorstExpectation(x => Math.Max(x - capacity, -b)) <= 0,
            RiskMeasure.RequirementsViolation => CertaintyEquivalent(load, 1 / b) <= capacity,
            RiskMeasure.ServiceFulfilment => Cvar(load, x => Math.Max(x - capacity, -b)) <= 0,
            RiskMeasure.Underperformance => load.WorstExpectation(x => Pieces((x - capacity) / b)) <= 0,
            RiskMeasure.Chance => load.WorstOverloadChance(capacity) <= 1 - level + Tolerance,
            _ => AsLoad(load) <= capacity,
        };

    private double AsLoad(RouteDemand load) =>
        risk.Measure switch
        {
            RiskMeasure.Mean => load.WorstExpectation(x => x),
            RiskMeasure.Cvar => Cvar(load, x => x),
            RiskMeasure.Expectile => Expectile(load),
            _ => CertaintyEquivalent(load, risk.Aversion!.Value),
        };

    /// <summary>An index is the least limit under which its condition holds.</summary>
    private double AsIndex(RouteDemand load, bool isWithinLimit)
    {
        if (load.Most <= capacity)
            return 0;
        if (isWithinLimit && risk.Measure == RiskMeasure.ServiceFulfilment)
            return ServiceFulfilmentIndex(load);
        if (isWithinLimit)
            return ScalarSearch.LeastWhere(0, limit, b => Holds(load, b), HalvingsWithinLimit);
        var vast = Math.Log(VastMultiple * Math.Max(load.Most, limit));
        return Holds(load, Math.Exp(vast))
            ? Math.Exp(
                ScalarSearch.LeastWhere(
                    vast - LogRange,
                    vast,
                    exponent => Holds(load, Math.Exp(exponent)),
                    HalvingsPastLimit
                )
            )
            : double.PositiveInfinity;
    }

    /// <summary>
    /// For a route within its limit, without a search inside a search. A limit b holds once CVaR's convex function of
    /// its threshold is at most 0 somewhere from −b up: at −b itself, or further on, where it then still falls.
    /// </summary>
    private double ServiceFulfilmentIndex(RouteDemand load)
    {
        double At(double threshold) =>
            threshold + load.WorstExpectation(x => Math.Max(x - capacity - threshold, 0)) / (1 - level);
        return ScalarSearch.LeastWhere(
            0,
            limit,
            b => At(-b) is var value && (value <= 0 || At(SlopeStep * limit - b) < value),
            HalvingsWithinLimit
        );
    }

    private double Cvar(RouteDemand load, Func<double, double> loss) =>
        ScalarSearch.Minimum(loss(load.Least), loss(load.Most), threshold =>
            threshold + load.WorstExpectation(x => Math.Max(loss(x) - threshold, 0)) / (1 - level)
        );

    private double Expectile(RouteDemand load) =>
        ScalarSearch.LeastWhere(load.Least, load.Most, q =>
            load.WorstExpectation(x => Math.Max(level * (x - q), (1 - level) * (x - q))) <= 0
        );

    private double Pieces(double x) => risk.Pieces!.Max(piece => piece.Slope * x + piece.Intercept);
}
