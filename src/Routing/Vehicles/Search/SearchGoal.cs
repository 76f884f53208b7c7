namespace Routing.Vehicles.Search;

/// <summary>
/// What one thread's search minimises. This is the cost with the prizes lost, and the derived goals bring in lateness.
/// </summary>
/// <param name="budget">The most that a plan may cost.</param>
internal class SearchGoal(double budget = double.PositiveInfinity)
{
    /// <summary>This near the budget, the search's rounded cost cannot tell which side a plan is on.</summary>
    private const double CostRounding = 1e-4;

    private const double ShareOfTimeCost = 0.4;

    /// <summary>The objective of a committed plan that keeps every rule; infinite if it is over the budget.</summary>
    public double ObjectiveOf(WorkingPlan plan) => IsOverBudget(plan) ? double.PositiveInfinity : Value(plan);

    /// <summary>
    /// The size of all that a step may change, which sets the scale of temperatures. Steps seldom change the fixed
    /// costs, and much of the cost of time is service that every plan pays.
    /// </summary>
    public virtual double Weight(WorkingPlan plan)
    {
        var weight = 0.0;
        foreach (var route in plan.Routes)
            weight += route.LegCost + ShareOfTimeCost * (plan.CostOf(route) - route.Cost - plan.FeesOf(route));
        return weight;
    }

    /// <summary>What the plan pays as a whole, beyond the sum over its routes.</summary>
    public virtual double PlanPrice(WorkingPlan plan) => 0;

    /// <summary>Called before each step.</summary>
    public virtual void Adapt(WorkingPlan plan) { }

    protected bool IsOverBudget(WorkingPlan plan) =>
        (Math.Abs(plan.Cost - budget) <= CostRounding * plan.Cost ? plan.ExactCost() : plan.Cost) > budget;

    protected virtual double Value(WorkingPlan plan) => Math.Max(0, plan.Cost + (plan.Orders?.PrizesLost ?? 0));
}
