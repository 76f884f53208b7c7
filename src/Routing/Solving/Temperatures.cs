namespace Routing.Solving;

/// <summary>
/// How a round of annealing cools. A heat is a temperature as a share of what a mean leg adds to the objective.
/// </summary>
/// <param name="Hot">The first heat of a round of a thousand steps a customer.</param>
/// <param name="Hottest">The first heat of any longer round is at most this.</param>
/// <param name="Cold">The last heat.</param>
internal sealed record Temperatures(double Hot, double Hottest, double Cold)
{
    private const double StepsForHot = 1_000;

    /// <summary>Even a round that starts cool ends this much cooler.</summary>
    private const double LeastCooling = 0.2;

    /// <summary>
    /// A round with few steps for each customer starts cooler, or it would not win back what the heat undoes.
    /// </summary>
    public double Heat(Cooling cooling)
    {
        var hot = Math.Min(Hottest, Hot * Math.Sqrt(cooling.StepsPerCustomer / StepsForHot));
        return hot * Math.Pow(Math.Min(Cold / hot, LeastCooling), cooling.Progress);
    }
}
