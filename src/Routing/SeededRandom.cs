namespace Routing;

/// <summary>SplitMix64. Unlike <see cref="Random"/>, it gives the same numbers on every runtime, and any stream starts at once.</summary>
internal sealed class SeededRandom(long seed, long stream = 0)
{
    private const ulong Step = 0x9E3779B97F4A7C15;

    private ulong state = Mix(Mix((ulong)seed) + (ulong)stream * Step);

    public ulong NextBits() => Mix(state += Step);

    /// <summary>Uniform on [0, 1).</summary>
    public double NextDouble() => (long)(NextBits() >> 11) * (1.0 / (1L << 53));

    /// <summary>Uniform on 0 to <paramref name="count"/> − 1.</summary>
    public int Next(int count) => (int)(((NextBits() >> 32) * (ulong)count) >> 32);

    public void Shuffle<T>(Span<T> items)
    {
        for (var i = items.Length - 1; i > 0; i--)
        {
            var j = Next(i + 1);
            (items[i], items[j]) = (items[j], items[i]);
        }
    }

    /// <summary>A key for each of <paramref name="count"/> items; the exclusive or of a set's keys identifies the set (Zobrist).</summary>
    public static ulong[] SetKeys(int count) => [.. Enumerable.Range(1, count).Select(item => Mix((ulong)item * Step))];

    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * 0xBF58476D1CE4E5B9;
        bits = (bits ^ (bits >> 27)) * 0x94D049BB133111EB;
        return bits ^ (bits >> 31);
    }
}
