namespace Routing.Vehicles.Model;

/// <summary>
/// Gives the time of a trip between two different sites on each day, with the service before it. Threads may share it.
/// </summary>
internal interface ITravelDays
{
    /// <summary>Writes a time for each day.</summary>
    void Fill(int from, int to, Span<double> times);

    /// <summary>Writes the mean over the days of the trip to each site.</summary>
    void FillMeans(int from, Span<double> means);
}
