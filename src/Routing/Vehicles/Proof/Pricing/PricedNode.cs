using System.Text.Json.Serialization;
using Routing.Solving;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Proof.Pricing;

/// <summary>A node of the branch-and-price tree, with all that any thread or replica needs to work on it.</summary>
/// <param name="Bound">No plan here that is worth finding costs less.</param>
/// <param name="Branches">The limits on the fleet, and the branches from the root down to here.</param>
/// <param name="Cuts">Rows that hold for every plan.</param>
/// <param name="Routes">Columns to start from.</param>
/// <param name="Space">The routes to price.</param>
internal sealed record PricedNode(double Bound, Row[] Branches, Row[] Cuts, byte[][] Routes, RouteSpace Space)
    : ISharedNode
{
    private const int MostTravellingRoutes = 30_000;

    /// <summary>The gap for which the space was last narrowed.</summary>
    public double NarrowedGap { get; init; } = double.MaxValue;

    /// <summary>Every route worth using, once they are few enough.</summary>
    public byte[][]? Listed { get; init; }

    [JsonIgnore]
    public bool IsBulky => Listed is not null;

    /// <summary>
    /// The node as it is sent to a replica, without a long list of routes. The space holds its routes too, so they can
    /// be listed again.
    /// </summary>
    public PricedNode ForTravel() =>
        Listed?.Length > MostTravellingRoutes ? this with { Listed = null, NarrowedGap = double.MaxValue } : this;

    public static PricedNode Root(Network network, VehicleRoute[] plan, double cutoff) =>
        new(0, network.FleetRows(), [], network.ColumnsOf(plan), RouteSpace.Whole(network, cutoff));
}
