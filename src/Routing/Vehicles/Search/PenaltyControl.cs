using Routing.Vehicles.Rules;

namespace Routing.Vehicles.Search;

/// <summary>
/// Sets the rates of the soft rules, so that a few routes break them while the search is hot and none does at its end.
/// A route that stays broken also pays more than the others, which pushes its excess on until it finds room.
/// </summary>
internal sealed class PenaltyControl(WorkingPlan plan, RuleSet rules)
{
    // Rates, as multiples of a rule's usual rate.
    private const double LowestRate = 0.1;
    private const double StartingRate = 10;
    private const double StrictRate = 1e6;
    private const double HighestMultiple = 1e3;

    /// <summary>The share of the routes that may be broken at the start of a round.</summary>
    private const double BrokenShareWhenHot = 0.1;

    /// <summary>The mean number of broken routes near its end. Under one, so that the whole plan is often feasible.</summary>
    private const double BrokenRoutesWhenCold = 0.6;

    private const double BrokenRoutesOfPiece = 0.3;

    /// <summary>From this share of a round on, no route may stay broken.</summary>
    private const double LastStretch = 0.95;

    // How much a rate moves in a batch of steps. A short round has few batches, so it needs larger moves.
    private const double FinestStep = 0.02;
    private const double CoarsestStep = 0.5;
    private const double StepsTimesRoundLength = 20_000;
    private const double MultipleStep = 1.5;
    private const double MultipleDecay = 0.2;

    private readonly Penalty[] penalties = Array.FindAll(rules.Penalties, penalty =>
        penalty.Strictness == Strictness.Soft
    );

    /// <summary>Makes breaking a rule the last resort.</summary>
    public void BeStrict() => SetRates(StrictRate);

    /// <summary>Allows no broken rule at all, so that customers are left out instead.</summary>
    public void Forbid() => SetRates(double.PositiveInfinity);

    public void Relax() => SetRates(StartingRate);

    /// <summary>Call between batches of steps.</summary>
    /// <param name="progress">The share of the round that is over.</param>
    /// <param name="roundLength">Its steps.</param>
    public void Adapt(double progress, double roundLength)
    {
        var step = Math.Clamp(StepsTimesRoundLength / roundLength, FinestStep, CoarsestStep);
        var target =
            progress >= LastStretch
                ? 0
                : Math.Max(BrokenRoutesWhenCold, BrokenShareWhenHot * plan.UsedRoutes * (1 - progress / LastStretch));
        Steer(target, step);
    }

    /// <summary>The same for a piece of a plan, which can go back only when it is feasible.</summary>
    public void AdaptForPiece() => Steer(BrokenRoutesOfPiece, FinestStep);

    private void Steer(double target, double step)
    {
        foreach (var penalty in penalties)
        {
            var broken = 0;
            foreach (var route in plan.Routes)
            {
                var isBroken = penalty.IsBrokenBy(route);
                broken += isBroken ? 1 : 0;
                ref var multiple = ref penalty.Multiples[route.Vehicle];
                multiple *= 1 + MultipleStep * (isBroken ? step : -MultipleDecay * step);
                multiple = Math.Clamp(multiple, 1, HighestMultiple);
            }

            var miss = Math.Clamp((broken - target / penalties.Length) / Math.Max(1, target), -1, 1);
            penalty.Rate = Math.Clamp(
                penalty.Rate * (1 + step * miss),
                LowestRate * penalty.UsualRate,
                StrictRate * penalty.UsualRate
            );
        }
    }

    private void SetRates(double multiple)
    {
        foreach (var penalty in penalties)
        {
            penalty.Rate = multiple * penalty.UsualRate;
            Array.Fill(penalty.Multiples, 1);
        }
    }
}
