namespace Routing.Solving;

/// <summary>
/// Divides a thread's time into rounds that each cool from hot to cold. A short first round gives a good plan early.
/// While there is time for several, rounds grow to a length past which a fresh start pays more; the last takes all that is left.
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
    private const long LongestRoundPerCustomer = 30_000;

    // Temperatures, as shares of the cost of a mean leg. Hot is for a round of a thousand steps a customer.
    private const double Hottest = 1.5;
    private const double Hot = 0.7;
    private const double Cold = 0.02;

    private readonly double started = clock.Seconds;
    private long roundStart;
    private long roundLength = Math.Min(firstRound, LongestFirstRound);
    private double roundStartSeconds = clock.Seconds;
    private bool isLastRound;

    /// <summary>True once the first round is over, when the plan is good enough to start a proof from.</summary>
    public bool IsWarm { get; private set; }

    public long Iterations => annealing.Iterations;

    /// <summary>Runs a batch of steps; false when the iterations are spent.</summary>
    public bool Advance()
    {
        var left = mostIterations - annealing.Iterations ?? long.MaxValue;
        if (left <= 0)
            return false;
        if (Cooled() >= 1)
            StartRound();
        annealing.Run((int)Math.Min(Math.Min(Batch, firstRound), left), Heat());
        return true;
    }

    /// <summary>A round with few steps for each customer starts cooler, or it would not win back what the heat undoes.</summary>
    private double Heat()
    {
        var hot = Math.Min(Hottest, Hot * Math.Sqrt(annealing.Workers * roundLength / (1_000.0 * customers)));
        return hot * Math.Pow(Math.Min(Cold / hot, 0.2), Math.Min(1, Cooled()));
    }

    private double Cooled()
    {
        var done = (double)(annealing.Iterations - roundStart);
        var seconds = clock.Seconds - roundStartSeconds;
        var ofAllLeft = mostIterations is { } most
            ? done / (most - roundStart)
            : seconds / (seconds + Math.Max(1e-9, clock.SecondsLeft));
        return isLastRound ? ofAllLeft : Math.Max(done / roundLength, IsWarm ? ofAllLeft : 20 * ofAllLeft);
    }

    private void StartRound()
    {
        var left =
            mostIterations - annealing.Iterations
            ?? annealing.Iterations / (clock.Seconds - started) * clock.SecondsLeft;
        var longest = LongestRoundPerCustomer * customers;
        roundStart = annealing.Iterations;
        roundStartSeconds = clock.Seconds;
        roundLength = Math.Min(longest, 3 * roundLength);
        IsWarm = true;
        isLastRound = left < 2 * longest;
        roundLength = isLastRound ? (long)Math.Max(1, left) : roundLength;
        annealing.AdoptBest();
    }
}
