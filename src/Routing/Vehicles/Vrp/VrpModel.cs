using Routing.Vehicles.Model;

namespace Routing.Vrp;

/// <summary>
/// A valid <see cref="VrpProblem"/> as the one model of all vehicle kinds, and the way back to its ids. Order i is site
/// i + 1. Threads may share it.
/// </summary>
internal sealed class VrpModel
{
    private readonly Dictionary<string, int> typeOfVehicle = [];

    public VrpModel(VrpProblem problem)
    {
        Problem = problem;
        Sites = new(problem);
        VehiclesOfType = AlikeVehicles.Of(problem);
        foreach (var (type, vehicles) in VehiclesOfType.Index())
        {
            foreach (var vehicle in vehicles)
                typeOfVehicle.Add(vehicle.Id, type);
        }

        var travel = new FleetTravel(problem, Sites);
        var hours = new FleetHours(problem, Sites);
        var loads = OrderLoads.Of(problem);
        Model = new()
        {
            Sites = Sites.All,
            Customers = problem.Orders.Count,
            Costs = travel.Distances,
            Fleet = [.. VehiclesOfType.Select(vehicles => TypeOf(vehicles, travel, hours))],
            Loads = loads,
            Clock = problem.Clock,
            Backhauls = OrderLoads.BackhaulsOf(problem, Sites, loads),
            Times = problem.Goal is null ? null : hours.NewTimetable(travel.Distances),
            Hours = problem.Goal is null ? hours.NewSiteHours(travel.Times, travel.Traffic) : null,
            Orders = problem.Goal is null ? TermsOfOrders.Of(problem, Sites) : null,
        };
        if (problem.Goal is not null)
            Model = Model with { Goal = problem.Goal };
    }

    public VrpProblem Problem { get; }

    public VehicleModel Model { get; }

    public SiteNumbers Sites { get; }

    /// <summary>
    /// For each of the model's types, the problem's vehicles that differ only in their ids and counts.
    /// </summary>
    public Vehicle[][] VehiclesOfType { get; }

    /// <summary>Null for an unknown id.</summary>
    public int? TypeOf(string vehicle) => typeOfVehicle.TryGetValue(vehicle, out var type) ? type : null;

    /// <summary>The sites' numbers, without those that the problem lacks.</summary>
    public int[] NumbersOf(IEnumerable<string> ids) => [.. ids.Select(Sites.NumberOf).OfType<int>()];

    public PlannedRoute Planned(Vehicle vehicle, VehicleRoute route) =>
        new(vehicle.Id, Array.ConvertAll(route.Stops, stop => Sites.All[stop].Id));

    /// <summary>
    /// Gives the routes of each type to its vehicles in turn, and lists them in the order of the fleet.
    /// </summary>
    /// <param name="routes">Routes on the model's types.</param>
    /// <param name="busy">By id, how many vehicles have other routes.</param>
    public VrpPlan PlanOf(IEnumerable<VehicleRoute> routes, Dictionary<string, int>? busy = null)
    {
        var waiting = routes.GroupBy(route => route.Type).ToDictionary(type => type.Key, type => type.ToList());
        var planned = new List<PlannedRoute>();
        foreach (var vehicle in Problem.Vehicles)
        {
            var ofType = waiting.GetValueOrDefault(typeOfVehicle[vehicle.Id], []);
            var free = (vehicle.Count ?? int.MaxValue) - (busy?.GetValueOrDefault(vehicle.Id) ?? 0);
            var taken = Math.Min(ofType.Count, free);
            planned.AddRange(ofType.Take(taken).Select(route => Planned(vehicle, route)));
            ofType.RemoveRange(0, taken);
        }

        return new(planned);
    }

    private VehicleType TypeOf(Vehicle[] vehicles, FleetTravel travel, FleetHours hours)
    {
        var vehicle = vehicles[0];
        var count = vehicles.Sum(each => (long)(each.Count ?? int.MaxValue));
        return new()
        {
            Count = count < int.MaxValue ? (int)count : null,
            UseAll = vehicle.UseAll,
            Start = Sites.StartOf(vehicle),
            End = Sites.EndOf(vehicle),
            Capacities = vehicle.Capacity,
            InitialLoads = vehicle.InitialLoad,
            MinStops = vehicle.MinStops,
            MaxStops = vehicle.MaxStops ?? int.MaxValue,
            FixedCost = vehicle.FixedCost,
            Travel = travel.Of(vehicle),
            MaxDistance = vehicle.MaxDistance ?? double.PositiveInfinity,
            MaxDrivingTime = vehicle.MaxDrivingTime ?? double.PositiveInfinity,
            Shift = Problem.Goal is null ? hours.ShiftOf(vehicle) : null,
            Reloads = [.. vehicle.Reloads.Select(depot => Sites.NumberOf(depot)!.Value)],
            MaxReloads = vehicle.Reloads.Count == 0 ? 0 : vehicle.MaxReloads ?? int.MaxValue,
            MayServe = MayServe(vehicle),
        };
    }

    private bool[]? MayServe(Vehicle vehicle)
    {
        var mayServe = Sites.Tabulate(
            order => order.Skills.All(vehicle.Skills.Contains) && (order.Vehicles?.Contains(vehicle.Id) ?? true),
            _ => true,
            atOpenEnd: true
        );
        return mayServe.Contains(false) ? mayServe : null;
    }
}
