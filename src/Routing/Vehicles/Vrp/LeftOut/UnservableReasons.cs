using Routing.Vehicles.Checking;
using Routing.Vehicles.Checking.Loading;

namespace Routing.Vrp.LeftOut;

/// <summary>Says why no plan at all can serve an order, where <see cref="OrderBounds"/> proves that.</summary>
internal sealed class UnservableReasons(VrpModel fleet, IReadOnlyList<CarriedLoad> loads)
{
    private readonly OrderBounds bounds = new(fleet.Model, loads);

    /// <summary>Null without a proof.</summary>
    public string? Of(int[] stops)
    {
        if (bounds.Obstacles(stops) is not { } obstacles)
            return null;
        if (obstacles.Count == 0)
            return NoneMayServe(stops);
        var none = Wording.NoVehicle(fleet.Problem, stops);
        var rules = obstacles.Aggregate(RouteRules.None, (all, obstacle) => all | obstacle.Rule);
        if (rules == RouteRules.Load)
            return TooLarge(stops, obstacles, none);
        if (obstacles.TrueForAll(obstacle => obstacle.Arrival is not null))
        {
            var closes = fleet.Model.Time(fleet.Model.Hours!.Windows[stops[0]][^1].Closes);
            var arrival = fleet.Model.Time(obstacles.Min(obstacle => obstacle.Arrival!.Value));
            var where = stops.Length == 1 ? "it" : $"its shipment's pickup at {fleet.Model.Quote(stops[0])}";
            return $"{where} closes at {closes}, and {none} can be there before {arrival}";
        }

        return $"{none} can serve it, even with no other order: it would break {Wording.AnyOf(rules)}";
    }

    private string NoneMayServe(int[] stops)
    {
        var vehicles = fleet.Problem.Vehicles.Where(vehicle => vehicle.Count is not 0).ToList();
        var skills = Wording.SkillsOf(fleet.Problem, stops);
        var unknown = Array.FindAll(skills, skill => !vehicles.Exists(vehicle => vehicle.Skills.Contains(skill)));
        if (vehicles.Count == 0)
            return "the fleet has no vehicle";
        if (unknown.Length > 0)
            return $"no vehicle has {Wording.Skills(unknown)}";
        if (!vehicles.Exists(vehicle => skills.All(vehicle.Skills.Contains)))
            return $"no vehicle has all of {Wording.Skills(skills)}";
        if (stops.Length > 1)
            return "no vehicle may serve both ends of its shipment";
        return skills.Length > 0
            ? $"no vehicle that may serve it has {Wording.Skills(skills)}"
            : "its 'vehicles' name none that the fleet has";
    }

    private string TooLarge(int[] stops, List<Obstacle> obstacles, string none)
    {
        var load = stops.Length == 1 ? "its load" : "its shipment";
        foreach (var (dimension, carried) in loads.Index().Where(carried => carried.Item.MeanMustFit))
        {
            var amounts = carried.Amounts;
            var needed = stops.Max(stop => Math.Max(amounts.MeanDelivery(stop), amounts.MeanPickup(stop)));
            var largest = obstacles.Max(obstacle => obstacle.Type.Capacities[dimension]);
            if (needed <= largest)
                continue;
            var amount =
                Wording.Amount(fleet.Model, dimension, needed, largest) + (amounts.IsCertain ? "" : " on average");
            return $"{load} of {amount} fits {none}: the largest holds {Digits.Against(largest, needed)}";
        }

        var besides = obstacles.Exists(obstacle => obstacle.Type.InitialLoads.Any(initial => initial > 0))
            ? " beside the initial load"
            : "";
        var risk = loads.All(carried => carried.Amounts.IsCertain) ? "" : " within the limit on risk";
        return $"{load} fits {none}{besides}{risk}, even with no other order";
    }
}
