using System.Runtime.CompilerServices;
using Routing.Simulation;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Simulation;

/// <summary>
/// Draws a day's amounts of every load. Loads with equally many samples come from one history, and share their day.
/// A load's pickups share the scenario of its deliveries. Other laws are independent. Threads may share it.
/// </summary>
internal sealed class LoadLaw
{
    /// <summary>A load that just fits must do so whatever the rounding says.</summary>
    public const double Tolerance = 1e-9;

    private readonly VehicleModel model;
    private readonly IDemandLaw? observed;

    /// <summary>The loads that have pickups.</summary>
    private readonly int[] collected;

    // For each load's deliveries, and then for any pickups: the law, any samples, and whose day or scenario they take.
    private readonly IDemandLaw[] laws;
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
        collected = [.. Enumerable.Range(0, model.Loads.Count).Where(load => model.Loads[load].Pickups is not null)];
        var pickups = collected.Select(load => model.Loads[load].Pickups!);
        var demands = observed is null ? model.Loads.Select(load => load.Demand).Concat(pickups).ToList() : [];
        laws = [.. demands.Select(FittedLaw.Of)];
        samples =
        [
            .. demands.Select(demand => demand.PlayedDays?.Select(day => day as double[] ?? [.. day]).ToArray()),
        ];
        sameDayAs = [.. demands.Select((_, part) => FirstWithSameDay(part))];
        var varying = laws.Where((_, load) => demands[load].Values is null);
        Description = (observed ?? varying.Concat(laws).FirstOrDefault())?.Description ?? "without loads";
    }

    public string Description { get; }

    /// <summary>Room for a day's amounts.</summary>
    public double[] NewAmounts() => new double[Nothing + 1];

    /// <summary>A place among a day's amounts that always holds 0.</summary>
    public int Nothing => (model.Loads.Count + collected.Length) * model.Customers;

    /// <summary>Where a customer's delivery is among a day's amounts.</summary>
    public int DeliveryOf(int load, int customer) => load * model.Customers + customer - 1;

    public int PickupOf(int load, int customer) =>
        Array.IndexOf(collected, load) is >= 0 and var number
            ? DeliveryOf(model.Loads.Count + number, customer)
            : Nothing;

    /// <summary>For each load, what the route's vehicle holds and where its stops' amounts are.</summary>
    public RouteLoad[] LoadsOf(VehicleRoute route) =>
        [
            .. model
                .Fleet[route.Type]
                .Capacities.Select(
                    (capacity, load) =>
                        new RouteLoad(
                            capacity * (1 + Tolerance),
                            Array.ConvertAll(route.Stops, stop => DeliveryOf(load, stop))
                        )
                ),
        ];

    public void Draw(long day, SeededRandom random, Span<double> amounts)
    {
        if (observed is not null)
        {
            observed.Draw(day, random, amounts[..Nothing]).CopyTo(amounts);
            return;
        }

        Span<int> drawnDays = stackalloc int[laws.Length];
        for (var part = 0; part < laws.Length; part++)
        {
            var drawn = amounts.Slice(part * model.Customers, model.Customers);
            var leader = sameDayAs[part];
            if (samples[part] is { } days)
            {
                drawnDays[part] = leader == part ? random.Next(days.Length) : drawnDays[leader];
                days[drawnDays[part]].CopyTo(drawn);
            }
            else if (laws[part] is FittedLaw fitted)
            {
                drawnDays[part] = leader == part ? fitted.DrawScenario(random) : drawnDays[leader];
                fitted.DrawWithin(drawnDays[part], random, drawn);
            }
            else
            {
                laws[part].Draw(day, random, drawn).CopyTo(drawn);
            }
        }
    }

    private int FirstWithSameDay(int part)
    {
        if (samples[part] is { } days)
            return Array.FindIndex(samples, other => other?.Length == days.Length);
        var load = part < model.Loads.Count ? part : collected[part - model.Loads.Count];
        return laws[load] is FittedLaw ? load : part;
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
