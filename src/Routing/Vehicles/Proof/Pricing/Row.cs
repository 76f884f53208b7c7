namespace Routing.Vehicles.Proof.Pricing;

internal enum RowKind
{
    /// <summary>Routes enter the set exactly, at least, or at most <c>Limit</c> times.</summary>
    Exactly,

    /// <inheritdoc cref="Exactly"/>
    AtLeast,

    /// <inheritdoc cref="Exactly"/>
    AtMost,

    /// <summary>
    /// A subset-row cut with limited memory (Pecin, Pessoa, Poggi and Uchoa): routes pair up at most <c>Limit</c> of
    /// the set's customers. A route forgets an unpaired customer when it leaves <c>Memory</c>, which weakens the cut
    /// and keeps pricing fast.
    /// </summary>
    Pairs,
}

/// <summary>A row of the master program, whose columns are routes.</summary>
internal sealed record Row(RowKind Kind, BitSet Customers, int Limit, BitSet Memory = default)
{
    public int Coefficient(ReadOnlySpan<byte> stops) => Kind == RowKind.Pairs ? CountPairs(stops) : CountEntries(stops);

    /// <summary>The nearest dual value of the right sign. Any such value gives a valid bound.</summary>
    public double Clamp(double dual) =>
        Kind switch
        {
            RowKind.Exactly => dual,
            RowKind.AtLeast => Math.Max(0, dual),
            _ => Math.Min(0, dual),
        };

    private int CountEntries(ReadOnlySpan<byte> stops)
    {
        var entries = 0;
        var wasInside = false;
        foreach (var stop in stops)
        {
            var isInside = Customers.Contains(stop);
            entries += isInside && !wasInside ? 1 : 0;
            wasInside = isInside;
        }

        return entries;
    }

    private int CountPairs(ReadOnlySpan<byte> stops)
    {
        var pairs = 0;
        var hasUnpaired = false;
        foreach (var stop in stops)
        {
            if (Customers.Contains(stop))
            {
                pairs += hasUnpaired ? 1 : 0;
                hasUnpaired = !hasUnpaired;
            }
            else
            {
                hasUnpaired = hasUnpaired && Memory.Contains(stop);
            }
        }

        return pairs;
    }
}
