using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Routing;

/// <summary>
/// SplitMix64. Unlike <see cref="Random"/>, it gives the same numbers on every runtime, and any stream starts at once.
/// </summary>
internal sealed class SeededRandom(long seed, long stream = 0)
{
    private const ulong Step = 0x9E3779B97F4A7C15;
    private const ulong FirstMultiplier = 0xBF58476D1CE4E5B9;
    private const ulong SecondMultiplier = 0x94D049BB133111EB;

    private ulong state = FirstState(seed, stream);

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

    /// <summary>
    /// A key for each of <paramref name="count"/> items; the exclusive or of a set's keys identifies the set (Zobrist).
    /// </summary>
    public static ulong[] SetKeys(int count) => [.. Enumerable.Range(1, count).Select(item => Mix((ulong)item * Step))];

    private static ulong FirstState(long seed, long stream) => Mix(Mix((ulong)seed) + (ulong)stream * Step);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Mix(ulong bits)
    {
        bits = (bits ^ (bits >> 30)) * FirstMultiplier;
        bits = (bits ^ (bits >> 27)) * SecondMultiplier;
        return bits ^ (bits >> 31);
    }

    /// <summary>
    /// The outcomes of <c>NextDouble() &lt; chance</c> on one stream, eight at a time. The k-th number of a stream
    /// depends only on k, so vector instructions give the very same outcomes.
    /// </summary>
    [method: MethodImpl(MethodImplOptions.AggressiveInlining)]
    public struct Trials(long seed, long stream, double chance)
    {
        public const int Lanes = 8;

        private readonly Vector512<ulong> threshold = Vector512.Create((ulong)Math.Ceiling(chance * (1L << 53)));
        private Vector512<ulong> states =
            Vector512.Create(FirstState(seed, stream)) + Vector512.Create(1UL, 2, 3, 4, 5, 6, 7, 8) * Step;

        /// <summary>A lane has all its bits set for a success, and none otherwise.</summary>
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public Vector512<ulong> Next()
        {
            var bits = (states ^ (states >> 30)) * FirstMultiplier;
            bits = (bits ^ (bits >> 27)) * SecondMultiplier;
            states += Vector512.Create(unchecked(Lanes * Step));
            return Vector512.LessThan((bits ^ (bits >> 31)) >> 11, threshold);
        }
    }
}
