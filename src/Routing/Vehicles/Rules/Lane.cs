using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;

namespace Routing.Vehicles.Rules;

/// <summary>
/// The least and the greatest of a vector's values, which <see cref="Vector"/> lacks. Each halves the vector.
/// </summary>
internal static class Lane
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static float Least(Vector<float> values)
    {
        var four = values.AsVector128();
        if (Vector<float>.Count >= Vector256<float>.Count)
        {
            var eight = values.AsVector256();
            if (Vector<float>.Count == Vector512<float>.Count)
                eight = Vector256.MinNative(eight, values.AsVector512().GetUpper());
            four = Vector128.MinNative(eight.GetLower(), eight.GetUpper());
        }

        var two = Vector128.MinNative(four, Vector128.Shuffle(four, Vector128.Create(2, 3, 0, 1)));
        return float.MinNative(two[0], two[1]);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static uint Greatest(Vector<uint> values)
    {
        var four = values.AsVector128();
        if (Vector<uint>.Count >= Vector256<uint>.Count)
        {
            var eight = values.AsVector256();
            if (Vector<uint>.Count == Vector512<uint>.Count)
                eight = Vector256.Max(eight, values.AsVector512().GetUpper());
            four = Vector128.Max(eight.GetLower(), eight.GetUpper());
        }

        var two = Vector128.Max(four, Vector128.Shuffle(four, Vector128.Create(2u, 3, 0, 1)));
        return Vector128.Max(two, Vector128.Shuffle(two, Vector128.Create(1u, 0, 3, 2))).ToScalar();
    }
}
