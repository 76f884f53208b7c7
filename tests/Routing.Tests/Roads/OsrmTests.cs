using Routing.Platform.Roads;
using Routing.Roads;

namespace Routing.Tests.Roads;

public class OsrmTests
{
    [Theory]
    [InlineData(1, 100, 0)]
    [InlineData(100, 100, 1)]
    [InlineData(101, 100, 8)]
    [InlineData(23, 10, 1 + 25)]
    [InlineData(3, 2, 1 + 6)]
    public void A_table_of_any_size_is_put_together_from_what_the_server_allows(int count, int limit, int mostRequests)
    {
        using var server = new OsrmStandIn { MostCoordinates = limit };
        var sites = Sites(count);

        var matrix = Client(server.Address).Measure(sites, []);

        foreach (var (from, origin) in sites.Index())
        {
            foreach (var (to, target) in sites.Index())
            {
                var metres = OsrmStandIn.Metres(GeoPoint.Of(origin), GeoPoint.Of(target));
                Assert.Equal(metres / 1000, matrix.Kilometres[from][to], 0.001);
                Assert.Equal(metres / 600, matrix.Minutes[from][to], 0.001);
            }
        }

        Assert.InRange(server.Requests.Count, Math.Min(1, mostRequests), mostRequests);
    }

    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void Null_cells_name_the_site_that_is_cut_off(int site)
    {
        var sites = Sites(5);
        using var server = new OsrmStandIn { CutOffLon = sites[site].Lon };
        var error = Assert.Throws<InputException>(() => Client(server.Address).Measure(sites, []));
        Assert.Contains($"no way to or from 's{site}' for", error.Message);
    }

    [Fact]
    public void A_site_far_from_its_road_is_named_and_one_off_the_map_is_refused()
    {
        using var near = new OsrmStandIn { SnapDegrees = 0.003 };
        using var far = new OsrmStandIn { SnapDegrees = 0.1 };
        var notes = new List<string>();
        Client(near.Address).Measure(Sites(2), notes);
        Assert.Contains(notes, note => note.Contains("'s1' (334 m)"));
        Assert.Contains("'s1'", Assert.Throws<InputException>(() => Client(far.Address).Measure(Sites(2), [])).Message);
    }

    [Theory]
    [InlineData("400 Bad", """{"code":"NoSegment","message":"No segment for 1"}""", "'NoSegment': 'No segment for 1'")]
    [InlineData("400 Bad", """{"code":"TooBig"}""", "--max-table-size")]
    [InlineData("502 Bad Gateway", "<html></html>", "status 502")]
    [InlineData("200 OK", "[]", "Is this an OSRM server?")]
    [InlineData("200 OK", """{"code":"Ok","durations":[[0,1],[1,0]]}""", "no distances")]
    [InlineData("200 OK", """{"code":"Ok","durations":[[0,1]],"distances":[[0,1]]}""", "Is this an OSRM server?")]
    [InlineData("200 OK", """{"code":"Ok","durations":[[0,"1"],[1,0]]}""", "Is this an OSRM server?")]
    public void An_error_or_a_strange_answer_is_explained(string status, string body, string message)
    {
        using var server = new OsrmStandIn { Reply = (status, body) };
        var error = Assert.Throws<InputException>(() => Client(server.Address).Measure(Sites(2), []));
        Assert.Contains(message, error.Message);
    }

    [Fact]
    public void A_redirect_is_not_followed()
    {
        using var other = new OsrmStandIn();
        using var server = new OsrmStandIn { Reply = ($"302 Found\r\nLocation: {other.Address}/", "") };
        var error = Assert.Throws<InputException>(() => Client(server.Address).Measure(Sites(2), []));
        Assert.Contains("redirect", error.Message);
        Assert.Empty(other.Requests);
    }

    [Theory]
    [InlineData("localhost:5000")]
    [InlineData("file:///map")]
    [InlineData("http://ann:secret@127.0.0.1:5000")]
    [InlineData("http://127.0.0.1:5000?key=secret")]
    public void Only_a_plain_address_is_taken(string text) =>
        Assert.DoesNotContain("secret", Assert.Throws<InputException>(() => OsrmServer.Address(text, "osrm")).Message);

    [Fact]
    public void A_long_route_is_traced_in_parts_and_stays_straight_if_the_server_fails()
    {
        using var server = new OsrmStandIn { MostCoordinates = 3 };
        var sites = Sites(8);
        string[][] paths =
        [
            [.. sites.Select(site => site.Id)],
        ];
        var corners = sites.Zip(sites.Skip(1), (from, to) => new GeoPoint(from.Lat!.Value, to.Lon!.Value)).ToList();

        var traced = Client(server.Address).Follow(sites, paths);
        server.Reply = ("400 Bad", """{"code":"NoRoute"}""");
        var straight = Client(server.Address).Follow(sites, paths);

        Assert.Equal(corners, traced.Lines[0].Except(sites.Select(GeoPoint.Of)));
        Assert.Equal(RoadSource.Credit, traced.Caption);
        Assert.Equal(sites.Select(GeoPoint.Of), straight.Lines[0]);
        Assert.Contains("NoRoute", straight.Caption);
    }

    private static RoadSource Client(string address) => new OwnRoads("", OsrmHttp.Get).Open(new(true, address), "osrm");

    private static Site[] Sites(int count)
    {
        static Site At(int i) =>
            new($"s{i}") { Lat = Math.Round(48 + 0.001 * i * i % 0.97, 6), Lon = Math.Round(15 + 0.002 * i, 6) };
        return [.. Enumerable.Range(0, count).Select(At)];
    }
}
