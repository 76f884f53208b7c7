namespace Routing;

/// <summary>A problem with sites and travel costs between them.</summary>
internal interface IPlaces
{
    IReadOnlyList<Site> Sites { get; }

    IReadOnlyList<IReadOnlyList<double>>? Distances { get; }

    Metric? Metric { get; }

    IRoads? Roads { get; }
}
