using System.Numerics.Tensors;

namespace Routing.Risk.Measures;

/// <summary>
/// The least capacity q with sup E f(X − q) ≤ 0, for a convex, rising, piecewise-linear f. Four measures have this
/// form.
/// </summary>
internal sealed class Shortfall : LoadMeasure
{
    private const int MostSteps = 200;

    private readonly Piece[] pieces;
    private readonly double lastHarmlessExcess;

    public Shortfall(WorstCase worstCase, IEnumerable<Piece> pieces)
        : base(worstCase)
    {
        // Flattest first, so that a tie at a kink takes the slope that holds as the capacity grows.
        this.pieces = [.. pieces.OrderBy(piece => piece.Slope)];
        lastHarmlessExcess = this.pieces.Where(piece => piece.Slope > 0).Min(piece => -piece.Intercept / piece.Slope);
        IsCoherent = this.pieces.All(piece => piece.Intercept == 0);
    }

    public override bool IsCoherent { get; }

    public static Shortfall Expectile(WorstCase worstCase, double level) =>
        new(worstCase, [new(1 - level, 0), new(level, 0)]);

    public static Shortfall EssentialRiskiness(WorstCase worstCase, double limit) =>
        new(worstCase, [new(0, -limit), new(1, 0)]);

    public static Shortfall Disutility(
        WorstCase worstCase,
        IEnumerable<Piece> disutility,
        double limit,
        double capacity
    ) =>
        new(
            worstCase,
            disutility.Select(piece => piece with { Intercept = piece.Intercept + piece.Slope * capacity - limit })
        );

    public static Shortfall Underperformance(WorstCase worstCase, IEnumerable<Piece> function, double limit) =>
        new(worstCase, function.Select(piece => piece with { Slope = piece.Slope / limit }));

    /// <summary>
    /// Newton's method from Jensen's lower bound. The expectation is convex in the capacity, so no step overshoots.
    /// </summary>
    public override double RequiredCapacity(ReadOnlySpan<double> load)
    {
        var capacity = TensorPrimitives.Dot(load, Law.AtomProbabilities) - lastHarmlessExcess;
        for (var step = 0; step < MostSteps; step++)
        {
            var (value, fall) = WorstCase.Expectation(load, capacity, pieces);
            if (value <= 0 || fall <= 0)
                break;

            // A step that rounds to nothing may still stand just before a kink, with a flatter stretch behind it.
            capacity = Math.Max(capacity + value / fall, Math.BitIncrement(capacity));
        }

        return capacity;
    }
}
