using Routing.Simulation;

namespace Routing.Vehicles.Simulation;

/// <summary>The loads or the times of a fleet's day. Threads may share it.</summary>
internal interface IFleetPart
{
    /// <inheritdoc cref="IPlayedPart.Source"/>
    string Source { get; }

    IFleetPlayer NewPlayer(BlockTally block);

    /// <inheritdoc cref="IPlayedPart.Measures"/>
    IEnumerable<(string Key, Comparison Figure)> Measures(Tally tally);

    /// <summary>Adds what it found on one route of the plan to judge.</summary>
    FleetRouteOutcome WithFigures(FleetRouteOutcome outcome, int route, Tally tally);
}

/// <summary>A player whose days cost something.</summary>
internal interface IFleetPlayer : IPlayer
{
    /// <summary>For each plan, what this part of the day cost. It is never below 0.</summary>
    double[] Costs { get; }
}
