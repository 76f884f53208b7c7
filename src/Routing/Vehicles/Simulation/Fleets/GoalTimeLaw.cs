using Routing.Vehicles.Checking.Timing;

namespace Routing.Vehicles.Simulation;

/// <summary>The times of a fleet with a goal, which are those of <c>vrptw</c>: a trip has its service in it.</summary>
internal sealed class GoalTimeLaw(TripLaw trips) : ITimeLaw
{
    public string Description => trips.Description;

    /// <summary>The second half is room for the draw to work in.</summary>
    public int Size => 2 * trips.Trips;

    public DailyTime Leg(Itinerary route, int position) =>
        new(trips.NumberOf(route.Path[position], route.Path[position + 1]), Factor: 1);

    public DailyTime Service(Itinerary route, int position) => new(0, Factor: 0);

    public void Draw(long day, SeededRandom random, Span<double> values) =>
        trips.Draw(day % trips.ObservedDays ?? day, random, values[..trips.Trips], values[trips.Trips..]);
}
