namespace Routing.Tables;

/// <summary>What a unit measures.</summary>
internal enum Dimension
{
    None,
    Time,
    Distance,
    Speed,
    Weight,
    Volume,

    /// <summary>Things that are counted, such as pallets. One sort cannot be turned into another.</summary>
    Pieces,
}

/// <summary>A unit that a heading may name.</summary>
/// <param name="Name">Its name in notes.</param>
/// <param name="Dimension">What it measures.</param>
/// <param name="Size">In minutes, kilometres, km/h, kilograms or litres.</param>
/// <param name="Spellings">How people write it.</param>
internal sealed record Unit(string Name, Dimension Dimension, double Size, Phrases Spellings)
{
    private const double KilometresInMile = 1.609344;

    public static readonly Unit Minutes = new(
        "minutes",
        Dimension.Time,
        1,
        new("min, mins, minute, minutes, minuten, minutos, minuti, minuty, minut, minuter, mn")
    );

    public static readonly Unit Hours = new(
        "hours",
        Dimension.Time,
        60,
        new("h, hr, hrs, hour, hours, hourly, std, stunde, stunden, heure, heures, hora, horas, ora, ore, uur, uren")
    );

    public static readonly Unit[] All =
    [
        Minutes,
        Hours,
        new("seconds", Dimension.Time, 1.0 / 60, new("s, sec, secs, seconds, sek, sekunden, secondes, segundos")),
        new("km", Dimension.Distance, 1, new("km, kms, kilometre, kilometres, kilometer, kilometers")),
        new("miles", Dimension.Distance, KilometresInMile, new("mi, mile, miles")),
        new("metres", Dimension.Distance, 0.001, new("m, metre, metres, meter, meters")),
        new("km/h", Dimension.Speed, 1, new("kmh, kph, kmph")),
        new("mph", Dimension.Speed, KilometresInMile, new("mph")),
        new("kg", Dimension.Weight, 1, new("kg, kgs, kilo, kilos, kilogram, kilograms, kilogramm")),
        new("tonnes", Dimension.Weight, 1000, new("t, ton, tons, tonne, tonnes, tonnen, toneladas, tonnellate")),
        new("grams", Dimension.Weight, 0.001, new("g, grams, gramm")),
        new("lb", Dimension.Weight, 0.45359237, new("lb, lbs")),
        new("litres", Dimension.Volume, 1, new("l, ltr, litre, litres, liter, liters, litros, litri")),
        new("m³", Dimension.Volume, 1000, new("cbm")),
        new("ft³", Dimension.Volume, 28.316846592, new("cuft, cft")),
        Counted("pallets", "pallet, plt, plts, pal, palette, paletten, palettes, palets, pales, paletes, palety"),
        Counted("crates", "crate, kisten, caisses, kratten, casse, skrzynki"),
        Counted("boxes", "box, cartons, kartons, cajas, caixas, dozen, scatole"),
        Counted("cases", "case"),
        Counted("parcels", "parcel, packages, pakete, colis, colli, paquetes, bultos, pakketten, paczki"),
        Counted("cages", "cage, rollcages, rolls, rollcontainer, rollcontainers, rollis"),
        Counted("pieces", "pcs, units, items, stück, stk, unités, unidades, pezzi, stuks, sztuki"),
        Counted("trays", "tray"),
        Counted("totes", "tote"),
        Counted("bags", "sacks, säcke, sacs"),
        Counted("kegs", "barrels, fässer, fûts"),
        Counted("bottles", "flaschen, bouteilles, botellas"),
        Counted("gallons", "gal"),
        Counted("seats", "passengers, sitze"),
        Counted("loading metres", "ldm, lademeter"),
    ];

    public bool IsOfLoad => Dimension is Dimension.Weight or Dimension.Volume or Dimension.Pieces;

    public static Unit? Named(string word) => Array.Find(All, unit => unit.Spellings.HasKey(Words.Key([word])));

    private static Unit Counted(string name, string spellings) => new(name, Dimension.Pieces, 1, new(name, spellings));
}
