namespace Routing.Estimation;

/// <summary>How a history becomes demand.</summary>
/// <param name="By">One of the names below, or a column; null to choose by the amount of data.</param>
/// <param name="Clusters">The number of clusters.</param>
/// <param name="Holdout">The share of the days, the latest, to keep back for evaluation.</param>
internal sealed record EstimateOptions(string? By = null, int? Clusters = null, double? Holdout = null)
{
    public const string Samples = "samples";
    public const string Weekday = "weekday";
    public const string Clustering = "clusters";
    public const string Pooled = "none";

    /// <summary>
    /// The column that labels the days, if the scenarios come from one. A prefix sets it apart from the names above.
    /// </summary>
    public string? Column
    {
        get
        {
            const string Prefix = "column:";
            if (By is null || By.ToLowerInvariant() is Samples or Weekday or Clustering or Pooled)
                return null;
            return By.StartsWith(Prefix, StringComparison.OrdinalIgnoreCase) ? By[Prefix.Length..] : By;
        }
    }

    public EstimateOptions Or(EstimateOptions other) =>
        new(
            By ?? (Clusters is null ? other.By : null),
            Clusters ?? (By is null ? other.Clusters : null),
            Holdout ?? other.Holdout
        );

    public void Validate()
    {
        Require.That(
            Clusters is null or (>= 1 and <= Limits.Scenarios),
            "clusters",
            $"{Clusters} is out of range. Give 1 to {Limits.Scenarios}."
        );
        Require.That(
            Clusters is null || By?.ToLowerInvariant() is null or Clustering,
            "clusters",
            $"applies only to scenarios by clusters. Leave it out."
        );
        Require.That(
            Holdout is null or (>= 0 and < 1),
            "holdout",
            $"{Holdout} is not a share from 0 to below 1. For a quarter, give 0.25."
        );
    }
}
