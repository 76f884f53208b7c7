using Routing.Risk;

namespace Routing.Vehicles.Proof.Lagrangian;

/// <summary>
/// Loads in whole levels, at least one for each customer. Customers who fit a vehicle never pass the capacity.
/// </summary>
/// <param name="Of">Each site's levels; none for the depot.</param>
/// <param name="Capacity">The levels of a full vehicle.</param>
internal sealed record LoadLevels(int[] Of, int Capacity)
{
    /// <summary>The most that a plane's weights sum to on one route.</summary>
    public const double FullVehicle = 1 + 2.0 * LoadPlanes.Slack;

    /// <summary>A weight this near below a level is that level, rounded in single precision.</summary>
    private const double Nudge = 1e-3;

    /// <summary>Coarser levels are quicker, and are taken if they lose no more than this share of the load.</summary>
    private const double AcceptedLoss = 0.002;

    /// <summary>The vehicles that all the load fills.</summary>
    private double Vehicles { get; } = (double)Of.Sum() / Capacity;

    /// <summary>The levels that lose least to rounding; null if a route may have more stops than levels.</summary>
    /// <param name="plane">Each site's share of a vehicle, from <see cref="LoadPlanes"/>.</param>
    /// <param name="mostLevels">The highest capacity allowed.</param>
    public static LoadLevels? Best(float[] plane, int mostLevels)
    {
        LoadLevels? best = null;
        for (var scale = 1; scale <= mostLevels; scale++)
        {
            var levels = AtScale(plane, scale);
            var isBetter = best is null || best.Vehicles < (1 - AcceptedLoss) * levels.Vehicles;
            if (isBetter && levels.Capacity <= mostLevels)
                best = levels;
        }

        return best;
    }

    /// <summary>Weights are rounded down. Where one is raised instead, the capacity rises by as much.</summary>
    private static LoadLevels AtScale(float[] plane, int scale)
    {
        var levels = new int[plane.Length];
        var capacity = scale * FullVehicle;
        for (var customer = 1; customer < plane.Length; customer++)
        {
            var exact = scale * Math.Min(1.0, plane[customer]);
            levels[customer] = Math.Max(1, (int)(exact + Nudge));
            capacity += Math.Max(0, levels[customer] - exact);
        }

        return new(levels, Math.Min((int)capacity, levels.Sum()));
    }
}
