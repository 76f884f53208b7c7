namespace Routing.Solving.Lp;

/// <summary>
/// What any multipliers of a program's rows prove: no point costs less than the value. With costs left out, a positive
/// value proves that there is no point.
/// </summary>
/// <param name="Value">The bound.</param>
/// <param name="Magnitude">The sum of the sizes of the rows' terms in it.</param>
/// <param name="Prices">The multipliers, without those of the wrong sign.</param>
internal sealed record Lagrangian(double Value, double Magnitude, double[] Prices)
{
    // On a column without a bound, a reduced cost counts as 0 within the engine's tolerance, plus this share of the
    // terms that cancel in it.
    private const double Tolerance = 1e-7;
    private const double Rounding = 1e-13;

    public static Lagrangian Of(
        List<LpLine> columns,
        List<LpLine> rows,
        ReadOnlySpan<double> duals,
        int multiple,
        int costWeight
    )
    {
        var reduced = columns.Select(column => costWeight * column.Cost).ToArray();
        var charged = new double[columns.Count];
        var prices = new double[rows.Count];
        var value = 0.0;
        var magnitude = 0.0;
        void Charge(int column, double amount)
        {
            reduced[column] -= amount;
            charged[column] += Math.Abs(amount);
        }

        for (var row = 0; row < rows.Count && multiple != 0; row++)
        {
            var price = multiple * duals[row];
            var side = price > 0 ? rows[row].Lower : rows[row].Upper;
            if (price == 0 || !double.IsFinite(side))
                continue;
            prices[row] = price;
            value += price * side;
            magnitude += Math.Abs(price * side);
            foreach (var (column, entry) in rows[row].Entries)
                Charge(column, price * entry);
        }

        for (var column = 0; column < reduced.Length; column++)
        {
            foreach (var (row, entry) in columns[column].Entries)
                Charge(column, prices[row] * entry);
            var side = reduced[column] > 0 ? columns[column].Lower : columns[column].Upper;
            if (double.IsFinite(side) || Math.Abs(reduced[column]) > Tolerance + Rounding * charged[column])
                value += reduced[column] * side;
        }

        return new(value, magnitude, prices);
    }
}
