namespace Routing.Irp;

/// <summary>Groups retailers by the cost of travel, around centres that are retailers themselves (k-medoids).</summary>
internal static class Neighborhoods
{
    public static string[][] Of(IPlaces places, int count)
    {
        SiteValidation.Validate(places.Sites, places.Distances, places.Metric);
        Require.That(
            count >= 1 && count < places.Sites.Count,
            "neighborhoods",
            $"{count} is out of range. Give 1 to {places.Sites.Count - 1}."
        );
        var costs = new TourCosts(places);
        double Apart(int one, int other) => costs[one, other] + costs[other, one];
        int[] retailers = [.. Enumerable.Range(0, costs.Supplier)];
        List<int> centres = [retailers.MaxBy(retailer => Apart(retailer, costs.Supplier))];
        while (centres.Count < count)
            centres.Add(retailers.MaxBy(retailer => centres.Min(centre => Apart(centre, retailer))));
        IEnumerable<IGrouping<int, int>> Groups() =>
            retailers.GroupBy(retailer => centres.MinBy(centre => Apart(centre, retailer)));
        for (var round = 0; round < 10; round++)
            centres =
            [
                .. Groups().Select(group => group.MinBy(centre => group.Sum(retailer => Apart(centre, retailer)))),
            ];
        return [.. Groups().Select(group => group.Select(retailer => places.Sites[retailer + 1].Id).ToArray())];
    }
}
