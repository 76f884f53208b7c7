using Routing.Cvrp;
using Routing.Risk;
using Routing.Solving;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Proof.Lagrangian;

/// <summary>
/// Bounds a problem that is too large to prove: at once by <see cref="SimpleBounds"/>, then by rounds of
/// <see cref="RouteRelaxation"/> under ever better prices. Each round's bound holds by itself.
/// </summary>
internal sealed class LagrangianBound(CvrpInstance instance, Incumbent<VehicleRoute[]> incumbent, SolveClock clock)
    : IProof
{
    /// <summary>The legs of so many customers take 100 MB each way.</summary>
    private const int MostCustomers = 5_000;

    /// <summary>Past so many entries in all customers' load vectors, a tangent plane takes too long.</summary>
    private const long MostTangentEntries = 4_000_000;

    // A round reads every leg at every level. It reads about the first number, or more if the stops of a route would
    // otherwise get too few levels, but never more than the second.
    private const double UsualReads = 3e8;
    private const double MostReads = 2.5e9;
    private const int UsualLevels = 500;
    private const int LevelsPerStop = 8;

    /// <summary>So many reads are a turn, and count as one linear program.</summary>
    private const long ReadsPerSolve = 1_000_000;

    // A first price is the radial share and a part of the usual leg to so many neighbours.
    private const int UsualNeighbours = 4;
    private const double FirstLegShare = 0.5;

    /// <summary>The part of a customer's radial share that counts towards the size of its steps.</summary>
    private const double RadialStepShare = 0.2;

    private float[] plane = [];
    private SimpleBounds? simple;
    private (RouteRelaxation Relaxation, PriceAscent Ascent)? work;
    private double unit;
    private long reads;
    private bool hasEnded;

    public long Nodes => 0;

    public long Cuts => 0;

    public long Solves => reads / ReadsPerSolve;

    public double Bound { get; private set; }

    public bool Advance()
    {
        if (hasEnded)
            return false;
        if (simple is null)
            StartSimply();
        else if (work is var (relaxation, ascent))
            TakeTurn(relaxation, ascent);
        else if (incumbent.Best is { } plan)
            StartRounds(plan, simple.RadialShares);
        else
            return false;
        return true;
    }

    public void Dispose() => work = null;

    private void StartSimply()
    {
        var isTooWide = (long)instance.Rule.Law.Width * instance.Customers > MostTangentEntries;
        plane = new LoadPlanes(instance.Rule, () => isTooWide || clock.IsOver).First();
        simple = new(instance, plane);
        Raise(simple.Bound);
        hasEnded = instance.Customers > MostCustomers;
    }

    /// <summary>The plan only gives the size of the costs: its dearest route just fits the most units.</summary>
    private void StartRounds(VehicleRoute[] plan, double[] radialShares)
    {
        var costs = instance.Costs;
        var dearest = plan.Max(route => costs.OfRoute(route.Stops));
        unit = Math.ScaleB(2.0, Math.ILogB(dearest)) / WholeLegs.MostUnits;
        if (!double.IsNormal(unit) || LoadLevels.Best(plane, MostLevels()) is not { } levels)
        {
            hasEnded = true;
            return;
        }

        WholeLegs Legs(Func<int, int, double> cost) => new(cost, unit, instance.Neighbours, () => clock.IsOver);
        var legs = Legs((from, to) => costs[from, to]);
        var reversed = costs.IsSymmetric ? null : Legs((from, to) => costs[to, from]);
        hasEnded = clock.IsOver;
        if (hasEnded)
            return;
        var relaxation = new RouteRelaxation(legs, reversed, levels, instance.FewestVehicles());
        var ascent = NewAscent(radialShares, dearest);
        relaxation.Start(ascent.WholePrices());
        work = (relaxation, ascent);
    }

    private int MostLevels()
    {
        var legs = (double)instance.Customers * instance.Customers;
        var stops = instance.Customers / Math.Max(1, plane.Sum(share => (double)share));
        var wanted = Math.Max(Math.Min(UsualLevels, UsualReads / legs), LevelsPerStop * stops);
        return (int)Math.Min(wanted, Math.Min(WholeLegs.MostStops, MostReads / legs));
    }

    private PriceAscent NewAscent(double[] radialShares, double dearest)
    {
        double UsualLeg(int[] neighbours, int site) =>
            neighbours
                .Take(UsualNeighbours)
                .Select(other => Math.Min(dearest, instance.Costs[other, site]))
                .DefaultIfEmpty()
                .Average();
        double[] legs = [.. instance.Neighbours.Select(UsualLeg)];

        // Customers who share their places have no usual leg, yet their prices must move.
        var meanLeg = Math.Max(legs.Average(), dearest / instance.Customers);
        return new(
            [.. legs.Zip(radialShares, (leg, radial) => (FirstLegShare * leg + radial) / unit)],
            [.. legs.Zip(radialShares, (leg, radial) => ((leg + meanLeg) / 2 + RadialStepShare * radial) / unit)]
        );
    }

    private void TakeTurn(RouteRelaxation relaxation, PriceAscent ascent)
    {
        var turn = Solves;
        while (Solves == turn && !relaxation.IsDone)
            reads += relaxation.Step();
        if (!relaxation.IsDone)
            return;
        Raise(unit * relaxation.Bound);
        ascent.Move(relaxation);
        relaxation.Start(ascent.WholePrices());
        hasEnded = ascent.HasEnded;
        if (hasEnded)
            work = null;
    }

    private void Raise(double bound)
    {
        Bound = Math.Max(Bound, bound);
        incumbent.RaiseBound(Bound);
    }
}
