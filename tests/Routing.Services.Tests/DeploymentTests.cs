using System.Diagnostics.Metrics;
using System.Text.RegularExpressions;
using k8s;
using k8s.Models;
using Microsoft.Extensions.DependencyInjection;
using Routing.Platform.Hosting;
using Routing.Platform.Jobs;
using Routing.Platform.Separation;
using Routing.Platform.Work;
using YamlDotNet.Serialization;

namespace Routing.Services.Tests;

public class DeploymentTests
{
    private static readonly string[] Services = ["estimator", "evaluator", "gateway", "master", "separator"];

    [SkippableTheory]
    [InlineData("base")]
    [InlineData("trial")]
    [InlineData("dapr")]
    public void The_manifests_render_with_known_fields_probes_limits_and_no_root(string overlay)
    {
        var objects = Render(overlay).Select(Parse).ToList();

        var deployments = objects.OfType<V1Deployment>().ToList();
        Assert.Equal(Services, deployments.Select(deployment => deployment.Name()).Order());
        Assert.All(
            deployments
                .Select(d => d.Spec.Template.Spec)
                .Concat(objects.OfType<V1StatefulSet>().Select(s => s.Spec.Template.Spec)),
            pod =>
            {
                var container = Assert.Single(pod.Containers);
                Assert.True(pod.SecurityContext.RunAsNonRoot);
                Assert.All(
                    [container.LivenessProbe, container.ReadinessProbe, (object)container.Resources.Limits["memory"]],
                    Assert.NotNull
                );
            }
        );
        var settings = Assert.Single(objects.OfType<V1ConfigMap>());
        Assert.Equal("false", settings.Data["MASSTRANSIT_USAGE_TELEMETRY"]);
        Assert.All(deployments, deployment =>
            Assert.Equal(settings.Name(), deployment.Spec.Template.Spec.Containers[0].EnvFrom[0].ConfigMapRef.Name)
        );
        Assert.Contains(objects.OfType<V1NetworkPolicy>(), policy =>
            policy.Spec is { PodSelector.MatchLabels: null, Ingress: null, PolicyTypes.Count: 2 }
        );
    }

    [SkippableFact]
    public void A_misspelt_field_is_caught()
    {
        var document = Render("base").First(document => document.Contains("livenessProbe"));
        var misspelt = document.Replace("livenessProbe", "livelinessProbe");

        Assert.ThrowsAny<YamlDotNet.Core.YamlException>(() => Parse(misspelt));
    }

    [SkippableFact]
    public void Keda_watches_the_queues_that_the_services_use() =>
        Assert.Equal(
            new[] { Stage.Estimate, Stage.Evaluate, Stage.Solve }
                .Select(Dispatcher.QueueOf)
                .Append(RabbitSeparation.Queue),
            Render("trial")
                .Select(Parse)
                .OfType<Custom<Scaling>>()
                .Select(scaler => scaler.Spec!.Triggers!.Single().Metadata!["queueName"])
                .Order()
        );

    /// <summary>Dapr's defaults are the opposite for all but <c>durable</c> and <c>autoAck</c>.</summary>
    [SkippableTheory]
    [InlineData("publisherConfirm", "true")]
    [InlineData("deliveryMode", "2")]
    [InlineData("durable", "true")]
    [InlineData("deletedWhenUnused", "false")]
    [InlineData("autoAck", "false")]
    [InlineData("requeueInFailure", "true")]
    public void The_dapr_component_is_set_up_to_deliver_at_least_once(string name, string value)
    {
        var component = Render("dapr").Select(Parse).OfType<Custom<Component>>().Single();

        Assert.Equal(value, component.Spec!.Metadata!.Single(setting => setting.Name == name).Value);
    }

    [Fact]
    public void The_compose_file_builds_each_service_and_publishes_ports_on_loopback_only()
    {
        var text = File.ReadAllText(Repository.Path("deploy/compose/compose.yaml"));

        var services =
            (Dictionary<object, object>)new Deserializer().Deserialize<Dictionary<string, object>>(text)["services"];

        Assert.All(Services, name =>
            Assert.True(
                services.ContainsKey(name)
                    && text.Contains($"SERVICE: {name}")
                    && Directory.Exists(Repository.Path($"services/{name}"))
            )
        );
        Assert.All(Regex.Matches(text, "ports: .*"), ports => Assert.Contains("\"127.0.0.1:", ports.Value));
    }

    [Fact]
    public void The_grafana_dashboard_shows_exactly_the_metrics_that_exist()
    {
        var names = new SortedSet<string>();
        using var listener = new MeterListener
        {
            InstrumentPublished = (instrument, _) =>
                names.UnionWith(instrument.Meter.Name == "Routing" ? [instrument.Name.Replace('.', '_')] : []),
        };
        listener.Start();
        using var provider = new ServiceCollection().AddMetrics().AddSingleton<Telemetry>().BuildServiceProvider();
        provider.GetRequiredService<Telemetry>();

        var queries = Monitoring.DashboardQueries.Select(query =>
            Regex.Match(query, @"(routing_\w+?)(_total|_seconds_bucket)?\b").Groups[1].Value
        );

        Assert.Equal(names, queries.Distinct().Order());
    }

    private static string[] Render(string overlay)
    {
        var run = Tool.Succeed("kubectl", "kustomize", Repository.Path($"deploy/k8s/{overlay}"));
        return run.Output.Split("\n---\n");
    }

    /// <summary>
    /// Kubernetes' own kinds are read into the official client's models. KEDA's and Dapr's have only the models below.
    /// </summary>
    private static object Parse(string document)
    {
        var kind = Regex.Match(document, "^kind: (.*)$", RegexOptions.Multiline).Groups[1].Value;
        var type = kind switch
        {
            "ScaledObject" => typeof(Custom<Scaling>),
            "Component" => typeof(Custom<Component>),
            "TriggerAuthentication" => typeof(Custom<Dictionary<string, object>>),
            _ => typeof(V1Pod).Assembly.GetType($"k8s.Models.V1{kind}", throwOnError: true)!,
        };
        Func<string, bool, object> read = KubernetesYaml.Deserialize<object>;
        return read
            .Method.GetGenericMethodDefinition()
            .MakeGenericMethod(type)
            .CreateDelegate<Func<string, bool, object>>()(document, true);
    }

    private sealed class Custom<TSpec>
    {
        public string? ApiVersion { get; set; }

        public string? Kind { get; set; }

        public V1ObjectMeta? Metadata { get; set; }

        public TSpec? Spec { get; set; }
    }

    private sealed class Component
    {
        public string? Type { get; set; }

        public string? Version { get; set; }

        public List<ComponentSetting>? Metadata { get; set; }
    }

    private sealed class ComponentSetting
    {
        public string? Name { get; set; }

        public string? Value { get; set; }

        public V1SecretKeySelector? SecretKeyRef { get; set; }
    }

    private sealed class Scaling
    {
        public V1LocalObjectReference? ScaleTargetRef { get; set; }

        public int MinReplicaCount { get; set; }

        public int MaxReplicaCount { get; set; }

        public List<Trigger>? Triggers { get; set; }
    }

    private sealed class Trigger
    {
        public string? Type { get; set; }

        public Dictionary<string, string>? Metadata { get; set; }

        public V1LocalObjectReference? AuthenticationRef { get; set; }
    }
}
