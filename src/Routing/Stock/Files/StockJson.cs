using Routing.Estimation;
using Routing.Json;
using Routing.Kinds;
using Routing.Tables;

namespace Routing.Stock.Files;

/// <summary>Reads what the kinds <c>newsvendor</c> and <c>base-stock</c> have in common.</summary>
internal static class StockJson
{
    public const string CostsWanted =
        "Give 'holding', the cost of a unit left over, and 'shortage', that of one missing.";

    public static DemandBall? Ambiguity(JsonField file)
    {
        if (file["ambiguity"] is not { } ambiguity)
            return null;
        ambiguity.Allow("type", "radius", "order", "relative");
        var type = ambiguity
            .Required("type", $"Choose one of {string.Join(", ", Names.All<DemandBallType>())}.")
            .Choice<DemandBallType>();
        var radius =
            type == DemandBallType.Moments
                ? ambiguity["radius"]
                : ambiguity.Required("radius", "Say how far the truth may lie from the samples.");
        return new(type, radius?.Number() ?? 0)
        {
            Order = ambiguity["order"]?.Number(),
            Relative = ambiguity["relative"]?.Flag(),
        };
    }

    /// <summary>
    /// The history that <c>samples</c> names, or <c>demand.history</c> as in other kinds; null if the samples stand in
    /// the file.
    /// </summary>
    public static InputFile? HistoryFile(JsonField file, ProblemContext context)
    {
        file["demand"]?.Allow("history", "holdout");
        var name = file["demand"]?.Required("history", "Name a table, or give 'samples'.")
            ?? (file["samples"] is { IsText: true } table ? table : null);
        if (file["demand"] is not null && (file["samples"] ?? file["products"]) is { } second)
            throw second.Error("cannot stand beside 'demand'. Keep one of them.");
        if (name is null)
            return null;
        context.Estimate = context.Estimate.Or(new(Holdout: file["demand"]?["holdout"]?.Number()));
        return context.Open(name.Value);
    }

    /// <summary>A history whose days are taken as equally likely.</summary>
    public static Evidence History(InputFile opened, ProblemContext context)
    {
        Require.That(
            context.Estimate is { By: null, Clusters: null },
            "by and clusters",
            $"do not apply to this kind, which keeps the samples."
        );
        var evidence = Evidence.Split(context.ReadColumns(opened, null), context.Estimate);
        foreach (
            var column in evidence
                .Training.Sites.Zip(evidence.Training.Means())
                .Where(column => double.IsNaN(column.Second))
        )
            throw new InputException(
                null,
                $"has no demand to learn from for {Names.Quote(column.First)}. Add some, or remove the column.",
                opened.Name
            );
        if (evidence.Training.Gaps > 0)
            context.Notes.Add($"In {opened.Name}, the samples leave out {Names.Count(evidence.Training.Gaps, "gap")}.");
        context.NotePatterns(evidence.Training);
        return evidence;
    }

    public static double[] Column(History history, int column) =>
        [.. history.Days.Select(day => day.Amounts[column]).Where(amount => !double.IsNaN(amount))];
}
