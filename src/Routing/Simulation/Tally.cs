namespace Routing.Simulation;

/// <summary>
/// What some blocks of days added up to. It holds only whole numbers, so tallies merge to the same result in any order
/// and any grouping.
/// </summary>
/// <param name="Sums">For each quantity, the sum of its values and of their squares, in fixed point.</param>
/// <param name="Counts">Events, such as days in each bin of a histogram.</param>
internal sealed record Tally(Int128[] Sums, long[] Counts)
{
    /// <summary>The number 1 in fixed point.</summary>
    private const double Unit = 1L << 44;

    public long Days { get; set; }

    public static Tally Empty(int quantities, int counts) => new(new Int128[2 * quantities], new long[counts]);

    public static void Add(ref (double Values, double Squares) sums, double value) =>
        sums = (sums.Values + value, sums.Squares + value * value);

    /// <summary>Adds one block's sums. Quantities must be scaled to about 1.</summary>
    public void AddBlock(ReadOnlySpan<(double Values, double Squares)> quantities, int days)
    {
        for (var i = 0; i < quantities.Length; i++)
        {
            Sums[2 * i] += (Int128)Math.Round(quantities[i].Values * Unit);
            Sums[2 * i + 1] += (Int128)Math.Round(quantities[i].Squares * Unit);
        }

        Days += days;
    }

    public Tally Plus(Tally other) =>
        new([.. Sums.Zip(other.Sums, (a, b) => a + b)], [.. Counts.Zip(other.Counts, (a, b) => a + b)])
        {
            Days = Days + other.Days,
        };

    /// <summary>A spread below what the fixed point can hold is none.</summary>
    public Interval Mean(int quantity) =>
        Deviation(quantity) < Math.Sqrt(1 / Unit)
            ? Interval.Exact(Moment(2 * quantity))
            : Interval.OfMean(Moment(2 * quantity), Moment(2 * quantity + 1), Days);

    public double Deviation(int quantity) =>
        Math.Sqrt(Math.Max(0, Moment(2 * quantity + 1) - Math.Pow(Moment(2 * quantity), 2)));

    private double Moment(int sum) => (double)Sums[sum] / Unit / Days;
}
