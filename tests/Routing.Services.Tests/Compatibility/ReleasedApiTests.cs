using Routing.Platform.Hosting;
using Routing.Tests.Compatibility;

namespace Routing.Services.Tests.Compatibility;

/// <summary>
/// The routes and settings that each release offered. <see cref="StoredJobTests"/> compares the answers.
/// </summary>
public class ReleasedApiTests
{
    public static TheoryData<string> Versions => [.. Release.Versions(RecordedStore.Tests)];

    [Theory]
    [MemberData(nameof(Versions))]
    public async Task Every_released_route_method_option_and_status_is_still_offered(string version)
    {
        var released = Release.Of(RecordedStore.Tests, version).Json("openapi.json");
        using var served = new Served();
        using var api = await served.Start();

        var today = await Api.Json(await api.GetAsync("openapi/v1.json"));

        Assert.NotEmpty(Offers(released));
        Assert.Empty(Offers(released).Except(Offers(today)));
    }

    [Theory]
    [MemberData(nameof(Versions))]
    public void Every_released_setting_is_still_read(string version)
    {
        var released = File.ReadAllLines(Release.Of(RecordedStore.Tests, version).PathOf("settings.txt"));

        Assert.NotEmpty(released);
        Assert.Empty(released.Except(typeof(Settings).GetProperties().Select(setting => setting.Name)));
    }

    private static IEnumerable<string> Offers(JsonNode document) =>
        from route in document["paths"]!.AsObject()
        from method in route.Value!.AsObject()
        from offer in Parameters(method.Value!).Concat(Statuses(method.Value!))
        select $"{method.Key} {route.Key}: {offer}";

    private static IEnumerable<string> Parameters(JsonNode operation) =>
        from parameter in operation["parameters"]?.AsArray() ?? []
        let need = (bool?)parameter["required"] == true ? "required" : "optional"
        select $"{need} {parameter["name"]} in {parameter["in"]}, of type {parameter["schema"]!["type"]?.ToJsonString()}";

    private static IEnumerable<string> Statuses(JsonNode operation) =>
        operation["responses"]!.AsObject().Select(response => $"status {response.Key}");
}
