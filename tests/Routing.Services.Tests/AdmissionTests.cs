using k8s;
using k8s.Autorest;
using k8s.Models;

namespace Routing.Services.Tests;

/// <summary>
/// Every overlay on a real API server. It runs no controller, so the tests make the pods that controllers would.
/// </summary>
public class AdmissionTests(ApiServer server) : IClassFixture<ApiServer>
{
    private const string Namespace = "routing";

    /// <summary>The folders that can be applied; the others are components of these.</summary>
    public static TheoryData<string> Overlays =>
        [
            .. from folder in Directory.GetDirectories(Repository.Path("deploy/k8s"))
            where File.ReadAllLines(Path.Combine(folder, "kustomization.yaml")).Contains("kind: Kustomization")
            select Path.GetFileName(folder),
        ];

    [SkippableTheory]
    [MemberData(nameof(Overlays))]
    public async Task An_overlay_applies_without_a_warning_and_each_of_its_pods_is_admitted(string overlay)
    {
        var client = await Apply(overlay);

        var deployments = await client.AppsV1.ListNamespacedDeploymentAsync(Namespace);
        var statefulSets = await client.AppsV1.ListNamespacedStatefulSetAsync(Namespace);

        Assert.Equal(5, deployments.Items.Count);
        Assert.Equal(overlay == "base" ? 0 : 2, statefulSets.Items.Count);
        foreach (var deployment in deployments.Items)
            await Admit(client, deployment.Spec.Template);
        foreach (var statefulSet in statefulSets.Items)
            await Admit(client, WithClaims(statefulSet));
    }

    [SkippableFact]
    public async Task The_sidecar_is_admitted_with_our_values_for_Dapr_and_refused_with_its_defaults()
    {
        var client = await Apply("dapr");
        var values = KubernetesYaml.Deserialize<Dictionary<string, Dictionary<string, bool>>>(
            File.ReadAllText(Repository.Path("deploy/k8s/dapr/helm-values.yaml"))
        );

        await AdmitWithSidecar(client, values["dapr_sidecar_injector"]["sidecarDropALLCapabilities"]);
        var refusal = await Assert.ThrowsAsync<HttpOperationException>(() => AdmitWithSidecar(client, false));

        Assert.Contains("violates PodSecurity", refusal.Response.Content);
        Assert.Contains("unrestricted capabilities", refusal.Response.Content);
    }

    /// <summary>No injector can be installed, so this adds the security context that its source code does.</summary>
    private static async Task AdmitWithSidecar(Kubernetes client, bool dropsCapabilities)
    {
        var pod = (await client.AppsV1.ReadNamespacedDeploymentAsync("gateway", Namespace)).Spec.Template;
        var security = new V1SecurityContext
        {
            AllowPrivilegeEscalation = false,
            RunAsNonRoot = true,
            ReadOnlyRootFilesystem = true,
            SeccompProfile = new() { Type = pod.Metadata.Annotations["dapr.io/sidecar-seccomp-profile-type"] },
            Capabilities = dropsCapabilities ? new() { Drop = ["ALL"] } : null,
        };
        pod.Spec.Containers.Add(
            new()
            {
                Name = "daprd",
                Image = "daprd",
                SecurityContext = security,
            }
        );
        await Admit(client, pod);
    }

    private static V1PodTemplateSpec WithClaims(V1StatefulSet statefulSet)
    {
        var pod = statefulSet.Spec.Template;
        pod.Spec.Volumes ??= [];
        foreach (var claim in statefulSet.Spec.VolumeClaimTemplates)
            pod.Spec.Volumes.Add(
                new()
                {
                    Name = claim.Name(),
                    PersistentVolumeClaim = new() { ClaimName = claim.Name() },
                }
            );
        return pod;
    }

    private static async Task Admit(Kubernetes client, V1PodTemplateSpec template)
    {
        var pod = new V1Pod { Metadata = template.Metadata, Spec = template.Spec };
        pod.Metadata.Name = "trial";
        await client.CoreV1.CreateNamespacedPodAsync(pod, Namespace, dryRun: "All", fieldValidation: "Strict");
    }

    /// <summary>The overlays share one namespace, so the workloads of the one before are removed first.</summary>
    private async Task<Kubernetes> Apply(string overlay)
    {
        var client = await server.Start();
        await client.AppsV1.DeleteCollectionNamespacedDeploymentAsync(Namespace);
        await client.AppsV1.DeleteCollectionNamespacedStatefulSetAsync(Namespace);

        server.Kubectl(
            "apply",
            "--validate=strict",
            "--warnings-as-errors",
            "-k",
            Repository.Path($"deploy/k8s/{overlay}")
        );

        var accounts = await client.CoreV1.ListNamespacedServiceAccountAsync(Namespace);
        if (accounts.Items.All(account => account.Name() != "default"))
            server.Kubectl("create", "serviceaccount", "default", "--namespace", Namespace);
        return client;
    }
}
