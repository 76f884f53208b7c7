using System.Runtime.CompilerServices;
using Routing.Simulation;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Simulation;

/// <summary>
/// Draws a day's amounts of every load. Loads with equally many samples come from one history, and share their day.
/// Other laws are independent. Threads may share it.
/// </summary>
internal sealed class LoadLaw
{
    /// <summary>A load that just fits must do so whatever the rounding says.</summary>
    private const double Tolerance = 1e-9;

    private readonly VehicleModel model;
    private readonly IDemandLaw? observed;
    private readonly IDemandLaw[] laws;

    // For each load: its samples if it has any, and the first load with equally many.
    private readonly double[][]?[] samples;
    private readonly int[] sameDayAs;

    /// <param name="model">The problem.</param>
    /// <param name="observed">
    /// Days to play instead of the model's, each with one load's amounts after another's.
    /// </param>
    public LoadLaw(VehicleModel model, IDemandLaw? observed)
    {
        this.model = model;
        this.observed = observed;
        var demands = observed is null ? model.Loads.Select(load => load.Demand).ToList() : [];
        laws = [.. demands.Select(FittedLaw.Of)];
        samples = [.. demands.Select(demand => demand.Samples?.Select(day => day as double[] ?? [.. day]).ToArray())];
        sameDayAs = Array.ConvertAll(samples, days => Array.FindIndex(samples, other => other?.Length == days?.Length));
        var varying = laws.Where((_, load) => demands[load].Values is null);
        Description = (observed ?? varying.Concat(laws).FirstOrDefault())?.Description ?? "without loads";
    }

    public string Description { get; }

    /// <summary>Room for a day's amounts.</summary>
    public double[] NewAmounts() => new double[model.Loads.Count * model.Customers];

    /// <summary>For each load, what the route's vehicle holds and where its stops' amounts are.</summary>
    public RouteLoad[] LoadsOf(VehicleRoute route) =>
        [
            .. model
                .Fleet[route.Type]
                .Capacities.Select(
                    (capacity, load) =>
                        new RouteLoad(
                            capacity * (1 + Tolerance),
                            Array.ConvertAll(route.Stops, stop => load * model.Customers + stop - 1)
                        )
                ),
        ];

    public void Draw(long day, SeededRandom random, Span<double> amounts)
    {
        if (observed is not null)
        {
            observed.Draw(day, random, amounts).CopyTo(amounts);
            return;
        }

        Span<int> drawnDays = stackalloc int[laws.Length];
        for (var load = 0; load < laws.Length; load++)
        {
            var part = amounts.Slice(load * model.Customers, model.Customers);
            if (samples[load] is not { } days)
            {
                laws[load].Draw(day, random, part).CopyTo(part);
                continue;
            }

            drawnDays[load] = sameDayAs[load] == load ? random.Next(days.Length) : drawnDays[sameDayAs[load]];
            days[drawnDays[load]].CopyTo(part);
        }
    }
}

/// <summary>One load on one route.</summary>
/// <param name="Capacity">What the vehicle holds, with an allowance for rounding.</param>
/// <param name="Places">Where each stop's amount is among a day's amounts.</param>
internal readonly record struct RouteLoad(double Capacity, int[] Places)
{
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double Total(double[] amounts)
    {
        var total = 0.0;
        foreach (var place in Places)
            total += amounts[place];
        return total;
    }
}
