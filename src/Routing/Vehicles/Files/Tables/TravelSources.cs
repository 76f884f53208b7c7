using Routing.Kinds;

namespace Routing.Vehicles.Files;

/// <summary>What tells the distances and travel times of a problem in tables, beside the sites' coordinates.</summary>
/// <param name="Speed">The speed of vehicles that have none of their own, in km/h.</param>
/// <param name="HasDistances">Whether there is a matrix of distances.</param>
/// <param name="HasMinutes">Whether travel times in minutes come from a matrix or from roads.</param>
/// <param name="HasTrips">Whether they come from past trips, in whatever unit those have.</param>
internal sealed record TravelSources(double? Speed, bool HasDistances, bool HasMinutes, bool HasTrips)
{
    public bool HasTimes => HasMinutes || HasTrips;

    public static TravelSources Of(ProblemContext context) =>
        context.Request is not { } request
            ? new(null, false, false, false)
            : new(
                FleetTableOptions.StatedSpeed(request),
                request.Has(SharedOptions.Distances),
                request.Has(FleetTableOptions.Times) || FleetTableOptions.HasRoads(request),
                request.Has(TimeOptions.Trips)
            );
}
