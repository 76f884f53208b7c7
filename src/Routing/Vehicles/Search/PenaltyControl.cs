using Routing.Solving;
using Routing.Vehicles.Rules;

namespace Routing.Vehicles.Search;

/// <summary>
/// Sets the rates of the soft rules. While a vehicle is idle they are strict, since a customer can always go there.
/// Once the fleet is tight they adapt, so that a few routes break them while the search is hot and none does at its
/// end. A route that stays broken also pays more than the others, which pushes its excess on until it finds room.
/// </summary>
internal sealed class PenaltyControl(WorkingPlan plan, RuleSet rules)
{
    // Rates, as multiples of a rule's usual rate.
    private const double LowestRate = 0.1;
    private const double StartingRate = 10;
    private const double StrictRate = 1e9;

    /// <summary>A shorter round could not win its way back from broken rules, so it breaks none by choice.</summary>
    private const double FewestStepsPerCustomer = 300;

    /// <summary>The share of the routes that may be broken at the start of a round.</summary>
    private const double BrokenShareWhenHot = 0.03;

    /// <summary>The mean number of broken routes near its end. Under one, so that the plan is often feasible.</summary>
    private const double BrokenRoutesWhenCold = 0.6;

    /// <summary>From this share of a round on, no route may stay broken.</summary>
    private const double LastStretch = 0.95;

    // The share by which a rate moves in a batch of steps. A short round has few batches, so it needs larger moves.
    private const double FinestMove = 0.02;
    private const double CoarsestMove = 0.5;
    private const double MoveTimesRoundLength = 20_000;

    // A vehicle's own multiple of the rate rises by so many moves while its route is broken, and otherwise falls.
    private const double MultipleRise = 1.5;
    private const double MultipleFall = 0.3;
    private const double HighestMultiple = 1e3;

    private readonly Penalty[] penalties = Array.FindAll(rules.Penalties, penalty =>
        penalty.Strictness == Strictness.Soft
    );

    private bool isAdapting;

    /// <summary>Makes breaking a rule the last resort.</summary>
    public void BeStrict() => SetRates(StrictRate);

    /// <summary>Allows no broken rule at all, so that customers are left out instead.</summary>
    /// <param name="isBuilding">While routes get their first stops, a rule that cannot be hard is lenient.</param>
    public void Forbid(bool isBuilding = false)
    {
        SetRates(isBuilding ? StartingRate : StrictRate);
        foreach (var penalty in penalties.Where(penalty => penalty.MayTurnHard))
            penalty.Rate = double.PositiveInfinity;
    }

    /// <summary>Call between batches of steps.</summary>
    /// <param name="cooling">Where the round stands.</param>
    /// <param name="hasPlan">Until some plan keeps every rule, rates only rise.</param>
    public void Adapt(Cooling cooling, bool hasPlan)
    {
        var isTight = !plan.HasIdleVehicle && cooling.StepsPerCustomer >= FewestStepsPerCustomer;
        if (!isAdapting && (isTight || plan.BrokenRoutes > 0))
        {
            SetRates(StartingRate);
            isAdapting = true;
        }

        if (!isAdapting)
            return;
        var move = Math.Clamp(MoveTimesRoundLength / cooling.RoundLength, FinestMove, CoarsestMove);
        var allowed = hasPlan ? BrokenRoutesAllowed(cooling.Progress) : 0;
        foreach (var penalty in penalties)
            Steer(penalty, allowed / penalties.Length, move);
    }

    private double BrokenRoutesAllowed(double progress)
    {
        var whileHot = BrokenShareWhenHot * plan.UsedRoutes * (1 - progress / LastStretch);
        return progress < LastStretch ? Math.Max(BrokenRoutesWhenCold, whileHot) : 0;
    }

    private void Steer(Penalty penalty, double allowed, double move)
    {
        var broken = 0;
        foreach (var route in plan.Routes)
        {
            var isBroken = penalty.IsBrokenBy(route);
            broken += isBroken ? 1 : 0;
            var multiple = penalty.Multiples[route.Vehicle] * (1 + move * (isBroken ? MultipleRise : -MultipleFall));
            penalty.Multiples[route.Vehicle] = Math.Clamp(multiple, 1, HighestMultiple);
        }

        var miss = Math.Clamp((broken - allowed) / Math.Max(1, allowed), -1, 1);
        var rate = penalty.Rate / penalty.UsualRate * (1 + move * miss);
        penalty.Rate = penalty.UsualRate * Math.Clamp(rate, LowestRate, StrictRate);
    }

    private void SetRates(double multiple)
    {
        isAdapting = false;
        foreach (var penalty in penalties)
        {
            penalty.Rate = multiple * penalty.UsualRate;
            Array.Fill(penalty.Multiples, 1);
        }
    }
}
