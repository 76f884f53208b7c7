namespace Routing.Simulation;

/// <summary>Plays a plan, and the plan for average demand, through the same days. Threads may share it.</summary>
internal interface ISimulator
{
    Tally NewTally();

    /// <summary>Adds a block of days to the tally, with no randomness but <paramref name="random"/>.</summary>
    void Play(long firstDay, int days, SeededRandom random, Tally tally);

    Evaluation Summarise(Tally tally);
}

/// <summary>A problem whose plans can be simulated. A model plugs into <c>evaluate</c> by implementing this.</summary>
internal interface ISimulated
{
    /// <summary>About how many values are drawn for one day, which sizes a quick simulation.</summary>
    long DrawsPerDay { get; }

    /// <summary>False where the cautious plan would tie on averages, and so come back as its own rival.</summary>
    bool PlanSeedsAverage => true;

    /// <summary>True where every day is the average day, so that a report has nothing to compare.</summary>
    bool IsCertain => false;

    /// <summary>The problem that a planner who knows only the averages would solve.</summary>
    Problem OnAverage();

    /// <param name="plan">The plan to judge. It may break the risk limit.</param>
    /// <param name="averagePlan">The plan to compare with, if there is one.</param>
    /// <param name="law">The days to play; null for the problem's own law.</param>
    ISimulator NewSimulator(Plan plan, Plan? averagePlan, IDemandLaw? law);
}
