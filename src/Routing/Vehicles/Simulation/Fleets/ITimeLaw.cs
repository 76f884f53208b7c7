using Routing.Vehicles.Checking.Timing;

namespace Routing.Vehicles.Simulation;

/// <summary>Draws the values from which a day's legs and services follow. Threads may share it.</summary>
internal interface ITimeLaw
{
    /// <inheritdoc cref="IPlayedPart.Source"/>
    string Description { get; }

    /// <summary>The room that a day's values need.</summary>
    int Size { get; }

    /// <summary>The leg that leaves a position of a route.</summary>
    DailyTime Leg(Itinerary route, int position);

    DailyTime Service(Itinerary route, int position);

    void Draw(long day, SeededRandom random, Span<double> values);
}

/// <summary>A time that is one of a day's values times a factor.</summary>
internal readonly record struct DailyTime(int Place, double Factor)
{
    public double On(double[] values) => Factor * values[Place];
}
