using static Routing.Tables.CommonWords;

namespace Routing.Tables;

/// <summary>What the columns of a table of sites can mean. docs/tables.md lists them.</summary>
internal static class SiteRoles
{
    private static readonly Phrases Places = new(
        "site, store, customer, location, shop, outlet, branch, client, stop, node, place, kunde, kunden, filiale",
        "standort, magasin, tienda, cliente, negozio, loja, klant, winkel, locatie, klient, sklep, kund, facility"
    );

    private static readonly Phrases Naming = new(
        "id, name, code, no, nr, nummer, nom, nombre, nome, naam, nazwa, namn"
    );

    private static readonly Phrases Windows = new(
        "window, windows, time window, time windows, tw, delivery window, slot, time slot, delivery slot, zeitfenster",
        "lieferfenster, lieferzeitfenster, créneau, fenêtre, plage horaire, ventana, ventana horaria, franja horaria",
        "finestra, finestra oraria, fascia oraria, janela, tijdvenster, venster, venstertijd, okno, okno czasowe"
    );

    private static readonly Phrases Visits = Windows.Or(
        "open, opening, hours, delivery, deliver, delivery time, time, arrival, arrive, visit, available, geöffnet",
        "öffnungszeit, lieferung, anlieferung, lieferzeit, zeit, livraison, ouvert, heure, horario, hora, entrega",
        "abierto, orario, ora, consegna, levering, tijd, dostawa, godzina, otwarte",
        "arrival time, receiving, termin, öffnung"
    );

    private static readonly Phrases Opening = new(
        "earliest, opens, open, opening, ready, öffnet, öffnung, frühestens, früheste, ouverture, ouvre, au plus tôt",
        "apertura, abre, abertura, opent, openingstijd, vroegste, otwarcie, otwarcia, öppnar",
        "frühester"
    );

    private static readonly Phrases Closing = new(
        "deadline, latest, closes, close, closing, due, schließt, schließung, schluss, spätestens, späteste, fermeture",
        "ferme, au plus tard, cierre, cierra, chiusura, fecho, fechamento, sluit, sluiting, sluitingstijd, uiterlijk",
        "zamknięcie, zamknięcia, stänger, spätester"
    );

    private static readonly Phrases Work = new(
        "service, unload, unloading, dwell, handling, on site, entlade, entladen, ablade, déchargement, servicio",
        "descarga, servizio, scarico, serviço, los, lossen, obsługi, rozładunku, svc, offload"
    );

    private static readonly Phrases Halts = new("stop, visit, drop, stand, halte, stopp, arrêt, visite, parada, sosta");

    public static readonly Role Id = new("id", Places.Or(Places.Beside(Naming)).Or(Naming));
    public static readonly Role Lat = Coordinate("lat", Headings.Latitude, "latitudine, breedtegraad, szerokość");
    public static readonly Role Lon = Coordinate("lon", Headings.Longitude, "longitudine, lengtegraad, długość");
    public static readonly Role X = Coordinate("x", Headings.X, "rechtswert");
    public static readonly Role Y = Coordinate("y", Headings.Y, "hochwert");

    public static readonly Role LatLon = Role.Figure(
        "latLon",
        new("lat lon, lat lng, lat long, latitude longitude, coordinates, gps, koordinaten, coordonnées, coordenadas")
    );

    public static readonly Role Type = new("type", CommonWords.Type.Or(Places.Beside(CommonWords.Type)))
    {
        Perhaps = new("category, class, function, kategorie, catégorie, categoría"),
        Fits = cell => CommonWords.Depot.Has(cell.Text),
    };

    public static readonly Role Depot = new("depot", Phrases.None)
    {
        Perhaps = CommonWords.Depot.Or(CommonWords.Depot.Beside("is, ist, est, es, flag")).Or("is start, is origin"),
        Fits = cell => Flag(cell) is true,
    };

    public static readonly Role Demand = Role.Load("demand", load =>
        load is { IsAmount: true, Sense: LoadSense.Unsaid or LoadSense.Delivery }
    );

    public static readonly Role Pickup = Role.Load("pickup", load =>
        load.Sense == LoadSense.Pickup && (load.Goods.All(char.IsAsciiDigit) || load.Dimension != Dimension.None)
    );

    public static readonly Role Window = new(
        "window",
        Windows.Or(
            "opening hours, opening times, open hours, business hours, delivery hours, öffnungszeiten, lieferzeiten",
            "horaires, horaires ouverture, heures ouverture, horario apertura, orari, orari apertura, openingstijden",
            "godziny otwarcia, öppettider"
        )
    )
    {
        Perhaps = Visits.Or(Visits.Beside(Visits)).Or("horaire, horarios, receiving hours, store hours, times, when"),
        Fits = cell => WrittenTimes.IsRange(cell.Text),
        Dimension = Dimension.Time,
        HasFigures = true,
        IsNumbered = true,
    };

    public static readonly Role Earliest = Bound("earliest", Opening, Start.Or("early"), "not before, service start");
    public static readonly Role Deadline = Bound(
        "deadline",
        Closing,
        End.Or("late"),
        "not after, due date, service end"
    );

    public static readonly Role Service = new(
        "service",
        Work.Or(Work.Or(Halts).Beside(Duration))
            .Or(
                "duration, dauer, durée, duración, durata, time at stop, minutes at stop, delivery duration",
                "processing time, aufenthalt, aufenthaltsdauer"
            )
    )
    {
        Perhaps = Halts.Beside(Unit.Minutes.Spellings),
        Dimension = Dimension.Time,
        HasFigures = true,
    };

    public static readonly Role Setup = Role.Figure(
        "setup",
        new("setup, setup time, setup duration, parking time, rüstzeit"),
        Dimension.Time
    );

    public static readonly Role Release = Role.Figure(
        "release",
        new("release, release time, released, goods ready, goods ready at"),
        Dimension.Time
    );

    public static readonly Role Prize = Role.Figure("prize", new("prize, penalty, skip cost, drop penalty, pénalité"));
    public static readonly Role Required = Role.Switch(
        "required",
        "required, mandatory, must serve, pflicht, obligatoire"
    );
    public static readonly Role Optional = Role.Switch("optional", "optional, optionnel, opcional");

    public static readonly Role Priority = Role.Figure(
        "priority",
        new("priority, prio, priorität, priorité, prioridad, priorità, prioridade, prioriteit, priorytet")
    );

    /// <summary>Not "group" itself, which mostly means a region or a chain, all of whose sites want a visit.</summary>
    public static readonly Role Group = new("group", new("one of, alternatives, alternative group, exclusive group"));

    public static readonly Role Skills = new(
        "skills",
        CommonWords.Skills.Or(CommonWords.Skills.Beside("required, needed")).Or("needs, requires, requirements")
    );

    public static readonly Role Vehicles = new(
        "vehicles",
        Vehicle.Or("vehicles").Or(Vehicle.Or("vehicles, vans, trucks").Beside("allowed, only, required"))
    );

    public static readonly Role ShippedFrom = new("shippedFrom", new("shipped from, pickup from, collect from"));
    public static readonly Role MinLevel = Role.Figure("minLevel", new("min level, minimum, min, min stock"));
    public static readonly Role MaxLevel = Role.Figure("maxLevel", new("max level, maximum, max, max stock, capacity"));

    public static readonly Role InitialStock = Role.Figure(
        "initialStock",
        new("initial stock, stock, opening stock, on hand")
    );

    /// <summary>A heading that fits several has the first.</summary>
    public static readonly Role[] All =
    [
        Id,
        Lat,
        Lon,
        X,
        Y,
        LatLon,
        Type,
        Depot,
        Window,
        Earliest,
        Deadline,
        Service,
        Setup,
        Release,
        Prize,
        Required,
        Optional,
        Priority,
        Group,
        Skills,
        Vehicles,
        ShippedFrom,
        MinLevel,
        MaxLevel,
        InitialStock,
        Demand,
        Pickup,
    ];

    /// <summary>Whether it names a site, as "Customer no" does. A bare "No" may number anything.</summary>
    public static bool SpeaksOfSite(Heading heading) => Id.IsHeadedBy(heading) && !heading.IsOneOf(Naming);

    private static Role Coordinate(string name, string[] usual, string others)
    {
        var headings = new Phrases([.. usual, others]);
        var beside = Places.Or("gps, geo, coord, coordinate, koordinate, pos, position, deg, degrees");
        return new(name, headings.Or(headings.Beside(beside))) { Dimension = Dimension.Distance };
    }

    /// <summary>One end of a window: "opens", "opening time", "window start", or "from" over clock times.</summary>
    private static Role Bound(string name, Phrases verbs, Phrases ends, string others) =>
        new(name, verbs.Or(verbs.Beside(Time.Or(Visits).Or("at, start"))).Or(Visits.Beside(ends)).Or(others))
        {
            Perhaps = ends.Or(ends.Beside(Time)),
            Fits = cell => WrittenTimes.IsClock(cell.Text),
            Dimension = Dimension.Time,
            HasFigures = true,
            IsNumbered = true,
        };
}
