namespace Routing.Tables;

/// <summary>Words that the headings and cells of both sites and vehicles are made of.</summary>
internal static class CommonWords
{
    public static readonly Phrases Start = new(
        "start, starts, from, begin, after, von, ab, beginn, anfang, début, desde, inicio, inizio",
        "dalle, van, vanaf, od"
    );

    public static readonly Phrases End = new(
        "end, ends, to, until, till, by, before, finish, bis, ende, fin, hasta, fine, alle",
        "fim, até, tot, einde, eind, do"
    );

    public static readonly Phrases Time = new(
        "time, zeit, heure, temps, hora, tiempo, ora, tempo, tijd, czas, godzina"
    );

    public static readonly Phrases Duration = Time.Or(
        "duration, length, dauer, durée, duración, durata, duração, duur"
    );

    public static readonly Phrases Most = new("max, maximum, most, limit, maximale, maximal, máximo, máxima, massimo");

    public static readonly Phrases Depot = new(
        "depot, depots, warehouse, dc, distribution centre, distribution center, hub, base, lager, zentrallager",
        "entrepôt, almacén, depósito, magazzino, armazém, magazijn, magazyn, sklad"
    );

    public static readonly Phrases Vehicle = new(
        "vehicle, van, truck, lorry, car, fahrzeug, lkw, véhicule, camion, vehículo, furgoneta, veicolo, mezzo",
        "veículo, viatura, voertuig, wagen, pojazd, fordon"
    );

    public static readonly Phrases Type = new("type, role, kind, typ, art, tipo, soort, rodzaj");

    public static readonly Phrases Skills = new(
        "skills, skill, equipment, ausstattung, fähigkeiten, compétences, équipement, habilidades, competenze"
    );

    private static readonly Phrases Yes = new("yes, y, true, 1, x, ja, j, wahr, oui, vrai, sí, sim, vero, waar, tak");
    private static readonly Phrases No = new("no, n, false, 0, nein, falsch, non, faux, falso, não, nee, nie, nej");

    /// <summary>Null for a cell that says neither yes nor no.</summary>
    public static bool? Flag(Cell cell)
    {
        if (cell.Text is "✓" or "✔" or "1.0" || Yes.Has(cell.Text))
            return true;
        return cell.Text is "0.0" || No.Has(cell.Text) ? false : null;
    }
}
