namespace Routing.Cvrp;

/// <summary>A problem whose plan is a <see cref="RoutePlan"/>.</summary>
internal interface IRouted
{
    /// <summary>The problem with everything left out but its places, vehicles and loads.</summary>
    CvrpProblem Deliveries { get; }
}
