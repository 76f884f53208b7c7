using Routing.Simulation;
using Routing.Solving;

namespace Routing.Irp;

/// <summary>
/// What a simulation of a calendar found, with the spread of each retailer's stock at the end of each period.
/// </summary>
internal sealed record StockEvaluation : Evaluation
{
    public const string ViolationChance = "violationProbability";
    public const string MeanViolation = "meanViolation";
    public const string Deviation = "violationDeviation";
    public const string Tail = "tailViolation";

    public StockEvaluation(Evaluation figures, IReadOnlyList<StockBand> stocks)
        : base(figures) => Stocks = stocks;

    public IReadOnlyList<StockBand> Stocks { get; }
}

internal sealed record StockBand(string Site, IReadOnlyList<Spread> Periods);

/// <summary>
/// Plays calendars through horizons of demand. As in the paper, the figures pool the violations of all retailers and
/// periods.
/// </summary>
internal sealed class StockSimulator : PairedSimulator
{
    private const int Cost = 0;
    private const int Visits = 1;
    private const int Outside = 2;
    private const int Shortages = 3;
    private const int Mean = 4;
    private const int Square = 5;

    /// <summary>A violation below this share of a stock's size is rounding.</summary>
    private const double Rounding = 1e-7;

    private readonly IrpProblem problem;
    private readonly Dispatcher[] plans;
    private readonly HorizonLaw law;
    private readonly CellWindow[] windows;
    private readonly double scale;

    public StockSimulator(IrpProblem problem, Dispatcher[] plans, HorizonLaw law)
        : base(plans.Length, law.Description)
    {
        this.problem = problem;
        this.plans = plans;
        this.law = law;
        scale = problem.Windows.Max(window => window.Scale);
        windows = new CellWindow[problem.Periods * problem.Retailers];
        foreach (var (retailer, window) in problem.Windows.Index())
        {
            var sizes = new StockSizes(problem, retailer);
            var bins = new SpreadBins(window.MinLevel.Min() - window.Scale, window.MaxLevel.Max() + window.Scale);
            for (var period = 0; period < problem.Periods; period++)
            {
                windows[period * problem.Retailers + retailer] = new(
                    window.MinLevel.InPeriod(period),
                    window.MaxLevel.InPeriod(period),
                    sizes.Rounding(period, Rounding),
                    bins
                );
            }
        }

        Figures =
        [
            new(Evaluation.PlannedCost, "Cost of travel", Cost, Scale: Magnitudes.OrOne(plans[0].Cost)),
            new("visits", "Visits", Visits),
            new(StockEvaluation.ViolationChance, "Chance of a violation", Outside, Summary.Share),
            new("shortageProbability", "Chance of too little stock", Shortages, Summary.Share),
            new(StockEvaluation.MeanViolation, "Mean violation", Mean, Scale: scale),
            new(StockEvaluation.Deviation, "Its standard deviation", Square, Scale: scale * scale),
        ];
    }

    protected override IReadOnlyList<Figure> Figures { get; }

    protected override int DetailCounts => 2 * TailHistogram.Bins + windows.Length * SpreadBins.Count;

    protected override DayPlayer NewPlayer()
    {
        var demand = new double[windows.Length];
        var scenarios = new int[problem.Periods];
        return (day, random, quantities, details) =>
        {
            law.Draw(day, random, demand, scenarios);
            for (var side = 0; side < plans.Length; side++)
                Play(side, demand, scenarios, quantities[side], details);
        };
    }

    protected override Evaluation WithDetails(Evaluation evaluation, long[] details)
    {
        var measures = evaluation.Measures.ToDictionary();
        var mean = measures[StockEvaluation.MeanViolation];
        var square = measures[StockEvaluation.Deviation];
        static Interval Deviation(Interval mean, Interval square) =>
            Interval.Exact(Math.Sqrt(Math.Max(0, square.Mean - mean.Mean * mean.Mean)));

        // A horizon's stocks are not independent, so these two have no interval.
        Interval Tail(int side) =>
            Interval.Exact(
                scale
                    * TailHistogram
                        .TailMean(details.AsSpan(side * TailHistogram.Bins), evaluation.Days * windows.Length)
                        .Mean
            );
        measures[StockEvaluation.Deviation] = new(
            square.Title,
            Deviation(mean.Plan, square.Plan),
            plans.Length > 1 ? Deviation(mean.Average!, square.Average!) : null,
            null
        );
        measures[StockEvaluation.Tail] = new(
            "Mean of the worst 5% (CVaR)",
            Tail(0),
            plans.Length > 1 ? Tail(1) : null,
            null
        );
        var bands = Enumerable.Range(0, problem.Retailers).Select(retailer => BandOf(retailer, details));
        return new StockEvaluation(evaluation with { Measures = measures }, [.. bands]);
    }

    private StockBand BandOf(int retailer, long[] details)
    {
        var spreads = new Spread[problem.Periods];
        for (var period = 0; period < spreads.Length; period++)
        {
            var cell = period * problem.Retailers + retailer;
            spreads[period] = windows[cell].Bins.Read(details.AsSpan(2 * TailHistogram.Bins + cell * SpreadBins.Count));
        }

        return new StockBand(problem.Sites[retailer + 1].Id, spreads);
    }

    private void Play(int side, double[] demand, int[] scenarios, double[] quantities, Span<long> details)
    {
        double[] stock = [.. problem.Windows.Select(window => window.InitialStock)];
        double[] surplus = new double[stock.Length];
        var node = plans[side].Tree[0][0];
        for (int period = 0, cell = 0; period < problem.Periods; period++)
        {
            plans[side].Deliver(node, demand, stock, surplus);
            for (var retailer = 0; retailer < stock.Length; retailer++, cell++)
            {
                stock[retailer] -= demand[cell];
                var left = stock[retailer];
                var (least, most, tolerance, bins) = windows[cell];
                var beyond = Math.Max(least - left, left - most);
                var violation = beyond > tolerance ? beyond : 0;
                details[side * TailHistogram.Bins + TailHistogram.BinOf(violation / scale)]++;
                details[2 * TailHistogram.Bins + cell * SpreadBins.Count + bins.BinOf(left)] += side == 0 ? 1 : 0;
                if (violation == 0)
                    continue;
                quantities[Outside] += 1;
                quantities[Shortages] += (left < least ? 1 : 0);
                quantities[Mean] += violation;
                quantities[Square] += violation * violation;
            }

            node = HorizonLaw.Next(plans[side], node, demand, scenarios[period]);
        }

        System.Numerics.Tensors.TensorPrimitives.Divide(quantities, windows.Length, quantities);
        quantities[Cost] = plans[side].Cost;
        quantities[Visits] = plans[side].Visits;
    }

    /// <summary>One retailer's window in one period.</summary>
    private readonly record struct CellWindow(double Least, double Most, double Tolerance, SpreadBins Bins);
}
