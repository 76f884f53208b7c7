using Routing.Simulation;

namespace Routing.Stock;

/// <summary>The rule of thumb for a stock policy, and how a policy meets a horizon that happened.</summary>
internal static class PolicyReplay
{
    /// <summary>Enough to know a claimed share to within about a point.</summary>
    private const int HorizonsForClaims = 2_000;

    public static ReplayTerms Terms { get; } = OrderReplay.Terms with { Unit = "period", Span = "horizon" };

    public static BaseStockProblem WithBuffer(BaseStockProblem problem, double buffer)
    {
        double[] Raised(IReadOnlyList<double> samples)
        {
            var demand = (1 + buffer) * samples.Average();
            return [problem.MaxDemand is { } most ? Math.Min(most, Math.Round(demand)) : demand];
        }

        return problem with
        {
            Samples = [.. problem.Samples.Select(Raised)],
            Ambiguity = null,
        };
    }

    public static DayOutcome Drive(BaseStockProblem problem, Plan plan, ActualDay day)
    {
        var periods = problem.Samples.Count;
        static double Cost(Evaluation played) => played.Measures[Evaluation.ExpectedCost].Plan.Mean;
        double Shortages(Evaluation played) => periods * played.Measures[OrderSimulator.ShortShare].Plan.Mean;
        ISimulator Simulator(IDemandLaw? law) => ((ISimulated)problem).NewSimulator(plan, null, law);

        double[] demand = [day.Demand[0].Values.Single(), .. day.LaterPeriods.Select(period => period.Single())];
        var met = day.Play(Simulator(ObservedDays.HeldOut([demand])));
        var foreseen = new MonteCarlo(HorizonsForClaims, day.Seed).Run(Simulator(null), threads: 1);
        return new(Cost(foreseen), Cost(met), periods, new(Shortages(foreseen), Math.Round(Shortages(met))));
    }
}
