using Routing.Solving;
using Routing.Vehicles;
using Routing.Vehicles.Model;
using Routing.Vehicles.Proof.Paths;
using Routing.Vehicles.Proof.Pricing.Fleets;

namespace Routing.Vrptw;

/// <summary>Chooses between the search over paths and pricing, for a problem with one depot and a timetable.</summary>
internal sealed class WindowProofs(
    VrptwInstance instance,
    Incumbent<VehicleRoute[]> incumbent,
    SolveOptions options,
    SolveClock clock
) : IExactMethods
{
    private const double PathShareOfOnlyThread = 0.6;

    // Paths keep problems up to these sizes. They know uncertain times exactly, which pricing relaxes to their means.
    private const int MostCertainForPaths = 10;
    private const int MostUncertainForPaths = 20;

    private readonly FleetProofs? pricing =
        instance.MostVehicles > 1
        && instance.Customers
            > (instance.Times.Form == TravelForm.Certain ? MostCertainForPaths : MostUncertainForPaths)
            ? FleetProofs.For(instance.Search, incumbent, options, clock)
            : null;

    public double ShareOf(int thread) =>
        pricing?.ShareOf(thread) ?? (options.ThreadCount > 1 ? 1 : PathShareOfOnlyThread);

    /// <summary>Paths give a first bound as they are set up, and only they can prove that there is no plan.</summary>
    public IProof? NewProof(int thread)
    {
        var paths =
            thread == 0 && PathSearch.Bounds(instance, clock) ? new PathSearch(instance, incumbent, clock) : null;
        if (pricing is null || (paths is not null && incumbent.Best is null && PathSearch.Searches(instance)))
            return paths;
        paths?.Dispose();
        return pricing.NewProof(thread);
    }
}
