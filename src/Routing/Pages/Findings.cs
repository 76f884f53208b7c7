namespace Routing.Pages;

/// <summary>An evaluation in a model's own words.</summary>
/// <param name="Conclusion">Whether caution paid, in a sentence.</param>
/// <param name="Comparison">The figures of the two plans.</param>
/// <param name="Details">More tables, for the terminal.</param>
internal sealed record Findings(string Conclusion, Table Comparison, params Table[] Details);
