using Routing.Vehicles.Rules;

namespace Routing.Vehicles.Search;

/// <summary>The routes' risk of lateness, and what a unit of it costs the search.</summary>
/// <param name="timings">Measures the risk.</param>
/// <param name="risk">The penalty of <see cref="LatenessRule"/>.</param>
/// <param name="warp">That of <see cref="TimeWindowRule"/>. As a preference, it keeps in step with the other.</param>
/// <param name="unit">The size of a usual risk.</param>
internal sealed class RiskPrice(RouteTimings timings, Penalty risk, Penalty warp, double unit)
{
    public RouteTimings Timings => timings;

    public double Unit => unit;

    public double Rate
    {
        get => risk.Rate;
        set
        {
            risk.Rate = value;
            if (warp.Strictness == Strictness.Preference)
                warp.Rate = warp.UsualRate * value / risk.UsualRate;
        }
    }
}
