using Routing.Kinds;
using Routing.Risk;

namespace Routing.Vehicles;

/// <summary>The options that make demand uncertain, and limit the risk of overload.</summary>
internal static class LoadRiskOptions
{
    private const double DefaultLevel = 0.9;

    private static readonly NumberOption Spread = new(
        "--spread",
        "SHARE",
        "Let each certain demand vary by this share either way."
    );
    private static readonly NumberOption Mad = new(
        "--mad",
        "SHARE",
        "Its mean absolute deviation, as a share of it. Default: half the spread."
    );
    private static readonly TextOption Measure = new(
        "--risk",
        "MEASURE",
        $"{string.Join(", ", Names.All<RiskMeasure>())}. Default: cvar."
    );
    private static readonly NumberOption Limit = new("--limit", "B", "The greatest index or disutility allowed.");
    private static readonly NumberOption Aversion = new("--aversion", "A", "The entropic measure's aversion.");
    private static readonly TextOption Pieces = new(
        "--pieces",
        "LIST",
        "The measure's function, as slope:intercept,slope:intercept."
    );

    public static KindOption[] All =>
        [
            Spread,
            Mad,
            SharedOptions.Ambiguity,
            SharedOptions.Radius,
            Measure,
            SharedOptions.Level,
            Limit,
            Aversion,
            Pieces,
        ];

    public static Demand Apply(Demand demand, ProblemRequest request) =>
        WithAmbiguity(WithSpread(demand, request), request);

    public static RiskLimit Apply(RiskLimit risk, ProblemRequest request)
    {
        risk = WithMeasure(risk, request.Choice<RiskMeasure>(Measure));
        return risk with
        {
            Level = request.Get(SharedOptions.Level) ?? risk.Level,
            Limit = request.Get(Limit) ?? risk.Limit,
            Aversion = request.Get(Aversion) ?? risk.Aversion,
            Pieces = request.Get(Pieces)?.Split(',').Select(ParsePiece).ToArray() ?? risk.Pieces,
        };
    }

    /// <summary>The parameters of one measure mean nothing to another.</summary>
    public static RiskLimit WithMeasure(RiskLimit risk, RiskMeasure? chosen)
    {
        if (chosen is not { } measure || measure == risk.Measure)
            return risk;
        var hasLevel = RiskLimitValidation.Parameters(measure).Contains("level");
        return new RiskLimit(measure) { Level = hasLevel ? DefaultLevel : null };
    }

    private static Demand WithSpread(Demand demand, ProblemRequest request)
    {
        if (request.Get(Spread) is not { } share)
        {
            Require.That(!request.Has(Mad), Mad.Name, $"needs --spread beside it. Add that.");
            return demand;
        }

        var deviation = request.Get(Mad) ?? share / 2;
        Require.That(share is >= 0 and <= 1, Spread.Name, $"{share} is not a share from 0 to 1. For 20%, give 0.2.");
        Require.That(
            deviation >= 0 && deviation <= share,
            Mad.Name,
            $"{deviation} is not a share from 0 to the spread, {share}."
        );
        Require.That(
            demand.Values is not null,
            Spread.Name,
            $"applies to certain demand, and this demand already varies. Leave it out."
        );
        double[] Times(double factor) => [.. demand.Values.Select(value => value * factor)];
        var scenario = new Scenario
        {
            Probability = 1,
            Low = Times(1 - share),
            Mean = Times(1),
            High = Times(1 + share),
            Mad = Times(deviation),
        };
        return new Demand { Scenarios = [scenario] };
    }

    private static Demand WithAmbiguity(Demand demand, ProblemRequest request)
    {
        var type = request.Choice<AmbiguityType>(SharedOptions.Ambiguity);
        var radius = request.Get(SharedOptions.Radius);
        if (type is null && radius is null)
            return demand;
        if (radius == 0)
            return demand with { Ambiguity = null };

        var kept = type is null || type == demand.Ambiguity?.Type ? demand.Ambiguity : null;
        if (kept is not null)
            return demand with { Ambiguity = kept with { Radius = radius ?? kept.Radius } };
        if (radius is null)
            throw new InputException(SharedOptions.Ambiguity.Name, "needs --radius beside it. Add that.");
        return demand with { Ambiguity = new Ambiguity(type ?? AmbiguityType.L1, radius.Value) };
    }

    private static Piece ParsePiece(string text) =>
        Array.ConvertAll(text.Split(':'), Names.AsNumber) is [{ } slope, { } intercept]
            ? new Piece(slope, intercept)
            : throw new InputException(
                Pieces.Name,
                $"{Names.Quote(text)} is not slope:intercept. For max(-1, x), give 0:-1,1:0."
            );
}
