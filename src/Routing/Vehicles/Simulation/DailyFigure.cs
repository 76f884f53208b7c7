using Routing.Simulation;

namespace Routing.Vehicles.Simulation;

/// <summary>A row of an evaluation, from one value a day for each plan.</summary>
/// <param name="layout">Where it takes its places.</param>
/// <param name="key">Its name in files.</param>
/// <param name="title">Its name for people.</param>
/// <param name="summary">Whether it is the values' mean, their tail, or the chance of one above 0.</param>
/// <param name="scale">The rough size of the values.</param>
internal sealed class DailyFigure(
    TallyLayout layout,
    string key,
    string title,
    Summary summary = Summary.Mean,
    double scale = 1
)
{
    private const int MostPlans = 2;

    // A sum for each plan and one for their difference; a histogram for each plan, of which a chance uses one bin.
    private readonly int sums = layout.ReserveSums(MostPlans + 1);
    private readonly int counts = layout.ReserveCounts(MostPlans * TailHistogram.Bins);

    public void Record(BlockTally block, ReadOnlySpan<double> byPlan)
    {
        var difference = 0.0;
        for (var plan = 0; plan < byPlan.Length; plan++)
        {
            var value = byPlan[plan] / scale;
            if (summary == Summary.Tail)
                block.Count(CountsOf(plan) + TailHistogram.BinOf(value));
            if (summary == Summary.Chance && value > 0)
            {
                value = 1;
                block.Count(CountsOf(plan));
            }

            block.Add(sums + plan, value);
            difference += plan == 0 ? value : -value;
        }

        block.Add(sums + MostPlans, difference);
    }

    public (string Key, Comparison Figure) Read(Tally tally, int plans)
    {
        var average = plans > 1 ? Of(tally, 1) : null;
        var difference = plans > 1 && summary != Summary.Tail ? tally.Mean(sums + MostPlans).Scaled(scale) : null;
        return (key, new(title, Of(tally, 0), average, difference, IsShare: summary == Summary.Chance));
    }

    private int CountsOf(int plan) => counts + plan * TailHistogram.Bins;

    private Interval Of(Tally tally, int plan) =>
        summary switch
        {
            Summary.Chance => Interval.OfShare(tally.Counts[CountsOf(plan)], tally.Days),
            Summary.Tail => TailHistogram.TailMean(tally.Counts.AsSpan(CountsOf(plan)), tally.Days).Scaled(scale),
            _ => tally.Mean(sums + plan).Scaled(scale),
        };
}
