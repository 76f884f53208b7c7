namespace Routing.Vrp;

/// <summary>Refuses depots and orders that cannot be told apart, or placed.</summary>
internal static class FleetSiteValidation
{
    public static void Validate(VrpProblem problem)
    {
        ValidateIds(problem);
        var metric = MetricInUse(problem);
        foreach (var (site, _, field) in FleetPlaces.Listed(problem))
            SiteValidation.ValidateCoordinates(site, metric, field);
        foreach (var (i, depot) in problem.Depots.Index())
        {
            FleetFields.Window(depot.Window ?? new(), $"depots[{i}].window");
            Require.NonNegative(depot.Service, $"depots[{i}].service");
        }
    }

    /// <summary>Their ids and locations, by which tables know them.</summary>
    public static void ValidateIds(VrpProblem problem)
    {
        Require.That(problem.Depots.Count > 0, "depots", $"is empty. List at least one.");
        var sites = FleetPlaces.Listed(problem).ToList();
        var placeOfId = new Dictionary<string, string>();
        foreach (var (site, location, field) in sites)
        {
            FleetFields.Given(site, $"{field}.site");
            FleetFields.Id(site.Id, field, placeOfId);
            Require.That(
                location is null == sites[0].Location is null,
                location is null ? field : sites[0].Field,
                $"has no 'location', but other sites do. Give one to every depot and order, or to none."
            );
            Require.That(
                location is null or (>= 0 and < Limits.MatrixSites),
                $"{field}.location",
                $"{location} is not a row of a matrix. Give one from 0 to {Limits.MatrixSites - 1}."
            );
        }
    }

    /// <summary>Null where distances come from a matrix, be it that of the times.</summary>
    private static Metric? MetricInUse(VrpProblem problem)
    {
        var metric = problem.Metric;
        FleetFields.Given(problem.Travel, "travel");
        Require.That(metric is null || Enum.IsDefined(metric.Value), "metric", $"{metric} is not a known metric.");
        if (problem.Distances is not null)
        {
            Require.That(metric is null, "metric", $"has no effect beside 'distances'. Remove one of them.");
            return null;
        }

        var sites = new FleetPlaces(problem).Sites;
        var hasTimes = problem.Travel.Mean is not null || problem.Travel.Samples is not null;
        var located = sites.Where(site => (site.X ?? site.Lat) is not null).ToList();
        if (located.Count > 0)
            return metric ?? TravelCosts.DefaultMetric(located);
        return hasTimes ? metric : metric ?? Metric.Euclidean;
    }
}
