using Routing.Risk;
using Routing.Vehicles.Rules;
using Routing.Vrptw;

namespace Routing.Vehicles.Search;

/// <summary>
/// One thread's rules for a problem: those that its model has, and no others. A new rule is added here.
/// </summary>
internal sealed class ProblemRules
{
    /// <summary>
    /// Where the goal is a risk, a unit of it counts as this many legs, so that the cost only breaks ties.
    /// </summary>
    private const double LegsPerUnitOfRisk = 1e8;

    /// <summary>Where lateness on mean times is allowed, being late by a usual leg counts as this much risk.</summary>
    private const double RiskOfLateLeg = 0.01;

    /// <summary>A riskiness index is a time, so its unit is this share of a usual leg's time.</summary>
    private const double LegTimesPerUnitOfIndex = 0.05;

    private readonly VehicleInstance instance;
    private readonly int vehicles;

    // A soft rule could not outweigh the price of risk.
    private readonly Strictness limits;

    public ProblemRules(VehicleInstance instance)
    {
        this.instance = instance;
        vehicles = instance.Vehicles.Sum();
        limits = instance.Model.MinimisesCost ? Strictness.Soft : Strictness.Hard;
        for (var dimension = 0; dimension < instance.Loads.Length; dimension++)
            AddLoad(dimension);
        if (instance.NeedsFewestStops)
            AddFewestStops();
        if (instance.Model.Times is not null)
            AddTime();
    }

    public RuleSet All { get; private set; } = RuleSet.Empty;

    /// <summary>Null unless routes are judged by a measure of lateness.</summary>
    public RiskPrice? Lateness { get; private set; }

    private void AddLoad(int dimension)
    {
        var load = instance.Loads[dimension];
        var capacities = instance.Capacities(dimension);
        var usualDemand = load.Law.Means.Skip(1).Average();
        var penalty = new Penalty(
            vehicles,
            limits,
            instance.UsualLegCost / (usualDemand > 0 ? usualDemand : load.Capacity)
        );
        if (load.IsAdditive)
        {
            double[] rooms = [.. capacities.Select(capacity => capacity - load.EmptyLoad)];
            All = All.With(new LoadRule(load.Ceiling, rooms, vehicles, penalty), penalty);
        }
        else
        {
            All = All.With(
                new UncertainLoadRule(load, NewRouteLoads(dimension, load), capacities, vehicles, penalty),
                penalty
            );
        }
    }

    private RouteLoads NewRouteLoads(int dimension, CapacityRule load) =>
        instance.DailyDemand(dimension) is { } days
            ? new DailyLoads(load, days, vehicles)
            : new MeasuredLoads(load, vehicles);

    /// <summary>Always soft, since a route gets its stops one at a time.</summary>
    private void AddFewestStops()
    {
        var penalty = new Penalty(vehicles, Strictness.Soft, instance.UsualLegCost);
        All = All.With(new FewestStopsRule(penalty), penalty);
    }

    /// <summary>On certain times, and with the cost as the goal, the windows alone say all.</summary>
    private void AddTime()
    {
        if (instance.Model is { Times.Form: TravelForm.Certain, MinimisesCost: true })
            AddWindows(new(vehicles, Strictness.Soft, instance.UsualLegCost / instance.UsualLegTime));
        else
            AddLateness();
    }

    private void AddWindows(Penalty warp) =>
        All = All.With(new TimeWindowRule(instance.Model.Times!, instance.SearchTimes, vehicles, warp), warp);

    private void AddLateness()
    {
        var isIndex = instance.Model.Goal.Minimize is TimeObjective.EssentialRiskiness or TimeObjective.Riskiness;
        var unit = isIndex ? LegTimesPerUnitOfIndex * instance.UsualLegTime : 1;
        var riskRate = LegsPerUnitOfRisk * instance.UsualLegCost / unit;

        // Waiting only adds to a mean, so every measure but the chance of lateness demands punctual mean times.
        var mayBeLate = instance.Model.Goal.Minimize == TimeObjective.LateProbability;
        var strictness = mayBeLate ? Strictness.Preference : Strictness.Hard;
        var warp = new Penalty(vehicles, strictness, riskRate * RiskOfLateLeg * unit / instance.UsualLegTime);
        AddWindows(warp);

        var timings = new RouteTimings(instance.NewPunctuality(), vehicles);
        var risk = new Penalty(vehicles, Strictness.Preference, riskRate);
        All = All.With(new LatenessRule(timings, risk), risk);
        Lateness = new(timings, risk, warp, unit);
    }
}
