using System.Runtime.CompilerServices;

namespace Routing.Vehicles.Rules;

/// <summary>
/// Remembers the exact value of the last leg out of each site, since most legs of a changed route are as they were.
/// Each thread needs its own.
/// </summary>
internal sealed class RecentLegs(int sites)
{
    private readonly (TravelCosts? Table, int To, double Value)[] lastFrom = new (TravelCosts?, int, double)[sites];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Of(TravelCosts table, int from, int to)
    {
        ref var last = ref lastFrom[from];
        if (last.To != to || last.Table != table)
            last = (table, to, table[from, to]);
        return last.Value;
    }
}
