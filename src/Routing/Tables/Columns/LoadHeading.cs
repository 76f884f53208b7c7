namespace Routing.Tables;

/// <summary>What the heading of an amount says about it.</summary>
internal enum LoadSense
{
    /// <summary>It names a measure or a unit alone: an order among sites, and a capacity among vehicles.</summary>
    Unsaid,
    Delivery,
    Pickup,
    Capacity,
    Aboard,

    /// <summary>It is no amount, as in "price per kg" or "delivery date".</summary>
    Other,
}

/// <summary>A heading such as "Frozen weight (kg)", by which an order's column finds the vehicles' column.</summary>
/// <param name="Sense">Whose amount it is.</param>
/// <param name="Dimension">What it measures, if it says.</param>
/// <param name="Unit">Its unit, if it has one.</param>
/// <param name="Goods">Its other words, such as "frozen".</param>
internal sealed record LoadHeading(LoadSense Sense, Dimension Dimension, Unit? Unit, string Goods)
{
    private static readonly Phrases Weight = new("weight, wt, mass, gewicht, poids, peso, waga, masa, vikt, vægt");
    private static readonly Phrases Volume = new("volume, vol, cube, volumen, objętość, volym");
    private static readonly Phrases Demand = new(
        "demand, demands, quantity, qty, bedarf, nachfrage, menge, liefermenge, bestellmenge, demande, quantité, qté",
        "demanda, cantidad, domanda, quantità, quantidade, vraag, hoeveelheid, popyt, zapotrzebowanie, ilość"
    );

    /// <summary>These are an order's amount alone or beside a unit, but not in "delivery zone".</summary>
    private static readonly Phrases Delivery = new(
        "delivery, deliveries, deliver, drop, dropoff, load, amount, size, ordered, lieferung, ladung, livraison",
        "charge, entrega, carga, consegna, carico, levering, lading, dostawa"
    );

    /// <summary>These say nothing alone: a column "Order" may as well hold the orders' numbers.</summary>
    private static readonly Phrases Neutral = new(
        "order, orders, total, gross, today, to, l, roll, spaces, places, vehicle, van, truck, utile, útil, anzahl",
        "bestellung, auftrag, commande, pedido, ordine, bestelling, zamówienie, aantal, nombre, nb"
    );

    private static readonly (LoadSense Sense, Phrases Words)[] Senses =
    [
        (
            LoadSense.Other,
            new(
                "cost, price, rate, fee, date, day, time, window, id, code, ref, last, previous, average, avg, mean",
                "empty, tare, kerb, fuel, tank, stock, year, annual, week, month, preis, kosten, prix, precio, datum"
            )
        ),
        (LoadSense.Aboard, new("initial, initialload, aboard, onboard, preloaded")),
        (
            LoadSense.Pickup,
            new(
                "pickup, pickups, pick, collect, collection, collections, returns, empties, backhaul, abholung",
                "abholmenge, leergut, retoure, collecte, ramasse, enlèvement, recogida, ritiro, recolha",
                "ophalen, odbiór"
            )
        ),
        (
            LoadSense.Capacity,
            new(
                "capacity, cap, payload, max, maximum, limit, maxload, maxweight, maxvolume, kapazität, nutzlast",
                "zuladung, capacité, capacidad, capacità, portata, capacidade, capaciteit, laadvermogen, ładowność",
                "pojemność, kapacitet, maximale, máxima, máximo, massimo"
            )
        ),
    ];

    private static readonly Phrases Counting = new("no, nr, number, num, count, up");

    /// <summary>Whether anything in it speaks of a load.</summary>
    public bool IsAmount => Sense != LoadSense.Other && (Sense != LoadSense.Unsaid || Dimension != Dimension.None);

    public static LoadHeading Of(Heading heading)
    {
        var terms = heading.Terms.SelectMany(Separated).ToList();

        // A plan is for one day, so the demand per day is the day's.
        if (terms is [.., _, "day"] && terms.Exists(Demand.Has))
            terms.RemoveAt(terms.Count - 1);
        var unitWord = terms.FindLast(word => Tables.Unit.Named(word) is { IsOfLoad: true });
        var unit = unitWord is null ? null : Tables.Unit.Named(unitWord);
        var dimension = unit?.Dimension ?? MeasureIn(terms);
        var goods = Words.Key(terms.Where(word => word != unitWord && !IsKnown(word)));
        var sense = Senses.Where(entry => terms.Exists(entry.Words.Has)).Select(entry => entry.Sense).FirstOrDefault();
        var isOfOtherUnit = terms.Exists(word => Tables.Unit.Named(word) is { IsOfLoad: false });
        if (isOfOtherUnit || (dimension == Dimension.None && terms.Exists(word => word != "up" && Counting.Has(word))))
            sense = LoadSense.Other;
        if (sense == LoadSense.Unsaid && (terms.Exists(Demand.Has) || (goods == "" && terms.Exists(Delivery.Has))))
            sense = LoadSense.Delivery;
        return new(sense, dimension, unit, goods);
    }

    /// <summary>Whether both are amounts of the same goods in the same measure.</summary>
    public bool Matches(LoadHeading other) =>
        Goods == other.Goods && Dimension == other.Dimension && (Dimension != Dimension.Pieces || Unit == other.Unit);

    /// <summary>Whether nothing speaks against it, as with "demand" and "payload kg".</summary>
    public bool MayMatch(LoadHeading other) =>
        Dimension == Dimension.None || other.Dimension == Dimension.None || Matches(other with { Goods = Goods });

    /// <summary>What turns its amounts into the other's unit.</summary>
    public double FactorTo(LoadHeading other) =>
        Unit is not null && other.Unit?.Dimension == Unit.Dimension ? Unit.Size / other.Unit.Size : 1;

    private static Dimension MeasureIn(List<string> terms)
    {
        if (terms.Exists(Weight.Has))
            return Dimension.Weight;
        return terms.Exists(Volume.Has) ? Dimension.Volume : Dimension.None;
    }

    private static bool IsKnown(string word) =>
        new[] { Weight, Volume, Demand, Delivery, Neutral, Counting }.Any(words => words.Has(word))
        || Array.Exists(Senses, entry => entry.Words.Has(word));

    /// <summary>Takes apart two words that were run together, as in "DEMANDKG" or "Liefergewicht".</summary>
    private static string[] Separated(string word)
    {
        const int Shortest = 2;
        static bool IsPart(string part) => IsKnown(part) || Tables.Unit.Named(part) is { IsOfLoad: true };
        if (IsPart(word))
            return [word];
        for (var cut = Shortest + 1; cut <= word.Length - Shortest; cut++)
        {
            var start = word[..cut];
            var isPrefix = start is "liefer" or "gesamt" or "lade";
            if ((isPrefix || IsPart(start)) && IsPart(word[cut..]))
                return isPrefix ? [word[cut..]] : [start, word[cut..]];
        }

        return [word];
    }
}
