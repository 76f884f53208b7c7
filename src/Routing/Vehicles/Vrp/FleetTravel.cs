using Routing.Vehicles.Model;
using Matrix = System.Collections.Generic.IReadOnlyList<System.Collections.Generic.IReadOnlyList<double>>;

namespace Routing.Vrp;

/// <summary>A problem's matrices by site number, each made once and shared by the vehicles that use it.</summary>
internal sealed class FleetTravel
{
    private readonly SiteNumbers sites;
    private readonly Metric? metric;
    private readonly Dictionary<string, VehicleTravel> profiles = [];
    private readonly Dictionary<Matrix, TravelCosts> tables = new(ReferenceEqualityComparer.Instance);

    public FleetTravel(VrpProblem problem, SiteNumbers sites)
    {
        this.sites = sites;
        metric = problem.Metric;
        var meanTimes = Table(problem.Travel.OnAverage().Mean);
        var hasCoordinates = Array.TrueForAll(sites.All, site => (site.X ?? site.Lat) is not null);
        var distances = Table(problem.Distances) ?? (hasCoordinates ? NewTable(null) : null);
        Distances = distances ?? meanTimes!;
        Times = meanTimes ?? Distances;
        Traffic = FleetTraffic.Of(problem, sites, Times);
        foreach (var profile in problem.Profiles)
        {
            var ownTimes = Table(profile.Times);
            var ownDistances = Table(profile.Distances) ?? distances ?? ownTimes ?? Distances;
            profiles[profile.Id] = new(ownDistances, ownTimes ?? meanTimes ?? ownDistances)
            {
                Tolls = Table(profile.Costs),
            };
        }
    }

    /// <summary>Those of a vehicle without a profile.</summary>
    public TravelCosts Distances { get; }

    /// <summary>The mean times of a vehicle without a profile.</summary>
    public TravelCosts Times { get; }

    /// <summary>Null when travel does not depend on the time of day.</summary>
    public SiteTraffic? Traffic { get; }

    public VehicleTravel Of(Vehicle vehicle) =>
        (vehicle.Profile is null ? new(Distances, Times) : profiles[vehicle.Profile]) with
        {
            Speed = vehicle.Speed / (Traffic?.LeastFactor ?? 1),
            DistanceCost = vehicle.DistanceCost,
            DrivingCost = vehicle.DrivingCost,
        };

    private TravelCosts? Table(Matrix? matrix)
    {
        if (matrix is null)
            return null;
        if (!tables.TryGetValue(matrix, out var table))
            tables[matrix] = table = NewTable(matrix);
        return table;
    }

    private TravelCosts NewTable(Matrix? matrix) =>
        new(sites.All, matrix, metric) { Rows = sites.Rows, OpenEnd = sites.OpenEnd ?? TravelCosts.NoSite };
}
