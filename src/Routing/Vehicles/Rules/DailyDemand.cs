using System.Numerics;
using Routing.Risk;
using Routing.Risk.Measures;

namespace Routing.Vehicles.Rules;

/// <summary>
/// A history of equally likely days in whole units, rounded up. Such numbers fill half the space of doubles, and can be
/// added and taken away for ever without error. Threads may share it.
/// </summary>
internal sealed class DailyDemand
{
    /// <summary>With fewer days the general measures are as quick.</summary>
    private const int FewestDays = 16;

    /// <summary>The busiest day's whole demand is at most 2 to this power, so no sum overflows.</summary>
    private const int TotalBits = 29;

    /// <summary>From this size on, the steps won by passing over full routes outweigh a rare missed place.</summary>
    private const int FewestCustomersToEstimate = 200;

    // The estimate is this share of the customer's mean order, on all days or on the busiest if that is less.
    private const double ShareOfUsualOrder = 0.7;
    private const double ShareOfBusyDays = 0.25;

    private DailyDemand(CapacityRule load, WorstDays worstDays)
    {
        var law = load.Law;
        var amounts = new double[law.Width];
        law.Sum([.. Enumerable.Range(1, law.Customers)], amounts);
        WorstDays = worstDays;
        RoomNeeded = law.Customers < FewestCustomersToEstimate ? law.Least : EstimateRoomNeeded(law, amounts);

        // A power of two leaves whole and half amounts exact.
        Unit = Math.ScaleB(1, Math.ILogB(Math.Max(amounts.Max(), load.Capacity)) + 1 - TotalBits);
        Width = (law.Atoms + Vector<int>.Count - 1) / Vector<int>.Count;
        ByCustomer = new Vector<int>[law.Customers + 1][];
        Means = Array.ConvertAll(law.Means, mean => (int)(mean / Unit));
        var units = new int[Width * Vector<int>.Count];
        for (var customer = 0; customer <= law.Customers; customer++)
        {
            law.Sum([customer], amounts);
            for (var day = 0; day < law.Atoms; day++)
                units[day] = (int)Math.Ceiling(amounts[day] / Unit);
            ByCustomer[customer] =
            [
                .. Enumerable.Range(0, Width).Select(i => new Vector<int>(units, i * Vector<int>.Count)),
            ];
        }
    }

    public WorstDays WorstDays { get; }

    public double Unit { get; }

    /// <summary>The vectors that hold the days. The last is filled up with zeros.</summary>
    public int Width { get; }

    public Vector<int>[][] ByCustomer { get; }

    public int[] Means { get; }

    /// <summary>
    /// A route with less room than this is not tried for the customer. On a small problem it is the least order, which
    /// is a true bound. One day without an order makes that 0, so a large problem uses a low estimate instead.
    /// </summary>
    public double[] RoomNeeded { get; }

    /// <summary>Null unless the risk limit depends only on the worst of many equally likely days.</summary>
    public static DailyDemand? Of(CapacityRule load) =>
        load.Law.Atoms >= FewestDays && load.NewMeasure().AsWorstDays() is { } worstDays ? new(load, worstDays) : null;

    private static double[] EstimateRoomNeeded(WorstCaseLaw law, double[] totals)
    {
        var busyDays = Enumerable
            .Range(0, law.Atoms)
            .OrderByDescending(day => totals[day])
            .Take((int)(ShareOfBusyDays * law.Atoms))
            .ToArray();
        var amounts = new double[law.Width];
        var needed = new double[law.Customers + 1];
        for (var customer = 1; customer < needed.Length; customer++)
        {
            law.Sum([customer], amounts);
            var usual = Math.Min(law.Means[customer], busyDays.Average(day => amounts[day]));
            needed[customer] = Math.Max(law.Least[customer], ShareOfUsualOrder * usual);
        }

        return needed;
    }
}
