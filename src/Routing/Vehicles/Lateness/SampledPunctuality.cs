using System.Numerics.Tensors;
using Routing.Vehicles.Model;
using Routing.Vrptw;

namespace Routing.Vehicles.Lateness;

/// <summary>The two riskiness indices, and the limit on CVaR, on samples.</summary>
internal sealed class SampledPunctuality(Timetable times, TimeGoal goal) : SampledTimes(times)
{
    private readonly double tailDays = goal.TailShare * times.Days;
    private readonly double[] belowLatest = new double[times.Days];
    private readonly double[] weights = new double[times.Days];

    public override void Depart(Timing into, Timing? earlierRoutes = null, int depot = 0)
    {
        Array.Fill(Days(into), Times.Earliest[depot]);
        into.Site = depot;
    }

    public override double Visit(Timing from, int site, Timing into, double cutoff = double.PositiveInfinity) =>
        Risk(Days(into), Drive(from, site, into), site, cutoff);

    protected override double LeastAt(Timing at, int site, double cutoff) =>
        Risk(SoonestAt(at, site, out var latest), latest, site, cutoff);

    protected override double LeastOnReturn(Timing at, ReadOnlySpan<int> through, double cutoff) =>
        Risk(SoonestReturn(at, through, out var latest), latest, 0, cutoff);

    private double Risk(double[] starts, double latest, int site, double cutoff)
    {
        if (latest <= Times.Due(site))
            return 0;
        if (goal.Minimize == TimeObjective.Riskiness)
            return Riskiness(starts, latest, site, cutoff);
        if (goal.Minimize == TimeObjective.EssentialRiskiness)
            return RiskinessIndex.Essential(starts, Times.Due(site), tailDays, cutoff);
        return double.IsFinite(RiskinessIndex.Essential(starts, Times.Due(site), tailDays, double.PositiveInfinity))
            ? 0
            : double.PositiveInfinity;
    }

    private double Riskiness(double[] starts, double latest, int site, double cutoff)
    {
        if (TensorPrimitives.Sum<double>(starts) / starts.Length >= Times.Deadline[site] - Times.Grace[site])
            return double.PositiveInfinity;
        var worst = latest - Times.Deadline[site];
        TensorPrimitives.Subtract(starts, latest, belowLatest);
        return RiskinessIndex.Exponential(
            Math.Log(starts.Length) / worst,
            aversion =>
            {
                TensorPrimitives.Multiply(belowLatest, aversion, weights);
                TensorPrimitives.Exp<double>(weights, weights);
                var total = TensorPrimitives.Sum<double>(weights);
                return (
                    aversion * worst + Math.Log(total / weights.Length),
                    worst + TensorPrimitives.Dot<double>(weights, belowLatest) / total
                );
            },
            cutoff
        );
    }
}
