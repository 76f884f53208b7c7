using System.Runtime.CompilerServices;
using Routing.Simulation;

namespace Routing.Vehicles.Simulation;

/// <summary>
/// Hands out the places of a <see cref="Tally"/>. Jobs store tallies, so a new figure takes its places after the
/// others.
/// </summary>
internal sealed class TallyLayout
{
    public int Sums { get; private set; }

    public int Counts { get; private set; }

    /// <summary>Returns the first of the new places.</summary>
    public int ReserveSums(int places)
    {
        Sums += places;
        return Sums - places;
    }

    /// <summary>Returns the first of the new places.</summary>
    public int ReserveCounts(int places)
    {
        Counts += places;
        return Counts - places;
    }
}

/// <summary>What one block of days adds to a tally.</summary>
internal sealed class BlockTally(int sums, long[] counts)
{
    public (double Values, double Squares)[] Sums { get; } = new (double, double)[sums];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Add(int place, double value) => Tally.Add(ref Sums[place], value);

    public void Count(int place, int events = 1) => counts[place] += events;
}
