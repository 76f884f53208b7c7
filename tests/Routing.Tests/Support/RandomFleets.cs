using System.Numerics;
using Routing.Risk;
using Routing.Vrp;
using static Routing.Tests.Support.FleetFeatures;

namespace Routing.Tests.Support;

/// <summary>
/// Seeded problems of the kind <c>vrp</c>, of any size and with any mix of features. Sites lie in a square of side 100,
/// a day lasts about 600, and a vehicle holds about 100, which is four orders. Not every problem can be served in full.
/// </summary>
internal sealed partial class RandomFleets
{
    private const int Side = 100;
    private const int Day = 600;

    private readonly Random random;
    private readonly RandomProblems risks;
    private readonly FleetFeatures features;
    private readonly int orders;
    private readonly int dimensions;
    private readonly string[] depotIds;

    private RandomFleets(int seed, int orders, FleetFeatures features)
    {
        random = new(seed);
        risks = new(seed);
        this.orders = orders;
        this.features = features;
        dimensions = Has(Dimensions) ? Between(2, 3) : 1;
        depotIds = Each(Has(Depots) ? Between(2, 3) : 1, depot => $"d{depot}");
    }

    public static IEnumerable<FleetFeatures> SingleFeatures =>
        Enum.GetValues<FleetFeatures>().Where(feature => BitOperations.IsPow2((long)feature));

    /// <summary>A problem with just these features.</summary>
    public static VrpProblem With(FleetFeatures features, int seed, int orders) =>
        new RandomFleets(seed, orders, features).NewProblem();

    /// <summary>A problem with a random mix of the allowed features.</summary>
    public static VrpProblem Mixed(int seed, int orders, FleetFeatures allowed = All) =>
        With(Mix(seed) & allowed, seed, orders);

    /// <summary>A few features, or many.</summary>
    public static FleetFeatures Mix(int seed)
    {
        var random = new SeededRandom(seed);
        var share = 0.1 + 0.4 * random.NextDouble();
        return SingleFeatures.Where(_ => random.NextDouble() < share).Aggregate(None, (all, one) => all | one);
    }

    private static T[] Each<T>(int count, Func<int, T> item) => [.. Enumerable.Range(0, count).Select(item)];

    private VrpProblem NewProblem()
    {
        var depots = Array.ConvertAll(depotIds, NewDepot);
        var vehicles = Each(Has(MixedFleet) ? 3 : Pick(1, 2), NewVehicle);
        var problem = new VrpProblem
        {
            Depots = depots,
            Vehicles = WithCounts(vehicles),
            Orders = NewOrders(vehicles),
            Metric = Has(Matrices) ? null : Pick(Metric.Euclidean, Metric.EuclideanRounded),
            Pickups = Has(Backhauls) ? Pick(PickupRule.AfterDeliveries, PickupRule.Backhaul) : PickupRule.AnyTime,
            Balance = Has(Balance) ? Pick(0.001, 0.01) : 0,
        };
        return WithUncertainTimes(WithUncertainLoads(WithMatrices(problem)));
    }

    private Depot NewDepot(string id) =>
        new(NewSite(id))
        {
            Window = Sometimes(Shifts) ? new(Between(0, 40), Between(Day, Day + 200)) : null,
            Service = Sometimes(Shifts | Reloads) ? Between(1, 15) : 0,
        };

    private Site NewSite(string id) => new(id) { X = random.Next(Side), Y = random.Next(Side) };

    private VrpProblem WithMatrices(VrpProblem problem)
    {
        if (Has(Matrices))
            problem = problem with
            {
                Distances = Matrix(problem),
                Travel = new() { Mean = Pick(null, Matrix(problem)) },
            };
        if (!Has(Profiles))
            return problem;
        double[][]? Perhaps() => Chance(0.5) ? Matrix(problem) : null;
        var profile = new TravelProfile("bicycle")
        {
            Times = Matrix(problem),
            Distances = Perhaps(),
            Costs = Perhaps(),
        };
        return problem with
        {
            Profiles = [profile],
            Vehicles = [problem.Vehicles[0] with { Profile = profile.Id }, .. problem.Vehicles.Skip(1)],
        };
    }

    /// <summary>Whole numbers, each within a factor of the straight distance.</summary>
    private double[][] Matrix(VrpProblem problem)
    {
        Site[] sites = [.. problem.Depots.Select(depot => depot.Site), .. problem.Orders.Select(order => order.Site)];
        var straight = new TravelCosts(sites, null, Metric.Euclidean);
        double Entry(int from, int to) =>
            Math.Round(straight[from, to] * (Chance(0.1) ? 4 : 0.5 + random.NextDouble()));
        return Each(sites.Length, from => Each(sites.Length, to => Entry(from, to)));
    }

    private VrpProblem WithUncertainLoads(VrpProblem problem)
    {
        if (!Has(UncertainLoads))
            return problem;
        var loads = Each(dimensions, dimension => dimension == 0 || Chance(0.5) ? NewLoad(problem, dimension) : new());

        // An uncertain load takes the place of the amounts on the orders.
        double[] Rest(IReadOnlyList<double> amounts, Func<Load, Demand?> uncertain) =>
            [.. amounts.Select((amount, dimension) => uncertain(loads[dimension]) is null ? amount : 0)];
        Order WithRest(Order order) =>
            order with
            {
                Delivery = Rest(order.Delivery, load => load.Deliveries),
                Pickup = Rest(order.Pickup, load => load.Pickups),
            };
        return problem with { Loads = loads, Orders = [.. problem.Orders.Select(WithRest)] };
    }

    private Load NewLoad(VrpProblem problem, int dimension)
    {
        double[] Usual(Func<Order, IReadOnlyList<double>> amounts) =>
            [.. problem.Orders.Select(order => amounts(order).ElementAtOrDefault(dimension))];
        var pickups = Usual(order => order.Pickup);
        var areSamples = Chance(0.6);
        var probabilities = risks.Probabilities(areSamples ? 10 : Between(1, 3));
        var onlyRanges = Chance(0.2);
        var ambiguity =
            areSamples && Chance(0.15) ? new(AmbiguityType.WassersteinInf, 1.5) : risks.Ambiguity(probabilities.Length);
        double[] Around(double[] usual, double low, double high) =>
            Array.ConvertAll(usual, amount => Math.Round(amount * risks.Between(low, high)));
        Scenario NewScenario(double[] usual, double probability)
        {
            var mean = Around(usual, 0.7, 1.2);
            return new()
            {
                Probability = probability,
                Low = Around(mean, 0.4, 1),
                High = Around(mean, 1, 1.6),
                Mean = onlyRanges ? null : mean,
                Mad = onlyRanges ? null : Around(mean, 0, 0.3),
            };
        }

        Demand NewDemand(double[] usual) =>
            new()
            {
                Samples = areSamples ? Array.ConvertAll(probabilities, _ => Around(usual, 0.4, 1.5)) : null,
                Scenarios = areSamples ? null : Array.ConvertAll(probabilities, chance => NewScenario(usual, chance)),
                Ambiguity = ambiguity,
            };
        return new()
        {
            Deliveries = NewDemand(Usual(order => order.Delivery)),
            Pickups = pickups.Any(amount => amount > 0) && Chance(0.6) ? NewDemand(pickups) : null,
            Risk = risks.Risk(Pick(Enum.GetValues<RiskMeasure>())),
        };
    }

    private VrpProblem WithUncertainTimes(VrpProblem problem)
    {
        if (!Has(UncertainTravel | UncertainService))
            return problem;

        // Observed days are whole matrices, so large problems get spreads.
        const int MostOrdersWithSamples = 100;
        const int Days = 8;
        var areSamples = orders <= MostOrdersWithSamples && Chance(0.5);
        if (Has(UncertainTravel))
        {
            problem = problem with
            {
                Travel = areSamples
                    ? new() { Samples = Each(Days, _ => Matrix(problem)) }
                    : problem.Travel with
                    {
                        Spread = Pick(0.1, 0.4),
                        Draws = Pick(10, 25),
                    },
            };
        }

        if (Has(UncertainService) && areSamples)
        {
            problem = problem with
            {
                ServiceSamples = Each(Days, _ => Each(orders, _ => (double)Between(0, 30))),
                Orders = [.. problem.Orders.Select(order => order with { Service = 0 })],
            };
        }
        else if (Has(UncertainService))
            problem = problem with { ServiceSpread = Pick(0.2, 0.8) };
        return problem with { Lateness = risks.Risk(Pick(RiskMeasure.Mean, RiskMeasure.Cvar, RiskMeasure.Chance)) };
    }

    /// <summary>Whether any of these is switched on.</summary>
    private bool Has(FleetFeatures any) => (features & any) != 0;

    private bool Sometimes(FleetFeatures any, double share = 0.5) => Has(any) && Chance(share);

    private bool Chance(double share) => random.NextDouble() < share;

    private int Between(int least, int most) => random.Next(least, most + 1);

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];
}
