using Routing.Vehicles.Model;

namespace Routing.Vehicles.Search;

/// <summary>A plan that keeps every rule, but leaves out required orders.</summary>
/// <param name="Routes">Its routes.</param>
/// <param name="Shortfall">The weight of those orders, which counts before the objective.</param>
/// <param name="Objective">Its cost, with the prizes that it loses.</param>
internal sealed record PartialPlan(VehicleRoute[] Routes, long Shortfall, double Objective)
{
    public (long, double) Rank => (Shortfall, Objective);
}
