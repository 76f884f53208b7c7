using System.Numerics;

namespace Routing.Vehicles.Rules;

/// <summary>
/// Finds the value of some rank from the top, among numbers that are not negative, without sorting them. Each pass
/// counts the values above a guess, and the count tells how far off the guess was. Each thread needs its own.
/// </summary>
/// <param name="rank">1 for the greatest value.</param>
internal sealed class RankSelection(int rank)
{
    /// <summary>After so many passes the values must be unevenly spread, and halving is surer.</summary>
    private const int InterpolatedPasses = 6;

    /// <summary>The weight of the past in the mean spacing.</summary>
    private const float Memory = 0.95f;

    // How far first guesses were off, in value and in ranks. Their ratio is the spacing of values near the rank.
    private float valuesOff = 1;
    private float ranksOff = 1;

    public int Find(ReadOnlySpan<Vector<int>> values, int guess)
    {
        var firstGuess = Math.Max(guess, 0);
        var spacing = valuesOff / ranksOff;
        var low = 0;
        var high = int.MaxValue;
        var firstMiss = 0f;
        guess = firstGuess;
        for (var pass = 0; low < high; pass++)
        {
            var (count, nextAbove, nextBelow) = Split(values, guess);
            var miss = count - rank + 0.5f;
            firstMiss = pass == 0 ? miss : firstMiss;
            if (count >= rank)
                low = nextAbove;
            else
                high = nextBelow;
            if (count == rank)
                high = low;
            else if (count == rank - 1)
                low = high;

            double next = (count >= rank ? low : high) + (miss - float.CopySign(1, miss)) * spacing;
            if (pass >= InterpolatedPasses)
                next = ((double)low + high) / 2;
            guess = (int)double.MaxNative(low, double.MinNative(next, high - 1));
        }

        valuesOff = Memory * valuesOff + Math.Abs(low - firstGuess);
        ranksOff = Memory * ranksOff + Math.Abs(firstMiss);
        return low;
    }

    /// <summary>How many values are above the guess, the least of those, and the greatest of the others.</summary>
    private static (int Count, int NextAbove, int NextBelow) Split(ReadOnlySpan<Vector<int>> values, int guess)
    {
        // Read without a sign, the differences of the values above are small and those of the others are huge.
        var origin = new Vector<int>(guess + 1);
        var notAbove = Vector<uint>.Zero;
        var least = Vector<uint>.AllBitsSet;
        var greatest = Vector<uint>.Zero;
        foreach (var value in values)
        {
            var difference = Vector.AsVectorUInt32(value - origin);
            notAbove += difference >>> 31;
            least = Vector.Min(least, difference);
            greatest = Vector.Max(greatest, difference);
        }

        var count = values.Length * Vector<int>.Count - (int)Vector.Sum(notAbove);
        return (count, guess + 1 + (int)~Lane.Greatest(~least), guess + 1 + (int)Lane.Greatest(greatest));
    }
}
