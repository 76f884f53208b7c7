namespace Routing.Solving;

/// <summary>Where a round of annealing stands.</summary>
/// <param name="Progress">The share of the round that is over, from 0 to 1.</param>
/// <param name="RoundLength">About how many steps this thread takes in the round.</param>
/// <param name="StepsPerCustomer">The steps of all who work on the plan, for each customer.</param>
internal sealed record Cooling(double Progress, double RoundLength, double StepsPerCustomer);

/// <summary>One thread's annealing, as a <see cref="SearchSchedule"/> drives it.</summary>
internal interface IAnnealing
{
    long Iterations { get; }

    /// <summary>How many work on the same plan, each at about this pace.</summary>
    int Workers => 1;

    /// <summary>Goes on from the best plan of any thread.</summary>
    void AdoptBest();

    void Run(int iterations, Cooling cooling);

    /// <summary>The time that <see cref="FinishRound"/> needs after the last round.</summary>
    double SecondsToFinish => 0;

    /// <summary>A chance to improve the best plan by other means than annealing.</summary>
    void FinishRound(bool isLast) { }
}
