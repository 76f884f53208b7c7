using System.CommandLine;
using Routing.Cvrp;
using Routing.Risk;

namespace Routing.Cli.Commands;

/// <summary>The options that change a problem's fleet, uncertainty and risk limit.</summary>
internal sealed class ModelArguments
{
    private readonly Option<double?> capacity = Flags.Number("--capacity", "Q", "What one vehicle holds.");
    private readonly Option<int?> vehicles = Flags.Whole<int>("--vehicles", "Use at most this many vehicles.");
    private readonly Option<bool> useAll = Flags.Switch("--use-all", "Use exactly that many.");
    private readonly Option<int?> minStops = Flags.Whole<int>("--min-stops", "The fewest customers on a route.");
    private readonly Option<string?> metric = Flags.Text(
        "--metric",
        "NAME",
        "How costs follow from coordinates, such as euclidean."
    );
    private readonly Option<double?> spread = Flags.Number(
        "--spread",
        "SHARE",
        "Let each certain demand vary by this share either way."
    );
    private readonly Option<double?> mad = Flags.Number(
        "--mad",
        "SHARE",
        "Its mean absolute deviation, as a share of it. Default: half the spread."
    );
    private readonly Option<string?> ambiguity = Flags.Text(
        "--ambiguity",
        "TYPE",
        "Doubt the probabilities: l1, linf, kl or wasserstein-inf. For stock: wasserstein, kl, chi-square or moments."
    );
    private readonly Option<double?> radius = Flags.Number("--radius", "R", "How far to doubt them.");
    private readonly Option<string?> measure = Flags.Text(
        "--risk",
        "MEASURE",
        $"{string.Join(", ", Names.All<RiskMeasure>())}. Default: cvar."
    );
    private readonly Option<double?> level = Flags.Number(
        "--level",
        "SHARE",
        "The measure's level. Default: 0.9, the worst 10% of days."
    );
    private readonly Option<double?> limit = Flags.Number("--limit", "B", "The greatest index or disutility allowed.");
    private readonly Option<double?> aversion = Flags.Number("--aversion", "A", "The entropic measure's aversion.");
    private readonly Option<string?> pieces = Flags.Text(
        "--pieces",
        "LIST",
        "The measure's function, as slope:intercept,slope:intercept."
    );

    public Option[] Options => [vehicles, .. FleetRules, metric, .. OnLoads];

    public Option[] FleetRules => [useAll, minStops];

    public Option[] OnLoads => [capacity, spread, mad, ambiguity, radius, measure, level, limit, aversion, pieces];

    /// <summary>The options that also apply to stock, each in its own sense.</summary>
    public (Option<string?> Ambiguity, Option<double?> Radius, Option<double?> Level) OnCaution =>
        (ambiguity, radius, level);

    public double? Capacity(ParseResult parsed, bool isRequired)
    {
        var stated = parsed.GetValue(capacity);
        Require.That(stated is not null || !isRequired, capacity.Name, $"is missing. Say what one vehicle holds.");
        Require.Positive(stated ?? 1, capacity.Name);
        return stated;
    }

    public CvrpProblem Apply(ParseResult parsed, CvrpProblem cvrp)
    {
        var demand = Doubted(parsed, Spread(parsed, cvrp.Demand));
        var chosenMetric = parsed.Choice<Metric>(metric);
        return cvrp with
        {
            Metric = chosenMetric ?? cvrp.Metric,
            Distances = chosenMetric is null ? cvrp.Distances : null,
            Fleet = new(parsed.GetValue(capacity) ?? cvrp.Fleet.Capacity)
            {
                Vehicles = parsed.GetValue(vehicles) ?? cvrp.Fleet.Vehicles,
                UseAll = parsed.GetValue(useAll) || cvrp.Fleet.UseAll,
                MinStops = parsed.GetValue(minStops) ?? cvrp.Fleet.MinStops,
            },
            Demand = demand,
            Risk = Risk(parsed, cvrp.Risk ?? RiskLimit.DefaultFor(demand)),
        };
    }

    private Demand Spread(ParseResult parsed, Demand demand)
    {
        if (parsed.GetValue(spread) is not { } share)
            return parsed.GetValue(mad) is null
                ? demand
                : throw new InputException(mad.Name, "needs --spread beside it. Add that.");
        var deviation = parsed.GetValue(mad) ?? share / 2;
        Require.That(share is >= 0 and <= 1, spread.Name, $"{share} is not a share from 0 to 1. For 20%, give 0.2.");
        Require.That(
            deviation >= 0 && deviation <= share,
            mad.Name,
            $"{deviation} is not a share from 0 to the spread, {share}."
        );
        Require.That(
            demand.Values is not null,
            spread.Name,
            $"applies to certain demand, and this demand already varies. Leave it out."
        );
        double[] Times(double factor) => [.. demand.Values.Select(value => value * factor)];
        return new()
        {
            Scenarios =
            [
                new()
                {
                    Probability = 1,
                    Low = Times(1 - share),
                    Mean = Times(1),
                    High = Times(1 + share),
                    Mad = Times(deviation),
                },
            ],
        };
    }

    private Demand Doubted(ParseResult parsed, Demand demand)
    {
        var chosen = parsed.Choice<AmbiguityType>(ambiguity);
        var distance = parsed.GetValue(radius);
        if (chosen is null && distance is null)
            return demand;
        if (distance == 0)
            return demand with { Ambiguity = null };
        var stated = chosen is null || chosen == demand.Ambiguity?.Type ? demand.Ambiguity : null;
        distance ??= stated?.Radius ?? throw new InputException(ambiguity.Name, "needs --radius beside it. Add that.");
        return demand with
        {
            Ambiguity = (stated ?? new(chosen ?? AmbiguityType.L1, 0)) with { Radius = distance.Value },
        };
    }

    private RiskLimit Risk(ParseResult parsed, RiskLimit stated)
    {
        var risk =
            parsed.Choice<RiskMeasure>(measure) is { } chosen && chosen != stated.Measure
                ? new(chosen) { Level = RiskLimitValidation.Parameters(chosen).Contains("level") ? 0.9 : null }
                : stated;
        return risk with
        {
            Level = parsed.GetValue(level) ?? risk.Level,
            Limit = parsed.GetValue(limit) ?? risk.Limit,
            Aversion = parsed.GetValue(aversion) ?? risk.Aversion,
            Pieces = parsed.GetValue(pieces)?.Split(',').Select(Piece).ToArray() ?? risk.Pieces,
        };
    }

    private Piece Piece(string text) =>
        Array.ConvertAll(text.Split(':'), Names.AsNumber) is [{ } slope, { } intercept]
            ? new(slope, intercept)
            : throw new InputException(
                pieces.Name,
                $"{Names.Quote(text)} is not slope:intercept. For max(-1, x), give 0:-1,1:0."
            );
}
