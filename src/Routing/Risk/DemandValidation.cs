using MathNet.Numerics.LinearAlgebra;

namespace Routing.Risk;

/// <summary>Refuses demand that describes no distribution.</summary>
internal static class DemandValidation
{
    /// <summary>Probabilities that were typed with a few digits need not sum to 1 exactly.</summary>
    private const double SumTolerance = 1e-5;
    private const double SymmetryTolerance = 1e-9;

    /// <summary>With a smaller ratio of least to greatest eigenvalue, the worst case would lose its digits.</summary>
    private const double LeastEigenvalueRatio = 1e-8;

    private const string Customer = "customer (the sites without the depot)";

    public static void Validate(this Demand demand, int customers)
    {
        var forms = new object?[] { demand.Values, demand.Samples, demand.Scenarios }.Count(form => form is not null);
        Require.That(forms == 1, "demand", $"has {forms} of 'values', 'samples' and 'scenarios'. Give exactly one.");
        if (demand.Values is not null)
            Require.Amounts(demand.Values, customers, Customer, "demand.values");
        if (demand.Samples is not null)
            ValidateSamples(demand.Samples, customers, "demand.samples");
        if (demand.Unseen is not null)
        {
            Require.That(demand.Samples is not null, "demand.unseen", $"needs 'samples' beside it. Add some.");
            ValidateSamples(demand.Unseen, customers, "demand.unseen");
        }

        if (demand.Scenarios is not null)
            ValidateScenarios(demand.Scenarios, customers);
        if (demand.Ambiguity is not null)
            ValidateAmbiguity(demand.Ambiguity, demand);
    }

    private static void ValidateSamples(IReadOnlyList<IReadOnlyList<double>> samples, int customers, string place)
    {
        const string Fix = "Keep the most recent days, or describe demand by scenarios.";
        Require.That(samples.Count > 0, place, $"is empty. Give at least one row.");
        Require.AtMost(samples.Count, Limits.Samples, "samples", place, Fix);
        Require.AtMost((long)samples.Count * customers, Limits.DemandValues, "values", place, Fix);
        for (var day = 0; day < samples.Count; day++)
            Require.Amounts(samples[day], customers, Customer, $"{place}[{day}]");
    }

    private static void ValidateScenarios(IReadOnlyList<Scenario> scenarios, int customers)
    {
        const string Place = "demand.scenarios";
        Require.That(scenarios.Count > 0, Place, $"is empty. Give at least one scenario.");
        Require.AtMost(scenarios.Count, Limits.Scenarios, "scenarios", Place, "Merge similar ones, or give samples.");
        for (var w = 0; w < scenarios.Count; w++)
            ValidateScenario(scenarios[w], customers, $"{Place}[{w}]");
        var total = scenarios.Sum(scenario => scenario.Probability);
        Require.That(
            Math.Abs(total - 1) <= SumTolerance,
            Place,
            $"the probabilities sum to {total:G9}. Make them sum to 1."
        );
    }

    private static void ValidateScenario(Scenario scenario, int customers, string place)
    {
        var low = scenario.Low;
        var mean = scenario.Mean;
        var high = scenario.High;
        Require.NonNegative(scenario.Probability, $"{place}.probability");
        Require.Amounts(low, customers, Customer, $"{place}.low");
        Require.Amounts(high, customers, Customer, $"{place}.high");
        if (mean is not null)
            Require.Amounts(mean, customers, Customer, $"{place}.mean");
        if (scenario.Mad is not null)
        {
            Require.That(mean is not null, $"{place}.mad", $"needs 'mean' beside it. Add the means, or remove 'mad'.");
            Require.Amounts(scenario.Mad, customers, Customer, $"{place}.mad");
        }

        for (var i = 0; i < customers; i++)
        {
            if (low[i] > high[i])
                throw new InputException(
                    $"{place}.low[{i}]",
                    Invariant($"{low[i]} is above its 'high' of {high[i]}. Swap or correct them.")
                );
            if (mean is not null && (mean[i] < low[i] || mean[i] > high[i]))
            {
                throw new InputException(
                    $"{place}.mean[{i}]",
                    Invariant(
                        $"{mean[i]} is outside its range of {low[i]} to {high[i]}. Correct the mean or widen the range."
                    )
                );
            }
        }
    }

    private static void ValidateAmbiguity(Ambiguity ambiguity, Demand demand)
    {
        const string Place = "demand.ambiguity";
        Require.That(Enum.IsDefined(ambiguity.Type), $"{Place}.type", $"{ambiguity.Type} is not a known type.");
        Require.NonNegative(ambiguity.Radius, $"{Place}.radius");
        Require.That(
            demand.Values is null,
            Place,
            $"does not apply to certain 'values'. Remove it, or give 'samples' or 'scenarios'."
        );
        const string ForScenarios = "For scenarios, widen their ranges or use l1, linf, kl or ellipsoid.";
        Require.That(
            ambiguity.Type != AmbiguityType.WassersteinInf || demand.Samples is not null,
            $"{Place}.type",
            $"'wasserstein-inf' applies to samples only. {ForScenarios}"
        );
        if (ambiguity.Type == AmbiguityType.Ellipsoid)
            ValidateEllipsoid(ambiguity.Matrix, demand.Samples?.Count ?? demand.Scenarios!.Count, $"{Place}.matrix");
        else
            Require.That(ambiguity.Matrix is null, $"{Place}.matrix", $"applies to type 'ellipsoid' only. Remove it.");
    }

    private static void ValidateEllipsoid(IReadOnlyList<IReadOnlyList<double>>? matrix, int size, string place)
    {
        Require.AtMost(size, Limits.Scenarios, "samples under an ellipsoid", place, "Use type 'kl' or 'l1'.");
        Require.That(matrix is not null, place, $"is missing. Give the ellipsoid's matrix, or its diagonal.");
        Require.That(
            matrix.Count == size && matrix.All(row => row.Count == size),
            place,
            $"is not {size} by {size}. Give a row and a column for each scenario, or a diagonal of {size}."
        );
        for (var i = 0; i < size; i++)
        {
            for (var j = 0; j < size; j++)
            {
                Require.Number(matrix[i][j], $"{place}[{i}][{j}]");
                Require.That(
                    j > i || Math.Abs(matrix[i][j] - matrix[j][i]) <= SymmetryTolerance * Math.Abs(matrix[i][j]),
                    $"{place}[{i}][{j}]",
                    $"differs from [{j}][{i}]. Make the matrix symmetric."
                );
            }
        }

        var eigenvalues = Matrix<double>
            .Build.DenseOfRows(matrix)
            .Evd(Symmetricity.Symmetric)
            .EigenValues.Select(v => v.Real)
            .ToList();
        var least = eigenvalues.Min();
        Require.That(
            least > LeastEigenvalueRatio * eigenvalues.Max(),
            place,
            $"is not positive definite, or nearly singular (least eigenvalue {least:G3}). Raise its diagonal."
        );
    }
}
