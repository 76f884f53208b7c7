using Routing.Risk;
using Routing.Risk.Balls;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Checking.Loading;

/// <summary>
/// What is known of one load's amounts, in columns: each customer's delivery, and then any pickups. Each table is made
/// when it is first read.
/// </summary>
internal sealed class Amounts(LoadDimension load, int customers)
{
    private bool? varyWithinScenarios;

    public bool IsCertain => load.Demand.Values is not null && load.Pickups is null or { Values: not null };

    public bool HasPickups => load.Pickups is not null;

    public Ambiguity? Ambiguity => Joined.Ambiguity;

    public IReadOnlyList<Scenario> Scenarios => field ??= ProbabilityBall.PossibleScenarios(Joined);

    /// <summary>Each column's mean under the stated probabilities; where only a range is known, its top.</summary>
    public double[] Means => field ??= NewMeans();

    /// <summary>The most that each column can be.</summary>
    public double[] Most => field ??= NewMost();

    /// <summary>False when the worst case of each scenario is a single outcome.</summary>
    public bool VaryWithinScenarios => varyWithinScenarios ??= Scenarios.Any(Varies);

    /// <summary>The number of days, if all that is uncertain is given by samples without ambiguity.</summary>
    public int? SampledDays =>
        IsPlain(load.Demand) && (load.Pickups is null || IsPlain(load.Pickups))
            ? (load.Demand.Samples ?? load.Pickups?.Samples)?.Count
            : null;

    private Demand Joined => field ??= load.Amounts();

    public static int DeliveryOf(int customer) => customer - 1;

    /// <summary>The worst outcome of a scenario within which nothing varies.</summary>
    public static IReadOnlyList<double> OutcomeOf(Scenario scenario) => scenario.Mean ?? scenario.High;

    public int PickupOf(int customer) => customers + customer - 1;

    public double MeanDelivery(int customer) => Means[DeliveryOf(customer)];

    public double MeanPickup(int customer) => HasPickups ? Means[PickupOf(customer)] : 0;

    private static bool IsPlain(Demand demand) => demand is { Scenarios: null, Ambiguity: null or { Radius: 0 } };

    private static bool Varies(Scenario scenario)
    {
        for (var column = 0; column < scenario.Mean?.Count; column++)
        {
            var mean = scenario.Mean[column];
            if (scenario.Low[column] < mean && mean < scenario.High[column] && scenario.Mad?[column] is null or > 0)
                return true;
        }

        return false;
    }

    private double[] NewMeans()
    {
        var means = new double[Scenarios[0].High.Count];
        foreach (var scenario in Scenarios)
        {
            var outcome = OutcomeOf(scenario);
            for (var column = 0; column < means.Length; column++)
                means[column] += scenario.Probability * outcome[column];
        }

        return means;
    }

    private double[] NewMost()
    {
        var most = new double[Scenarios[0].High.Count];
        foreach (var scenario in Scenarios)
        {
            for (var column = 0; column < most.Length; column++)
                most[column] = Math.Max(most[column], scenario.High[column]);
        }

        return most;
    }
}
