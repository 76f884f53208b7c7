using Routing.Vehicles.Rules;

namespace Routing.Vehicles.Search;

/// <summary>
/// Minimises the risk of lateness within a budget. Risk has a price in units of cost, which falls while the plan is
/// over its budget, and otherwise rises until the cost only breaks ties.
/// </summary>
internal sealed class LeastRiskGoal(RiskPrice lateness, bool risksAddUp, double budget) : SearchGoal(budget)
{
    private const double RateStep = 1.02;

    /// <summary>
    /// Over the budget, the price of the plan's risk is at most this many times its cost, so that cost counts.
    /// </summary>
    private const double MostRiskPerCost = 100;
    private const double LeastRiskPerCost = 1e-7;

    /// <summary>This share of a unit of risk counts as none in setting the price.</summary>
    private const double NegligibleRisk = 1e-3;

    private readonly RouteTimings timings = lateness.Timings;
    private readonly double highestRate = lateness.Rate;

    public override double Weight(WorkingPlan plan) => plan.Cost + lateness.Rate * timings.Sum(plan.Routes);

    /// <summary>The routes' own risks still guide a large plan on which some route is late every day.</summary>
    public override double PlanPrice(WorkingPlan plan) => risksAddUp ? 0 : lateness.Rate * timings.Total(plan.Routes);

    public override void Adapt(WorkingPlan plan)
    {
        if (!IsOverBudget(plan))
        {
            lateness.Rate = Math.Min(lateness.Rate * RateStep, highestRate);
            return;
        }

        var evenRate = plan.Cost / (timings.Sum(plan.Routes) + NegligibleRisk * lateness.Unit);
        lateness.Rate = Math.Clamp(lateness.Rate / RateStep, LeastRiskPerCost * evenRate, MostRiskPerCost * evenRate);
    }

    protected override double Value(WorkingPlan plan) =>
        risksAddUp ? timings.Sum(plan.Routes) : timings.Total(plan.Routes);
}
