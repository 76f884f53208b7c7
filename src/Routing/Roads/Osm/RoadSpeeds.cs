using OsmSharp.Tags;

namespace Routing.Roads;

/// <summary>The mean speed of a car or a van on a road without jams.</summary>
internal static class RoadSpeeds
{
    /// <summary>Bends, junctions and other traffic keep the mean below the limit.</summary>
    private const double ShareOfLimit = 0.8;

    private const double HighestLimit = 130;
    private const double UnpavedKmh = 30;
    private const double KmPerMile = 1.609344;

    private static readonly Dictionary<string, double> KmhOfClass = new()
    {
        ["motorway"] = 95,
        ["motorway_link"] = 45,
        ["trunk"] = 80,
        ["trunk_link"] = 40,
        ["primary"] = 60,
        ["primary_link"] = 30,
        ["secondary"] = 50,
        ["secondary_link"] = 30,
        ["tertiary"] = 40,
        ["tertiary_link"] = 25,
        ["unclassified"] = 30,
        ["road"] = 25,
        ["residential"] = 25,
        ["service"] = 15,
        ["track"] = 15,
        ["living_street"] = 10,
        ["pedestrian"] = 5,
    };

    private static readonly HashSet<string> Unpaved =
    [
        "unpaved",
        "gravel",
        "fine_gravel",
        "compacted",
        "dirt",
        "earth",
        "ground",
        "grass",
        "sand",
        "mud",
    ];

    public static bool IsRoad(string highway) => KmhOfClass.ContainsKey(highway);

    /// <summary>Parked cars and giving way set the pace on these, so a limit can only lower it.</summary>
    public static bool IsSideStreet(string highway) =>
        highway is "residential" or "service" or "track" or "living_street" or "pedestrian";

    /// <param name="highway">The class of the road.</param>
    /// <param name="tags">Its tags.</param>
    /// <param name="directedKey">The key of a limit that holds only in the direction of travel.</param>
    public static double Kmh(string highway, TagsCollectionBase? tags, string directedKey)
    {
        var limit = tags.First(directedKey, "maxspeed")?.Split(';', StringSplitOptions.TrimEntries).Min(Limit);
        var speed = limit is { } kmh ? ShareOfLimit * Math.Min(kmh, HighestLimit) : KmhOfClass[highway];
        if (IsSideStreet(highway))
            speed = Math.Min(speed, KmhOfClass[highway]);
        return Unpaved.Contains(tags.First("surface") ?? "") ? Math.Min(speed, UnpavedKmh) : speed;
    }

    /// <summary>In km/h, from values such as 50, 30 mph, AT:urban and DE:zone30; null for any other.</summary>
    private static double? Limit(string value)
    {
        var zone = value[(value.LastIndexOf(':') + 1)..];
        var number = Names.AsNumber(zone.Replace("zone", "").Replace("km/h", "").Replace("mph", ""));
        if (number >= 1)
            return zone.EndsWith("mph", StringComparison.Ordinal) ? KmPerMile * number : number;
        return zone switch
        {
            "none" or "motorway" => HighestLimit,
            "rural" => 90,
            "urban" => 50,
            "walk" or "living_street" => 7,
            _ => null,
        };
    }
}
