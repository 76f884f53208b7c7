using Routing.Vehicles.Model;

namespace Routing.Vehicles.Rules.Hours;

/// <summary>
/// Keeps the multiples of <see cref="WorkDays"/> for each service, and for the last leg out of each site, since most
/// legs of a changed route are as they were. Each thread needs its own.
/// </summary>
internal sealed class DailyTimes(WorkDays days, int sites)
{
    private readonly (int To, double[]? Multiples)[] lastTrips = new (int, double[]?)[sites];
    private readonly double[]?[] services = new double[sites][];

    /// <summary>Valid until the next call for a leg out of the same site.</summary>
    public double[] OfTrip(int from, int to)
    {
        ref var last = ref lastTrips[from];
        if (last.Multiples is null || last.To != to)
        {
            last = (to, last.Multiples ?? new double[days.Count]);
            days.FillTrip(from, to, last.Multiples);
        }

        return last.Multiples!;
    }

    public double[] OfService(int site)
    {
        if (services[site] is { } known)
            return known;
        var multiples = new double[days.Count];
        days.FillService(site, multiples);
        return services[site] = multiples;
    }
}
