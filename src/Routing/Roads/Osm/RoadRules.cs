using OsmSharp.Tags;

namespace Routing.Roads;

/// <summary>How a car or a van may use a way.</summary>
/// <param name="ForwardKmh">Its speed in the order of the way's nodes; 0 if it may not drive so.</param>
/// <param name="BackwardKmh">Its speed against that order.</param>
/// <param name="IsLocal">Whether the way is only for traffic to and from the places along it.</param>
/// <param name="AllowsStops">Whether a site can be served from it.</param>
/// <param name="Rank">What sort of road it is.</param>
internal readonly record struct RoadUse(
    double ForwardKmh,
    double BackwardKmh,
    bool IsLocal,
    bool AllowsStops,
    RoadRank Rank
);

internal enum RoadRank : byte
{
    /// <summary>Through traffic keeps off it, unless that costs much time.</summary>
    SideStreet,
    MainRoad,

    /// <summary>A motorway or a trunk road, on which nobody turns back.</summary>
    Expressway,
}

/// <summary>What the tags of ways and nodes allow a car or a van.</summary>
internal static class RoadRules
{
    /// <summary>The classes of vehicle that include ours, the narrowest first.</summary>
    public static readonly string[] Vehicles = ["motorcar", "motor_vehicle", "vehicle"];

    private static readonly string[] AccessKeys = [.. Vehicles, "access"];
    private static readonly string[] ForwardKeys = [.. AccessKeys.SelectMany(key => new[] { key + ":forward", key })];
    private static readonly string[] BackwardKeys = [.. AccessKeys.SelectMany(key => new[] { key + ":backward", key })];
    private static readonly string[] OneWayKeys = [.. Vehicles.Select(vehicle => "oneway:" + vehicle), "oneway"];

    /// <summary>The barriers that let a vehicle through unless a tag forbids it. Any other stops it.</summary>
    private static readonly HashSet<string> OpenBarriers =
    [
        "no",
        "gate",
        "lift_gate",
        "swing_gate",
        "sliding_gate",
        "toll_booth",
        "border_control",
        "cattle_grid",
        "entrance",
        "sally_port",
        "height_restrictor",
        "kerb",
    ];

    private enum Access
    {
        Closed,
        Local,
        Open,
    }

    /// <summary>The value of the first key that has one.</summary>
    public static string? First(this TagsCollectionBase? tags, params ReadOnlySpan<string> keys)
    {
        foreach (var key in keys)
        {
            if (tags is not null && tags.TryGetValue(key, out var value))
                return value;
        }

        return null;
    }

    /// <summary>Null for a way that is no road, or is closed in both directions.</summary>
    public static RoadUse? OfWay(TagsCollectionBase? tags)
    {
        if (tags.First("highway") is not { } highway || !RoadSpeeds.IsRoad(highway) || tags.First("area") == "yes")
            return null;

        // These are for others, unless a tag lets motor vehicles in.
        var isReserved = highway is "track" or "pedestrian" || tags.First("service") == "emergency_access";
        if (isReserved && AccessBy(tags, "motorcar", "motor_vehicle", "vehicle") is null or Access.Closed)
            return null;

        var isMotorway = highway is "motorway" or "motorway_link";
        var impliesOneWay = highway == "motorway" || tags.First("junction") is "roundabout" or "circular";
        var oneWay = tags.First(OneWayKeys) ?? (impliesOneWay ? "yes" : "no");

        // A reversible road changes its direction by the hour, so neither can be counted on.
        var forward = oneWay is "-1" or "reverse" or "reversible" ? Access.Closed : AccessBy(tags, ForwardKeys);
        var backward = oneWay is "yes" or "true" or "1" or "reversible" ? Access.Closed : AccessBy(tags, BackwardKeys);
        if (forward == Access.Closed && backward == Access.Closed)
            return null;
        return new(
            forward == Access.Closed ? 0 : RoadSpeeds.Kmh(highway, tags, "maxspeed:forward"),
            backward == Access.Closed ? 0 : RoadSpeeds.Kmh(highway, tags, "maxspeed:backward"),
            IsLocal: forward == Access.Local || backward == Access.Local,
            AllowsStops: !isMotorway && tags.First("tunnel") != "yes",
            RankOf(highway)
        );
    }

    public static bool BlocksTheRoad(TagsCollectionBase? nodeTags)
    {
        if (nodeTags.First("barrier") is not { } barrier)
            return false;
        if (AccessBy(nodeTags, AccessKeys) is { } access)
            return access == Access.Closed;
        return !OpenBarriers.Contains(barrier) || nodeTags.First("locked") == "yes";
    }

    private static RoadRank RankOf(string highway)
    {
        if (highway is "motorway" or "motorway_link" or "trunk" or "trunk_link")
            return RoadRank.Expressway;
        return RoadSpeeds.IsSideStreet(highway) ? RoadRank.SideStreet : RoadRank.MainRoad;
    }

    /// <summary>The first key with a known value decides. Of several values, the most generous counts.</summary>
    private static Access? AccessBy(TagsCollectionBase? tags, params ReadOnlySpan<string> keys)
    {
        foreach (var key in keys)
        {
            if (tags.First(key)?.Split(';', StringSplitOptions.TrimEntries).Max(Meaning) is { } access)
                return access;
        }

        return null;
    }

    private static Access? Meaning(string value) =>
        value switch
        {
            "yes" or "permissive" or "designated" or "official" or "public" => Access.Open,
            "destination" or "delivery" or "customers" or "discouraged" => Access.Local,
            "no" or "private" or "permit" or "restricted" or "residents" or "military" => Access.Closed,
            "agricultural" or "forestry" or "emergency" or "psv" or "bus" or "taxi" => Access.Closed,
            _ => null,
        };
}
