using Routing.Simulation;

namespace Routing.Containers;

/// <summary>
/// Plays rules through horizons of demand, and holds the first of them against plans made with that demand known.
/// </summary>
internal sealed class FlowSimulator : PairedSimulator
{
    public const string Leased = "leased";
    public const string PerfectInformation = "perfectInformation";
    public const string Regret = "regret";

    private const int Cost = 0;
    private const int Loaded = 1;
    private const int Empty = 2;
    private const int Holding = 3;
    private const int Leasing = 4;
    private const int Folding = 5;
    private const int OnLease = 6;

    /// <summary>Each of these horizons takes a linear program.</summary>
    private const int MostForesights = 100;
    private const int MostForesightFlows = 100_000;

    private readonly Network network;
    private readonly FlowRules[] plans;
    private readonly IDemandLaw? law;

    public FlowSimulator(Network network, FlowPlan[] plans, IDemandLaw? law)
        : base(plans.Length, law?.Description ?? "drawn from a symmetric law with the stated ranges and variances")
    {
        this.network = network;
        this.law = law;
        this.plans = Array.ConvertAll(plans, plan => new FlowRules(network, plan));
        var demand = network.Uses.Select((_, flow) => network.MeanDemand(flow)).Sum();
        var price =
            network.Uses.Max(uses => uses.Max(use => use.Cost)) + network.Accounts.Max(account => account.Above);
        var units = Math.Max(demand, network.UsualSizes.Quantity);
        var scale = units * Math.Max(price, network.UsualSizes.Price);
        Figures =
        [
            new(Evaluation.ExpectedCost, "Expected cost", Cost, Scale: scale),
            new("transportCost", "Loaded moves", Loaded, Scale: scale),
            new("repositionCost", "Empty moves", Empty, Scale: scale),
            new("holdingCost", "Holding", Holding, Scale: scale),
            new("shortageCost", "Leasing", Leasing, Scale: scale),
            new("foldingCost", "Folding and unfolding", Folding, Scale: scale),
            new(Leased, "Containers on lease a period", OnLease, Scale: units / network.Periods),
        ];
    }

    protected override IReadOnlyList<Figure> Figures { get; }

    protected override DayPlayer NewPlayer() =>
        (day, random, quantities, _) =>
        {
            var demand = Draw(day, random);
            for (var side = 0; side < plans.Length; side++)
                Play(plans[side], demand, quantities[side]);
        };

    /// <summary>
    /// A plan's cost varies with demand far more than its regret does, so the regret is measured and the other figure
    /// follows.
    /// </summary>
    protected override Evaluation WithDetails(Evaluation evaluation, long[] details)
    {
        using var program = new FlowProgram(network);
        var days = (int)
            Math.Min(evaluation.Days, Math.Clamp(MostForesightFlows / network.Uses.Length, 2, MostForesights));
        var regrets = Enumerable
            .Range(0, days)
            .Select(day => Draw(day, new(-1, day)))
            .Where(demand => program.Solve(demand))
            .Select(demand =>
                Array.ConvertAll(plans, plan => Play(plan, demand, new double[OnLease + 1]) - program.Objective)
            )
            .ToList();
        Interval Mean(int side) =>
            Interval.OfMean(
                regrets.Average(day => day[side]),
                regrets.Average(day => day[side] * day[side]),
                regrets.Count
            );
        var measures = evaluation.Measures.ToDictionary();
        var cost = evaluation.Measures[Evaluation.ExpectedCost].Plan;
        var regret = Mean(0);
        measures[PerfectInformation] = new(
            "Cost with demand known in advance",
            new(cost.Mean - regret.Mean, cost.Low - regret.High, cost.High - regret.Low),
            null,
            null
        );
        measures[Regret] = new(
            $"Cost beyond that, on {regrets.Count} of the horizons",
            regret,
            plans.Length > 1 ? Mean(1) : null,
            null
        );
        return evaluation with { Measures = measures };
    }

    /// <summary>
    /// A surprise's size is its spread times a power of a uniform variable, which gives it its variance.
    /// </summary>
    private double[] Draw(long day, SeededRandom random)
    {
        if (law is not null)
            return [.. law.Draw(day, random, [])];
        var demand = new double[network.Uses.Length];
        var earlier = new double[network.Lanes];
        for (var flow = 0; flow < demand.Length; flow++)
        {
            var uniform = 2 * random.NextDouble() - 1;
            var surprise =
                network.Spreads[flow]
                * Math.CopySign(Math.Pow(Math.Abs(uniform), (1 / network.Variances[1 + flow] - 1) / 2), uniform);
            demand[flow] = Math.Max(
                0,
                network.MeanDemand(flow) + surprise + network.Problem.CarryOver * earlier[flow % network.Lanes]
            );
            earlier[flow % network.Lanes] += surprise;
        }

        return demand;
    }

    private double Play(FlowRules plan, double[] demand, double[] sums)
    {
        var changes = Array.ConvertAll(network.Accounts, account => account.Given.ToArray());
        foreach (var (flow, move) in plan.Follow(demand).Index())
        {
            ReadOnlySpan<double> amounts =
            [
                move.Loaded.Standard,
                move.Loaded.Foldable,
                move.Empty.Standard,
                move.Empty.Foldable,
            ];
            for (var use = 0; use < amounts.Length; use++)
            {
                sums[use < Network.EmptyStandard ? Loaded : Empty] += network.Uses[flow][use].Cost * amounts[use];
                foreach (var (account, period, amount) in network.Uses[flow][use].Effects)
                    changes[account][period] += amount * amounts[use];
            }
        }

        foreach (var (account, change) in network.Accounts.Zip(changes))
        {
            for (var (period, balance) = (0, 0.0); period < change.Length; period++)
            {
                balance = change[period] + (account.Accumulates ? balance : 0);
                sums[
                    !account.Accumulates ? Folding
                    : balance > 0 ? Holding
                    : Leasing
                ] += Math.Max(account.Above * balance, -account.Below * balance);
                sums[OnLease] += account.Accumulates ? Math.Max(0, -balance) / change.Length : 0;
            }
        }

        return sums[Cost] = sums[Loaded] + sums[Empty] + sums[Holding] + sums[Leasing] + sums[Folding];
    }
}
