using Routing.Vehicles.Model;

namespace Routing.Vehicles.Rules;

/// <summary>
/// Each type of vehicle's costs, distances and driving times, as the search reads them. A table is built when it is
/// first asked for, and only once. Threads may share it.
/// </summary>
internal sealed class FleetLegs(VehicleModel model)
{
    /// <summary>As a share of the distance to the farthest site.</summary>
    private const double FineRounding = 1e-5;

    private readonly bool isPlane = LegCosts.AreComputed(model.Costs);
    private readonly Lock gate = new();
    private readonly Dictionary<object, LegCosts> tables = [];

    /// <summary>The model's own costs, which say who is near.</summary>
    public LegCosts Common => TableOf(model.Costs);

    /// <summary>
    /// The one table that may be worked out from coordinates, which routes then keep; null if there is none.
    /// </summary>
    public LegCosts? Plane => isPlane ? Common : null;

    public ScaledLegs Distances(VehicleType type) => new(TableOf(type.Travel!.Distances), 1);

    public ScaledLegs Times(VehicleType type) => new(TimesOf(type.Travel!.Times), 1 / type.Travel.Speed);

    public ScaledLegs Costs(VehicleType type)
    {
        if (type.Travel is not { } travel)
            return new(Common, 1);
        (TravelCosts? Table, double Scale)[] terms =
        [
            (travel.Distances, travel.DistanceCost),
            (travel.Times, travel.DrivingCost / travel.Speed),
            (travel.Tolls, 1),
        ];
        var used = Array.FindAll(terms, term => term.Table is not null && term.Scale > 0);
        if (used.Length == 0)
            return new(Common, 0);
        if (Array.TrueForAll(used, term => term.Table == used[0].Table))
            return new(TableOf(used[0].Table!), used.Sum(term => term.Scale));
        var isSymmetric = Array.TrueForAll(used, term => term.Table!.IsSymmetric);
        return new(Once(travel, () => new(new LegTable(model.Sites.Count, travel.Cost, isSymmetric))), 1);
    }

    private LegCosts TableOf(TravelCosts exact) => Once(exact, () => new(exact));

    /// <summary>
    /// Times that only round the distances are computed as those, which is quicker. They merely price places: routes
    /// are judged on the exact times.
    /// </summary>
    private LegCosts TimesOf(TravelCosts times) =>
        Once((times, nameof(Times)), () => isPlane && RoundsDistances(times) ? Common : TableOf(times));

    private bool RoundsDistances(TravelCosts times)
    {
        var sites = Enumerable.Range(0, times.Sites);
        var rounding = FineRounding * sites.Max(site => model.Costs[0, site]);
        bool IsRounded(int from, int to) => Math.Abs(times[from, to] - model.Costs[from, to]) <= rounding;
        return times == model.Costs || sites.All(from => sites.All(to => IsRounded(from, to)));
    }

    private LegCosts Once(object key, Func<LegCosts> build)
    {
        lock (gate)
        {
            if (!tables.TryGetValue(key, out var table))
                tables[key] = table = build();
            return table;
        }
    }
}
