using System.Text.Json.Nodes;
using Routing.Estimation;
using Routing.Json;
using Routing.Kinds;
using Routing.Risk;
using Routing.Tables;

namespace Routing.Irp.Files;

/// <summary>Reads and writes the <c>demand</c> block of an inventory routing problem.</summary>
internal static class PeriodDemandJson
{
    private enum Doubt
    {
        L1,
        Linf,
        Wasserstein,
    }

    public static PeriodDemand Read(JsonField demand, IReadOnlyList<Site> sites, int periods, ProblemContext context)
    {
        demand.Allow(
            "scenarios",
            "periods",
            "samples",
            "paths",
            "groups",
            "ambiguity",
            "history",
            "by",
            "clusters",
            "holdout"
        );
        var read = RiskJson.History(demand, context, "scenarios", "periods", "samples") is { } history
            ? FromHistory(history, sites, periods, context)
            : new()
            {
                Scenarios = demand["scenarios"]?.List(RiskJson.Scenario),
                Periods = demand["periods"]?.List(Period),
                Samples = demand["samples"]?.Matrix(),
            };
        demand["ambiguity"]?.Allow("type", "radius");
        var doubt = demand["ambiguity"]?.Required("type", "Choose l1, linf or wasserstein.").Choice<Doubt>();
        var radius = demand["ambiguity"]
            ?.Required("radius", "Say how far the truth may lie from what is stated.")
            .Number()
            ?? 0;
        return read with
        {
            Paths = demand["paths"]?.List(Path, 4_000),
            Groups = demand["groups"]?.List(Group, 1_000),
            Ambiguity = doubt is Doubt.L1 or Doubt.Linf
                ? new(doubt == Doubt.L1 ? AmbiguityType.L1 : AmbiguityType.Linf, radius)
                : null,
            WassersteinRadius = doubt == Doubt.Wasserstein ? radius : 0,
        };
    }

    public static PeriodDemand FromHistory(
        InputFile file,
        IReadOnlyList<Site> sites,
        int periods,
        ProblemContext context
    )
    {
        IrpValidation.ValidatePeriods(periods);
        if (context.Day is not null)
            return HorizonHistory.OfForecast(context.Forecasting.OfPeriods(file, sites, periods), context.Estimate);
        var evidence = Evidence.Split(context.ReadHistory(file, sites, context.Estimate.Column), context.Estimate);
        return InputException.InFile(file.Name, () =>
        {
            var demand = HorizonHistory.Estimate(evidence, periods, context.Notes);
            context.NotePatterns(evidence.Training);
            var means = evidence.Training.Means();
            var heldOut = evidence.HeldOut is { } days ? HorizonHistory.ToPlay(days, means, periods, evidence) : null;
            context.Learnt(evidence with { HeldOut = heldOut });
            return demand;
        });
    }

    public static JsonObject Fields(PeriodDemand demand) =>
        JsonOutput.Fields(
            new
            {
                demand.Scenarios,
                Periods = demand.Periods?.Select(scenarios => new { scenarios }),
                demand.Samples,
                demand.Paths,
                demand.Groups,
                Ambiguity = demand.WassersteinRadius > 0
                    ? new { Type = Doubt.Wasserstein, Radius = demand.WassersteinRadius }
                    : (object?)demand.Ambiguity,
            }
        );

    private static Scenario[] Period(JsonField period)
    {
        period.Allow("scenarios");
        return period.Required("scenarios", "List the period's scenarios.").List(RiskJson.Scenario);
    }

    private static ScenarioPath Path(JsonField path)
    {
        const string Fix = "Each path has its 'scenarios', one number for each period, and a 'probability'.";
        path.Allow("scenarios", "probability");
        return new(
            path.Required("scenarios", Fix).List(number => number.Whole()),
            path.Required("probability", Fix).Number()
        );
    }

    private static RetailerGroup Group(JsonField group)
    {
        const string Fix = "Each group has its 'sites' and a 'dispersion'.";
        group.Allow("sites", "dispersion");
        return new(group.Required("sites", Fix).List(id => id.Id()), group.Required("dispersion", Fix).Series());
    }
}
