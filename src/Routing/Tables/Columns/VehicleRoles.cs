using static Routing.Tables.CommonWords;

namespace Routing.Tables;

/// <summary>What the columns of a table of vehicles can mean. docs/tables.md lists them.</summary>
internal static class VehicleRoles
{
    private static readonly Phrases Cost = new(
        "cost, costs, rate, price, kosten, preis, coût, prix, coste, costo, custo, koszt, tarif, tarief"
    );

    private static readonly Phrases Shifts = new(
        "shift, work, working, duty, schicht, arbeit, arbeits, dienst, service, poste, travail, turno, jornada, zmiana"
    );

    private static readonly Phrases WorkingHours = new(
        "shift, shift hours, working hours, work hours, hours, working time, schicht, arbeitszeit, horaires, horario",
        "turno, jornada, orario, dienst, werktijd, werktijden, zmiana, godziny pracy"
    );

    private static readonly Phrases Breaks = new(
        "break, lunch, lunch break, rest, pause, descanso, pausa, pauze, przerwa"
    );
    private static readonly Phrases Stops = new("stops, drops, orders, visits, tasks, jobs, stopps, arrêts, paradas");
    private static readonly Phrases Depots = CommonWords.Depot.Or("location, site, place, standort, ort");

    public static readonly Role Id = new(
        "id",
        Vehicle
            .Or(Vehicle.Beside("id, name, no, nr, number, code"))
            .Or("id, name, nom, nombre, nome, naam, nazwa, registration, reg, plate, kennzeichen, matrícula, kenteken")
    );

    public static readonly Role Type = new("type", CommonWords.Type.Or(Vehicle.Beside(CommonWords.Type)));

    public static readonly Role Count = Role.Figure(
        "count",
        new(
            "count, how many, number vehicles, no vehicles, vehicle count, quantity, qty, anzahl, quantité, cantidad",
            "quantità, quantidade, aantal, liczba"
        )
    );

    public static readonly Role Available = Role.Switch(
        "available",
        "available, active, in service, verfügbar, disponible"
    );
    public static readonly Role UseAll = Role.Switch("useAll", "use all, must drive");

    public static readonly Role Capacity = Role.Load("capacity", load =>
        load is { IsAmount: true, Sense: LoadSense.Unsaid or LoadSense.Delivery or LoadSense.Capacity }
    );

    public static readonly Role InitialLoad = Role.Load("initialLoad", load => load.Sense == LoadSense.Aboard);
    public static readonly Role BreakLoad = Role.Load("breakLoad", load => load.Goods == "break");

    public static readonly Role Start = new(
        "start",
        Depots.Or(Depots.Beside(CommonWords.Start.Or("home"))).Or(CommonWords.Start).Or("home, starts at, origin")
    );

    public static readonly Role End = new("end", Depots.Beside(CommonWords.End).Or(CommonWords.End).Or("ends at"));
    public static readonly Role OpenStart = Role.Switch("openStart", "open start");
    public static readonly Role OpenEnd = Role.Switch("openEnd", "open end, open route, one way");
    public static readonly Role Returns = Role.Switch(
        "returns",
        "returns, return, return to depot, round trip, rückkehr"
    );

    public static readonly Role Reloads = new(
        "reloads",
        new("reloads, reload, reload at, reloads at, reload depot, reload depots, can reload, nachladen")
    );

    public static readonly Role MaxReloads = Role.Figure("maxReloads", Most.Beside("reloads"));
    public static readonly Role MaxTrips = Role.Figure("maxTrips", Most.Beside("trips, touren, tours").Or("trips"));

    public static readonly Role FixedCost = Role.Figure(
        "fixedCost",
        Cost.Beside(
            "fixed, day, per day, daily, use, vehicle, route, fix, fixe, tag, tages, jour, fijo, día, fisso, giorno",
            "fixo, vaste, dag, stały, dzień"
        )
    );

    public static readonly Role DistanceCost = Role.Figure(
        "distanceCost",
        Cost.Beside("distance, km, per km, kilometre, kilometer, mile, per mile, mileage").Or("per km, per mile"),
        Dimension.Distance
    );

    public static readonly Role TimeCost = Role.Figure(
        "timeCost",
        Cost.Beside(Unit.Hours.Spellings.Or(Unit.Minutes.Spellings).Or("time, per hour, horaire"))
            .Or("per hour, wage, stundensatz, stundenlohn, uurtarief"),
        Dimension.Time
    );

    public static readonly Role DrivingCost = Role.Figure("drivingCost", Cost.Beside("driving"), Dimension.Time);
    public static readonly Role ServiceCost = Role.Figure("serviceCost", Cost.Beside("service"), Dimension.Time);

    public static readonly Role OvertimeCost = Role.Figure(
        "overtimeCost",
        Cost.Beside("overtime, überstunden"),
        Dimension.Time
    );

    public static readonly Role Speed = Role.Figure(
        "speed",
        new(
            "speed, average speed, avg speed, kmh, mph, geschwindigkeit, vitesse, velocidad, velocità, velocidade",
            "snelheid, prędkość"
        ),
        Dimension.Speed
    );

    public static readonly Role Profile = new("profile", new("profile"));

    public static readonly Role Shift = new("shift", Phrases.None)
    {
        Perhaps = WorkingHours.Or("shift time, shift times, time window, available, availability"),
        Fits = cell => WrittenTimes.IsRange(cell.Text),
        Dimension = Dimension.Time,
    };

    public static readonly Role ShiftStart = Bound(
        "shiftStart",
        CommonWords.Start,
        "earliest, earliest start, departure"
    );
    public static readonly Role ShiftEnd = Bound("shiftEnd", CommonWords.End, "latest, latest end, back by, return by");
    public static readonly Role LatestStart = Role.Figure("latestStart", new("latest start, start by"), Dimension.Time);

    public static readonly Role ShiftLength = Role.Figure(
        "shiftLength",
        WorkingHours
            .Or(Shifts.Beside(Duration.Or(Unit.Hours.Spellings)))
            .Or(Most.Beside(WorkingHours.Or(Duration).Or(Unit.Hours.Spellings).Or("route time, route duration")))
            .Or("max shift length, hours day, stunden, heures, horas, ore, uren"),
        Dimension.Time
    );

    public static readonly Role MaxOvertime = Role.Figure("maxOvertime", Most.Beside("overtime"), Dimension.Time);

    public static readonly Role MaxDrivingTime = Role.Figure(
        "maxDrivingTime",
        Most.Beside("driving, driving time, drive time, travel time, lenkzeit, fahrzeit").Or("driving, lenkzeit"),
        Dimension.Time
    );

    public static readonly Role BreakWindow = new("breakWindow", Breaks.Beside("window, between"))
    {
        Perhaps = Breaks.Or(Breaks.Beside(Time)),
        Fits = cell => WrittenTimes.IsRange(cell.Text),
        Dimension = Dimension.Time,
        IsNumbered = true,
    };

    public static readonly Role BreakEarliest = OfBreak(
        "breakEarliest",
        Breaks.Beside(CommonWords.Start.Or("earliest"))
    );
    public static readonly Role BreakDeadline = OfBreak("breakDeadline", Breaks.Beside(CommonWords.End.Or("latest")));
    public static readonly Role Break = OfBreak("break", Breaks.Or(Breaks.Beside(Duration)).Or("pausendauer"));

    public static readonly Role MaxDistance = Role.Figure(
        "maxDistance",
        Most.Beside("distance, km, miles, mileage, range, strecke, distancia, distanza, afstand")
            .Or("range, reichweite, autonomie, autonomía"),
        Dimension.Distance
    );

    public static readonly Role MaxStops = Role.Figure("maxStops", Most.Beside(Stops));
    public static readonly Role MinStops = Role.Figure("minStops", Stops.Beside("min, minimum"));
    public static readonly Role Skills = new("skills", CommonWords.Skills.Or("features, capabilities"));

    /// <summary>A heading that fits several has the first.</summary>
    public static readonly Role[] All =
    [
        Id,
        Type,
        Count,
        Available,
        UseAll,
        Start,
        End,
        OpenStart,
        OpenEnd,
        Returns,
        Reloads,
        MaxReloads,
        MaxTrips,
        FixedCost,
        DistanceCost,
        TimeCost,
        DrivingCost,
        ServiceCost,
        OvertimeCost,
        Speed,
        Profile,
        Shift,
        ShiftStart,
        ShiftEnd,
        LatestStart,
        ShiftLength,
        MaxOvertime,
        MaxDrivingTime,
        BreakWindow,
        BreakEarliest,
        BreakDeadline,
        Break,
        MaxDistance,
        MaxStops,
        MinStops,
        Skills,
        BreakLoad,
        InitialLoad,
        Capacity,
    ];

    /// <summary>One end of a shift. "Start" alone is that over clock times, and otherwise names a depot.</summary>
    private static Role Bound(string name, Phrases ends, string others) =>
        new(name, ends.Beside(Shifts.Or(Time).Or("available, tw, arbeitszeit, shift time")).Or(others))
        {
            Perhaps = ends,
            Fits = cell => WrittenTimes.IsClock(cell.Text),
            Dimension = Dimension.Time,
            HasFigures = true,
        };

    private static Role OfBreak(string name, Phrases headings) =>
        new(name, headings)
        {
            Dimension = Dimension.Time,
            HasFigures = true,
            IsNumbered = true,
        };
}
