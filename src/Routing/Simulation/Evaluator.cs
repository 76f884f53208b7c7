namespace Routing.Simulation;

/// <summary>Simulates a plan beside the plan made on average demand.</summary>
internal static class Evaluator
{
    private const long MostDays = 10_000_000_000;

    /// <summary>Fewer days would give intervals too wide to tell anything.</summary>
    private const long FewestDefaultDays = 100;

    /// <summary>
    /// The plan for average demand; null if none is found in time, and the evaluation then has no comparison.
    /// </summary>
    public static Plan? AveragePlan(Problem problem, SolveOptions options, CancellationToken cancellation)
    {
        var simulated = Simulated(problem);
        options = options with
        {
            Method = ProofMethod.Automatic,
            Start = simulated.PlanSeedsAverage ? options.Start : null,
        };
        return simulated.OnAverage().Solve(options, null, cancellation).Plan;
    }

    public static long DefaultDays(ISimulated problem, long mostDraws) =>
        Math.Clamp(mostDraws / Math.Max(1, problem.DrawsPerDay), FewestDefaultDays, MonteCarlo.DefaultDays);

    public static MonteCarlo Schedule(IDemandLaw? law, long? days, int seed)
    {
        Require.That(
            days is null or (>= 2 and <= MostDays),
            "days",
            $"{days} is out of range. Give 2 to {MostDays:N0}."
        );
        Require.That(
            days is null || law?.Days is null,
            "days",
            $"does not apply to held-out history, whose days are each played once. Leave it out."
        );
        return new(law?.Days ?? days ?? MonteCarlo.DefaultDays, seed);
    }

    public static ISimulated Simulated(Problem problem) =>
        problem as ISimulated
        ?? throw new InputException("kind", $"'{problem.Kind}' has no simulator. Give a problem of another kind.");
}
