namespace Routing.Risk.Measures;

/// <summary>
/// A measure on equally likely days, restated for speed: the load of some rank from the top, plus weights times the
/// amounts by which the days above it exceed it.
/// </summary>
/// <param name="Rank">1 for the worst day.</param>
/// <param name="WeightOfEach">The weight of every day's excess.</param>
/// <param name="WeightOfWorst">A further weight on the worst day's excess.</param>
internal sealed record WorstDays(int Rank, double WeightOfEach = 0, double WeightOfWorst = 0);
