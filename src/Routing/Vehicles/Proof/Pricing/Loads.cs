using System.Runtime.Intrinsics;
using Routing.Risk;

namespace Routing.Vehicles.Proof.Pricing;

/// <summary>
/// A path's load under every plane at once, in one SIMD register. Lane 0 orders the paths: it is the first plane, with
/// tiny weights raised, and its limit with them, so that every stop makes progress.
/// </summary>
internal sealed class Loads
{
    public const int MostPlanes = 7;
    public const float LeastWeight = 1 / 400f;
    public const byte TopLevel = byte.MaxValue;

    // A round of labelling adds a little less than the lightest customer, and at most this share of a vehicle.
    private const float LongestStride = 1 / 32f;
    private const float StrideMargin = 0.99f;

    private readonly float levelsPerUnit;

    public Loads(float[][] planes)
    {
        float[] main = [0, .. planes[0].Skip(1).Select(weight => Math.Max(weight, LeastWeight))];
        Weights =
        [
            .. main.Select(
                (weight, site) =>
                    Vector256.Create([
                        weight,
                        .. planes.Select(plane => plane[site]),
                        .. new float[MostPlanes - planes.Length],
                    ])
            ),
        ];
        Full = 1 + LoadPlanes.Slack + main.Zip(planes[0], (raised, weight) => raised - weight).Sum();
        Limit = Vector256.Create(1 + LoadPlanes.Slack).WithElement(0, Full);
        Stride = StrideMargin * Math.Min(main.Skip(1).Min(), LongestStride);
        levelsPerUnit = (TopLevel - 1) / Full;
    }

    public Vector256<float>[] Weights { get; }

    public Vector256<float> Limit { get; }

    /// <summary>The limit of lane 0.</summary>
    public float Full { get; }

    /// <summary>Less than any customer weighs in lane 0.</summary>
    public float Stride { get; }

    /// <summary>
    /// A load in lane 0 as a level from 1 to <see cref="TopLevel"/>. A higher load never has a lower level.
    /// </summary>
    public int Level(float load) => Math.Clamp((int)(load * levelsPerUnit) + 1, 1, TopLevel);

    /// <summary>The level of the room that a load leaves.</summary>
    public int RoomLevel(float load) => Level(Full - load);
}
