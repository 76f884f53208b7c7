using System.Security.Cryptography.X509Certificates;
using k8s;
using k8s.Models;

namespace Routing.Services.Tests.Support;

/// <summary>A real etcd and kube-apiserver on loopback. They validate and admit objects, and run no pod.</summary>
public sealed class ApiServer : IDisposable
{
    private readonly Scratch scratch = new();
    private readonly int ports = Daemon.FreePorts(3);
    private readonly string token = Guid.NewGuid().ToString("N");
    private readonly List<Daemon> daemons = [];
    private Task<Kubernetes>? started;

    private string Kubeconfig => scratch.Path("kubeconfig");

    internal Task<Kubernetes> Start()
    {
        Tool.Require("etcd", "kube-apiserver", "kubectl");
        return started ??= Launch();
    }

    internal Command Kubectl(params string[] arguments) =>
        Tool.Succeed("kubectl", [$"--kubeconfig={Kubeconfig}", $"--cache-dir={scratch.Path("cache")}", .. arguments]);

    public void Dispose()
    {
        if (started is { IsCompletedSuccessfully: true })
            started.Result.Dispose();
        daemons.ForEach(daemon => daemon.Dispose());
        scratch.Dispose();
    }

    private async Task<Kubernetes> Launch()
    {
        var certificate = Authority.SelfSigned("localhost");
        var certificateFile = scratch.Write("certificate.pem", Authority.Pem(certificate));
        var keyFile = scratch.Write("key.pem", certificate.GetECDsaPrivateKey()!.ExportECPrivateKeyPem());
        var etcd = $"http://127.0.0.1:{ports + 1}";
        await StartEtcd(etcd, peer: $"http://127.0.0.1:{ports + 2}").ListeningOn(ports + 1);
        var server = await StartApiServer(etcd, certificateFile, keyFile).ListeningOn(ports);

        scratch.Write(
            "kubeconfig",
            $$"""
            apiVersion: v1
            kind: Config
            current-context: tests
            contexts: [{name: tests, context: {cluster: tests, user: tests} }]
            clusters:
              - name: tests
                cluster: {server: "https://localhost:{{ports}}", certificate-authority: "{{certificateFile}}"}
            users: [{name: tests, user: {token: "{{token}}"} }]
            """
        );
        var client = new Kubernetes(KubernetesClientConfiguration.BuildConfigFromConfigFile(Kubeconfig));
        await Eventually.Holds(
            async () => await Record.ExceptionAsync(() => client.CoreV1.ReadNamespaceAsync("default")) is null,
            () => server.Log
        );
        await AddKind(client, "keda.sh", "ScaledObject");
        await AddKind(client, "keda.sh", "TriggerAuthentication");
        await AddKind(client, "dapr.io", "Component");
        Kubectl("wait", "--for=condition=Established", "--timeout=2m", "customresourcedefinitions", "--all");
        return client;
    }

    private Daemon StartEtcd(string address, string peer) =>
        Run(
            "etcd",
            $"--data-dir={scratch.Path("etcd")}",
            $"--listen-client-urls={address}",
            $"--advertise-client-urls={address}",
            $"--listen-peer-urls={peer}",
            $"--initial-advertise-peer-urls={peer}",
            $"--initial-cluster=default={peer}",
            "--unsafe-no-fsync"
        );

    private Daemon StartApiServer(string etcd, string certificateFile, string keyFile) =>
        Run(
            "kube-apiserver",
            $"--etcd-servers={etcd}",
            "--bind-address=127.0.0.1",
            "--advertise-address=127.0.0.1",
            $"--secure-port={ports}",
            "--endpoint-reconciler-type=none",
            "--service-cluster-ip-range=127.1.0.0/24",
            $"--tls-cert-file={certificateFile}",
            $"--tls-private-key-file={keyFile}",
            $"--token-auth-file={scratch.Write("tokens.csv", $"{token},tests,tests,system:masters")}",
            "--authorization-mode=RBAC",
            "--service-account-issuer=https://localhost",
            $"--service-account-key-file={keyFile}",
            $"--service-account-signing-key-file={keyFile}"
        );

    private Daemon Run(string program, params string[] arguments)
    {
        daemons.Add(new(program, arguments));
        return daemons[^1];
    }

    /// <summary>A stand-in for a kind of KEDA's or Dapr's, which takes any fields.</summary>
    private static Task AddKind(Kubernetes client, string group, string kind)
    {
        var plural = $"{kind.ToLowerInvariant()}s";
        var definition = $$"""
            metadata: {name: {{plural}}.{{group}}}
            spec:
              group: {{group}}
              scope: Namespaced
              names: {kind: {{kind}}, plural: {{plural}}}
              versions:
                - name: v1alpha1
                  served: true
                  storage: true
                  schema:
                    openAPIV3Schema: {type: object, x-kubernetes-preserve-unknown-fields: true}
            """;
        return client.ApiextensionsV1.CreateCustomResourceDefinitionAsync(
            KubernetesYaml.Deserialize<V1CustomResourceDefinition>(definition)
        );
    }
}
