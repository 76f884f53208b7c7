using Routing.Solving.Lp;

namespace Routing.Irp.Proof;

/// <summary>
/// Column generation for the tours: each period takes a mix of the listed sets of retailers that its budget allows.
/// </summary>
internal sealed class ListedTours : ITourSide
{
    private const int HalfBits = 10;
    private const int ColumnsPerRound = 4;

    /// <summary>
    /// A set enters only if its reduced cost is below minus this many units, so each period's bound gives up as much.
    /// </summary>
    private const double Tolerance = 1e-9;

    private readonly IrpInstance instance;
    private readonly TourList list;
    private readonly CertifiedProgram program;
    private readonly int[] choiceRows;
    private readonly int[][] visitRows;
    private readonly Dictionary<int, int>[] columns;

    public ListedTours(IrpInstance instance, TourList list, CertifiedProgram program, int[][] visits)
    {
        this.instance = instance;
        this.list = list;
        this.program = program;
        columns =
        [
            .. visits.Select(
                (_, period) =>
                    list.Sets(period).Take(1).ToDictionary(set => set, set => program.AddColumn(0, 1, Cost(set)))
            ),
        ];
        choiceRows = [.. columns.Select(first => program.AddRow(1, 1, (first.Single().Value, 1)))];
        visitRows = [.. visits.Select((retailers, period) => AddVisitRows(retailers, columns[period].Single()))];
    }

    public IEnumerable<int> WholeColumns => [];

    public bool Refine(bool hasPoint, ref double bound)
    {
        var prices = program.Prices.ToArray();
        var costWeight = double.IsPositiveInfinity(bound) ? 0 : 1;
        var tolerance = costWeight == 0 ? Tolerance : Tolerance * program.CostUnit;
        var added = false;
        for (var period = 0; period < columns.Length; period++)
        {
            var low = Sums(prices, period, 0);
            var high = Sums(prices, period, HalfBits);
            var lowest = new PriorityQueue<int, double>();
            var least = 0.0;
            var threshold = -tolerance;
            foreach (var set in list.Sets(period))
            {
                var reduced =
                    costWeight * Cost(set)
                    - prices[choiceRows[period]]
                    - low[set & (low.Length - 1)]
                    - high[set >> HalfBits];
                if (reduced >= threshold || columns[period].ContainsKey(set))
                    continue;
                least = Math.Min(least, reduced);
                lowest.Enqueue(set, -reduced);
                if (lowest.Count > ColumnsPerRound && lowest.TryDequeue(out _, out var dropped))
                    threshold = -dropped;
            }

            foreach (var (set, _) in lowest.UnorderedItems)
            {
                var rows = visitRows[period]
                    .Where((_, retailer) => (set >> retailer & 1) != 0)
                    .Append(choiceRows[period]);
                columns[period][set] = program.AddColumn(0, 1, Cost(set), [.. rows.Select(row => (row, 1.0))]);
            }

            added = added || least < 0;
            bound = costWeight == 0 && least < 0 ? 0 : bound + Math.Min(least, -tolerance);
        }

        return added;
    }

    public int[][] Tours() => [.. columns.Select(sets => list.Tour(sets.MaxBy(set => program.Values[set.Value]).Key))];

    /// <summary>
    /// For each retailer, the row that ties its visit to the sets that hold it. A period starts with one set.
    /// </summary>
    private int[] AddVisitRows(int[] visits, KeyValuePair<int, int> first)
    {
        var (set, column) = first;
        var upper = instance.VisitsNeverHurt ? double.PositiveInfinity : 0;
        var rows = new int[visits.Length];
        for (var retailer = 0; retailer < rows.Length; retailer++)
            rows[retailer] = program.AddRow(0, upper, (visits[retailer], -1), (column, (set >> retailer) & 1));
        return rows;
    }

    private double Cost(int set) => instance.MinimisesCost ? list.Cost(set) : 0;

    /// <summary>The price of every set of ten retailers, so that a set of twenty takes two look-ups.</summary>
    private double[] Sums(double[] prices, int period, int first)
    {
        var sums = new double[1 << Math.Clamp(instance.Retailers - first, 0, HalfBits)];
        for (var set = 1; set < sums.Length; set++)
            sums[set] = sums[set & (set - 1)] + prices[visitRows[period][first + int.TrailingZeroCount(set)]];
        return sums;
    }
}
