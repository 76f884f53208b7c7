using System.Runtime.InteropServices;

namespace Routing.Vehicles.Proof.Cutting;

/// <summary>Compares sorted sets of customers by content.</summary>
internal sealed class SameCustomers : IEqualityComparer<int[]>
{
    public static readonly SameCustomers Comparer = new();

    public bool Equals(int[]? x, int[]? y) => x.AsSpan().SequenceEqual(y);

    public int GetHashCode(int[] obj)
    {
        var hash = new HashCode();
        hash.AddBytes(MemoryMarshal.AsBytes(obj.AsSpan()));
        return hash.ToHashCode();
    }
}
