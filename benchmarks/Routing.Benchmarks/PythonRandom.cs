using System.Numerics;

namespace Routing.Benchmarks;

/// <summary>
/// The Mersenne Twister of Matsumoto and Nishimura, seeded and drawn from as Python's <c>random.Random(seed)</c> is.
/// </summary>
internal sealed class PythonRandom
{
    private const int Size = 624;

    private readonly uint[] state = new uint[Size];
    private int next;

    public PythonRandom(int seed)
    {
        state[0] = 19650218;
        for (var i = 1; i < Size; i++)
            state[i] = 1812433253 * (state[i - 1] ^ (state[i - 1] >> 30)) + (uint)i;
        for (int step = 0, i = 1; step < 2 * Size - 1; step++)
        {
            var mixed = state[i - 1] ^ (state[i - 1] >> 30);
            state[i] =
                step < Size ? (state[i] ^ (mixed * 1664525)) + (uint)seed : (state[i] ^ (mixed * 1566083941)) - (uint)i;
            i++;
            if (i == Size)
            {
                state[0] = state[^1];
                i = 1;
            }
        }

        state[0] = 0x80000000;
    }

    public int Sign() => 2 * Below(2) - 1;

    public int Below(int count)
    {
        while (true)
        {
            var value = NextBits() >> BitOperations.LeadingZeroCount((uint)count);
            if (value < count)
                return (int)value;
        }
    }

    /// <summary>As Python's <c>sample(range(count), size)</c>, where the size is a large share of the count.</summary>
    public int[] Sample(int count, int size)
    {
        var pool = Enumerable.Range(0, count).ToArray();
        var sample = new int[size];
        for (var i = 0; i < size; i++)
        {
            var drawn = Below(count - i);
            sample[i] = pool[drawn];
            pool[drawn] = pool[count - i - 1];
        }

        return sample;
    }

    private uint NextBits()
    {
        var joined = (state[next] & 0x80000000) | (state[(next + 1) % Size] & 0x7FFFFFFF);
        var bits = state[(next + 397) % Size] ^ (joined >> 1) ^ ((joined & 1) * 0x9908B0DF);
        state[next] = bits;
        next = (next + 1) % Size;
        bits ^= bits >> 11;
        bits ^= (bits << 7) & 0x9D2C5680;
        bits ^= (bits << 15) & 0xEFC60000;
        return bits ^ (bits >> 18);
    }
}
