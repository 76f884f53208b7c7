namespace Routing.Platform.Roads;

/// <summary>Carries requests to an OSRM server. It lives here because the library opens no connection.</summary>
internal static class OsrmHttp
{
    private const int MostBytes = 64 << 20;
    private const int PatienceSeconds = 60;

    private static readonly HttpClient Direct = NewClient(usesProxy: false);
    private static readonly HttpClient Usual = NewClient(usesProxy: true);

    /// <summary>No error has the address, which on the services is the operator's own affair.</summary>
    public static (int Status, byte[] Body) Get(Uri address)
    {
        try
        {
            using var request = new HttpRequestMessage(HttpMethod.Get, address);
            using var response = (address.IsLoopback ? Direct : Usual).Send(request);
            using var body = new MemoryStream();
            response.Content.ReadAsStream().CopyTo(body);
            return ((int)response.StatusCode, body.ToArray());
        }
        catch (HttpRequestException error)
        {
            var fault = error.HttpRequestError switch
            {
                HttpRequestError.NameResolutionError => "is not a host that can be found",
                HttpRequestError.ConnectionError => "cannot be reached",
                HttpRequestError.SecureConnectionError => "has no certificate that is trusted here",
                HttpRequestError.ConfigurationLimitExceeded => "sent far more than was asked for",
                _ => "broke off its answer",
            };
            throw new InputException(null, $"{fault}. Check that an OSRM server runs at that address.");
        }
        catch (OperationCanceledException)
        {
            throw new InputException(null, $"gave no answer within {PatienceSeconds} s. Check the server's load.");
        }
    }

    /// <summary>A redirect would carry the sites to a host that nobody named.</summary>
    private static HttpClient NewClient(bool usesProxy)
    {
        var handler = new SocketsHttpHandler
        {
            AllowAutoRedirect = false,
            UseCookies = false,
            UseProxy = usesProxy,
            PooledConnectionLifetime = TimeSpan.FromMinutes(5),
        };
        return new(handler)
        {
            Timeout = TimeSpan.FromSeconds(PatienceSeconds),
            MaxResponseContentBufferSize = MostBytes,
        };
    }
}
