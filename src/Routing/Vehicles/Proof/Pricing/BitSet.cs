using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Text.Json;
using System.Text.Json.Serialization;

namespace Routing.Vehicles.Proof.Pricing;

/// <summary>A set of sites or of cuts that fits one SIMD register.</summary>
[JsonConverter(typeof(AsMembers))]
internal readonly record struct BitSet(Vector256<ulong> Bits)
{
    public const int Size = 256;

    private static readonly BitSet[] Singles =
    [
        .. Enumerable
            .Range(0, Size)
            .Select(member => new BitSet(Vector256<ulong>.Zero.WithElement(member / 64, 1UL << (member % 64)))),
    ];

    public bool IsEmpty => Bits == Vector256<ulong>.Zero;

    public int Count =>
        BitOperations.PopCount(Bits[0])
        + BitOperations.PopCount(Bits[1])
        + BitOperations.PopCount(Bits[2])
        + BitOperations.PopCount(Bits[3]);

    private uint UsedWords => (~Vector256.Equals(Bits, Vector256<ulong>.Zero)).ExtractMostSignificantBits();

    public static BitSet operator |(BitSet left, BitSet right) => new(left.Bits | right.Bits);

    public static BitSet operator &(BitSet left, BitSet right) => new(left.Bits & right.Bits);

    public static BitSet operator ^(BitSet left, BitSet right) => new(left.Bits ^ right.Bits);

    public static BitSet Of(int member) => Singles[member];

    public static BitSet Of(IEnumerable<int> members) =>
        members.Aggregate(default(BitSet), (set, member) => set | Of(member));

    public static BitSet Of(ReadOnlySpan<byte> members)
    {
        BitSet set = default;
        foreach (var member in members)
            set |= Of(member);
        return set;
    }

    public BitSet Except(BitSet other) => new(Vector256.AndNot(Bits, other.Bits));

    public bool Overlaps(BitSet other) => (Bits & other.Bits) != Vector256<ulong>.Zero;

    public bool Contains(int member) => Overlaps(Of(member));

    /// <summary>The sum of the members' weights, or any partial sum that passes <paramref name="enough"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Sum(double[] weights, double enough = double.PositiveInfinity)
    {
        var sum = 0.0;
        for (var words = UsedWords; words != 0; words &= words - 1)
        {
            var word = BitOperations.TrailingZeroCount(words);
            for (var left = Bits[word]; left != 0; left &= left - 1)
            {
                sum += weights[64 * word + BitOperations.TrailingZeroCount(left)];
                if (sum > enough)
                    return sum;
            }
        }

        return sum;
    }

    /// <summary>The union of the members' masks.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public uint Union(uint[] masks)
    {
        var union = 0u;
        for (var words = UsedWords; words != 0; words &= words - 1)
        {
            var word = BitOperations.TrailingZeroCount(words);
            for (var left = Bits[word]; left != 0; left &= left - 1)
                union |= masks[64 * word + BitOperations.TrailingZeroCount(left)];
        }

        return union;
    }

    public int[] ToArray()
    {
        var members = new int[Count];
        var next = 0;
        for (var word = 0; word < Vector256<ulong>.Count; word++)
        {
            for (var left = Bits[word]; left != 0; left &= left - 1)
                members[next++] = 64 * word + BitOperations.TrailingZeroCount(left);
        }

        return members;
    }

    private sealed class AsMembers : JsonConverter<BitSet>
    {
        public override BitSet Read(ref Utf8JsonReader reader, Type typeToConvert, JsonSerializerOptions options) =>
            Of(reader.GetBytesFromBase64());

        public override void Write(Utf8JsonWriter writer, BitSet value, JsonSerializerOptions options) =>
            writer.WriteBase64StringValue(Array.ConvertAll(value.ToArray(), member => (byte)member));
    }
}
