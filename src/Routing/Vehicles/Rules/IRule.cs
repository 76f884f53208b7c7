using System.Numerics;

namespace Routing.Vehicles.Rules;

/// <summary>
/// A limit on one route, such as its load. A rule keeps summaries of each route, reports to its <see cref="Penalty"/>
/// by how much the route breaks it, and prices insertions. Bounds may be too low, and the surcharges then make up for
/// that.
/// </summary>
/// <remarks>
/// Rules are structs that hold references, so that the search is compiled anew for each set of rules, with no calls
/// and no trace of the rules that a problem lacks. Each thread needs its own.
/// </remarks>
internal interface IRule
{
    /// <summary>Gives a route the summaries of its twin. <see cref="Update"/> always follows.</summary>
    void Copy(WorkingRoute from, WorkingRoute to);

    /// <summary>
    /// Brings the summaries and the penalty up to date with a route that has changed. If all its stops are among those
    /// added, it has started afresh.
    /// </summary>
    void Update(WorkingRoute route, ReadOnlySpan<int> removed, ReadOnlySpan<int> added);

    /// <summary>In constant time: the least that the customer adds to the route's penalty, wherever it goes.</summary>
    float RouteBound(WorkingRoute route, int customer);

    /// <summary>In constant time: the least that each of a vector of places adds beyond that.</summary>
    Vector<float> PlaceBounds(WorkingRoute route, int position, int customer, Detours costs);

    /// <summary>
    /// What the customer really adds beyond <see cref="RouteBound"/>. Asked only of the most promising routes.
    /// </summary>
    float RouteSurcharge(WorkingRoute route, int customer);

    /// <summary>
    /// What one place really adds beyond its bound. Asked only of the most promising places.
    /// From <paramref name="cutoff"/> up, the answer may be infinite.
    /// </summary>
    double PlaceSurcharge(WorkingRoute route, int position, int customer, double cutoff);
}
