using Routing.Risk;
using Routing.Vehicles.Model;
using Routing.Vehicles.Rules;
using Routing.Vehicles.Rules.Hours;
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

    /// <summary>A larger fleet gains little from one vehicle fewer, and loses by a leaning to small vehicles.</summary>
    private const int MostCustomersToConsolidate = 250;

    private readonly VehicleInstance instance;
    private readonly VehicleModel model;

    // With one more, for a route on trial.
    private readonly int vehicles;

    // A soft rule could not outweigh the price of risk.
    private readonly Strictness limits;
    private bool needsTrials;
    private TrafficTiming? timing;

    public ProblemRules(VehicleInstance instance)
    {
        this.instance = instance;
        model = instance.Model;
        vehicles = instance.Vehicles.Sum() + 1;
        limits = instance.Model.MinimisesCost ? Strictness.Soft : Strictness.Hard;
        for (var dimension = 0; dimension < instance.Loads.Length; dimension++)
            AddLoad(dimension);
        if (instance.NeedsFewestStops)
            AddFewestStops();
        if (model.Times is not null)
            AddTime();
        var plainRules = All.Penalties.Length;
        AddFleetRules();
        HasFleetRules = All.Penalties.Length > plainRules;

        // Where only loads limit a route, the detours to the depot already favour full vehicles.
        var hasFixedCosts = model.MinimisesCost && model.Fleet.Any(type => type.FixedCost > 0);
        if (hasFixedCosts && instance.HoursMatter && model.Customers <= MostCustomersToConsolidate)
            AddConsolidation();
        All.NeedsTrials = needsTrials;
        All.ScreensTrials = timing is not null;
        All.Settle = timing is null ? null : timing.Settle;
    }

    public RuleSet All { get; private set; } = RuleSet.Empty;

    /// <summary>Null unless routes are judged by a measure of lateness.</summary>
    public RiskPrice? Lateness { get; private set; }

    /// <summary>Null unless a small fleet has hours and fixed costs. Its rate starts at 0.</summary>
    public Penalty? Consolidation { get; private set; }

    /// <summary>Whether there is any rule that the exact methods do not know, apart from those on loads.</summary>
    public bool HasFleetRules { get; }

    /// <summary>Whether a fleet's routes are driven on many days.</summary>
    public bool JudgesAllDays { get; private set; }

    /// <summary>The rules that know the load on each leg.</summary>
    public List<PeakLoadRule> PeakLoads { get; } = [];

    private Penalty NewPenalty(double usualExcess) => new(vehicles, limits, instance.UsualLegCost / usualExcess);

    private Penalty NewHardPenalty() => new(vehicles, Strictness.Hard, instance.UsualLegCost);

    private void Add<TRule>(Penalty penalty, Func<Penalty, TRule> newRule)
        where TRule : struct, IRule => All = All.With(newRule(penalty), penalty);

    private void AddFleetRules()
    {
        if (model.Fleet.Any(type => type.MaxStops < model.Customers))
            Add(NewPenalty(usualExcess: 1), penalty => new MostStopsRule(penalty));
        if (model.Fleet.Any(type => type.MayServe is not null))
            Add(NewHardPenalty(), penalty => new SkillRule(penalty));
        if (model.Pins is { } pins)
            Add(NewHardPenalty(), penalty => new PinOrderRule(pins, penalty));
        if (model.Moves is { } moves)
            Add(new(vehicles, Strictness.Fee, moves.Fee), penalty => new MoveFeeRule(moves, penalty));
        if (instance.HasReloads)
            Add(NewHardPenalty(), penalty => new ReloadRule(model, penalty));
        if (model.Backhauls is not null)
            Add(NewHardPenalty(), penalty => new BackhaulRule(model, vehicles, penalty));
        if (model.Fleet.Any(type => double.IsFinite(type.MaxDistance)))
            AddRange(type => new(type.Travel!.Distances, instance.Legs.Distances(type), type.MaxDistance));
        if (model.Fleet.Any(type => double.IsFinite(type.MaxDrivingTime)))
            AddRange(type =>
                new(type.Travel!.Times, instance.Legs.Times(type), type.MaxDrivingTime * type.Travel.Speed)
            );
        if (instance.HoursMatter)
            AddHours();
    }

    private void AddConsolidation()
    {
        Consolidation = new(vehicles, Strictness.Preference, usualRate: 0);
        Add(Consolidation, penalty => new ConsolidationRule(penalty));
    }

    private void AddLoad(int dimension)
    {
        var load = instance.Loads[dimension];
        var usualAmount = load.Law.Means.Sum() / instance.Customers;
        var usual =
            usualAmount > 0 ? usualAmount
            : load.Capacity > 0 ? load.Capacity
            : 1;
        var capacities = instance.Capacities(dimension);
        double[] free = [.. capacities.Select((capacity, type) => capacity - model.Fleet[type].InitialLoad(dimension))];
        double[] Rooms(double[] before) => [.. before.Select(capacity => capacity - load.EmptyLoad)];
        void AddSum(double[] amounts, double[] rooms) =>
            Add(NewPenalty(usual), penalty => new LoadRule(amounts, rooms, vehicles, penalty));

        var hasPickups = model.Loads[dimension].Pickups is not null;
        var staysOnOneTrip = !instance.HasReloads && instance.Orders is not { HasShipments: true };
        if (staysOnOneTrip && !hasPickups && load.IsAdditive)
        {
            AddSum(load.Ceiling, Rooms(free));
        }
        else if (staysOnOneTrip && !hasPickups)
        {
            var loads = NewRouteLoads(dimension, load);
            Add(NewPenalty(usual), penalty => new UncertainLoadRule(load, loads, free, vehicles, penalty));
        }
        else if (staysOnOneTrip && model.Backhauls is not null && model.Loads[dimension].Amounts().Values is not null)
        {
            // The vehicle is fullest at its start or at its end.
            var cargo = new Cargo(model, dimension, load.Ceiling);
            AddSum(cargo.Deliveries, Rooms(free));
            AddSum(cargo.Pickups, Rooms(free));
        }
        else
        {
            var cargo = new Cargo(model, dimension, load.IsAdditive ? load.Ceiling : load.Floor);
            var penalty = NewPenalty(usual);
            PeakLoads.Add(new(model, cargo, Rooms(capacities), vehicles, penalty));
            All = All.With(PeakLoads[^1], penalty);
            if (!load.IsAdditive)
                Add(NewPenalty(usual), risk => new UncertainPeakRule(model, dimension, load, capacities, risk));
            needsTrials |= !load.IsAdditive;
        }
    }

    private void AddRange(Func<VehicleType, VehicleRange> rangeOf)
    {
        VehicleRange[] ranges = [.. model.Fleet.Select(rangeOf)];
        var usual = instance.UsualLeg((from, to) => ranges[0].Quick.Scale * ranges[0].Exact[from, to]);
        Add(NewPenalty(usual), penalty => new RangeRule(ranges, vehicles, penalty));
    }

    private void AddHours()
    {
        var quick = instance.SearchHours;
        var work = new RouteWork(model);
        var limitsLoads = model.Fleet.SelectMany(type => type.Shift!.Breaks).Any(rest => rest.MaxLoads.Count > 0);
        var cargo = instance.Loads.Select((load, dimension) => new Cargo(model, dimension, load.Ceiling));
        var breakLoads = new BreakLoads(model, limitsLoads ? [.. cargo] : []);
        var scheduler = new RouteScheduler(model, work, breakLoads);
        var inTraffic = model.Hours!.Traffic is null ? null : new TrafficScheduler(model, work, breakLoads);
        var warp = NewPenalty(instance.UsualLegTime);
        Penalty[] charge = SearchHours.AreCharged(model) ? [new(vehicles, Strictness.Charge, usualRate: 1)] : [];
        JudgesAllDays = model.Hours!.Days is not null;
        needsTrials |= quick.HasLooseBounds || JudgesAllDays;
        var chargeOnMeans = JudgesAllDays ? [] : charge;
        if (inTraffic is null)
        {
            var rule = new ShiftRule(model, quick, work, scheduler, vehicles, warp, chargeOnMeans.SingleOrDefault());
            All = All.With(rule, [warp, .. chargeOnMeans]);
        }
        else
        {
            timing = new(model, quick, work, inTraffic, scheduler, vehicles, warp, chargeOnMeans.SingleOrDefault());
            All = All.With(new TrafficRule(model, quick, work, timing, warp), [warp, .. chargeOnMeans]);
        }

        if (!JudgesAllDays)
            return;
        var delay = NewPenalty(instance.UsualLegTime);
        All = All.With(
            new UncertainShiftRule(model, work, scheduler, inTraffic, delay, charge.SingleOrDefault()),
            [delay, .. charge]
        );
    }

    private RouteLoads NewRouteLoads(int dimension, CapacityRule load) =>
        instance.DailyDemand(dimension) is { } days
            ? new DailyLoads(load, days, vehicles)
            : new MeasuredLoads(load, vehicles);

    /// <summary>Always soft, since a route gets its stops one at a time.</summary>
    private void AddFewestStops()
    {
        var penalty = new Penalty(vehicles, Strictness.Soft, instance.UsualLegCost) { MayTurnHard = false };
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
