namespace Routing.Forecasting.Model;

/// <summary>What was expected of one series on one day.</summary>
/// <param name="Baseline">Its slow level, with the weekday's effect.</param>
/// <param name="Signals">How the day might differ from that.</param>
/// <param name="Effect">What the facts of the day add, such as its weather.</param>
/// <param name="Value">The forecast.</param>
/// <param name="Deviation">The standard deviation of its error.</param>
internal sealed record Expectation(double Baseline, double[] Signals, double Effect, double Value, double Deviation);

/// <summary>Forecasts one series of logarithms: what all sites share, or what sets one site apart.</summary>
/// <param name="smoother">Its levels.</param>
/// <param name="signalWeights">Weighs the smoother's signals. Sites share one, so each learns from all.</param>
/// <param name="scaleChoice">Foretells the size of errors. Sites share one too.</param>
/// <param name="effects">Weighs the facts of the day.</param>
internal sealed class SeriesModel(
    Smoother smoother,
    OnlineRegression signalWeights,
    ScaleChoice scaleChoice,
    OnlineRegression effects
)
{
    /// <summary>The errors of a series' first days say more about its youth than about the weights.</summary>
    private const int FewestToWeigh = 10;

    private readonly ErrorScale[] scales = ScaleChoice.NewScales();

    public int Count => smoother.Count;

    public double UsualDeviation => scales[0].Usual;

    public OnlineRegression Effects => effects;

    /// <param name="day">A day to come.</param>
    /// <param name="facts">What is known of it.</param>
    /// <param name="guess">The deviation to assume while the series has no errors of its own.</param>
    public Expectation Expect(int day, double[] facts, double guess)
    {
        var signals = new double[Smoother.SignalCount];
        smoother.Signals(day, signals);
        var baseline = smoother.Baseline(day);
        var effect = effects.Predict(facts);
        var value = baseline + signalWeights.Predict(signals) + effect;
        return new(baseline, signals, effect, value, scaleChoice.Deviation(scales, day, guess));
    }

    /// <param name="day">A day after all that it has learnt.</param>
    /// <param name="facts">What was known of it.</param>
    /// <param name="value">What was seen.</param>
    /// <param name="expected">What had been expected; null for a series that was new.</param>
    public void Learn(int day, double[] facts, double value, Expectation? expected)
    {
        if (expected is not null && smoother.Knows(day))
        {
            var error = value - expected.Value;
            if (Count >= FewestToWeigh)
            {
                signalWeights.Add(expected.Signals, value - expected.Baseline - expected.Effect, expected.Deviation);
                effects.Add(facts, error + expected.Effect, expected.Deviation);
                scaleChoice.Add(scales, day, error);
            }

            foreach (var scale in scales)
                scale.Learn(day, error, expected.Deviation);
        }

        smoother.Learn(day, value - effects.Predict(facts), expected?.Deviation ?? ErrorScale.FirstGuess);
    }
}
