using Routing.Simulation;

namespace Routing.Vehicles.Simulation;

/// <summary>One thing that is played on the routes, such as their arrivals. Threads may share it.</summary>
internal interface IPlayedPart
{
    /// <summary>Says what its days are, to finish the phrase "1,000 days ...".</summary>
    string Source { get; }

    IPlayer NewPlayer(BlockTally block);

    /// <summary>Its figures, by their names in files.</summary>
    IEnumerable<(string Key, Comparison Figure)> Measures(Tally tally);

    /// <summary>The evaluation with what the part found on each route or visit.</summary>
    Evaluation WithDetails(Evaluation evaluation, Tally tally) => evaluation;
}

/// <summary>Plays one part through a block of days, on one thread.</summary>
internal interface IPlayer
{
    /// <summary>Draws what the day brings, the same for both plans.</summary>
    void StartDay(long day, SeededRandom random);

    /// <summary>Drives all the routes of a plan. Plan 0 is the one to judge.</summary>
    void Drive(int plan);

    /// <summary>Adds the day's totals to the tally.</summary>
    void EndDay();
}
