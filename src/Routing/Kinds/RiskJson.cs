using Routing.Json;
using Routing.Risk;
using Routing.Tables;

namespace Routing.Kinds;

/// <summary>Reads the <c>demand</c> and <c>risk</c> blocks of a problem.</summary>
internal static class RiskJson
{
    public static Demand Demand(
        JsonField demand,
        IReadOnlyList<Site> sites,
        ProblemContext context,
        string? load = null
    )
    {
        demand.Allow("values", "samples", "unseen", "scenarios", "ambiguity", "history", "by", "clusters", "holdout");
        var ambiguity = demand["ambiguity"] is { } given ? Ambiguity(given) : null;
        if (History(demand, context, "values", "samples", "unseen", "scenarios") is { } history)
            return context.DemandFrom(history, sites, load) with { Ambiguity = ambiguity };
        return new()
        {
            Values = demand["values"]?.Numbers(),
            Samples = demand["samples"]?.Matrix(),
            Unseen = demand["unseen"]?.Matrix(),
            Scenarios = demand["scenarios"]?.List(Scenario),
            Ambiguity = ambiguity,
        };
    }

    /// <summary>
    /// Opens a block's history, if it has one in place of the <paramref name="stated"/> fields, and takes in its
    /// options.
    /// </summary>
    public static InputFile? History(JsonField block, ProblemContext context, params string[] stated)
    {
        var history = block["history"];
        foreach (
            var stray in (history is null ? ["by", "clusters", "holdout"] : stated)
                .Select(name => block[name])
                .OfType<JsonField>()
        )
            throw stray.Error(
                history is null
                    ? "applies only to a 'history'. Remove it."
                    : "cannot stand beside 'history'. Keep one of them."
            );
        if (history is null)
            return null;
        context.Estimate = context.Estimate.Or(
            new(block["by"]?.Text(), block["clusters"]?.Whole(), block["holdout"]?.Number())
        );
        return context.Open(history.Value);
    }

    public static RiskLimit RiskLimit(JsonField risk)
    {
        risk.Allow("measure", "level", "limit", "aversion", "pieces");
        return new(
            risk.Required("measure", $"Choose one of {string.Join(", ", Names.All<RiskMeasure>())}.")
                .Choice<RiskMeasure>()
        )
        {
            Level = risk["level"]?.Number(),
            Limit = risk["limit"]?.Number(),
            Aversion = risk["aversion"]?.Number(),
            Pieces = risk["pieces"]?.List(Piece),
        };
    }

    public static Piece Piece(JsonField piece)
    {
        const string Fix = "Each piece has a 'slope' and an 'intercept'.";
        piece.Allow("slope", "intercept");
        return new(piece.Required("slope", Fix).Number(), piece.Required("intercept", Fix).Number());
    }

    public static Scenario Scenario(JsonField scenario)
    {
        const string Fix = "Each scenario has a 'probability', and a 'low' and a 'high' for every customer.";
        scenario.Allow("probability", "low", "mean", "high", "mad");
        return new()
        {
            Probability = scenario.Required("probability", Fix).Number(),
            Low = scenario.Required("low", Fix).Numbers(),
            High = scenario.Required("high", Fix).Numbers(),
            Mean = scenario["mean"]?.Numbers(),
            Mad = scenario["mad"]?.Numbers(),
        };
    }

    private static Ambiguity Ambiguity(JsonField ambiguity)
    {
        ambiguity.Allow("type", "radius", "matrix");
        return new(
            ambiguity
                .Required("type", $"Choose one of {string.Join(", ", Names.All<AmbiguityType>())}.")
                .Choice<AmbiguityType>(),
            ambiguity.Required("radius", "Say how far the truth may lie from what is stated.").Number()
        )
        {
            Matrix = ambiguity["matrix"] is { IsListOfNumbers: true } diagonal
                ? Diagonal(diagonal)
                : ambiguity["matrix"]?.Matrix(),
        };
    }

    private static double[][] Diagonal(JsonField diagonal)
    {
        var entries = diagonal.List(entry => entry.Number(), Limits.Scenarios);
        return [.. entries.Select((entry, row) => entries.Select((_, column) => row == column ? entry : 0).ToArray())];
    }
}
