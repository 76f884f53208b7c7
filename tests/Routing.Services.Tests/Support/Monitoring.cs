namespace Routing.Services.Tests.Support;

/// <summary>The dashboard and the alert rules that ship.</summary>
internal static class Monitoring
{
    public static string AlertRules => Repository.Path("deploy/prometheus/alerts.yaml");

    public static IEnumerable<string> DashboardQueries =>
        from panel in JsonNode.Parse(File.ReadAllText(Repository.Path("deploy/grafana/routing.json")))![
            "panels"
        ]!.AsArray()
        from target in panel["targets"]!.AsArray()
        select (string)target["expr"]!;
}
