using System.Runtime.Intrinsics;

namespace Routing.Vehicles.Proof.Pricing;

/// <summary>A path from the depot to a site, reduced to what decides how it can go on, and at what cost.</summary>
internal struct Label
{
    public Vector256<float> Load;

    /// <summary>The customers that the path may not visit next.</summary>
    public BitSet Remembered;

    /// <summary>The subset-row cuts of which the path has an unpaired customer.</summary>
    public BitSet Unpaired;

    /// <summary>The reduced cost.</summary>
    public double Cost;

    /// <summary>
    /// The path before its last arc is the label at this place in the list of the site <see cref="From"/>.
    /// </summary>
    public int Parent;

    /// <summary><see cref="Remembered"/> in the short form of its site's list.</summary>
    public uint Mask;

    public byte From;

    /// <summary>The stops that the path lacks to be a long enough route.</summary>
    public byte Missing;
}
