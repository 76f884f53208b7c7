using System.Collections.Concurrent;
using System.Globalization;
using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.Json;
using System.Web;

namespace Routing.Tests.Support;

/// <summary>
/// Answers <c>table</c> and <c>route</c> on loopback, as OSRM's page docs/http.md describes them. Its roads run east or
/// west and then north or south, at 10 m/s, and a way to the west is 100 m longer.
/// </summary>
internal sealed class OsrmStandIn : IDisposable
{
    public const double MetresPerDegree = 100_000;

    private readonly TcpListener listener = new(IPAddress.Loopback, 0);

    public OsrmStandIn()
    {
        listener.Start();
        new Thread(Serve) { IsBackground = true }.Start();
    }

    public string Address => $"http://{listener.LocalEndpoint}";

    public ConcurrentQueue<string> Requests { get; } = [];

    public int MostCoordinates { get; init; } = 100;

    /// <summary>No route leads to this longitude.</summary>
    public double? CutOffLon { get; init; }

    /// <summary>Each site is snapped this many degrees to the north.</summary>
    public double SnapDegrees { get; init; }

    /// <summary>A status, with any further headers, and a body that replace every answer.</summary>
    public (string Status, string Body)? Reply { get; set; }

    public static double Metres(GeoPoint from, GeoPoint to) =>
        MetresPerDegree * (Math.Abs(from.Lon - to.Lon) + Math.Abs(from.Lat - to.Lat)) + (to.Lon < from.Lon ? 100 : 0);

    public void Dispose() => listener.Dispose();

    private static (string, string) Error(string code) => ("400 Bad Request", JsonSerializer.Serialize(new { code }));

    private static double[] Numbers(string list, char separator) =>
        Array.ConvertAll(list.Split(separator), text => double.Parse(text, CultureInfo.InvariantCulture));

    private static object Route(GeoPoint[] points)
    {
        List<double[]> coordinates =
        [
            [points[0].Lon, points[0].Lat],
        ];
        foreach (var (from, to) in points.Zip(points.Skip(1)))
            coordinates.AddRange([to.Lon, from.Lat], [to.Lon, to.Lat]);
        return new { code = "Ok", routes = new[] { new { geometry = new { type = "LineString", coordinates } } } };
    }

    private void Serve()
    {
        try
        {
            while (true)
            {
                using var client = listener.AcceptTcpClient();
                using var reader = new StreamReader(client.GetStream());
                var target = reader.ReadLine()!.Split(' ')[1];
                while (reader.ReadLine() is { Length: > 0 }) { }
                Requests.Enqueue(target);
                var (status, body) = Reply ?? Answer(new Uri(Address + target));
                var head = $"HTTP/1.1 {status}\r\nConnection: close\r\nContent-Length: {body.Length}\r\n\r\n";
                client.GetStream().Write(Encoding.ASCII.GetBytes(head + body));
            }
        }
        catch (Exception error) when (error is SocketException or InvalidOperationException)
        {
            // The test has ended.
        }
    }

    private (string, string) Answer(Uri request)
    {
        if (request.AbsolutePath.Split('/') is not ["", var service, "v1", _, var list])
            return Error("InvalidUrl");
        var points = list.Split(';')
            .Select(pair => Numbers(pair, ','))
            .Select(pair => new GeoPoint(pair[1], pair[0]))
            .ToArray();
        var query = HttpUtility.ParseQueryString(request.Query);
        if (points.Length < 2)
            return Error("InvalidOptions");
        if (points.Length > MostCoordinates)
            return Error("TooBig");
        if (service == "route" && query["geometries"] == "geojson" && query["overview"] == "full")
            return ("200 OK", JsonSerializer.Serialize(Route(points)));
        if (service != "table")
            return Error("InvalidService");

        GeoPoint[] Chosen(string option) =>
            query[option] is null or "all"
                ? points
                : Array.ConvertAll(Numbers(query[option]!, ';'), at => points[(int)at]);
        var sources = Chosen("sources");
        var destinations = Chosen("destinations");
        double? Cell(GeoPoint from, GeoPoint to) => from != to && to.Lon == CutOffLon ? null : Metres(from, to);
        object? Table(string annotation, double unit) =>
            (query["annotations"] ?? "duration").Split(',').Contains(annotation)
                ? sources.Select(from => destinations.Select(to => Cell(from, to) / unit))
                : null;
        object Waypoint(GeoPoint point) => new { name = "", location = new[] { point.Lon, point.Lat + SnapDegrees } };
        var table = new
        {
            code = "Ok",
            durations = Table("duration", 10),
            distances = Table("distance", 1),
            sources = sources.Select(Waypoint),
            destinations = destinations.Select(Waypoint),
        };
        return ("200 OK", JsonSerializer.Serialize(table));
    }
}
