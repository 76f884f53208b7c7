using System.Runtime.InteropServices;

namespace Routing.Irp.Search;

/// <summary>
/// A short tour through given retailers, by ruin and recreate under annealing. It is the same on every run.
/// </summary>
internal static class ShortTour
{
    private const int StepsPerStop = 1_000;
    private const int MostRemoved = 20;
    private const int StepsBetweenClockChecks = 256;

    /// <summary>A limit on steps times stops, since a step takes time in proportion to the stops.</summary>
    private const double MostWork = 3e7;

    /// <summary>One step in this many also reverses a part of the tour.</summary>
    private const int ReversalOdds = 8;

    // The temperature starts at this share of a mean leg, and ends at this share of its start.
    private const double FirstHeat = 0.5;
    private const double Cooling = 0.02;

    public static int[] Through(TourCosts costs, IEnumerable<int> retailers, Func<bool>? isOver = null)
    {
        var random = new SeededRandom(1);
        var tour = new List<int>();
        Insert(costs, tour, [.. retailers], random);
        var around = tour.ToDictionary(
            retailer => retailer,
            retailer => costs.Around(retailer).Intersect(tour).Take(MostRemoved).ToArray()
        );
        var best = tour.ToArray();
        var cost = costs.Of(tour);
        var steps = (int)
            Math.Min(Math.Min(StepsPerStop, tour.Count * tour.Count) * tour.Count, MostWork / Math.Max(1, tour.Count));
        var least = cost;
        var isRemoved = new bool[costs.Supplier];
        for (var step = 0; step < steps; step++)
        {
            if (step % StepsBetweenClockChecks == 0 && isOver?.Invoke() == true)
                break;
            var start = random.Next(tour.Count);
            var count = 1 + random.Next(Math.Min(MostRemoved, tour.Count));
            var removed = random.Next(2) == 0 ? around[tour[start]][..count] : [.. tour.Skip(start).Take(count)];
            foreach (var retailer in removed)
                isRemoved[retailer] = true;
            var trial = tour.FindAll(retailer => !isRemoved[retailer]);
            foreach (var retailer in removed)
                isRemoved[retailer] = false;

            // Insertions alone could not turn a long part of the tour round.
            if (trial.Count > 2 && random.Next(ReversalOdds) == 0)
            {
                var from = random.Next(trial.Count);
                trial.Reverse(from, random.Next(trial.Count - from + 1));
            }

            Insert(costs, trial, removed, random);
            var temperature = least / tour.Count * FirstHeat * Math.Pow(Cooling, (double)step / steps);
            var trialCost = costs.Of(trial);
            if (trialCost <= cost - temperature * Math.Log(1 - random.NextDouble()))
            {
                tour = trial;
                cost = trialCost;
            }
            if (cost < least)
            {
                best = CollectionsMarshal.AsSpan(tour).ToArray();
                least = cost;
            }
        }

        return best;
    }

    private static void Insert(TourCosts costs, List<int> tour, int[] retailers, SeededRandom random)
    {
        random.Shuffle(retailers.AsSpan());
        foreach (var retailer in retailers)
            tour.Insert(costs.Insertion(tour, retailer, random).Position, retailer);
    }
}
