using Routing.Kinds;
using Routing.Tables;
using Routing.Vrp;

namespace Routing.Vehicles.Files;

/// <summary>Makes a fleet's problem of a table of sites and, if there is one, a table of vehicles.</summary>
/// <param name="Sites">The table of sites.</param>
/// <param name="Vehicles">The table of vehicles. Without one, each depot has vehicles that are all alike.</param>
/// <param name="Travel">What else tells distances and times.</param>
internal sealed record FleetFromTables(InputFile Sites, InputFile? Vehicles, TravelSources Travel)
{
    /// <summary>What every vehicle holds, where no table says.</summary>
    public double? Capacity { get; init; }

    /// <summary>Whether deliveries come from a history, and not from the table of sites.</summary>
    public bool HasHistory { get; init; }

    public VrpProblem Read(ProblemContext context)
    {
        var siteTable = SiteSheet.Open(Sites, context.Tables, context.Notes);
        var fleetTable = Vehicles is null ? null : VehicleSheet.Open(Vehicles, context.Tables, context.Notes);
        TableNotes.RequireChoicesTaken(fleetTable is null ? [siteTable] : [siteTable, fleetTable], context.Tables);
        var isForecast = HasHistory && context.Day is not null;
        var skipsEmpty = context.Tables.SkipEmpty ?? (fleetTable is not null && (isForecast || !HasHistory));
        var sheet = new SiteSheet(
            siteTable,
            skipsEmpty && !isForecast,
            fleetTable is null ? [] : VehicleRows.NamedDepots(fleetTable)
        );
        context.Took(sheet, fleetTable);
        var units = new TableUnits(sheet, fleetTable, Travel);
        var loads = new LoadColumns(siteTable, fleetTable, Capacity, HasHistory);
        if (skipsEmpty && isForecast)
            context.Forecasting.SkipIdle(sheet, [.. loads.Loads.Select(load => load.Name)]);
        var orderRows = new OrderRows(sheet, loads, units);
        var depots = orderRows.Depots();
        var vehicleRows = fleetTable is null ? null : new VehicleRows(fleetTable, depots, loads, units, Travel.Speed);
        var listed = VehicleNeeds.WithSkillsAlike(vehicleRows?.Read(context.Notes) ?? []);
        var problem = new VrpProblem
        {
            Depots = depots,
            Orders = orderRows.Orders(listed),
            Vehicles = vehicleRows is null ? Unlisted(depots, loads, units) : listed,
            Loads = loads.Loads,
            DistanceUnit = units.InKilometres ? "km" : null,
        };
        context.Notes.InsertRange(0, units.Notes());
        NoteIdleDepots(problem, context.Notes);
        return orderRows.SawClock || vehicleRows?.SawClock == true ? OnTheClock(problem) : problem;
    }

    private static void NoteIdleDepots(VrpProblem problem, List<string> notes)
    {
        var served = problem.Vehicles.SelectMany(vehicle => vehicle.Reloads.Append(vehicle.Start).Append(vehicle.End));
        var idle = problem.Depots.Select(depot => depot.Site.Id).Except(served).OfType<string>().ToList();
        if (problem.Depots.Count > 1 && idle.Count > 0)
            notes.Add($"No vehicle starts, ends or reloads at {Names.List(idle)}.");
    }

    /// <summary>Puts each time of day on the day on which the fleet works at that time.</summary>
    private static VrpProblem OnTheClock(VrpProblem problem)
    {
        var vehicles = problem.Vehicles.Select(vehicle => OnTheClock(vehicle, problem.Depots)).ToList();
        var hours = WorkingHours.Spanning(vehicles.ConvertAll(vehicle => WorkingHours.Of(vehicle, problem.Depots)));
        Order Placed(Order order) =>
            order with
            {
                Windows = hours.Place(order.Windows),
                Release = hours.Place(order.Release),
            };
        return problem with { Clock = true, Vehicles = vehicles, Orders = [.. problem.Orders.Select(Placed)] };
    }

    /// <summary>A shift from 02:00, at a depot that is open from 20:00 to 08:00, is after the next midnight.</summary>
    private static Vehicle OnTheClock(Vehicle vehicle, IReadOnlyList<Depot> depots)
    {
        var shift = vehicle.Shift;
        var depotHours = WorkingHours.Of(vehicle with { Shift = new() }, depots);
        var isNextDay = shift.Start + WrittenTimes.Day < depotHours.End && !(shift.End > depotHours.Start);
        var later = isNextDay ? WrittenTimes.Day : 0;
        shift = shift with
        {
            Start = shift.Start + later,
            LatestStart = shift.LatestStart + later,
            End = shift.End + later,
        };
        vehicle = vehicle with { Shift = shift };
        var hours = WorkingHours.Of(vehicle, depots);
        return vehicle with
        {
            Breaks = [.. vehicle.Breaks.Select(rest => rest with { Windows = hours.Place(rest.Windows) })],
        };
    }

    private Vehicle[] Unlisted(Depot[] depots, LoadColumns loads, TableUnits units) =>
        Array.ConvertAll(depots, depot => new Vehicle(depots.Length == 1 ? "vehicle" : depot.Site.Id)
        {
            Count = null,
            Start = depot.Site.Id,
            Capacity = loads.Capacity(null),
            Speed = units.HasSpeeds ? Travel.Speed!.Value / WrittenTimes.Hour : 1,
        });
}
