using Routing.Tables;
using Routing.Vrp;

namespace Routing.Vehicles.Files;

/// <summary>
/// Pairs the columns of amounts with the vehicles' capacities, as "Weight (t)" with "Payload kg". Each capacity that
/// limits some amount is a load, in the capacity's unit.
/// </summary>
internal sealed class LoadColumns
{
    private readonly ColumnTable sites;
    private readonly ColumnTable? vehicles;
    private readonly double? statedCapacity;

    /// <summary>For each load. A capacity is null where <c>--capacity</c> gives it.</summary>
    private readonly List<(Column? Capacity, Column? Delivery, Column? Pickup)> loads = [];

    /// <param name="sites">The table of sites.</param>
    /// <param name="vehicles">The table of vehicles, if any.</param>
    /// <param name="statedCapacity">What every vehicle holds, if the user said so.</param>
    /// <param name="hasHistory">Whether the deliveries come from elsewhere.</param>
    public LoadColumns(ColumnTable sites, ColumnTable? vehicles, double? statedCapacity, bool hasHistory)
    {
        this.sites = sites;
        this.vehicles = vehicles;
        this.statedCapacity = statedCapacity;
        var capacities = vehicles?.All(VehicleRoles.Capacity) ?? [];
        if (capacities.Count == 0)
        {
            AddSoleLoad(hasHistory);
            return;
        }

        Require.That(
            statedCapacity is null,
            VehicleOptions.Capacity.Name,
            $"is also given by {Names.Quote(capacities[0].Title)} in {vehicles!.Source}. Keep one."
        );
        var deliveries = Pair(sites, hasHistory ? [] : sites.All(SiteRoles.Demand), capacities);
        var pickups = Pair(sites, sites.All(SiteRoles.Pickup), capacities);
        foreach (var capacity in capacities)
        {
            if (hasHistory || deliveries.ContainsKey(capacity) || pickups.ContainsKey(capacity))
                loads.Add((capacity, deliveries.GetValueOrDefault(capacity), pickups.GetValueOrDefault(capacity)));
            else
                capacity.Obstacle = "No order has such an amount: name its column with --column demand=HEADING.";
        }

        Require.That(
            loads.Count > 0,
            "",
            $"{sites.Source} has no column of orders for the vehicles' {Names.Quote(capacities[0].Title)}. "
                + $"Name it with --column demand=HEADING, add --history, or leave the capacity out with --ignore."
        );
    }

    public Load[] Loads =>
        [.. loads.Select(load => new Load { Name = NameOf(load.Delivery ?? load.Pickup, load.Capacity) })];

    public double[] Delivery(Row site) => Amounts(sites, site, [.. loads.Select(load => load.Delivery)]);

    public double[] Pickup(Row site) => Amounts(sites, site, [.. loads.Select(load => load.Pickup)]);

    /// <param name="vehicle">Its row; null without a table of vehicles.</param>
    public double[] Capacity(Row? vehicle) =>
        [.. loads.Select(load => load.Capacity is { } column ? CapacityIn(vehicle!, column) : statedCapacity!.Value)];

    /// <summary>A vehicle's other amounts, such as what it has aboard; empty if it has none.</summary>
    public double[] OfVehicle(Row vehicle, Role role)
    {
        var columns = vehicles!.All(role);
        if (loads.Count == 0 || columns.TrueForAll(column => ColumnTable.IsBlank(vehicle[column.Index])))
            return [];
        if (loads is [{ Capacity: null }])
            return Amounts(vehicles, vehicle, [vehicles.Find(role)]);
        var pairs = Pair(vehicles, columns, [.. loads.Select(load => load.Capacity!)]);
        var amounts = Amounts(vehicles, vehicle, [.. loads.Select(load => pairs.GetValueOrDefault(load.Capacity!))]);

        // A load that has no limit for breaks may fill the vehicle.
        bool IsFree(int load) => role == VehicleRoles.BreakLoad && !pairs.ContainsKey(loads[load].Capacity!);
        return [.. amounts.Select((amount, load) => IsFree(load) ? Capacity(vehicle)[load] : amount)];
    }

    /// <summary>The orders' heading, unless the amounts were turned into another unit.</summary>
    private static string? NameOf(Column? amounts, Column? capacity) =>
        amounts is not null && (capacity is null || amounts.Load.FactorTo(capacity.Load) == 1)
            ? amounts.Title
            : capacity?.Title;

    /// <summary>The column of amounts for each capacity that has one.</summary>
    private Dictionary<Column, Column> Pair(ColumnTable table, List<Column> amounts, List<Column> capacities)
    {
        var pairs = new Dictionary<Column, Column>();
        var open = amounts.ToList();
        List<Column> Free() => capacities.FindAll(capacity => !pairs.ContainsKey(capacity));
        void PairWhere(Func<Column, Column, bool> fit)
        {
            foreach (var amount in open.ToList())
            {
                if (Free().FindAll(capacity => fit(amount, capacity)) is not [var only])
                    continue;
                if (open.Count(rival => fit(rival, only)) > 1)
                    continue;
                pairs[only] = amount;
                open.Remove(amount);
            }
        }

        static bool AreChosen(Column amount, Column capacity) =>
            amount.Choice is not null && capacity.Choice is not null;
        PairWhere((amount, capacity) => amount.Load.Matches(capacity.Load));
        PairWhere(
            (amount, capacity) =>
                amount.Load.Dimension != Dimension.None
                && (amount.Load with { Goods = capacity.Load.Goods }).Matches(capacity.Load)
        );
        while (open.Count > 0 && Free() is [var next, ..] && AreChosen(open[0], next))
        {
            pairs[next] = open[0];
            open.RemoveAt(0);
        }

        PairWhere((amount, capacity) => amount.Load.MayMatch(capacity.Load));
        foreach (var amount in open)
            amount.Obstacle = "No vehicle has a capacity for it: name that column with --column capacity=HEADING.";
        if (open.Count == 0 || Free().Count == 0)
            return pairs;
        throw table.Error(
            table.Header,
            null,
            $"does not show which of {Names.List(open.Select(column => column.Title))} is limited by which of "
                + $"{Names.List(Free().Select(column => column.Title))} in {vehicles!.Source}. Pair them, as with "
                + $"{ColumnChoice.Written(open[0].Role!.Name, open[0].Title)} "
                + $"{ColumnChoice.Written(VehicleRoles.Capacity.Name, Free()[0].Title)}, "
                + "or leave one out with --ignore."
        );
    }

    private void AddSoleLoad(bool hasHistory)
    {
        var delivery = hasHistory ? null : sites.Find(SiteRoles.Demand);
        var pickup = sites.Find(SiteRoles.Pickup);
        if (!hasHistory && (delivery ?? pickup) is null)
        {
            Require.That(
                statedCapacity is null,
                VehicleOptions.Capacity.Name,
                $"has nothing to limit: {sites.Source} has no column of orders. "
                    + $"Name one with --column demand=HEADING, or add --history."
            );
            return;
        }

        var inTable = vehicles is null ? "" : ", or name the vehicles' column with --column capacity=HEADING";
        Require.That(
            statedCapacity is not null,
            VehicleOptions.Capacity.Name,
            $"is missing. Say what one vehicle holds{inTable}."
        );
        loads.Add((null, delivery, pickup));
    }

    private double CapacityIn(Row vehicle, Column column) =>
        vehicle[column.Index].IsGap
            ? throw vehicles!.Error(vehicle, column, "is empty. Give what the vehicle holds, or 0 if it carries none.")
            : vehicles!.Amount(vehicle, column);

    private double[] Amounts(ColumnTable table, Row row, Column?[] columns)
    {
        var amounts = new double[loads.Count];
        foreach (var (load, column) in columns.Index())
        {
            var unit = (loads[load].Capacity ?? loads[load].Delivery ?? column)?.Load;
            if (column is not null)
                amounts[load] = table.Amount(row, column) * column.Load.FactorTo(unit!);
        }

        return Array.Exists(amounts, amount => amount > 0) ? amounts : [];
    }
}
