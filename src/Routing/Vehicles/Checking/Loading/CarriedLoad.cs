using Routing.Risk;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Checking.Loading;

/// <summary>
/// Scores one of the model's loads as it rises and falls along a path, by the rules of <see cref="LoadDimension"/>.
/// </summary>
internal sealed class CarriedLoad(VehicleModel model, int dimension)
{
    private readonly LoadDimension load = model.Loads[dimension];
    private readonly double largestCapacity = model.Fleet.Max(type => type.Capacities[dimension]);

    public Amounts Amounts { get; } = new(model.Loads[dimension], model.Customers);

    /// <summary>True when the risk limit fails wherever the mean load on a leg is above the capacity.</summary>
    public bool MeanMustFit =>
        load.Risk.Measure switch
        {
            RiskMeasure.Disutility or RiskMeasure.Underperformance => false,
            RiskMeasure.Chance => Amounts.IsCertain && load.Risk.Level > Rounding.OfSums,
            _ => true,
        };

    private RouteRisk DeliveriesOnLargest => field ??= new(load.Demand, load.Risk, largestCapacity);

    public LoadScore Score(VehicleType type, int[] path)
    {
        // One trip that only delivers is fullest as it sets off, and needs no law of its own.
        var stops = path[1..^1];
        var onlyFalls = load.Pickups is null && type.InitialLoad(dimension) == 0 && stops.All(model.IsCustomer);
        if (onlyFalls && type.Capacities[dimension] == largestCapacity)
            return DeliveriesOnLargest.Score(stops);
        return Score(type, CargoOf(type, path));
    }

    public LoadScore Score(VehicleType type, Cargo cargo)
    {
        var score = Amounts.VaryWithinScenarios ? ScoreEachLeg(type, cargo) : ScorePeak(type, cargo);
        return score with { Mean = cargo.OnEachLeg(Amounts.Means).Max() };
    }

    public double[] MeanOnEachLeg(VehicleType type, int[] path) => CargoOf(type, path).OnEachLeg(Amounts.Means);

    /// <summary>For samples: the days on which some leg is overloaded.</summary>
    public IEnumerable<int> OverloadedDays(VehicleType type, int[] path)
    {
        var cargo = CargoOf(type, path);
        foreach (var (day, scenario) in Amounts.Scenarios.Index())
        {
            if (Rounding.Exceeds(cargo.Peak(Amounts.OutcomeOf(scenario)), type.Capacities[dimension]))
                yield return day;
        }
    }

    private Cargo CargoOf(VehicleType type, int[] path) => Cargo.Of(model, path, Amounts, type.InitialLoad(dimension));

    /// <summary>The route's greatest load in each scenario is scored as the demand of a single customer.</summary>
    private LoadScore ScorePeak(VehicleType type, Cargo cargo)
    {
        Scenario PeakIn(Scenario scenario)
        {
            double[] peak = [cargo.Peak(Amounts.OutcomeOf(scenario))];
            return new()
            {
                Probability = scenario.Probability,
                Low = peak,
                High = peak,
            };
        }

        return RiskOf(type, Amounts.Scenarios.Select(PeakIn)).Score([1]);
    }

    /// <summary>Each consignment is scored as a customer. The chances of overload on the legs may add up.</summary>
    private LoadScore ScoreEachLeg(VehicleType type, Cargo cargo)
    {
        double[] Carried(IReadOnlyList<double> columns) =>
            [.. cargo.Consignments.Select(consignment => cargo.AmountOf(consignment, columns))];
        Scenario CarriedIn(Scenario scenario) =>
            scenario with
            {
                Low = Carried(scenario.Low),
                High = Carried(scenario.High),
                Mean = scenario.Mean is null ? null : Carried(scenario.Mean),
                Mad = scenario.Mad is null ? null : Carried(scenario.Mad),
            };

        var risk = RiskOf(type, Amounts.Scenarios.Select(CarriedIn));
        var scores = cargo.FullestLegs().ConvertAll(leg => risk.Score(NumbersAboard(cargo, leg)));
        return scores.MaxBy(score => score.Risk)! with
        {
            OverloadChance = Math.Min(1, scores.Sum(score => score.OverloadChance)),
            IsWithinRisk = scores.TrueForAll(score => score.IsWithinRisk),
        };
    }

    /// <summary>The consignments on a leg, numbered from 1.</summary>
    private static int[] NumbersAboard(Cargo cargo, int leg)
    {
        var numbers = new List<int>();
        foreach (var (index, consignment) in cargo.Consignments.Index())
        {
            if (consignment.Loaded <= leg && leg < consignment.Unloaded)
                numbers.Add(index + 1);
        }

        return [.. numbers];
    }

    private RouteRisk RiskOf(VehicleType type, IEnumerable<Scenario> scenarios)
    {
        var capacity = type.Capacities[dimension];
        var risk = load.Risk;
        if (risk.Measure == RiskMeasure.Disutility)
        {
            var lacking = largestCapacity - capacity;
            Piece Shifted(Piece piece) => piece with { Intercept = piece.Intercept + piece.Slope * lacking };
            risk = risk with { Pieces = [.. risk.Pieces!.Select(Shifted)] };
        }

        return new(new() { Scenarios = [.. scenarios], Ambiguity = Amounts.Ambiguity }, risk, capacity);
    }
}
