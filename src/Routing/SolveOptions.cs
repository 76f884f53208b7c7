namespace Routing;

/// <summary>Limits and settings of a solve.</summary>
public sealed record SolveOptions
{
    /// <summary>The wall time allowed; a minute by default.</summary>
    public TimeSpan TimeLimit { get; init; } = TimeSpan.FromSeconds(60);

    /// <summary>
    /// Ends the solve once neither the plan nor the bound has improved for so long, counted from the first plan on.
    /// </summary>
    public TimeSpan? Stall { get; init; }

    /// <summary>The relative gap within which a plan counts as optimal; the model's own default when null.</summary>
    public double? Gap { get; init; }

    /// <summary>
    /// Limits the solve by steps. With one thread and the same seed, the plan is then the same on every run.
    /// </summary>
    public long? Iterations { get; init; }

    /// <summary>The seed of every random choice.</summary>
    public int Seed { get; init; } = 1;

    /// <summary>The number of threads; all cores when null.</summary>
    public int? Threads { get; init; }

    /// <summary>A plan to start from. If it meets every limit, the result is never worse.</summary>
    public Plan? Start { get; init; }

    /// <summary>Skips the proof and spends all the time on better plans.</summary>
    public bool HeuristicOnly { get; init; }

    /// <summary>The exact method, where the problem's kind has several.</summary>
    public ProofMethod Method { get; init; }

    /// <summary>True when <see cref="Start"/> may be the best plan of an attempt that was cut short.</summary>
    internal bool IsResumed { get; init; }

    /// <summary>In a solve that is resumed, the start as the user gave it.</summary>
    internal Plan? FirstStart { get; init; }

    internal ISolveHost? Host { get; init; }

    internal int ThreadCount => Threads ?? Math.Min(Environment.ProcessorCount, Limits.Threads);

    internal void Validate()
    {
        Require.That(
            TimeLimit >= TimeSpan.Zero,
            "time limit",
            $"{TimeLimit.TotalSeconds} is negative. Give the seconds allowed."
        );
        Require.That(
            Stall is null || Stall > TimeSpan.Zero,
            "stall",
            $"{Stall?.TotalSeconds} is not above 0. Give the seconds to wait for an improvement."
        );
        Require.That(
            Gap is null or (>= 0 and < 1),
            "gap",
            $"{Gap} is not a share from 0 to below 1. For 1%, give 0.01."
        );
        Require.That(Iterations is null or >= 0, "iterations", $"{Iterations} is negative. Give 0 or more.");
        Require.That(
            Threads is null or (>= 1 and <= Limits.Threads),
            "threads",
            $"{Threads} is out of range. Give 1 to {Limits.Threads}."
        );
    }
}
