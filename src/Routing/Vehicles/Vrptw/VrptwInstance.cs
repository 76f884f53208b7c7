using Routing.Cvrp;
using Routing.Vehicles.Lateness;
using Routing.Vehicles.Model;

namespace Routing.Vrptw;

/// <summary>A valid problem with at least one customer, prepared for search and proof. The depot is site 0. Threads may share it.</summary>
internal sealed class VrptwInstance
{
    private readonly double[] costs;

    public VrptwInstance(VrptwProblem problem)
    {
        Deliveries = new(problem.Deliveries);
        Times = problem.NewTimetable();
        Goal = problem.AppliedGoal;
        HasLoads = problem.Demand is not null;
        costs =
        [
            .. Enumerable
                .Range(0, Times.Sites * Times.Sites)
                .Select(arc => Deliveries.Costs[arc / Times.Sites, arc % Times.Sites]),
        ];
        Budget = Goal.Budget * (1 + 1e-10) ?? double.PositiveInfinity;
    }

    public CvrpInstance Deliveries { get; }

    public Timetable Times { get; }

    public TimeGoal Goal { get; }

    public bool HasLoads { get; }

    /// <summary>Infinite where there is none.</summary>
    public double Budget { get; }

    public int Customers => Deliveries.Customers;

    public int MostVehicles => Deliveries.MostVehicles;

    public bool MinimisesCost => Goal.Minimize == TimeObjective.Cost;

    /// <summary>Waiting only adds to a mean, so under these goals a plan must keep every deadline when each trip takes its mean.</summary>
    public bool MeansMustBePunctual => Goal.Minimize != TimeObjective.LateProbability;

    public double Cost(int from, int to) => costs[from * Times.Sites + to];

    public Punctuality NewPunctuality() =>
        (Times.Form, Goal.Minimize) switch
        {
            (TravelForm.Moments, _) => new MomentPunctuality(Times, Goal),
            (TravelForm.Ranges, _) => new RangePunctuality(Times),
            (_, TimeObjective.LateProbability) => new LateDays(Times),
            _ => new SampledPunctuality(Times, Goal),
        };
}
