using System.Text.Json;

namespace Routing.Roads;

/// <summary>Sends a GET request, and returns the status and the body of the answer.</summary>
/// <exception cref="InputException">No answer came.</exception>
internal delegate (int Status, byte[] Body) HttpGet(Uri address);

/// <summary>The roads of an OSRM server, through the services <c>table</c> and <c>route</c> of its HTTP API.</summary>
internal sealed class OsrmServer(string name, Uri address, HttpGet get) : RoadSource(name)
{
    /// <summary>What a server takes in one table unless it was started with another limit.</summary>
    private const int UsualCoordinates = 100;

    private const int UriTooLong = 414;

    /// <summary>It is halved whenever the server finds a request too big.</summary>
    private int mostCoordinates = UsualCoordinates;

    /// <summary>The message does not quote the text, which may hold a password.</summary>
    public static Uri Address(string text, string place)
    {
        Require.That(
            Uri.TryCreate(text.Trim().TrimEnd('/') + "/", UriKind.Absolute, out var address)
                && address is { Scheme: "http" or "https", UserInfo: "", Query: "", Fragment: "" },
            place,
            $"is not an address such as http://127.0.0.1:5000. Give one without a user name or a query."
        );
        return address;
    }

    protected override RoadMatrix MeasurePlaced(IReadOnlyList<Site> sites, List<string> notes)
    {
        var table = new OsrmTable(sites);
        GeoPoint[] points = [.. sites.Select(GeoPoint.Of)];
        while (sites.Count > 1 && !TryFill(table, points))
            AskForLess(points.Length);
        VetGaps(sites, table.MetresToRoad, notes);
        return table.Complete();
    }

    protected override GeoPoint[][] Trace(GeoPoint[] sites, int[][] paths) =>
        Array.ConvertAll(paths, path => Line(Array.ConvertAll(path, site => sites[site])));

    /// <summary>OSRM takes the longitude first.</summary>
    private static string Coordinates(IEnumerable<GeoPoint> points) =>
        string.Join(';', points.Select(point => Invariant($"{Math.IEEERemainder(point.Lon, 360):F6},{point.Lat:F6}")));

    private static string Indexes(int first, int count) => string.Join(';', Enumerable.Range(first, count));

    private static InputException Refusal(string? code, JsonElement answer)
    {
        var detail = answer.TryGetProperty("message", out var message) ? $": {Names.Quote(message.ToString())}" : "";
        var fix = code switch
        {
            "NoSegment" or "NoTable" or "NoRoute" => "Are lat and lon swapped, or does its map end before some site?",
            "NotImplemented" or "InvalidQuery" or "InvalidOptions" => "Is it too old to give distances in a table?",
            _ => "Give its address alone, without a service or a profile.",
        };
        return new(null, $"answered {Names.Quote(code ?? "")}{detail}. {fix}");
    }

    /// <summary>Asks for the table in square tiles; false if they are too big.</summary>
    private bool TryFill(OsrmTable table, GeoPoint[] points)
    {
        var side = points.Length <= mostCoordinates ? points.Length : mostCoordinates / 2;
        var blocks = Enumerable.Range(0, points.Length).Chunk(side).ToList();
        foreach (var rows in blocks)
        {
            foreach (var columns in blocks)
            {
                int[] sent = rows == columns ? rows : [.. rows, .. columns];
                var request =
                    $"table/v1/driving/{Coordinates(sent.Select(site => points[site]))}"
                    + $"?sources={Indexes(0, rows.Length)}"
                    + $"&destinations={Indexes(sent.Length - columns.Length, columns.Length)}"
                    + "&annotations=duration,distance";

                // A table needs two coordinates, and a site is no distance from itself.
                if (sent.Length > 1 && !TryAsk(request, answer => table.Add(rows, columns, answer)))
                    return false;
            }
        }

        return true;
    }

    private GeoPoint[] Line(GeoPoint[] stops)
    {
        if (stops.Distinct().Count() < 2)
            return stops;
        List<GeoPoint> line = [stops[0]];
        void Extend(JsonElement answer)
        {
            var positions = answer.GetProperty("routes")[0].GetProperty("geometry").GetProperty("coordinates");
            line.AddRange(positions.EnumerateArray().Select(OsrmTable.Position));
        }

        var first = 0;
        while (first < stops.Length - 1)
        {
            var part = stops[first..Math.Min(stops.Length, first + mostCoordinates)];

            // The table lets a vehicle turn at a stop, so the line must as well.
            var options = "overview=full&geometries=geojson&continue_straight=false";
            if (TryAsk($"route/v1/driving/{Coordinates(part)}?{options}", Extend))
                first += part.Length - 1;
            else
                AskForLess(part.Length);
        }

        return [.. line, stops[^1]];
    }

    private void AskForLess(int points)
    {
        var refused = Math.Min(points, mostCoordinates);
        Require.That(refused > 2, "", $"finds even two sites too many. Raise its --max-table-size.");
        mostCoordinates = Math.Max(2, refused / 2);
    }

    /// <summary>False if the request is too big for the server.</summary>
    private bool TryAsk(string request, Action<JsonElement> read)
    {
        var (status, body) = get(new Uri(address.AbsoluteUri + request));
        Require.That(status / 100 != 3, "", $"answered with a redirect, which is not followed. Give its own address.");
        if (status == UriTooLong)
            return false;
        try
        {
            using var answer = JsonDocument.Parse(body);
            var code = answer.RootElement.GetProperty("code").GetString();
            if (code == "TooBig")
                return false;
            if (code != "Ok")
                throw Refusal(code, answer.RootElement);
            read(answer.RootElement);
            return true;
        }
        catch (Exception error) when (IsWrongShape(error))
        {
            throw new InputException(
                null,
                $"answered with the status {status}, but not as OSRM's API says. Is this an OSRM server?"
            );
        }
    }

    private static bool IsWrongShape(Exception error) =>
        error
            is JsonException
                or KeyNotFoundException
                or InvalidOperationException
                or IndexOutOfRangeException
                or FormatException;
}
