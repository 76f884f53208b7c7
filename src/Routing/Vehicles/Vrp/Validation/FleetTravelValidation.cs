using Routing.Risk;
using Routing.Vrptw;
using Matrix = System.Collections.Generic.IReadOnlyList<System.Collections.Generic.IReadOnlyList<double>>;

namespace Routing.Vrp;

/// <summary>Refuses matrices that do not fit the sites, and uncertain times that describe no days.</summary>
internal static class FleetTravelValidation
{
    public static void Validate(VrpProblem problem)
    {
        var travel = problem.Travel;
        FleetFields.List(travel.Samples ?? [], "travel.samples", Limits.Samples);
        FleetFields.List(travel.Covariances ?? [], "travel.covariances", int.MaxValue);
        var placeOfId = new Dictionary<string, string>();
        foreach (var (i, profile) in problem.Profiles.Index())
            FleetFields.Id(profile.Id, $"profiles[{i}]", placeOfId);

        var rows = ValidateMatrices(problem);
        Require.That(
            problem.Goal is not null || (travel.Variance is null && travel.Covariances is null),
            travel.Variance is null ? "travel.covariances" : "travel.variance",
            $"gives no days to plan for. Give 'samples', a 'spread' or ranges, or add a 'goal'."
        );
        VrptwValidation.ValidateTravel(travel, rows);
        ValidateServices(problem);
        if (problem.Lateness is { } lateness)
            ValidateLateness(lateness);
    }

    /// <summary>Returns the number of rows that all matrices have, which is 0 if there are none.</summary>
    private static int ValidateMatrices(VrpProblem problem)
    {
        var matrices = new List<(Matrix Rows, string Place)>();
        void Add(Matrix? matrix, string place)
        {
            if (matrix is not null)
                matrices.Add((matrix, place));
        }

        Add(problem.Distances, "distances");
        Add(problem.Travel.Mean, "travel.mean");
        Add(problem.Travel.Variance, "travel.variance");
        Add(problem.Travel.Samples?.ElementAtOrDefault(0), "travel.samples[0]");
        foreach (var (i, profile) in problem.Profiles.Index())
        {
            Add(profile.Distances, $"profiles[{i}].distances");
            Add(profile.Times, $"profiles[{i}].times");
            Add(profile.Costs, $"profiles[{i}].costs");
        }

        var hasLocations = problem.Depots[0].Location is not null;
        if (matrices.Count == 0)
        {
            Require.That(!hasLocations, "depots[0].location", $"is a row of a matrix, and there is none. Add one.");
            return 0;
        }

        var (first, firstPlace) = matrices[0];
        var rows = hasLocations ? first.Count : problem.Depots.Count + problem.Orders.Count;
        Require.AtMost(rows, Limits.MatrixSites, "sites with a matrix", firstPlace, "Give coordinates, or fewer.");
        foreach (var (_, location, field) in FleetPlaces.Listed(problem))
        {
            Require.That(
                !(location >= rows),
                $"{field}.location",
                $"{location} is past the {Names.Count(rows, "row")} of '{firstPlace}', which count from 0. "
                    + $"Correct it, or enlarge the matrix."
            );
        }

        var reason = hasLocations ? $"as many as '{firstPlace}'" : "one for each depot, then one for each order";
        foreach (var (matrix, place) in matrices)
        {
            var size = Names.Count(matrix.Count, "row");
            Require.That(matrix.Count == rows, place, $"has {size}, but needs {rows}: {reason}.");
            Require.Matrix(matrix, rows, place);
        }

        return rows;
    }

    private static void ValidateServices(VrpProblem problem)
    {
        const string Place = "serviceSamples";
        Require.That(
            problem.ServiceSpread is null or (>= 0 and <= 1),
            "serviceSpread",
            $"{problem.ServiceSpread} is not a share from 0 to 1. For 20%, give 0.2."
        );
        if (problem.ServiceSamples is not { } days)
            return;
        Require.That(problem.ServiceSpread is null, Place, $"cannot stand beside 'serviceSpread'. Keep one.");
        Require.That(days.Count > 0, Place, $"is empty. Give at least one day.");
        Require.AtMost(days.Count, Limits.Samples, "days", Place, "Give fewer.");
        Require.AtMost(
            (long)days.Count * problem.Orders.Count,
            Limits.DemandValues,
            "times",
            Place,
            "Give fewer days."
        );
        var travelDays = problem.Travel.Samples?.Count ?? problem.Travel.Draws ?? days.Count;
        Require.That(
            days.Count == travelDays,
            Place,
            $"has {Names.Count(days.Count, "day")}, but 'travel' has {travelDays}. Give the same days in both."
        );
        for (var day = 0; day < days.Count; day++)
            Require.Amounts(days[day], problem.Orders.Count, "order", $"{Place}[{day}]");
        foreach (var (i, order) in problem.Orders.Index())
            Require.That(order.Service == 0, $"sites[{i}].service", $"is also given by '{Place}'. Keep one.");
    }

    private static void ValidateLateness(RiskLimit lateness)
    {
        Require.That(
            lateness.Measure is RiskMeasure.Mean or RiskMeasure.Cvar or RiskMeasure.Chance,
            "lateness.measure",
            $"'{Names.Of(lateness.Measure)}' is not a measure of lateness. Choose mean, cvar or chance."
        );
        FleetFields.Renamed("risk", "lateness", lateness.Validate);
    }
}
