using Routing.Estimation;
using Routing.Json;
using Routing.Kinds;
using Routing.Risk;
using Routing.Vrptw;

namespace Routing.Vehicles.Files;

/// <summary>
/// Reads the blocks of a fleet's problem that may name a history. Days can be held out only of a sole history, of the
/// first load's deliveries or of travel. Any other is learnt from in full.
/// </summary>
internal sealed class FleetHistories
{
    private const string NoHoldout =
        "needs a problem with one history, of the first load's deliveries or of travel. Leave it out.";

    private readonly ProblemContext context;
    private readonly string? evidencePath;

    public FleetHistories(JsonField file, ProblemContext context)
    {
        this.context = context;
        var loads = file["loads"]?.List(load => load) ?? [];
        JsonField?[] blocks =
        [
            file["demand"],
            file["travel"],
            .. loads.SelectMany(load => new[] { load["deliveries"], load["pickups"] }),
        ];
        var histories = blocks.OfType<JsonField>().Where(block => block["history"] is not null).ToList();
        if (histories is [{ Path: "demand" or "travel" or "loads[0].deliveries" } sole])
            evidencePath = sole.Path;
        Require.That(
            histories.Count == 0 || evidencePath is not null || context.Estimate.Holdout is null,
            "--holdout",
            $"{NoHoldout}"
        );
    }

    /// <summary>The demand, and the days that it was learnt from if it names a history.</summary>
    public (Demand Demand, History? Days) Demand(JsonField block, IReadOnlyList<Site> sites, string? load = null) =>
        Read(block, () =>
        {
            var demand = RiskJson.Demand(block, sites, context, load);
            return (demand, block["history"] is null || context.Day is not null ? null : context.Evidence!.Training);
        });

    public TravelTimes Travel(JsonField block, IPlaces places) =>
        Read(block, () => TravelJson.Travel(block, places, context));

    private T Read<T>(JsonField block, Func<T> read)
    {
        if (block["history"] is null || block.Path == evidencePath)
            return read();
        if (block["holdout"] is { } holdout)
            throw holdout.Error(NoHoldout);

        // How one history is grouped into scenarios must not carry over to the next.
        var options = context.Estimate;
        var value = context.WithoutEvidence(read);
        context.Estimate = options;
        return value;
    }
}
