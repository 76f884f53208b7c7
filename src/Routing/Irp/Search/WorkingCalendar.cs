using System.Numerics;

namespace Routing.Irp.Search;

/// <summary>
/// Tours under search, scored by their stretches. A stretch that cannot be covered has a high price instead. A step can
/// be undone.
/// </summary>
internal sealed class WorkingCalendar
{
    /// <summary>An uncovered period costs this many times the worst stretch that can be covered.</summary>
    private const double UncoveredPenalty = 100;

    private readonly IrpInstance instance;
    private readonly SeededRandom random;
    private readonly List<int>[] tours;
    private readonly double[] costs;
    private readonly ulong[] visits;
    private readonly double[][,] stretches;
    private readonly Dictionary<int, int[]> toursBefore = [];
    private readonly Dictionary<int, ulong> visitsBefore = [];

    public WorkingCalendar(IrpInstance instance, SeededRandom random)
    {
        this.instance = instance;
        this.random = random;
        costs = new double[instance.Periods];
        visits = new ulong[instance.Units.Length];
        tours = [.. costs.Select(_ => new List<int>())];
        var longest = ValuesOfLongestStretches(instance);
        if (instance.MinimisesCost)
        {
            var farthest = Enumerable.Range(0, instance.Retailers).Max(retailer => instance.Costs.Of([retailer]));
            TypicalRisk = Math.Max(instance.TypicalLeg, farthest);
        }
        else
        {
            TypicalRisk = longest.Where(value => value > 0).DefaultIfEmpty(instance.TermSize).Average();
        }

        var penalty = UncoveredPenalty * Math.Max(TypicalRisk, longest.Max());
        stretches = Array.ConvertAll(instance.Units, unit => StretchesOf(unit, penalty));
        Reset([]);
    }

    public double TypicalRisk { get; }

    public double Value { get; private set; }

    public double Cost => costs.Sum();

    public bool IsWithinBudgets => toursBefore.Keys.All(period => Slack(period) >= 0);

    public double Slack(int period) => instance.Budgets[period] - costs[period];

    public bool Has(int unit, int period) => (visits[unit] >> period & 1) != 0;

    public double Stretch(int unit, int visit, int next) => stretches[unit][visit + 1, next];

    /// <summary>The last visit before a period; −1 if there is none.</summary>
    public int VisitBefore(int unit, int period) =>
        63 - BitOperations.LeadingZeroCount(visits[unit] & ((1UL << period) - 1));

    public int VisitAfter(int unit, int period) =>
        Math.Min(instance.Periods, BitOperations.TrailingZeroCount(visits[unit] & ~((2UL << period) - 1)));

    /// <summary>What a visit in a period saves.</summary>
    public double Gain(int unit, int period)
    {
        var before = VisitBefore(unit, period);
        var after = VisitAfter(unit, period);
        return Stretch(unit, before, after) - Stretch(unit, before, period) - Stretch(unit, period, after);
    }

    public int[][] ToArray() => [.. tours.Select(tour => tour.ToArray())];

    /// <summary>Takes over tours, as far as they visit whole units and keep their budgets.</summary>
    public void Reset(int[][] given)
    {
        Array.Clear(visits);
        for (var period = 0; period < tours.Length; period++)
        {
            tours[period] = [.. given.ElementAtOrDefault(period) ?? []];
            foreach (var (unit, retailers) in instance.Units.Index())
            {
                if (retailers.All(tours[period].Contains))
                    visits[unit] |= 1UL << period;
                else
                    tours[period].RemoveAll(retailer => retailers.Contains(retailer));
            }

            costs[period] = instance.Costs.Of(tours[period]);
            while (Slack(period) < 0)
            {
                var visited = Enumerable.Range(0, visits.Length).Where(unit => Has(unit, period));
                Remove(visited.MinBy(unit => Gain(unit, period)), period);
            }
        }

        Commit();
    }

    public double InsertionCost(int unit, int period)
    {
        if (instance.Units[unit] is [var only])
            return instance.Costs.Insertion(tours[period], only, random).Cost;
        var trial = new List<int>(tours[period]);
        return instance.Units[unit].Sum(retailer => Place(trial, retailer));
    }

    public void Insert(int unit, int period)
    {
        ToggleVisit(unit, period, -Gain(unit, period));
        foreach (var retailer in instance.Units[unit])
            costs[period] += Place(tours[period], retailer);
    }

    public void Remove(int unit, int period)
    {
        ToggleVisit(unit, period, Gain(unit, period));
        var tour = tours[period];
        var travel = instance.Costs;
        foreach (var retailer in instance.Units[unit])
        {
            var at = tour.IndexOf(retailer);
            var previous = at > 0 ? tour[at - 1] : travel.Supplier;
            var next = at + 1 < tour.Count ? tour[at + 1] : travel.Supplier;
            costs[period] += travel[previous, next] - travel[previous, retailer] - travel[retailer, next];
            tour.RemoveAt(at);
        }
    }

    /// <summary>Makes the step final. Sums are made anew, so that rounding does not gather.</summary>
    public void Commit()
    {
        foreach (var period in toursBefore.Keys)
            costs[period] = instance.Costs.Of(tours[period]);
        toursBefore.Clear();
        visitsBefore.Clear();
        Value = 0;
        for (var unit = 0; unit < visits.Length; unit++)
        {
            var visit = -1;
            for (var rest = visits[unit] | 1UL << instance.Periods; rest != 0; rest &= rest - 1)
            {
                var next = BitOperations.TrailingZeroCount(rest);
                Value += Stretch(unit, visit, next);
                visit = next;
            }
        }
    }

    public void Rollback(double value)
    {
        foreach (var (period, tour) in toursBefore)
        {
            tours[period] = [.. tour];
            costs[period] = instance.Costs.Of(tour);
        }
        foreach (var (unit, before) in visitsBefore)
            visits[unit] = before;
        toursBefore.Clear();
        visitsBefore.Clear();
        Value = value;
    }

    /// <summary>For each retailer and visit, the value of the longest stretch that can be covered.</summary>
    private static List<double> ValuesOfLongestStretches(IrpInstance instance)
    {
        var table = instance.Stretches;
        var values = new List<double>();
        for (var retailer = 0; retailer < instance.Retailers; retailer++)
        {
            for (var visit = -1; visit < instance.Periods; visit++)
                values.Add(table[retailer, visit, table.Reach(retailer, visit)]);
        }

        return values;
    }

    /// <summary>The value of each of a unit's stretches, with the penalty for each uncovered period.</summary>
    private double[,] StretchesOf(int[] unit, double penalty)
    {
        var table = instance.Stretches;
        var periods = instance.Periods;
        var values = new double[periods + 1, periods + 1];
        foreach (var retailer in unit)
        {
            for (var visit = -1; visit < periods; visit++)
            {
                for (var next = visit + 1; next <= periods; next++)
                {
                    var covered = Math.Min(next, table.Reach(retailer, visit));
                    values[visit + 1, next] += table[retailer, visit, covered] + penalty * (next - covered);
                }
            }
        }

        return values;
    }

    private double Place(List<int> tour, int retailer)
    {
        var (position, cost) = instance.Costs.Insertion(tour, retailer, random);
        tour.Insert(position, retailer);
        return cost;
    }

    private void ToggleVisit(int unit, int period, double change)
    {
        if (!toursBefore.ContainsKey(period))
            toursBefore[period] = [.. tours[period]];
        visitsBefore.TryAdd(unit, visits[unit]);
        visits[unit] ^= 1UL << period;
        Value += change;
    }
}
