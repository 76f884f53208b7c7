using System.Text.Json.Serialization;

namespace Routing.Simulation;

/// <summary>What a simulation found. A model adds its own detail in a derived record.</summary>
/// <param name="Days">The number of days played.</param>
/// <param name="Source">Where they came from.</param>
/// <param name="Measures">Each figure, by its name in files.</param>
internal record Evaluation(
    [property: JsonPropertyOrder(-1)] long Days,
    [property: JsonPropertyOrder(-1)] string Source,
    [property: JsonPropertyOrder(-1)] IReadOnlyDictionary<string, Comparison> Measures
)
{
    public const string PlannedCost = "plannedCost";
    public const string ExpectedCost = "expectedCost";
    public const string DetourCost = "detourCost";
    public const string Failures = "failures";
}

/// <summary>
/// A figure for the plan and for the plan made on averages. The difference is taken day by day, so its interval is
/// narrow.
/// </summary>
internal sealed record Comparison(
    [property: JsonIgnore] string Title,
    Interval Plan,
    Interval? Average,
    Interval? Difference,
    [property: JsonIgnore] bool IsShare = false
);
