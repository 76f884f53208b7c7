namespace Routing.Risk;

/// <summary>Refuses a risk limit with missing, stray or meaningless parameters.</summary>
internal static class RiskLimitValidation
{
    public static string[] Parameters(RiskMeasure measure) =>
        measure switch
        {
            RiskMeasure.Mean => [],
            RiskMeasure.Cvar or RiskMeasure.Expectile or RiskMeasure.Chance => ["level"],
            RiskMeasure.Entropic => ["aversion"],
            RiskMeasure.EssentialRiskiness or RiskMeasure.RequirementsViolation => ["limit"],
            RiskMeasure.ServiceFulfilment => ["level", "limit"],
            RiskMeasure.Disutility or RiskMeasure.Underperformance => ["pieces", "limit"],
            _ => throw new InputException("risk.measure", $"{measure} is not a known measure."),
        };

    public static void Validate(this RiskLimit risk)
    {
        var needed = Parameters(risk.Measure);
        var measure = Names.Of(risk.Measure);
        (string, object?)[] given =
        [
            ("level", risk.Level),
            ("limit", risk.Limit),
            ("aversion", risk.Aversion),
            ("pieces", risk.Pieces),
        ];
        foreach (var (name, value) in given)
        {
            if (needed.Contains(name))
                Require.That(
                    value is not null,
                    $"risk.{name}",
                    $"is missing. The measure '{measure}' needs {string.Join(" and ", needed)}."
                );
            else
                Require.That(value is null, $"risk.{name}", $"does not apply to the measure '{measure}'. Remove it.");
        }

        if (risk.Level is { } level)
            ValidateLevel(risk.Measure, level);
        if (risk.Aversion is { } aversion)
            Require.Positive(aversion, "risk.aversion");
        if (risk.Limit is { } limit)
            ValidateLimit(risk.Measure, limit);
        if (risk.Pieces is { } pieces)
            ValidatePieces(pieces, risk.Measure == RiskMeasure.Disutility ? risk.Limit!.Value : 0);
        Require.That(
            risk.Measure != RiskMeasure.Underperformance || risk.Pieces!.Max(piece => piece.Intercept) == 0,
            "risk.pieces",
            $"the function is not 0 at 0. Shift the intercepts so that the greatest is 0."
        );
    }

    private static void ValidateLevel(RiskMeasure measure, double level)
    {
        var (holds, range) = measure switch
        {
            RiskMeasure.Chance => (level is > 0 and <= 1, "above 0 and at most 1"),
            RiskMeasure.Expectile => (level is >= 0.5 and < 1, "from 0.5 to below 1"),
            _ => (level is >= 0 and < 1, "from 0 to below 1"),
        };
        Require.That(holds, "risk.level", $"{level} is out of range. Give a share {range}, such as 0.9 for 90%.");
    }

    private static void ValidateLimit(RiskMeasure measure, double limit)
    {
        if (measure == RiskMeasure.Disutility)
            Require.Number(limit, "risk.limit");
        else if (measure is RiskMeasure.EssentialRiskiness or RiskMeasure.ServiceFulfilment)
            Require.NonNegative(limit, "risk.limit");
        else
            Require.Positive(limit, "risk.limit");
    }

    private static void ValidatePieces(IReadOnlyList<Piece> pieces, double allowed)
    {
        Require.AtMost(pieces.Count, Limits.Pieces, "pieces", "risk.pieces", "Use a coarser function.");
        for (var i = 0; i < pieces.Count; i++)
        {
            Require.NonNegative(pieces[i].Slope, $"risk.pieces[{i}].slope");
            Require.Number(pieces[i].Intercept, $"risk.pieces[{i}].intercept");
            Require.That(
                pieces[i].Slope > 0 || pieces[i].Intercept <= allowed,
                $"risk.pieces[{i}]",
                $"keeps the function above {allowed} for every load, so no route could pass. Lower its intercept."
            );
        }

        Require.That(
            pieces.Any(piece => piece.Slope > 0),
            "risk.pieces",
            $"never rise, so they limit nothing. Add a piece with a positive slope."
        );
    }
}
