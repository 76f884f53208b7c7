using MathNet.Numerics.LinearAlgebra;
using Routing.Vehicles.Model;

namespace Routing.Vrptw;

/// <summary>Refuses a problem with time windows that cannot be used, by the field at fault.</summary>
internal static class VrptwValidation
{
    private const int MostBendersCustomers = 20;

    /// <summary>A variance is the square of a time.</summary>
    private const double MostVariance = Limits.Magnitude * Limits.Magnitude;

    // How far rounding may carry a correlation past 1, and a matrix of them from being semidefinite.
    private const double CorrelationTolerance = 1e-9;
    private const double DiagonalTolerance = 1e-7;

    private const string BeyondMoments = "Give samples or ranges, or minimise 'essential-riskiness' or 'cost'.";
    private const string AddDraws =
        "Add \"draws\": 200 to 'travel' to plan for days drawn from the ranges' worst case.";

    public static void Validate(VrptwProblem problem)
    {
        Require.That(
            problem.Demand is null || problem.Capacity is not null,
            "fleet.capacity",
            $"is missing. Say what one vehicle holds."
        );
        Require.That(
            problem.Demand is not null || (problem.Capacity is null && problem.Risk is null),
            "demand",
            $"is missing. Give it, or remove 'capacity' and 'risk'."
        );
        Require.AtMost(
            problem.Sites.Count,
            Limits.MatrixSites,
            "sites with time windows",
            "sites",
            "Split the problem by region."
        );
        problem.Deliveries.Validate();
        ValidateWindows(problem);
        ValidateTravel(problem.Travel, problem.Sites.Count);
        if (problem.Travel.Covariances is not null)
            ValidateCovariances(problem);
        ValidateGoal(problem, problem.AppliedGoal);
    }

    /// <summary>All but the covariances, which name sites.</summary>
    public static void ValidateTravel(TravelTimes travel, int sites)
    {
        ValidateForm(travel);
        ValidateDays(travel, sites);
        ValidateMatrices(travel, sites);
    }

    public static void ForBenders(VrptwProblem problem)
    {
        const string Fix = "Leave the method out.";
        var form = problem.Travel.Form;
        var goal = problem.AppliedGoal.Minimize;
        Require.That(problem.Deliveries.Fleet.Vehicles == 1, "method", $"'benders' plans for one vehicle. {Fix}");
        Require.AtMost(problem.Sites.Count - 1, MostBendersCustomers, "customers for 'benders'", "method", Fix);
        const string Cuts =
            "has cuts for cost and essential riskiness on samples, "
            + "and for the latter on moments without earliest times";
        var hasCuts =
            form == TravelForm.Moments
                ? goal == TimeObjective.EssentialRiskiness && WaitingPlaces(problem).Count == 0
                : goal is TimeObjective.EssentialRiskiness or TimeObjective.Cost;
        Require.That(hasCuts, "method", $"'benders' {Cuts}. {Fix}");
    }

    private static List<string> WaitingPlaces(VrptwProblem problem) =>
        [
            .. problem
                .Sites.Zip(problem.Windows)
                .Skip(1)
                .Where(site => site.Second.Earliest > 0)
                .Select(site => site.First.Id),
        ];

    private static void ValidateWindows(VrptwProblem problem)
    {
        Require.That(
            problem.Windows.Count == problem.Sites.Count,
            "windows",
            $"needs one for each of the {problem.Sites.Count} sites."
        );
        foreach (var (i, window) in problem.Windows.Index())
        {
            Require.NonNegative(window.Earliest ?? 0, $"sites[{i}].earliest");
            Require.NonNegative(window.Deadline ?? 0, $"sites[{i}].deadline");
            Require.NonNegative(window.Service ?? 0, $"sites[{i}].service");
            if (window.Deadline < window.Earliest)
                throw new InputException(
                    $"sites[{i}].deadline",
                    Invariant($"the window of {Names.Quote(problem.Sites[i].Id)} closes at {window.Deadline}, ")
                        + Invariant($"before it opens at {window.Earliest}. Correct one.")
                );
        }
    }

    private static void ValidateForm(TravelTimes travel)
    {
        Require.That(
            travel.Samples is null || travel == new TravelTimes { Samples = travel.Samples },
            travel.Samples is TripMatrices ? "travel.days" : "travel.samples",
            $"cannot stand beside means, variances or ranges. Keep one form."
        );
        Require.That(
            travel.Variance is null || !travel.HasRanges,
            "travel.variance",
            $"cannot stand beside ranges. Keep one form."
        );
        Require.That(
            travel.Covariances is null || travel.Variance is not null,
            "travel.variance",
            $"is missing. Covariances need it."
        );
        Require.That(
            travel.Draws is null || travel.HasRanges,
            "travel.draws",
            $"needs 'low' and 'high', or 'spread'. Add them."
        );
        Require.That(
            travel.Spread is null or (>= 0 and <= 1),
            "travel.spread",
            $"{travel.Spread} is not a share from 0 to 1. For 20%, give 0.2."
        );
        Require.That(
            travel.Spread is null || (travel.Low ?? travel.High) is null,
            "travel.spread",
            $"cannot stand beside 'low' or 'high'."
        );
        Require.That(
            (travel.Low ?? travel.High) is null || travel is { Low: not null, Mean: not null, High: not null },
            "travel",
            $"has part of a range. Give 'low', 'mean' and 'high'."
        );
    }

    private static void ValidateDays(TravelTimes travel, int sites)
    {
        var days = travel.Samples?.Count ?? travel.Draws ?? 1;
        var (place, mostTimes) = travel.Samples switch
        {
            null => ("travel.draws", Limits.ComputedTravelValues),
            TripMatrices => ("travel.days", Limits.ComputedTravelValues),
            _ => ("travel.samples", Limits.TravelValues),
        };
        Require.That(days >= 1, place, $"gives no days. Give at least one.");
        Require.AtMost(days, Limits.Samples, "days", place, "Give fewer.");
        Require.AtMost(
            (long)days * sites * sites,
            mostTimes,
            "times (days × sites²)",
            place,
            "Give fewer days, or split the problem."
        );

        // A table of trips was checked as it was read, but it may since have been given to another problem.
        if (travel.Samples is TripMatrices trips && trips.Sites == sites)
            return;
        foreach (var (day, sample) in (travel.Samples ?? []).Index())
            Require.Matrix(sample, sites, $"travel.samples[{day}]");
    }

    private static void ValidateMatrices(TravelTimes travel, int sites)
    {
        void IfGiven(IReadOnlyList<IReadOnlyList<double>>? matrix, string place)
        {
            if (matrix is not null)
                Require.Matrix(matrix, sites, place);
        }

        IfGiven(travel.Mean, "travel.mean");
        if (travel.Variance is not null)
            Require.Matrix(travel.Variance, sites, "travel.variance", MostVariance);
        IfGiven(travel.Low, "travel.low");
        IfGiven(travel.High, "travel.high");
        for (var from = 0; travel.Low is not null && from < sites; from++)
        {
            for (var to = 0; to < sites; to++)
            {
                var low = travel.Low[from][to];
                var mean = travel.Mean![from][to];
                var high = travel.High![from][to];
                if (from != to && (mean < low || mean > high))
                    throw new InputException(
                        $"travel.mean[{from}][{to}]",
                        Invariant($"{mean} is not from {low} to {high}. Correct it, or its range.")
                    );
            }
        }
    }

    /// <summary>
    /// A semidefinite matrix of correlations has a Cholesky factor once its diagonal is raised a little.
    /// </summary>
    private static void ValidateCovariances(VrptwProblem problem)
    {
        const string Place = "travel.covariances";
        const string Fault = "so the covariance matrix is not positive semidefinite";
        var numbers = problem.Deliveries.SiteNumbers();
        var arcs = new Dictionary<Arc, int>();
        var pairs = new Dictionary<(int, int), double>();
        foreach (var (i, (first, second, covariance)) in problem.Travel.Covariances!.Index())
        {
            var place = $"{Place}[{i}]";
            Require.Number(covariance, place, MostVariance);
            foreach (var arc in new[] { first, second })
            {
                if (Array.Find([arc.From, arc.To], id => !numbers.ContainsKey(id)) is { } id)
                    throw new InputException(
                        place,
                        $"{Names.Quote(id)} is not a site. Did you mean {Names.Quote(Names.Nearest(id, numbers.Keys))}?"
                    );
                Require.That(
                    arc.From != arc.To,
                    place,
                    $"has an arc from {Names.Quote(arc.From)} to itself. Name two sites."
                );
                arcs.TryAdd(arc, arcs.Count);
            }

            Require.AtMost(arcs.Count, Limits.CovaryingArcs, "correlated arcs", Place, "Give samples instead.");
            Require.That(first != second, place, $"names one arc twice. Its variance belongs in 'variance'.");
            double Variance(Arc arc) => problem.Travel.Variance![numbers[arc.From]][numbers[arc.To]];
            var most = Math.Sqrt(Variance(first) * Variance(second));
            Require.That(
                Math.Abs(covariance) <= most * (1 + CorrelationTolerance),
                place,
                $"{covariance} is past the ±{most:G6} that the two variances allow, {Fault}. Bring it closer to 0."
            );
            var pair = (Math.Min(arcs[first], arcs[second]), Math.Max(arcs[first], arcs[second]));
            Require.That(
                pairs.TryAdd(pair, most > 0 ? covariance / most : 0),
                place,
                $"repeats a pair of arcs. List each pair once."
            );
        }

        var correlations = Matrix<double>.Build.DenseDiagonal(arcs.Count + 1, 1 + DiagonalTolerance);
        foreach (var ((first, second), correlation) in pairs)
        {
            correlations[first, second] = correlation;
            correlations[second, first] = correlation;
        }

        try
        {
            correlations.Cholesky();
        }
        catch (ArgumentException)
        {
            throw new InputException(
                Place,
                $"together they give some sum of trips a negative variance, {Fault}. "
                    + "Estimate all pairs from the same days, or bring them closer to 0."
            );
        }
    }

    private static void ValidateGoal(VrptwProblem problem, TimeGoal goal)
    {
        var form = problem.Travel.Form;
        var name = Names.Of(goal.Minimize);
        Require.That(Enum.IsDefined(goal.Minimize), "goal.minimize", $"{goal.Minimize} is not a known objective.");
        Require.NonNegative(goal.Budget ?? 0, "goal.budget");
        Require.That(
            goal.CvarLevel is null || goal.Minimize == TimeObjective.Cost,
            "goal.cvarLevel",
            $"applies only to 'cost'. Remove it."
        );
        Require.That(
            goal.CvarLevel is null or (>= 0 and < 1),
            "goal.cvarLevel",
            $"{goal.CvarLevel} is not a share from 0 to below 1. For the worst 10% of days, give 0.9."
        );
        Require.That(
            form != TravelForm.Moments || goal.Minimize is TimeObjective.Cost or TimeObjective.EssentialRiskiness,
            "goal.minimize",
            $"'{name}' needs more than means and variances. {BeyondMoments}"
        );
        if (form != TravelForm.Ranges)
            return;
        Require.That(
            goal.Minimize == TimeObjective.Riskiness,
            "goal.minimize",
            $"'{name}' has no exact form for ranges. {AddDraws}"
        );
        var waiting = WaitingPlaces(problem);
        Require.That(
            waiting.Count == 0,
            "travel",
            $"ranges are exact for deadlines only, and these have earliest times: {Names.List(waiting)}. {AddDraws}"
        );
    }
}
