using Routing.Vehicles.Rules;

namespace Routing.Vehicles.Search;

/// <summary>Minimises the cost of travel among the plans whose risk of lateness is at most a ceiling.</summary>
internal sealed class RiskCeilingGoal(RouteTimings timings, double ceiling, double budget) : SearchGoal(budget)
{
    public override double PlanPrice(WorkingPlan plan) => IsTooRisky(plan) ? double.MaxValue : 0;

    protected override double Value(WorkingPlan plan) => IsTooRisky(plan) ? double.PositiveInfinity : base.Value(plan);

    private bool IsTooRisky(WorkingPlan plan) => timings.Total(plan.Routes) > ceiling;
}
