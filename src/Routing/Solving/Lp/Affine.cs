namespace Routing.Solving.Lp;

/// <summary>A constant plus a weighted sum of a program's columns.</summary>
internal readonly struct Affine(double constant, params (int Column, double Value)[]? terms)
{
    public double Constant => constant;

    public (int Column, double Value)[] Terms => terms ?? [];

    public bool IsZero => constant == 0 && Terms.Length == 0;

    public static implicit operator Affine(double constant) => new(constant);

    public static Affine operator +(Affine left, Affine right) =>
        new(left.Constant + right.Constant, [.. left.Terms, .. right.Terms]);

    public static Affine operator -(Affine left, Affine right) => left + -1 * right;

    public static Affine operator *(double factor, Affine sum) =>
        factor == 0
            ? default
            : new(factor * sum.Constant, Array.ConvertAll(sum.Terms, term => (term.Column, factor * term.Value)));

    public static Affine Sum(IEnumerable<Affine> parts)
    {
        var total = 0.0;
        var all = new List<(int, double)>();
        foreach (var part in parts)
        {
            total += part.Constant;
            all.AddRange(part.Terms);
        }

        return new(total, [.. all]);
    }

    public double At(ReadOnlySpan<double> values)
    {
        var sum = constant;
        foreach (var (column, value) in Terms)
            sum += value * values[column];
        return sum;
    }
}
