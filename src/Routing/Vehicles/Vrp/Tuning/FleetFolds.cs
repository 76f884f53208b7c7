using Routing.Estimation;
using Routing.Risk;
using Routing.Vehicles.Simulation;
using Matrix = System.Collections.Generic.IReadOnlyList<System.Collections.Generic.IReadOnlyList<double>>;

namespace Routing.Vrp;

/// <summary>Cuts a fleet's observed days into runs, so that no plan is judged on a day that it has seen.</summary>
internal sealed class FleetFolds
{
    private readonly VrpProblem problem;
    private readonly FleetSamples samples;

    /// <summary>The history behind the first load's scenarios, which each fold makes anew.</summary>
    private readonly Evidence? grouped;

    public FleetFolds(VrpProblem problem, Evidence? evidence)
    {
        this.problem = problem;
        samples = FleetSamples.Of(problem);

        // A goal's times are not tuned, so they stay whole.
        if (problem.Goal is not null)
            samples = samples with { Travel = null };

        // Uncertain pickups are tied to the scenarios as they stand. A history of trips has no sites.
        if (
            problem.Loads is [{ Deliveries.Scenarios: not null, Pickups: null or { Values: not null } }, ..]
            && evidence is { Training.Sites.Count: > 0 }
        )
            grouped = evidence;
    }

    /// <summary>The length of the shortest history; null if nothing was observed.</summary>
    public int? FewestDays => samples.Lengths.Select(days => (int?)days).Append(grouped?.Training.Days.Count).Min();

    /// <summary>The problem as the other folds show it, and this fold's days.</summary>
    public (VrpProblem Training, FleetSamples Test) Split(int fold, int folds)
    {
        var training = WithSamples(samples.Where((day, days) => !CrossValidation.IsInFold(day, days, fold, folds)));
        var test = samples.Where((day, days) => CrossValidation.IsInFold(day, days, fold, folds));
        if (grouped is null)
            return (training, test);

        var estimate = grouped.Options with { By = DemandEstimator.MethodFor(grouped.Training, grouped.Options) };
        var (scenarios, deliveries) = CrossValidation.Split(grouped.Training, estimate, fold, folds);
        var first = training.Loads[0];
        first = first with { Deliveries = scenarios with { Ambiguity = ForAnyDays(first.Deliveries!.Ambiguity) } };
        return (
            training with
            {
                Loads = [first, .. training.Loads.Skip(1)],
            },
            test with
            {
                Deliveries = [deliveries, .. test.Deliveries.Skip(1)],
            }
        );
    }

    /// <summary>An ellipsoid's matrix fits only the days that it was given for.</summary>
    private static Ambiguity? ForAnyDays(Ambiguity? ambiguity) => ambiguity?.Matrix is null ? ambiguity : null;

    private VrpProblem WithSamples(FleetSamples kept)
    {
        static Demand? With(Demand? side, Matrix? days) =>
            days is null ? side : new() { Samples = days, Ambiguity = ForAnyDays(side!.Ambiguity) };
        Load Shortened(Load load, int number) =>
            load with
            {
                Deliveries = With(load.Deliveries, kept.Deliveries[number]),
                Pickups = With(load.Pickups, kept.Pickups[number]),
            };

        // There are as many drawn days of travel as there are observed days of service.
        var travel = problem.Travel;
        return problem with
        {
            Loads = [.. problem.Loads.Select(Shortened)],
            Travel = travel with
            {
                Samples = kept.Travel ?? travel.Samples,
                Draws = travel.Draws is null ? null : kept.Services?.Count ?? travel.Draws,
            },
            ServiceSamples = kept.Services,
        };
    }
}
