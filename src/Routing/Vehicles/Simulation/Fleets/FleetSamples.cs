using Routing.Simulation;
using Routing.Vehicles.Model;
using Routing.Vrp;
using Matrix = System.Collections.Generic.IReadOnlyList<System.Collections.Generic.IReadOnlyList<double>>;

namespace Routing.Vehicles.Simulation;

/// <summary>
/// Observed days of whatever is uncertain about a fleet's work. A simulation plays them in turn, and draws what they
/// lack from the problem's own law.
/// </summary>
internal sealed record FleetSamples
{
    public static FleetSamples None { get; } = new();

    /// <summary>By load, each day's amount for every order; null or missing for a load without days.</summary>
    public IReadOnlyList<Matrix?> Deliveries { get; init; } = [];

    /// <inheritdoc cref="Deliveries"/>
    public IReadOnlyList<Matrix?> Pickups { get; init; } = [];

    /// <summary>Each day's matrix of times.</summary>
    public IReadOnlyList<Matrix>? Travel { get; init; }

    /// <summary>Each day's service time for every order.</summary>
    public Matrix? Services { get; init; }

    public bool HasLoads => Deliveries.Concat(Pickups).Any(days => days is not null);

    /// <summary>The number of days in each part that has some.</summary>
    public IEnumerable<int> Lengths =>
        Deliveries.Concat(Pickups).Append(Services).Select(days => days?.Count).Append(Travel?.Count).OfType<int>();

    /// <summary>The days that a problem plans for.</summary>
    public static FleetSamples Of(VrpProblem problem) =>
        new()
        {
            Deliveries = [.. problem.Loads.Select(load => load.Deliveries?.Samples)],
            Pickups = [.. problem.Loads.Select(load => load.Pickups?.Samples)],
            Travel = problem.Travel.Samples,
            Services = problem.ServiceSamples,
        };

    /// <summary>Held-out history: a table of trips, or else the deliveries of the first load or of all.</summary>
    public static FleetSamples Of(VrpProblem problem, IDemandLaw heldOut)
    {
        if (heldOut is ScaledDays trips)
            return new() { Travel = new TripMatrices(trips, problem.Depots.Count + problem.Orders.Count) };
        var random = new SeededRandom(0);
        var days = new double[heldOut.Days!.Value][];
        for (var day = 0; day < days.Length; day++)
            days[day] = heldOut.Draw(day, random, new double[problem.Orders.Count]).ToArray();
        var orders = problem.Orders.Count;
        Matrix OfLoad(int load) => Array.ConvertAll(days, day => day[(load * orders)..((load + 1) * orders)]);
        var loads = orders == 0 ? 1 : days[0].Length / orders;
        return new() { Deliveries = [.. Enumerable.Range(0, loads).Select(OfLoad)] };
    }

    /// <summary>Some of the days.</summary>
    /// <param name="isKept">Asked with a day's number, and the number of days in its part.</param>
    public FleetSamples Where(Func<int, int, bool> isKept)
    {
        T[]? Kept<T>(IReadOnlyList<T>? days) => days?.Where((_, day) => isKept(day, days.Count)).ToArray();
        return new()
        {
            Deliveries = [.. Deliveries.Select(Kept)],
            Pickups = [.. Pickups.Select(Kept)],
            Travel = Travel is TripMatrices table
                ? new TripMatrices(table.Trips with { Days = Kept(table.Trips.Days)! }, table.Sites)
                : Kept(Travel),
            Services = Kept(Services),
        };
    }
}
