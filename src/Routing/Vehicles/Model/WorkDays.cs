using System.Numerics.Tensors;
using Routing.Vrptw;

namespace Routing.Vehicles.Model;

/// <summary>
/// Equally likely days, on which each leg and each service takes some multiple of its mean time. The multiples are the
/// same for every vehicle. Threads may share it.
/// </summary>
internal sealed class WorkDays
{
    /// <summary>The days that are drawn where a problem gives only spreads.</summary>
    public const int UsualDraws = 200;

    private readonly TravelTimes travel;
    private readonly TravelCosts means;
    private readonly int[] rows;
    private readonly ITravelDays? trips;
    private readonly DrawnDays? drawnServices;
    private readonly IReadOnlyList<IReadOnlyList<double>>? serviceSamples;
    private readonly int customers;
    private readonly int[] drawKeys;
    private readonly double[] dayFactors = [];

    /// <param name="travel">What is known of the travel times, by row.</param>
    /// <param name="means">Their means, by site number.</param>
    /// <param name="rows">Each site's row in the matrices.</param>
    /// <param name="drawKeys">Each site's <see cref="DrawnDays.Keys"/>.</param>
    /// <param name="customers">The number of customers.</param>
    /// <param name="serviceSpread">The share by which a service may be off its mean.</param>
    /// <param name="serviceSamples">In place of that, each day's service time at each customer.</param>
    /// <param name="traffic">How traffic varies, where the travel times themselves are certain.</param>
    public WorkDays(
        TravelTimes travel,
        TravelCosts means,
        int[] rows,
        int[] drawKeys,
        int customers,
        double? serviceSpread,
        IReadOnlyList<IReadOnlyList<double>>? serviceSamples,
        TrafficDays? traffic = null
    )
    {
        this.travel = travel;
        this.means = means;
        this.rows = rows;
        this.drawKeys = drawKeys;
        this.customers = customers;
        this.serviceSamples = serviceSamples;
        Count = travel.Samples?.Count ?? serviceSamples?.Count ?? travel.Draws ?? UsualDraws;
        Traffic = traffic;
        if (traffic is not null)
            dayFactors = traffic.EvenDays(Count);
        else if (travel.HasRanges)
            trips = new DrawnDays(rows.Length, Count, RangeOfTrip) { Keys = drawKeys };
        else if (travel.Samples is TripMatrices matrices)
            trips = new TripDays(matrices.Trips, new double[matrices.Sites]);
        if (serviceSpread is > 0 and var spread)
            drawnServices = new(rows.Length, Count, (_, _) => new(1 - spread, 1, 1 + spread)) { Keys = drawKeys };
    }

    public int Count { get; }

    /// <summary>Null unless it is what makes legs vary.</summary>
    public TrafficDays? Traffic { get; }

    /// <summary>Writes the multiple of a leg's mean time that it takes on each day.</summary>
    public void FillTrip(int from, int to, Span<double> multiples)
    {
        if (Traffic is not null)
        {
            Traffic.Fill(DrawnDays.ArcOf(drawKeys, from, to), dayFactors, multiples);
            return;
        }

        var mean = means[from, to];
        if (mean == 0 || (trips is null && travel.Samples is null))
        {
            multiples.Fill(1);
            return;
        }

        if (trips is DrawnDays)
            trips.Fill(from, to, multiples);
        else if (trips is not null)
            trips.Fill(rows[from], rows[to], multiples);
        else
            FillFromSamples(rows[from], rows[to], multiples);
        TensorPrimitives.Divide(multiples, mean, multiples);
    }

    /// <summary>
    /// Writes the multiple of a site's mean service that it takes on each day. Setups and loading do not vary.
    /// </summary>
    public void FillService(int site, Span<double> multiples)
    {
        multiples.Fill(1);
        if (site < 1 || site > customers)
            return;

        // No leg leads from a site to itself, so that leg's draws are free for the service.
        drawnServices?.Fill(site, site, multiples);
        var mean = serviceSamples?.Average(day => day[site - 1]) ?? 0;
        for (var day = 0; day < Count && mean > 0; day++)
            multiples[day] = serviceSamples![day][site - 1] / mean;
    }

    /// <summary>The stated range and mean of a leg's time at a speed of 1, which draws only come close to.</summary>
    public TwoPointLaw RangeOfTrip(int from, int to)
    {
        var mean = means[from, to];
        var spread = travel.Spread ?? 0;
        var low = travel.Low?[rows[from]][rows[to]] ?? mean * (1 - spread);
        var high = travel.High?[rows[from]][rows[to]] ?? mean * (1 + spread);
        return low < mean && mean < high ? new(low, mean, high) : new(mean, mean, mean);
    }

    private void FillFromSamples(int fromRow, int toRow, Span<double> times)
    {
        for (var day = 0; day < Count; day++)
            times[day] = travel.Samples![day][fromRow][toRow];
    }
}
