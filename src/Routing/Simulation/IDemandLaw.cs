namespace Routing.Simulation;

/// <summary>Where simulated days come from. Threads may share it.</summary>
internal interface IDemandLaw
{
    /// <summary>Says what the days are, to finish the phrase "1,000 days ...".</summary>
    string Description { get; }

    /// <summary>The number of days when each is played once; null when any number can be drawn.</summary>
    int? Days { get; }

    /// <summary>Each customer's demand on a day. The law may use <paramref name="buffer"/> for it.</summary>
    ReadOnlySpan<double> Draw(long day, SeededRandom random, Span<double> buffer);
}
