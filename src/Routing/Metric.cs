namespace Routing;

/// <summary>How travel costs follow from coordinates.</summary>
public enum Metric
{
    /// <summary>The straight line.</summary>
    Euclidean,

    /// <summary>The straight line, to the nearest whole number; a half rounds up.</summary>
    EuclideanRounded,

    /// <summary>The great circle between latitudes and longitudes, in kilometres.</summary>
    Haversine,

    /// <summary>The straight line, rounded up.</summary>
    EuclideanCeiling,

    /// <summary>The straight line, rounded down.</summary>
    EuclideanFloor,

    /// <summary>The sum over the axes, to the nearest whole number.</summary>
    ManhattanRounded,

    /// <summary>The longest axis, to the nearest whole number.</summary>
    MaximumRounded,

    /// <summary>TSPLIB's pseudo-Euclidean distance.</summary>
    TsplibAtt,

    /// <summary>TSPLIB's geographical distance: x is the latitude and y the longitude, as degrees.minutes.</summary>
    TsplibGeo,

    /// <summary>
    /// The straight line, cut off after one decimal, as the best known costs of Solomon's instances have it.
    /// </summary>
    EuclideanTenths,
}
