using Routing.Vehicles.Model;

namespace Routing.Vehicles.Lateness;

/// <summary>
/// What is known of when a vehicle starts its service at the last site of a path. Only the measure that made it looks
/// inside.
/// </summary>
internal abstract class Timing
{
    public int Site { get; set; }
}

/// <summary>
/// One goal's measure of lateness, under one form of travel times. A stop's risk depends only on the path to it, and
/// risks add up. Infinite risk breaks the goal. A risk at or past a <c>cutoff</c> may be only a lower bound. Each
/// thread needs its own.
/// </summary>
internal abstract class Punctuality(Timetable times)
{
    protected Timetable Times { get; } = times;

    public abstract Timing NewTiming();

    /// <summary>Sets a vehicle off from a depot, after the plan's earlier routes if their end is given.</summary>
    public abstract void Depart(Timing into, Timing? earlierRoutes = null, int depot = 0);

    /// <summary>Drives on to a site, and returns the risk that this adds. The two timings may be one.</summary>
    public abstract double Visit(Timing from, int site, Timing into, double cutoff = double.PositiveInfinity);

    /// <summary>
    /// True only if no way to go on is riskier from the first than from the second. They are at the same site.
    /// </summary>
    public abstract bool IsNoLater(Timing first, Timing second);

    /// <summary>The risk of a plan whose routes were each timed alone.</summary>
    public virtual double Total(IEnumerable<(Timing End, double Risk)> routes) => routes.Sum(route => route.Risk);

    /// <summary>A lower bound on the risk that the unvisited customers and this vehicle's return will add.</summary>
    /// <param name="at">Where the vehicle is.</param>
    /// <param name="unvisited">The customers left.</param>
    /// <param name="nextVehicle">A vehicle at the depot, if another may follow.</param>
    /// <param name="cutoff">The risk that is too much.</param>
    public virtual double LeastAhead(Timing at, ReadOnlySpan<int> unvisited, Timing? nextVehicle, double cutoff)
    {
        var risk = double.IsFinite(Times.Deadline[0])
            ? LeastOnReturn(at, nextVehicle is null ? unvisited : [], cutoff)
            : 0;
        for (var i = 0; i < unvisited.Length && risk < cutoff; i++)
        {
            if (double.IsFinite(Times.Deadline[unvisited[i]]))
                risk += LeastAt(nextVehicle ?? at, unvisited[i], cutoff - risk);
        }

        return risk;
    }

    /// <summary>A lower bound on a customer's risk, by any way from here.</summary>
    protected abstract double LeastAt(Timing at, int site, double cutoff);

    /// <summary>A lower bound on the risk of the return, by any way through these customers.</summary>
    protected abstract double LeastOnReturn(Timing at, ReadOnlySpan<int> through, double cutoff);
}
