using System.Numerics;
using Routing.Risk;

namespace Routing.Vehicles.Rules;

/// <summary>
/// Loads under a limit on their worst days in a history, such as CVaR or a chance. Each route keeps its load on every
/// day, and a guess at the load that parts the worst days from the rest, from which a few passes find the true one.
/// </summary>
internal sealed class DailyLoads(CapacityRule load, DailyDemand demand, int vehicles) : RouteLoads
{
    /// <summary>Covers summing the worst days in single precision.</summary>
    private const double SumError = 1e-4;

    private readonly Vector<int>[]?[] days = new Vector<int>[WorkingRoute.SlotsPerVehicle * vehicles][];
    private readonly int[] guesses = new int[WorkingRoute.SlotsPerVehicle * vehicles];
    private readonly Vector<int>[] trial = new Vector<int>[demand.Width];
    private readonly RankSelection selection = new(demand.WorstDays.Rank);
    private readonly LoadGauge exact = new(load);

    public override double RoomNeeded(int customer) => demand.RoomNeeded[customer];

    public override void Clear(int slot)
    {
        Array.Clear(DaysOf(slot));
        guesses[slot] = 0;
    }

    public override void Copy(int fromSlot, int toSlot)
    {
        DaysOf(fromSlot).AsSpan().CopyTo(DaysOf(toSlot));
        guesses[toSlot] = guesses[fromSlot];
    }

    public override void Add(int slot, int customer)
    {
        Sum(DaysOf(slot), demand.ByCustomer[customer], DaysOf(slot));
        guesses[slot] += demand.Means[customer];
    }

    public override void Remove(int slot, int customer)
    {
        var loads = DaysOf(slot);
        var amounts = demand.ByCustomer[customer].AsSpan(0, loads.Length);
        for (var i = 0; i < loads.Length; i++)
            loads[i] -= amounts[i];
        guesses[slot] -= demand.Means[customer];
    }

    public override double RequiredCapacity(WorkingRoute route, int customer, double capacity)
    {
        Sum(DaysOf(route.Slot), demand.ByCustomer[customer], trial);
        var threshold = selection.Find(trial, guesses[route.Slot] + demand.Means[customer]);
        guesses[route.Slot] = threshold - demand.Means[customer];
        var beyond = Beyond(threshold);
        var required = demand.Unit * (threshold + beyond * (1 + SumError));
        var mostRounding = demand.Unit * (route.Count + 1 + 2 * SumError * beyond);
        if (required <= capacity || required > capacity + mostRounding)
            return required;
        return exact.RequiredCapacity([.. route.Stops, customer]);
    }

    private static void Sum(ReadOnlySpan<Vector<int>> first, ReadOnlySpan<Vector<int>> second, Span<Vector<int>> sum)
    {
        first = first[..sum.Length];
        second = second[..sum.Length];
        for (var i = 0; i < sum.Length; i++)
            sum[i] = first[i] + second[i];
    }

    /// <summary>What the days above the threshold add to the required capacity.</summary>
    private double Beyond(int threshold)
    {
        var worstDays = demand.WorstDays;
        if (worstDays is { WeightOfEach: 0, WeightOfWorst: 0 })
            return 0;
        var thresholds = new Vector<int>(threshold);
        var total = Vector<float>.Zero;
        var worst = Vector<int>.Zero;
        foreach (var loads in trial)
        {
            var excess = Vector.Max(loads - thresholds, Vector<int>.Zero);
            total += Vector.ConvertToSingle(excess);
            worst = Vector.Max(worst, excess);
        }

        return worstDays.WeightOfEach * Vector.Sum(total)
            + worstDays.WeightOfWorst * Lane.Greatest(Vector.AsVectorUInt32(worst));
    }

    private Vector<int>[] DaysOf(int slot) => days[slot] ??= new Vector<int>[demand.Width];
}
