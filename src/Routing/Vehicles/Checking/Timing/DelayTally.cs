using Routing.Risk;

namespace Routing.Vehicles.Checking.Timing;

/// <summary>The delays at one site, break or limit on each day.</summary>
internal sealed class DelayTally(int days)
{
    private const double ChanceTolerance = 1e-11;

    private readonly double[] delays = new double[days];
    private double grace;
    private int lateDays;

    public double LateChance => lateDays / (double)days;

    public void Add(int day, Delay delay)
    {
        delays[day] = delay.Time;
        grace = delay.Grace;
        lateDays += delay.IsLate ? 1 : 0;
    }

    /// <summary>Whether the mean, the CVaR or the chance of the delay is within the limit.</summary>
    public bool Keeps(RiskLimit limit)
    {
        if (lateDays == 0)
            return true;
        var share = 1 - (limit.Level ?? 0);
        return limit.Measure == RiskMeasure.Chance
            ? LateChance <= share + ChanceTolerance
            : DelayMeasures.Cvar([.. delays.OrderDescending()], share) <= grace;
    }
}
