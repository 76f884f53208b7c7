namespace Routing.Forecasting.Model;

/// <summary>
/// Chooses how the size of errors is foretold: whether weekdays differ, and how far a few large errors announce more.
/// The way under which past errors were likeliest wins.
/// </summary>
internal sealed class ScaleChoice
{
    /// <summary>One wild error says little about which way is right.</summary>
    private const double MostDeviations = 6;

    private static readonly double[] WeekdayGains = [0, 0.06];
    private static readonly double[] SharesOfFast = [0, 0.2, 0.45];

    private readonly double[] losses = new double[WeekdayGains.Length * SharesOfFast.Length];
    private int best;

    /// <summary>The scales that one series must keep.</summary>
    public static ErrorScale[] NewScales() => Array.ConvertAll(WeekdayGains, gain => new ErrorScale(gain));

    public double Deviation(ErrorScale[] scales, int day, double guess) => DeviationBy(best, scales, day, guess);

    /// <summary>Scores each way by the likelihood of an error under Laplace's law, before the scales learn it.</summary>
    public void Add(ErrorScale[] scales, int day, double error)
    {
        for (var way = 0; way < losses.Length; way++)
        {
            var deviation = DeviationBy(way, scales, day, ErrorScale.FirstGuess);
            var size = ErrorScale.NormalRatio * Math.Min(Math.Abs(error) / deviation, MostDeviations);
            losses[way] += Math.Log(deviation) + size;
        }
    }

    public void Choose() => best = Array.IndexOf(losses, losses.Min());

    private static double DeviationBy(int way, ErrorScale[] scales, int day, double guess) =>
        scales[way / SharesOfFast.Length].On(day, guess, SharesOfFast[way % SharesOfFast.Length]);
}
