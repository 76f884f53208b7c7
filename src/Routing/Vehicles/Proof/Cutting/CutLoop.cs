using Routing.Cvrp;
using Routing.Risk;
using Routing.Solving;

namespace Routing.Vehicles.Proof.Cutting;

/// <summary>
/// Tightens the relaxation at a point: first by the tests that are cheap, and exact at whole points, and then by the
/// separator. It computes each cut's vehicle count itself, so a faulty or stale answer from a separator cannot make a
/// proof wrong.
/// </summary>
internal sealed class CutLoop(CvrpInstance instance, Relaxation relaxation, ISeparator<Flow, CapacityCut> separator)
{
    private const int MostRemembered = 2_000;

    /// <summary>With so many cuts from the cheap tests, a round does not wait for the separator.</summary>
    private const int EnoughCuts = 5;

    // A round adds at most one cut for every few customers, since each row slows each pivot.
    private const int CustomersPerCut = 3;
    private const int SmallestRoundLimit = 20;

    private readonly int mostPerRound = Math.Max(SmallestRoundLimit, instance.Customers / CustomersPerCut);
    private readonly LoadGauge gauge = new(instance.Rule);

    // Cuts that have been in the linear program, the most recently useful last.
    private readonly List<CapacityCut> remembered = [.. separator.Known.Where(cut => cut.IsAbout(instance.Customers))];

    public long Cuts { get; private set; }

    /// <summary>Adds rows that the flow violates; false when none was found.</summary>
    public bool Tighten(Flow flow)
    {
        var groups = flow.Groups(Flow.Tolerance);
        var tooShort = ShortRoutes(flow, groups);
        relaxation.ForbidRoutesWithin(tooShort);

        var recalled = remembered.FindAll(cut => flow.Violation(cut) > CapacityCut.LeastViolation);
        var cuts = groups
            .Select(Measure)
            .Where(cut => flow.Violation(cut) > CapacityCut.LeastViolation)
            .Concat(recalled)
            .ToList();
        if (!flow.IsWhole)
            cuts.AddRange(
                separator.Separate(flow, urgent: cuts.Count < EnoughCuts).Where(cut => cut.IsAbout(instance.Customers))
            );
        var chosen = cuts.Select(cut => (Cut: cut, Violation: flow.Violation(cut)))
            .Where(found => found.Violation > CapacityCut.LeastViolation)
            .OrderByDescending(found => found.Violation)
            .Take(mostPerRound)
            .Select(found => found.Cut)
            .ToList();

        var added = relaxation.AddCuts([.. chosen.Select(cut => Measure(cut.Customers))]);
        foreach (var cut in chosen.Where(cut => added.Exists(row => row.Customers == cut.Customers)))
            separator.Adopted(cut);
        remembered.RemoveAll(chosen.ToHashSet().Contains);
        remembered.AddRange(added);
        remembered.RemoveRange(0, Math.Max(0, remembered.Count - MostRemembered));
        Cuts += added.Count + tooShort.Count;
        return added.Count + tooShort.Count > 0;
    }

    private CapacityCut Measure(int[] customers) => new(customers, gauge.Vehicles(customers));

    private List<int[]> ShortRoutes(Flow flow, List<int[]> groups)
    {
        if (instance.MinStops == 1)
            return [];
        return
        [
            .. groups
                .Concat(flow.Groups(0.5))
                .Where(group => group.Length > 1)
                .Concat(instance.AllCustomers().Select(customer => new[] { customer }))
                .Where(set =>
                    set.Length < instance.MinStops
                    && set.Sum(flow.ToDepot) - flow.Crossing(set) / 2 > CapacityCut.LeastViolation
                )
                .DistinctBy(set => (set.Min(), set.Length)),
        ];
    }
}
