namespace Routing;

/// <summary>Refuses sites between which no travel cost is defined.</summary>
internal static class SiteValidation
{
    public static void Validate(
        IReadOnlyList<Site> sites,
        IReadOnlyList<IReadOnlyList<double>>? distances,
        Metric? metric
    )
    {
        Require.That(sites.Count > 0, "sites", $"is empty. List the depot first, then the customers.");
        Require.AtMost(sites.Count, Limits.Sites, "sites", "sites", "Split the problem by region.");
        Require.That(
            metric is null || distances is null,
            "metric",
            $"has no effect beside 'distances'. Remove one of them."
        );
        Require.That(metric is null || Enum.IsDefined(metric.Value), "metric", $"{metric} is not a known metric.");
        var measured = distances is null ? metric ?? TravelCosts.DefaultMetric(sites) : (Metric?)null;
        var firstWithId = new Dictionary<string, int>();
        for (var i = 0; i < sites.Count; i++)
        {
            var id = sites[i].Id;
            var place = $"sites[{i}]";
            Require.That(!string.IsNullOrWhiteSpace(id), $"{place}.id", $"is empty. Give the site a name or a number.");
            Require.AtMost(id.Length, Limits.IdLength, "characters", $"{place}.id", "Shorten it.");
            if (!firstWithId.TryAdd(id, i))
                throw new InputException(
                    $"{place}.id",
                    $"{Names.Quote(id)} is also the id of sites[{firstWithId[id]}]. Give each site its own."
                );
            ValidateCoordinates(sites[i], measured, place);
        }

        if (distances is not null)
            ValidateMatrix(distances, sites.Count);
    }

    /// <summary>The metric is null where a matrix gives the costs.</summary>
    public static void ValidateCoordinates(Site site, Metric? metric, string place)
    {
        foreach (
            var (name, value) in new[]
            {
                ("x", site.X),
                ("y", site.Y),
                ("z", site.Z),
                ("lat", site.Lat),
                ("lon", site.Lon),
            }
        )
            Require.Number(value ?? 0, $"{place}.{name}");
        Require.That(
            Math.Abs(site.Lat ?? 0) <= 90,
            $"{place}.lat",
            $"{site.Lat} is not from -90 to 90 degrees. Are lat and lon swapped?"
        );
        Require.That(
            Math.Abs(site.Lon ?? 0) <= 360,
            $"{place}.lon",
            $"{site.Lon} is not a longitude. Give degrees, or use x and y."
        );
        if (metric is not { } used)
            return;
        var (located, fields) =
            used == Metric.Haversine
                ? (site is { Lat: not null, Lon: not null }, "'lat' and 'lon'")
                : (site is { X: not null, Y: not null }, "'x' and 'y'");
        if (!located)
            throw new InputException(
                place,
                $"needs {fields} for the metric '{Names.Of(used)}'. Add them, or give 'distances'."
            );
    }

    private static void ValidateMatrix(IReadOnlyList<IReadOnlyList<double>> distances, int sites)
    {
        Require.AtMost(
            sites,
            Limits.MatrixSites,
            "sites with a matrix",
            "distances",
            "Give coordinates, or split the problem by region."
        );
        Require.Matrix(distances, sites, "distances");
    }
}
