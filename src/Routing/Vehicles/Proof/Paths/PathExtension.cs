using Routing.Risk;
using Routing.Solving;
using Routing.Vehicles.Lateness;
using Routing.Vehicles.Model;
using Routing.Vrptw;

namespace Routing.Vehicles.Proof.Paths;

/// <summary>
/// Extends labels by one customer, on the same route or a new one, and offers the plans that this completes.
/// Routes come in the order of their lowest customers, so that each plan is met once.
/// </summary>
internal sealed class PathExtension
{
    private readonly VrptwInstance instance;
    private readonly Incumbent<VehicleRoute[]> incumbent;
    private readonly Punctuality punctuality;
    private readonly CompletionBounds bounds;
    private readonly LoadGauge gauge;
    private readonly Stack<Timing> spare = [];
    private readonly Timing atDepot;
    private readonly Timing nextRoute;
    private readonly Timing home;
    private readonly int[] byDeadline;
    private readonly int[] unvisited;
    private readonly int[] load;

    public PathExtension(VrptwInstance instance, Incumbent<VehicleRoute[]> incumbent, Func<bool> isOver)
    {
        this.instance = instance;
        this.incumbent = incumbent;
        punctuality = instance.NewPunctuality();
        bounds = new(instance, isOver);
        gauge = new(instance.Deliveries.Rule);
        atDepot = punctuality.NewTiming();
        nextRoute = punctuality.NewTiming();
        home = punctuality.NewTiming();
        punctuality.Depart(atDepot);
        byDeadline = [.. instance.Deliveries.AllCustomers().OrderBy(customer => instance.Times.Deadline[customer])];
        unvisited = new int[instance.Customers];
        load = new int[instance.Customers];
        Layer = new(punctuality, instance.MinimisesCost || double.IsFinite(instance.Budget), Release);
    }

    /// <summary>Receives the longer labels.</summary>
    public LabelLayer Layer { get; }

    /// <summary>The least of the plans that were completed, and of the bounds of all that was given up.</summary>
    public double LeastDropped { get; set; }

    private double RiskCutoff => instance.MinimisesCost ? double.PositiveInfinity : incumbent.Cutoff;

    public PathLabel Root()
    {
        var root = new PathLabel { MeanStart = instance.Times.Earliest[0] };
        root.Timing = Retime(root);
        root.Bound = BoundOf(root);
        return root;
    }

    public void Drop(PathLabel label)
    {
        LeastDropped = Math.Min(LeastDropped, label.Bound);
        Release(label);
    }

    public void Release(PathLabel label)
    {
        if (label.Timing is { } timing)
            spare.Push(timing);
        label.Timing = null;
    }

    public void Extend(PathLabel label)
    {
        if (label.Bound >= incumbent.Cutoff)
        {
            Drop(label);
            return;
        }

        label.Timing ??= Retime(label);
        ExtendBy(label, label.Timing, label.Risk, isNewRoute: false);

        // A route may end only once it holds the lowest customer that no earlier route serves. Bit 0 is the depot.
        var onEarlierRoutes = label.Visited ^ label.OnRoute;
        var lowest = (int)UInt128.TrailingZeroCount(~(onEarlierRoutes | 1));
        if (label.Vehicles < instance.MostVehicles && Has(label.OnRoute, lowest))
        {
            var risk = label.Risk + punctuality.Visit(label.Timing, 0, home);
            punctuality.Depart(nextRoute, home);
            if (double.IsFinite(risk))
                ExtendBy(label, nextRoute, risk, isNewRoute: true);
        }

        Release(label);
    }

    private static bool Has(UInt128 set, int customer) => ((set >> customer) & 1) != 0;

    private void ExtendBy(PathLabel label, Timing from, double risk, bool isNewRoute)
    {
        var times = instance.Times;
        var onRoute = isNewRoute ? UInt128.Zero : label.OnRoute;
        var vehicles = isNewRoute ? label.Vehicles + 1 : label.Vehicles;
        var cost = isNewRoute ? label.Cost + instance.Cost(label.Site, 0) : label.Cost;
        var start = isNewRoute ? times.Earliest[0] : label.MeanStart;
        foreach (var customer in byDeadline)
        {
            var meanStart = Math.Max(start + times.Mean(from.Site, customer), times.Earliest[customer]);
            var bit = UInt128.One << customer;
            if (
                Has(label.Visited, customer)
                || (instance.MeansMustBePunctual && meanStart > times.Due(customer))
                || !Fits(onRoute | bit)
            )
                continue;
            var timing = spare.TryPop(out var reused) ? reused : punctuality.NewTiming();
            var cutoff = RiskCutoff - risk;
            var added = punctuality.Visit(from, customer, timing, cutoff);
            var child = new PathLabel
            {
                Parent = label,
                Site = customer,
                Visited = label.Visited | bit,
                OnRoute = onRoute | bit,
                Vehicles = vehicles,
                Risk = risk + added,
                Cost = cost + instance.Cost(from.Site, customer),
                MeanStart = meanStart,
                Timing = timing,
            };
            child.Bound = Math.Max(label.Bound, child.Risk);
            if (added >= cutoff)
                Drop(child);
            else
                Place(child);
        }
    }

    private void Place(PathLabel label)
    {
        if (UInt128.PopCount(label.Visited) == (UInt128)instance.Customers)
        {
            OfferPlan(label);
            Release(label);
            return;
        }

        if (Layer.Dominates(label))
        {
            Release(label);
            return;
        }

        label.Bound = Math.Max(label.Bound, BoundOf(label));
        if (label.Bound >= incumbent.Cutoff)
            Drop(label);
        else
            Layer.Add(label);
    }

    private void OfferPlan(PathLabel label)
    {
        var risk = label.Risk + punctuality.Visit(label.Timing!, 0, home);
        var cost = label.Cost + instance.Cost(label.Site, 0);
        var objective = instance.MinimisesCost ? cost : risk;
        if (!double.IsFinite(risk) || cost > instance.Budget)
            return;
        LeastDropped = Math.Min(LeastDropped, objective);
        if (objective < incumbent.Objective)
            incumbent.Offer(VehicleRoute.OfOneType(label.Routes()), objective);
    }

    private double BoundOf(PathLabel label)
    {
        var count = 0;
        foreach (var customer in byDeadline)
        {
            if (!Has(label.Visited, customer))
                unvisited[count++] = customer;
        }

        var left = unvisited.AsSpan(0, count);
        var cost = bounds.LeastCost(label, left);
        var isLastVehicle = label.Vehicles == instance.MostVehicles;
        if (
            cost > instance.Budget
            || (isLastVehicle && instance.MeansMustBePunctual && !bounds.CanBeOnTime(label, left))
        )
            return double.PositiveInfinity;
        if (instance.MinimisesCost && cost >= incumbent.Cutoff)
            return cost;
        var risk =
            label.Risk
            + punctuality.LeastAhead(label.Timing!, left, isLastVehicle ? null : atDepot, RiskCutoff - label.Risk);
        return instance.MinimisesCost && double.IsFinite(risk) ? cost : risk;
    }

    private bool Fits(UInt128 customers)
    {
        var count = 0;
        for (; instance.HasLoads && customers != 0; customers &= customers - 1)
            load[count++] = (int)UInt128.TrailingZeroCount(customers);
        return count == 0 || gauge.Fits(load.AsSpan(0, count));
    }

    /// <summary>
    /// Drives a label's routes again. Their risks are known, so none is worked out past a cutoff of 0.
    /// </summary>
    private Timing Retime(PathLabel label)
    {
        var timing = spare.TryPop(out var reused) ? reused : punctuality.NewTiming();
        punctuality.Depart(timing);
        foreach (var route in label.Routes())
        {
            if (timing.Site != 0)
            {
                punctuality.Visit(timing, 0, timing, 0);
                punctuality.Depart(timing, timing);
            }

            Array.ForEach(route, customer => punctuality.Visit(timing, customer, timing, 0));
        }

        return timing;
    }
}
