namespace Routing.Vehicles.Model;

/// <summary>
/// The worst case of a time with a known mean and range, under any convex measure: it is always at one of the ends.
/// </summary>
internal readonly record struct TwoPointLaw(double Low, double Mean, double High)
{
    public double HighChance => High > Low ? (Mean - Low) / (High - Low) : 1;

    public double Draw(SeededRandom random) => random.NextDouble() < HighChance ? High : Low;
}
