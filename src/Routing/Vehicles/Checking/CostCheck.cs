using Routing.Vehicles.Model;

namespace Routing.Vehicles.Checking;

/// <summary>The routes cost what the plan says that they do, and no more than the budget.</summary>
internal sealed class CostCheck(VehicleModel model) : IRuleCheck
{
    private const double Tolerance = 1e-9;
    private const int MostDecimals = 8;

    public void Check(PlanVerdict plan)
    {
        var cost = plan.Cost + plan.PrizesLost;
        var what = plan.PrizesLost > 0 ? "its routes and the prizes that it loses" : "its routes";
        if (plan.StatedCost is { } stated && !Agrees(stated, cost))
            plan.Faults.Add(Invariant($"The plan states a cost of {stated}, but {what} cost {cost:G10}."));
        if (plan.Cost > model.Goal.Budget * (1 + Tolerance))
            plan.Faults.Add(Invariant($"The routes cost {plan.Cost:G10}, above the budget of {model.Goal.Budget}."));
    }

    /// <summary>Files round their costs, so a stated one is right if it agrees to as many decimals as it has.</summary>
    private static bool Agrees(double stated, double cost) =>
        Math.Abs(stated - cost) <= Tolerance * cost
        || Enumerable.Range(0, MostDecimals + 1).Any(decimals => Math.Round(cost, decimals) == stated);
}
