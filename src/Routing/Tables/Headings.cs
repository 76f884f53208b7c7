namespace Routing.Tables;

/// <summary>
/// The headings that name a column's role, in order of preference, as <see cref="Cell.Heading"/> spells them.
/// </summary>
internal static class Headings
{
    private static readonly string[] Places =
    [
        "site",
        "store",
        "customer",
        "location",
        "shop",
        "outlet",
        "branch",
        "client",
        "stop",
        "node",
        "filiale",
        "kunde",
        "magasin",
        "tienda",
    ];

    public static readonly string[] Site =
    [
        .. from suffix in new[] { "id", "code", "no", "nr", "number" } from place in Places select place + suffix,
        "id",
        .. Places,
        .. Places.Select(place => place + "name"),
        "name",
    ];

    public static readonly string[] Day =
    [
        "date",
        "datum",
        "fecha",
        "data",
        "salesdate",
        "orderdate",
        "deliverydate",
        "timestamp",
        "datetime",
        "ds",
        "day",
        "tag",
        "jour",
        "week",
        "period",
    ];
    public static readonly string[] Quantity =
    [
        "quantity",
        "qty",
        "demand",
        "units",
        "sales",
        "sold",
        "amount",
        "volume",
        "value",
        "menge",
        "quantité",
        "cantidad",
    ];
    public static readonly string[] Total =
    [
        "total",
        "totals",
        "grandtotal",
        "sum",
        "summe",
        "gesamt",
        "average",
        "mean",
    ];
    public static readonly string[] Latitude = ["lat", "latitude", "breite", "breitengrad", "latitud"];
    public static readonly string[] Longitude = ["lon", "lng", "long", "longitude", "länge", "längengrad", "longitud"];
    public static readonly string[] X = ["x", "xcoord", "xcoordinate", "easting"];
    public static readonly string[] Y = ["y", "ycoord", "ycoordinate", "northing"];
    public static readonly string[] From = ["from", "origin", "source"];
    public static readonly string[] To = ["to", "destination", "target"];
    public static readonly string[] Time =
    [
        "minutes",
        "time",
        "duration",
        "traveltime",
        "seconds",
        "hours",
        "min",
        "mins",
    ];
    public static readonly string[] Cost = ["cost", "distance", "km", "miles", "minutes", "time", "duration"];
}
