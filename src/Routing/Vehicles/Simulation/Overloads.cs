using Routing.Simulation;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Simulation;

/// <summary>Counts the days on which some vehicle is asked for more of some load than it holds.</summary>
internal sealed class Overloads(VehicleModel model, IReadOnlyList<VehicleRoute[]> plans, TallyLayout layout)
    : IPlayedPart
{
    private readonly LoadLaw law = new(model, observed: null);
    private readonly DailyFigure figure = new(layout, "daysWithOverload", "Days with an overload", Summary.Chance);

    public string Source => law.Description;

    public IPlayer NewPlayer(BlockTally block) =>
        new Player(law, [.. plans.Select(routes => routes.SelectMany(law.LoadsOf).ToArray())], figure, block);

    public IEnumerable<(string Key, Comparison Figure)> Measures(Tally tally) => [figure.Read(tally, plans.Count)];

    private sealed class Player(LoadLaw law, RouteLoad[][] loads, DailyFigure figure, BlockTally block) : IPlayer
    {
        private readonly double[] amounts = law.NewAmounts();
        private readonly double[] overloads = new double[loads.Length];

        public void StartDay(long day, SeededRandom random)
        {
            law.Draw(day, random, amounts);
            Array.Clear(overloads);
        }

        public void Drive(int plan)
        {
            foreach (var load in loads[plan])
            {
                if (load.Total(amounts) > load.Capacity)
                    overloads[plan]++;
            }
        }

        public void EndDay() => figure.Record(block, overloads);
    }
}
