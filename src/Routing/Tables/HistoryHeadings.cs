namespace Routing.Tables;

/// <summary>The headings that only a history has, as <see cref="Cell.Heading"/> spells them.</summary>
internal static class HistoryHeadings
{
    private static readonly string[] Numbered = ["id", "code", "no", "nr", "nbr", "num", "number"];

    private static readonly string[] Goods = Split(
        "product item sku article material artikel produkt produit producto artículo articulo prodotto articolo "
            + "produto artigo"
    );

    public static readonly string[] Product =
    [
        .. Numbered.SelectMany(suffix => Goods.Select(goods => goods + suffix)),
        .. Goods,
        .. Goods.Select(goods => goods + "name"),
        .. Split("stockcode artikelnummer ean gtin upc"),
    ];

    /// <summary>Beside a product's column or a site's, these may as well number the rows or name the product.</summary>
    public static readonly string[] Vague = ["id", "name"];

    public static readonly string[] Site =
    [
        .. Headings.Site.Except(Vague),
        .. Split("storenbr storenum shopnum warehouse"),
    ];

    public static readonly string[] Quantity =
    [
        .. Headings.Quantity,
        .. Split("unitsales unitssold qtysold quantitysold orderqty ordered anzahl absatz ventes ventas aantal"),
    ];

    public static readonly string[] Year = Split("year yr jahr année annee an año ano anno jaar");
    public static readonly string[] Month = Split("month monat mois mes mês mese maand");
    public static readonly string[] Week = Split("week wk weekno weeknr weeknumber kw woche semaine semana settimana");

    /// <summary>Columns that describe the day or number the row.</summary>
    public static readonly string[] Calendar =
    [
        .. Headings.Day,
        .. Year,
        .. Month,
        .. Week,
        .. Split("quarter qtr quartal trimestre season saison fiscalyear isoweek weekofyear kalenderwoche yearmonth"),
        .. Split("weekday wday dow dayofweek dayofmonth dayofyear wochentag joursemaine día dia giorno dag hour"),
        .. Split("weekend isweekend holiday isholiday stateholiday schoolholiday feiertag férié festivo workingday"),
        .. Split("open closed isopen isclosed promo promotion onpromotion temperature temperatur température"),
        .. Split("index row rowno unnamed0"),
    ];

    public static readonly string[] Holiday = Split(
        "holiday isholiday publicholiday bankholiday stateholiday feiertag férié festivo feestdag closed isclosed"
    );

    public static readonly string[] Open = ["open", "isopen"];

    /// <summary>What may be known of a day beforehand. No other column may enter a forecast: it could be an outcome.</summary>
    public static readonly string[] KnownAhead =
    [
        .. Holiday,
        .. Open,
        .. Split("schoolholiday promo promotion onpromotion ispromo campaign offer aktion event payday"),
        .. Split("weather wetter météo meteo temperature temperatur température temperatura temp"),
        .. Split("rain rainfall precipitation regen pluie lluvia snow sunshine clouds wind"),
    ];

    /// <summary>A heading with one of these words holds money or a reference, and no amount of goods.</summary>
    private static readonly string[] NoAmount =
    [
        .. Numbered,
        .. Split("price cost revenue turnover margin discount tax vat invoice account ref reference eur usd gbp"),
        .. Split("preis umsatz prix precio prezzo prijs"),
    ];

    public static bool IsPartOfDate(Cell heading) =>
        Calendar.Contains(heading.Heading) && !KnownAhead.Contains(heading.Heading);

    public static bool MayBeAmount(Cell heading) =>
        !Calendar.Contains(heading.Heading)
        && !Product.Contains(heading.Heading)
        && !Words(heading.Text).Intersect(NoAmount).Any();

    /// <summary>The runs of letters and digits in lower case, with those of a unit in brackets.</summary>
    public static string[] Words(string heading) =>
        Split(string.Concat(heading.Select(letter => char.IsLetterOrDigit(letter) ? letter : ' ')).ToLowerInvariant());

    private static string[] Split(string words) => words.Split(' ', StringSplitOptions.RemoveEmptyEntries);
}
