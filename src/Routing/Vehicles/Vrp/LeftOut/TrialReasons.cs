using Routing.Vehicles.Checking;
using Routing.Vehicles.Checking.Loading;
using Routing.Vehicles.Model;

namespace Routing.Vrp.LeftOut;

/// <summary>Puts into words what trying an order on a plan's routes found.</summary>
internal sealed class TrialReasons(VrpModel fleet, IReadOnlyList<CarriedLoad> loads)
{
    private const RouteRules Hours = RouteRules.Windows | RouteRules.Shift | RouteRules.Lateness;

    private readonly VehicleModel model = fleet.Model;

    public string Of(Trial trial, bool isRequired)
    {
        var stops = trial.Stops;
        if (trial.Fit is { } fit)
            return isRequired ? $"it would fit {Where(stops, fit)}" : AgainstPrize(stops, fit);
        var rules = trial.Obstacles.Aggregate(RouteRules.None, (all, some) => all | some);
        if (!trial.IsComplete)
            return $"at the nearest places, the only ones tried, it would break {Wording.AnyOf(rules)}";
        if (rules == RouteRules.Load)
            return $"the vehicles that could serve it are full{MostRoom(stops, trial.Hosts)}";
        var none = Wording.NoVehicle(fleet.Problem, stops);
        if ((rules & ~Hours) == 0 && rules.HasFlag(RouteRules.Windows) && OpenHours(stops) is { } hours)
            return $"{none} is free {hours}";
        return $"{none} can take it: {SeveralObstacles(trial)}";
    }

    private static string SeveralObstacles(Trial trial)
    {
        var full = 0;
        var rules = RouteRules.None;
        foreach (var (host, obstacle) in trial.Hosts.Zip(trial.Obstacles))
        {
            if (obstacle == RouteRules.Load && !host.IsIdle)
                full++;
            else
                rules |= obstacle;
        }

        var breaks = $"it would break {Wording.AnyOf(rules)}";
        return full == 0 ? breaks : Invariant($"{full} {(full == 1 ? "is" : "are")} full, and on any other {breaks}");
    }

    private string AgainstPrize(int[] stops, Fit fit)
    {
        var where = Where(stops, fit);
        var prize = stops.Sum(stop => model.Orders!.Prizes[stop]);
        var added = fit.AddedCost;
        var cost = Digits.Against(added, prize);
        var worth = Digits.Against(prize, added);
        if (added < prize)
            return $"it would fit {where}, and add {cost}, less than its prize of {worth}";
        if (prize == 0)
            return $"it has no prize, and would add {cost} {where}";
        var comparison = prize < added ? "less" : "no more";
        return $"its prize of {worth} is {comparison} than the {cost} that it would add {where}";
    }

    private string Where(int[] stops, Fit fit)
    {
        var (host, place, _) = fit;
        var vehicle = Names.Quote(host.Vehicle);
        if (host.IsIdle)
            return $"on an idle {vehicle}";
        string After(int leg) => leg == 0 ? "as its first stop" : $"after {model.Quote(host.Path[leg])}";
        var where = $"on {vehicle} {After(place.Leg)}";
        if (place.LastLeg > place.Leg)
            return $"{where}, with the shipment's delivery {After(place.LastLeg)}";
        if (place.Sites.Length == stops.Length)
            return where;
        return model.IsCustomer(place.Sites[0])
            ? $"{where}, followed by a reload at {model.Quote(place.Sites[^1])}"
            : $"{where} and a reload at {model.Quote(place.Sites[0])}";
    }

    /// <summary>Names the vehicle that comes closest, if there is one load for which all lack the room.</summary>
    private string MostRoom(int[] stops, HostRoute[] hosts)
    {
        for (var index = 0; index < hosts[0].Rooms.Length; index++)
        {
            var dimension = hosts[0].Rooms[index].Dimension;
            var amounts = loads[dimension].Amounts;
            var delivery = amounts.MeanDelivery(stops[0]);
            var pickup = amounts.MeanPickup(stops[0]);
            double RoomOn(HostRoute host) =>
                delivery >= pickup ? host.Rooms[index].ForDelivery : host.Rooms[index].ForPickup(stops);
            var roomiest = hosts.MaxBy(RoomOn)!;
            var needed = Math.Max(delivery, pickup);
            var most = RoomOn(roomiest);
            if (most >= needed)
                continue;
            var room = Wording.Amount(model, dimension, most, needed) + (amounts.IsCertain ? "" : " on average");
            return $": {Names.Quote(roomiest.Vehicle)} has the most room, {room}, "
                + $"and it needs {Digits.Against(needed, most)}";
        }

        return loads.All(load => load.Amounts.IsCertain) ? "" : ", given the limit on the risk of overload";
    }

    /// <summary>Such as "before 600"; null for a shipment, and for an order that never closes.</summary>
    private string? OpenHours(int[] stops)
    {
        if (stops.Length > 1 || model.Hours?.Windows[stops[0]] is not { } windows)
            return null;
        if (windows.Length > 1)
            return "in any of its windows";
        var (opens, closes) = windows[0];
        if (double.IsInfinity(closes))
            return null;
        return double.IsInfinity(opens)
            ? $"before {model.Time(closes)}"
            : $"between {model.Time(opens)} and {model.Time(closes)}";
    }
}
