using Routing.Vehicles.Model;

namespace Routing.Vehicles.Rules.Hours;

/// <summary>Whether a route has too much aboard for a break. Each thread needs its own.</summary>
/// <param name="model">The problem.</param>
/// <param name="cargo">Each load's certain amounts, if some break limits the load.</param>
internal sealed class BreakLoads(VehicleModel model, Cargo[] cargo)
{
    private const double Tolerance = 1e-10;

    /// <summary>A break with too much aboard counts as this much time warp beyond its own length.</summary>
    private const double WarpOfForbiddenBreak = 1;

    private readonly double[][] loads = Array.ConvertAll(cargo, _ => new double[model.MostLegs]);

    public void Load(VehicleType type, ReadOnlySpan<int> sites)
    {
        for (var dimension = 0; dimension < cargo.Length; dimension++)
            cargo[dimension].FillLoads(type, sites, loads[dimension].AsSpan(0, sites.Length - 1));
    }

    /// <summary>0 if the break may be taken on this leg.</summary>
    public double WarpOf(WorkBreak rest, int leg)
    {
        for (var dimension = 0; dimension < cargo.Length && dimension < rest.MaxLoads.Count; dimension++)
        {
            if (loads[dimension][leg] > rest.MaxLoads[dimension] * (1 + Tolerance))
                return rest.Duration + WarpOfForbiddenBreak;
        }

        return 0;
    }
}
