namespace Routing.Solving;

/// <summary>Lets a heuristic and a proof take turns on each thread of a solve, and adds up their work.</summary>
internal sealed class TimeSharing(SolveClock clock, SolveOptions options)
{
    // Under a limit on iterations, the proof gets a fixed number of linear programs, and more as the search goes on.
    private const int LeastProofSolves = 500;
    private const int IterationsPerProofSolve = 100;

    private long iterations;
    private long nodes;
    private long cuts;

    public SolveEffort Effort => new(iterations, nodes, cuts);

    /// <param name="search">The thread's heuristic.</param>
    /// <param name="newProof">Called once the search has a fair plan; null on a thread that only searches.</param>
    /// <param name="proofShare">The share of the time that the proof gets.</param>
    public void Run(SearchSchedule search, Func<IProof?> newProof, double proofShare)
    {
        clock.BeginWarmUp();
        while (!search.IsWarm && !clock.IsOver && search.Advance()) { }

        clock.EndWarmUp();
        using var proof = clock.IsOver ? null : newProof();
        var searching = true;
        var proofSeconds = 0.0;

        // Under a limit on iterations the turns go by work done, not by the clock, so that runs repeat exactly.
        bool IsProofsTurn() =>
            options.Iterations is null
                ? proofSeconds <= proofShare * clock.Seconds
                : proof!.Solves < Math.Max(LeastProofSolves, search.Iterations / IterationsPerProofSolve);
        while (searching && !clock.IsOver)
        {
            searching = search.Advance();
            while (proof is not null && !clock.IsOver && IsProofsTurn())
            {
                var before = clock.Seconds;
                if (!proof.Advance())
                    break;
                proofSeconds += clock.Seconds - before;
            }
        }

        Interlocked.Add(ref iterations, search.Iterations);
        Interlocked.Add(ref nodes, proof?.Nodes ?? 0);
        Interlocked.Add(ref cuts, proof?.Cuts ?? 0);
    }
}
