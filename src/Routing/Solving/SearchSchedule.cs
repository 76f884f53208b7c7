namespace Routing.Solving;

/// <summary>
/// Divides a thread's time into rounds that each cool from hot to cold. A short first round gives a good plan early.
/// While there is time for several, rounds grow to a length past which a fresh start pays more; the last takes all that
/// is left. A solve that may stall keeps its rounds short, since the best plan does not improve while a round is hot.
/// </summary>
internal sealed class SearchSchedule(
    IAnnealing annealing,
    int customers,
    long firstRound,
    SolveClock clock,
    long? mostIterations
)
{
    private const int Batch = 256;
    private const int LongestFirstRound = 50_000;
    private const double LargestShareOfFirstRound = 0.05;
    private const int Growth = 3;
    private const long LongestRoundPerCustomer = 30_000;

    /// <summary>Any stretch without improvement then holds a whole round that has cooled in vain.</summary>
    private const int RoundsInStall = 2;

    private readonly double started = clock.Seconds;
    private long roundStart;
    private long roundLength = Math.Min(firstRound, LongestFirstRound);
    private double roundStartSeconds = clock.Seconds;
    private bool isLastRound;

    /// <summary>The solve's stall time, which a replica's own clock does not have.</summary>
    public double? StallSeconds { get; init; } = clock.StallSeconds;

    /// <summary>True once the first round is over, when the plan is good enough to start a proof from.</summary>
    public bool IsWarm { get; private set; }

    public long Iterations => annealing.Iterations;

    /// <summary>Where a round's outcome depends much on its start, the best of several beats one long round.</summary>
    public int FewestRounds { get; init; } = 1;

    private double LongestRoundSeconds => StallSeconds / RoundsInStall ?? double.PositiveInfinity;

    /// <summary>Runs a batch of steps; false when the iterations are spent.</summary>
    public bool Advance()
    {
        var left = mostIterations - annealing.Iterations ?? long.MaxValue;
        if (left <= 0)
            return false;
        if (Progress() >= 1)
        {
            // What is done by the clock would not repeat, so a solve that is limited by iterations goes without.
            if (mostIterations is null)
                annealing.FinishRound(isLastRound);
            StartRound();
        }

        var stepsPerCustomer = (double)annealing.Workers * roundLength / customers;
        var steps = (int)Math.Min(Math.Min(Batch, firstRound), left);
        annealing.Run(steps, new(Math.Min(1, Progress()), roundLength, stepsPerCustomer));
        return true;
    }

    private static double ShareOver(double spent, double left) => left > 0 ? spent / (spent + left) : 1;

    private double Progress()
    {
        var done = (double)(annealing.Iterations - roundStart);
        var seconds = clock.Seconds - roundStartSeconds;
        var secondsLeft = clock.SecondsLeft - annealing.SecondsToFinish;
        var ofAllLeft = mostIterations is { } most ? done / (most - roundStart) : ShareOver(seconds, secondsLeft);
        if (isLastRound)
            return ofAllLeft;
        var ofRound = Math.Max(done / roundLength, seconds / LongestRoundSeconds);
        return Math.Max(ofRound, IsWarm ? ofAllLeft : ofAllLeft / LargestShareOfFirstRound);
    }

    private void StartRound()
    {
        var stepsPerSecond = annealing.Iterations / (clock.Seconds - started);
        var left =
            mostIterations - annealing.Iterations ?? stepsPerSecond * (clock.SecondsLeft - annealing.SecondsToFinish);
        var longest = LongestRoundPerCustomer * customers;
        if (FewestRounds > 1)
            longest = (long)Math.Min(longest, Math.Max(firstRound, (annealing.Iterations + left) / FewestRounds));
        roundStart = annealing.Iterations;
        roundStartSeconds = clock.Seconds;
        IsWarm = true;
        var stepsInTime = StallSeconds is null ? double.PositiveInfinity : stepsPerSecond * LongestRoundSeconds;
        var grown = Math.Min(Math.Min(longest, Growth * roundLength), stepsInTime);
        isLastRound = left < 2 * longest && left <= stepsInTime;
        roundLength = (long)Math.Max(1, isLastRound ? left : grown);
        annealing.AdoptBest();
    }
}
