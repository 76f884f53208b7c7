using Routing.Estimation;
using Routing.Simulation;
using Routing.Stock.OnePeriod;

namespace Routing.Stock;

/// <summary>Find how much of each product to order for one period, at the least worst-case cost.</summary>
public sealed record NewsvendorProblem : Problem, ISimulated, ITunable, IReplayed
{
    internal const string KindName = "newsvendor";

    /// <inheritdoc/>
    public override string Kind => KindName;

    /// <summary>The products. Each is planned on its own, and the objective is the sum of their costs.</summary>
    public required IReadOnlyList<Product> Products { get; init; }

    /// <summary>The costs of every product that has none of its own.</summary>
    public required OrderCosts Costs { get; init; }

    /// <summary>How far the truth may lie from the samples; not at all when null.</summary>
    public DemandBall? Ambiguity { get; init; }

    /// <summary>
    /// Minimises the CVaR of the cost at this level, where 0.9 concerns the worst 10% of days. When null, its mean.
    /// </summary>
    public double? CvarLevel { get; init; }

    long ISimulated.DrawsPerDay => 4L * Products.Count;

    internal override double? RiskLevel => CvarLevel;

    ReplayTerms IReplayed.Terms => OrderReplay.Terms;

    internal override string ObjectiveName => Ambiguity is null ? "Cost" : "Worst-case cost";

    /// <inheritdoc/>
    public override NewsvendorResult Solve(
        SolveOptions? options = null,
        IProgress<SolveProgress>? progress = null,
        CancellationToken cancellation = default
    ) => NewsvendorSolver.Solve(this, options ?? new(), progress, cancellation);

    /// <inheritdoc/>
    public override OrderCheck Check(Plan plan)
    {
        Validate();
        return NewsvendorSolver.Check(this, Quantities(plan));
    }

    Problem ISimulated.OnAverage() =>
        this with
        {
            Products = [.. Products.Select(product => product with { Samples = [product.Samples.Average()] })],
            Ambiguity = null,
            CvarLevel = null,
        };

    ISimulator ISimulated.NewSimulator(Plan plan, Plan? averagePlan, IDemandLaw? law) =>
        new OrderSimulator(this, [.. new[] { plan, averagePlan }.OfType<Plan>().Select(Quantities)], law);

    Problem IReplayed.WithBuffer(double buffer) => OrderReplay.WithBuffer(this, buffer);

    DayOutcome IReplayed.Drive(Plan plan, ActualDay day) => OrderReplay.Drive(this, (OrderPlan)plan, day);

    bool ITunable.IsWorthTuning(Evidence? evidence) =>
        Ambiguity?.Type != DemandBallType.Moments
        && Products.All(product => product.Samples.Count >= new TuneOptions().Folds);

    Tuner ITunable.NewTuner(Evidence? evidence, TuneOptions options) => new RadiusTuner(this, options);

    internal Loss LossOf(Product product)
    {
        var (holding, shortage, unit) = product.Costs ?? Costs;
        return new(holding, shortage, unit, 1 - (CvarLevel ?? 0));
    }

    internal override void Validate()
    {
        Require.That(Products.Count > 0, "products", $"is empty. Give at least one.");
        Require.AtMost(
            Products.Sum(product => (long)product.Samples.Count),
            Limits.DemandValues,
            "samples",
            "products",
            "Give fewer."
        );
        Costs.Validate("costs");
        Ambiguity?.Validate();
        Require.That(
            CvarLevel is null or (>= 0 and < 1),
            "risk.level",
            $"{CvarLevel} is not a share from 0 to below 1. For the worst 10%, give 0.9."
        );
        Require.That(
            CvarLevel is null or 0 || Ambiguity?.Type != DemandBallType.Moments,
            "risk",
            $"does not apply to 'moments'. Remove one of them."
        );
        var ids = new HashSet<string>();
        foreach (var (i, product) in Products.Index())
        {
            var place = product.Id == Product.Unnamed ? "" : $"products[{i}].";
            Require.That(
                ids.Add(product.Id) && product.Id.Length <= Limits.IdLength,
                $"{place}id",
                $"is repeated or too long. Give each its own."
            );
            Observations.Validate(product.Samples, $"{place}samples");
            product.Costs?.Validate($"{place}costs");
        }
    }

    private double[] Quantities(Plan plan)
    {
        var given = (
            plan as OrderPlan
            ?? throw new InputException("plan", "is of another kind. Give a plan with order quantities.")
        ).Quantities;
        return
        [
            .. Products.Select(product =>
            {
                Require.That(
                    given.TryGetValue(product.Id, out var quantity),
                    "products",
                    $"has no order for {Names.Quote(product.Id)}. Add one."
                );
                Require.NonNegative(quantity, "orderQuantity");
                return quantity;
            }),
        ];
    }
}
