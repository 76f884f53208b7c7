using Routing.Cvrp;
using Routing.Irp;
using Routing.Risk;
using Routing.Vrptw;

namespace Routing.Tests.Support;

/// <summary>The same problem in other units, or in another order. Its answer must only change units.</summary>
/// <param name="Quantity">The factor on quantities.</param>
/// <param name="Time">The factor on times.</param>
/// <param name="Cost">The factor on costs.</param>
/// <param name="IsReversed">Whether customers, samples and scenarios are listed backwards.</param>
internal sealed record Restatement(double Quantity = 1, double Time = 1, double Cost = 1, bool IsReversed = false)
{
    private const double Small = 1e-6;
    private const double Large = 1e6;

    /// <summary>Each kind of number is small and large, both with the others and against them.</summary>
    public static readonly Restatement[] All =
    [
        new(Small, Small, Small),
        new(Large, Large, Large),
        new(Small, Small, Large, IsReversed: true),
        new(Large, Large, Small),
        new(IsReversed: true),
    ];

    /// <summary>Asserts the same status, and an objective and a bound that differ by the factor alone.</summary>
    public static void AssertSame(Result expected, Result actual, double factor, string trial)
    {
        const double Tolerance = 1e-5;
        var optimum = factor * expected.Objective;
        var message = $"{trial}: {actual.Status} at {actual.Objective}, not {expected.Status} at {optimum}";
        Assert.True(expected.Status is SolveStatus.Optimal or SolveStatus.Infeasible, message);
        Assert.True(expected.Status == actual.Status, message);
        Assert.False(Math.Abs(actual.Objective - optimum ?? 0) > Tolerance * optimum, message);
        Assert.False(actual.Bound > optimum * (1 + Tolerance), message);
    }

    public CvrpProblem Of(CvrpProblem problem) =>
        problem with
        {
            Sites = OfSites(problem.Sites),
            Metric = null,
            Distances = CostsOf(problem.NewTravelCosts()),
            Fleet = problem.Fleet with { Capacity = Quantity * problem.Fleet.Capacity },
            Demand = Of(problem.Demand),
            Risk = Of(problem.AppliedRisk),
        };

    public VrptwProblem Of(VrptwProblem problem) =>
        problem with
        {
            Sites = OfSites(problem.Sites),
            Windows = OfSites(problem.Windows.Select(Of)),
            Metric = null,
            Distances = CostsOf(problem.Deliveries.NewTravelCosts()),
            Travel = Of(problem.Travel),
            Goal = problem.AppliedGoal with { Budget = Cost * problem.AppliedGoal.Budget },
            Capacity = Quantity * problem.Capacity,
            Demand = problem.Demand is null ? null : Of(problem.Demand),
            Risk = problem.Risk is null ? null : Of(problem.Risk),
        };

    public IrpProblem Of(IrpProblem problem) =>
        problem with
        {
            Sites = OfSites(problem.Sites),
            Windows = InOrder(problem.Windows.Select(Of)),
            Metric = null,
            Distances = CostsOf(problem.NewTravelCosts()),
            Budgets = problem.Budgets is null ? null : Times(Cost, problem.Budgets),
            Demand = Of(problem.Demand, problem.Periods),
        };

    public StockWindow Of(StockWindow window) =>
        new(Times(Quantity, window.MinLevel), Times(Quantity, window.MaxLevel))
        {
            InitialStock = Quantity * window.InitialStock,
        };

    public Scenario Of(Scenario scenario) =>
        scenario with
        {
            Low = Amounts(scenario.Low),
            High = Amounts(scenario.High),
            Mean = scenario.Mean is null ? null : Amounts(scenario.Mean),
            Mad = scenario.Mad is null ? null : Amounts(scenario.Mad),
        };

    public double[] Amounts(IEnumerable<double> amounts) => InOrder(Times(Quantity, amounts));

    private static double[] Times(double factor, IEnumerable<double> values) =>
        [.. values.Select(value => factor * value)];

    private T[] InOrder<T>(IEnumerable<T> items) => [.. IsReversed ? items.Reverse() : items];

    /// <summary>The depot stays first.</summary>
    private T[] OfSites<T>(IEnumerable<T> items) => [items.First(), .. InOrder(items.Skip(1))];

    private double[][]? Matrix(double factor, IEnumerable<IEnumerable<double>>? rows) =>
        rows is null ? null : OfSites(rows.Select(row => OfSites(Times(factor, row))));

    private double[][]? CostsOf(TravelCosts costs)
    {
        var sites = Enumerable.Range(0, costs.Sites);
        return Matrix(Cost, sites.Select(from => sites.Select(to => costs[from, to])));
    }

    private TimeWindow Of(TimeWindow window) =>
        new(Time * window.Earliest, Time * window.Deadline) { Service = Time * window.Service };

    private TravelTimes Of(TravelTimes travel) =>
        travel with
        {
            Samples = travel.Samples is null ? null : InOrder(travel.Samples.Select(day => Matrix(Time, day)!)),
            Mean = Matrix(Time, travel.Mean),
            Low = Matrix(Time, travel.Low),
            High = Matrix(Time, travel.High),
            Variance = Matrix(Time * Time, travel.Variance),
            Covariances = travel
                .Covariances?.Select(pair => pair with { Covariance = Time * Time * pair.Covariance })
                .ToArray(),
        };

    private Demand Of(Demand demand) =>
        new()
        {
            Values = demand.Values is null ? null : Amounts(demand.Values),
            Samples = demand.Samples is null ? null : InOrder(demand.Samples.Select(Amounts)),
            Scenarios = demand.Scenarios is null ? null : InOrder(demand.Scenarios.Select(Of)),
            Ambiguity = demand.Ambiguity switch
            {
                { Type: AmbiguityType.WassersteinInf } ball => ball with { Radius = Quantity * ball.Radius },
                { Matrix: { } matrix } ball => ball with { Matrix = InOrder(matrix.Select(InOrder)) },
                var ball => ball,
            },
        };

    /// <summary>A disutility's pieces are in units of load, and an underperformance's in those of its limit.</summary>
    private RiskLimit Of(RiskLimit risk) =>
        risk with
        {
            Limit = Quantity * risk.Limit,
            Aversion = risk.Aversion / Quantity,
            Pieces =
                risk.Measure == RiskMeasure.Disutility
                    ? [.. risk.Pieces!.Select(piece => piece with { Intercept = Quantity * piece.Intercept })]
                    : risk.Pieces,
        };

    /// <summary>Scenarios keep their order, since paths name them by it. Samples move as whole horizons.</summary>
    private PeriodDemand Of(PeriodDemand demand, int periods) =>
        demand with
        {
            Scenarios = demand.Scenarios?.Select(Of).ToArray(),
            Periods = demand.Periods?.Select(scenarios => scenarios.Select(Of).ToArray()).ToArray(),
            Samples = demand.Samples is null
                ? null
                : [.. InOrder(demand.Samples.Chunk(periods)).SelectMany(horizon => horizon.Select(Amounts))],
            WassersteinRadius = Quantity * demand.WassersteinRadius,
        };
}
