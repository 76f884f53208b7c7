using Routing.Risk.Balls;
using Routing.Risk.Measures;

namespace Routing.Risk;

/// <summary>
/// Which sets of customers may share a vehicle: demand, risk limit and capacity, prepared for search. Threads may share
/// it.
/// </summary>
internal sealed class CapacityRule
{
    /// <summary>Loads that fill a vehicle exactly must fit, whatever the rounding says.</summary>
    private const double Tolerance = 1e-10;

    /// <summary>
    /// Up to so many entries in all customers' load vectors, each customer is measured alone for a tighter ceiling.
    /// </summary>
    private const long CheapToMeasure = 500_000;

    private readonly RiskLimit risk;
    private readonly Ambiguity? ambiguity;
    private readonly double statedCapacity;

    public CapacityRule(Demand demand, RiskLimit risk, double capacity)
    {
        this.risk = risk;
        ambiguity = demand.Ambiguity;
        statedCapacity = capacity;
        Law = new WorstCaseLaw(ProbabilityBall.PossibleScenarios(demand));
        Capacity = WithTolerance(capacity);
        var measure = NewMeasure();
        EmptyLoad = measure.RequiredCapacity(new double[Law.Width]);
        Floor = measure.LinearFloor();
        IsAdditive = Law.Atoms == 1;
        Ceiling =
            measure.IsCoherent && !IsAdditive && (long)Law.Width * Law.Customers <= CheapToMeasure
                ? Alone(measure)
                : Law.Most;
    }

    public WorstCaseLaw Law { get; }

    public double Capacity { get; }

    /// <summary>
    /// The required capacity of no load at all. It is 0 except under a disutility, whose limit need not match the
    /// capacity.
    /// </summary>
    public double EmptyLoad { get; }

    /// <summary>A route requires at least <see cref="EmptyLoad"/> plus the sum of these weights.</summary>
    public double[] Floor { get; }

    /// <summary>A customer adds at most this much to the capacity that any route requires.</summary>
    public double[] Ceiling { get; }

    /// <summary>True when demand is certain, so that the floor is exact.</summary>
    public bool IsAdditive { get; }

    public static double WithTolerance(double capacity) => capacity * (1 + Tolerance);

    public LoadMeasure NewMeasure() =>
        LoadMeasure.For(risk, statedCapacity, new WorstCase(Law, ProbabilityBall.Around(Law.Probabilities, ambiguity)));

    private double[] Alone(LoadMeasure measure)
    {
        var alone = new double[Law.Customers + 1];
        var load = new double[Law.Width];
        for (var customer = 1; customer < alone.Length; customer++)
        {
            Law.Sum([customer], load);
            alone[customer] = measure.RequiredCapacity(load);
        }

        return alone;
    }
}
