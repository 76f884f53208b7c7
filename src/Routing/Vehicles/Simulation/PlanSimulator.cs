using Routing.Simulation;
using Routing.Vehicles.Checking;
using Routing.Vehicles.Model;
using Routing.Vrp;

namespace Routing.Vehicles.Simulation;

/// <summary>Drives a plan, and the plan to compare it with, through the same days. Threads may share it.</summary>
internal sealed class PlanSimulator : ISimulator
{
    private readonly TallyLayout layout = new();
    private readonly int planCount;
    private readonly List<IPlayedPart> parts = [];

    /// <param name="model">The problem.</param>
    /// <param name="plans">The plan to judge, then any plan to compare with. No route is without stops.</param>
    /// <param name="observed">
    /// Days to play instead of the model's own: of travel times if it has times, and otherwise of loads.
    /// </param>
    public PlanSimulator(VehicleModel model, IReadOnlyList<VehicleRoute[]> plans, IDemandLaw? observed)
    {
        planCount = plans.Count;
        if (model.Times is null)
        {
            parts.Add(new Refills(model, plans, observed, layout));
            return;
        }

        // A vehicle with windows to keep does not turn back to refill, so its overloads are only counted.
        parts.Add(new Arrivals(model, plans, observed, layout));
        if (model.Loads.Any(load => load.Demand.Values is null))
            parts.Add(new Overloads(model, plans, layout));
    }

    /// <param name="fleet">A problem of the kind <c>vrp</c>.</param>
    /// <param name="plans">The checker's verdict on the plan to judge, then on any plan to compare with.</param>
    /// <param name="heldOut">Days to play in place of the problem's own.</param>
    public PlanSimulator(VrpModel fleet, IReadOnlyList<PlanVerdict> plans, FleetSamples heldOut)
    {
        planCount = plans.Count;
        parts.Add(new FleetDays(fleet, plans, heldOut, layout));
    }

    public Tally NewTally() => Tally.Empty(layout.Sums, layout.Counts);

    public void Play(long firstDay, int days, SeededRandom random, Tally tally)
    {
        var block = new BlockTally(layout.Sums, tally.Counts);
        IPlayer[] players = [.. parts.Select(part => part.NewPlayer(block))];
        for (var day = firstDay; day < firstDay + days; day++)
        {
            foreach (var player in players)
                player.StartDay(day, random);
            for (var plan = 0; plan < planCount; plan++)
            {
                foreach (var player in players)
                    player.Drive(plan);
            }

            foreach (var player in players)
                player.EndDay();
        }

        tally.AddBlock(block.Sums, days);
    }

    public Evaluation Summarise(Tally tally)
    {
        var measures = parts.SelectMany(part => part.Measures(tally)).ToDictionary();
        var evaluation = new Evaluation(tally.Days, parts[0].Source, measures);
        foreach (var part in parts)
            evaluation = part.WithDetails(evaluation, tally);
        return evaluation;
    }
}
