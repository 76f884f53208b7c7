using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using Routing.Risk;

namespace Routing.Vehicles.Proof.Pricing;

/// <summary>
/// A path's load under every plane, or its use of every resource, in one SIMD register. Lane 0 orders the paths: it is
/// the first of them, with tiny weights raised, and its limit with them, so that every stop makes progress.
/// </summary>
internal sealed class Loads
{
    public const int MostPlanes = 7;
    public const float LeastWeight = 1 / 400f;
    public const byte TopLevel = byte.MaxValue;

    // A round of labelling adds a little less than the lightest customer, and at most this share of a vehicle.
    private const float LongestStride = 1 / 32f;
    private const float StrideMargin = 0.99f;

    /// <summary>Any share from here up is as impossible as this one.</summary>
    private const double TooMuch = 4;

    private readonly float levelsPerUnit;

    // Null under planes. The legs are laid out as the costs are, and the limits go by direction and site.
    private readonly Vector256<float>[]? legs;
    private readonly SiteLimits[][]? limits;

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
        Tiny = BitSet.Of(Enumerable.Range(1, main.Length - 1).Where(site => planes[0][site] < LeastWeight));
    }

    /// <param name="resources">At least one, and at most <see cref="MostPlanes"/>.</param>
    /// <param name="costs">The type's costs, which tell the open arcs.</param>
    /// <param name="typeSite">The first stop of each route.</param>
    public Loads(Resource[] resources, double[] costs, int typeSite)
    {
        var first = resources[0];
        var sites = first.AtSites.Length;
        var leastLegs = first.LeastLegs(costs);
        int[] others = [.. Enumerable.Range(1, sites - 1).Where(site => site != typeSite)];
        var raises = new double[sites];
        foreach (var site in others)
            raises[site] = Math.Max(0, LeastWeight - first.AtSites[site] - leastLegs[site]);
        var leastStep = Math.Min(
            LongestStride,
            others.Min(site => first.AtSites[site] + leastLegs[site] + raises[site])
        );
        raises[typeSite] = Math.Max(0, leastStep - first.AtSites[typeSite]);

        Vector256<float> Lanes(Func<Resource, double> use, double raise)
        {
            var lanes = Vector256.CreateScalar(Share(use(first) + raise));
            for (var index = 0; index < resources.Length; index++)
                lanes = lanes.WithElement(index + 1, Share(use(resources[index])));
            return lanes;
        }

        Weights = [.. raises.Select((raise, site) => Lanes(resource => resource.AtSites[site], raise))];
        legs = [.. costs.Select((_, arc) => Lanes(resource => resource.OnLegs?[arc] ?? 0, raise: 0))];
        Full = (float)(1 + LoadPlanes.Slack + raises.Sum());
        Limit = Vector256.Create(1 + LoadPlanes.Slack).WithElement(0, Full);
        Stride = StrideMargin * (float)leastStep;
        levelsPerUnit = (TopLevel - 1) / Full;
        Tiny = BitSet.Of(others.Where(site => raises[site] > 0));
        var timed = Array.FindIndex(resources, resource => resource.Windows is not null);
        if (timed < 0)
            return;

        SiteLimits LimitsAt(int site, int direction)
        {
            var time = resources[timed];
            var own = SiteLimits.Of(Limit, timed + 1, time.Windows![site], time.AtSites[site], direction);

            // Lane 0 waits with the time that it copies. Every forward path bears the raise of the type's site.
            var floor = own.Floor[1] + (direction == 0 ? (float)raises[typeSite] : 0);
            return timed == 0 ? own with { Floor = own.Floor.WithElement(0, floor) } : own;
        }

        SiteLimits[] Limits(int direction) => [.. Enumerable.Range(0, sites).Select(site => LimitsAt(site, direction))];
        limits = [Limits(0), Limits(1)];
    }

    /// <summary>The customers whose weights were raised.</summary>
    public BitSet Tiny { get; }

    public Vector256<float>[] Weights { get; }

    public Vector256<float> Limit { get; }

    /// <summary>The limit of lane 0.</summary>
    public float Full { get; }

    /// <summary>Less than any customer weighs in lane 0.</summary>
    public float Stride { get; }

    public static float Share(double share) => (float)Math.Clamp(share, 0, TooMuch);

    /// <summary>What an arc adds, besides the weight of its head, to a path of the given direction.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vector256<float> Leg(int direction, int from, int to) =>
        legs is null ? default : legs[direction == 0 ? from * Weights.Length + to : to * Weights.Length + from];

    /// <summary>Null without windows.</summary>
    public SiteLimits? LimitsOf(int direction, int site) => limits?[direction][site];

    /// <summary>Takes a forward path on to a site, or back to the depot; false if that breaks a limit.</summary>
    public bool TryExtend(ref Vector256<float> load, int from, int to)
    {
        var own = to == 0 ? null : LimitsOf(0, to);
        load += Weights[to] + Leg(0, from, to);
        load = own?.AfterWaiting(load) ?? load;
        return Vector256.LessThanOrEqualAll(load, own?.Ceiling ?? Limit);
    }

    /// <summary>False if even the least load at an arc's tail is too much to take it.</summary>
    public bool Allows(int from, int to)
    {
        if (legs is null)
            return true;
        var least = LimitsOf(0, from)?.AfterWaiting(Weights[from]) ?? Weights[from];
        return from == 0 || TryExtend(ref least, from, to);
    }

    /// <summary>
    /// A load in lane 0 as a level from 1 to <see cref="TopLevel"/>. A higher load never has a lower level.
    /// </summary>
    public int Level(float load) => Math.Clamp((int)(load * levelsPerUnit) + 1, 1, TopLevel);

    /// <summary>The level of the room that a load leaves.</summary>
    public int RoomLevel(float load) => Level(Full - load);
}
