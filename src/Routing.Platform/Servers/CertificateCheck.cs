using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Routing.Platform.Servers;

/// <summary>
/// Verifies the name and the chain of one server's certificate, for every client of that server. A client sends
/// nothing, and so no password, over a connection that this refuses.
/// </summary>
internal sealed class CertificateCheck
{
    private static readonly Oid ServerAuthentication = new("1.3.6.1.5.5.7.3.1");

    private readonly string setting;
    private readonly X509Certificate2Collection? privateIssuers;
    private readonly ILogger log;
    private string? refusal;

    /// <param name="setting">The setting that names the server, such as <c>Routing__Redis</c>.</param>
    /// <param name="caFile">The only issuers to trust, as PEM; null for those that the system trusts.</param>
    /// <param name="log">Is told once why a certificate is refused.</param>
    public CertificateCheck(string setting, string? caFile, ILogger log)
    {
        this.setting = setting;
        this.log = log;
        privateIssuers = string.IsNullOrEmpty(caFile) ? null : ReadIssuers(caFile);
    }

    /// <summary>Whether the latest certificate was refused.</summary>
    public bool HasRefused => Volatile.Read(ref refusal) is not null;

    private string CaSetting => $"{setting}CaFile";

    /// <summary>A <see cref="RemoteCertificateValidationCallback"/>.</summary>
    public bool Accepts(object _, X509Certificate? certificate, X509Chain? chain, SslPolicyErrors errors)
    {
        var reason = ReasonToRefuse(certificate as X509Certificate2, chain, errors);
        var previous = Interlocked.Exchange(ref refusal, reason);
        if (reason is not null && reason != previous)
            log.LogError("The certificate of the server in {Setting} is refused: {Reason}", setting, reason);
        return reason is null;
    }

    private string? ReasonToRefuse(X509Certificate2? certificate, X509Chain? chain, SslPolicyErrors errors)
    {
        if (certificate is null || chain is null)
            return "the server sent none.";
        if (errors.HasFlag(SslPolicyErrors.RemoteCertificateNameMismatch))
            return "it is for another name. Call the server by a name that its certificate has.";
        if (privateIssuers is null)
            return errors == SslPolicyErrors.None ? null : Distrust(chain);

        using var privateChain = new X509Chain();
        var policy = privateChain.ChainPolicy;
        policy.TrustMode = X509ChainTrustMode.CustomRootTrust;
        policy.CustomTrustStore.AddRange(privateIssuers);
        policy.ApplicationPolicy.Add(ServerAuthentication);

        // The server sends its intermediate certificates, so no other host needs to be asked.
        policy.ExtraStore.AddRange(chain.ChainPolicy.ExtraStore);
        policy.DisableCertificateDownloads = true;
        policy.RevocationMode = X509RevocationMode.NoCheck;
        return privateChain.Build(certificate) ? null : Distrust(privateChain);
    }

    private string Distrust(X509Chain chain)
    {
        var faults = chain.ChainStatus.Select(status => status.Status).Distinct().ToList();
        if (faults is [X509ChainStatusFlags.NotTimeValid])
            return "it has expired, or is not yet valid. Renew it, or set the clock.";
        return $"it is not trusted ({string.Join(", ", faults)}). For a private CA, give its root in {CaSetting}.";
    }

    private X509Certificate2Collection ReadIssuers(string path)
    {
        const string Fix = "Name a PEM file with the certificate of the CA.";
        var issuers = new X509Certificate2Collection();
        try
        {
            issuers.ImportFromPemFile(path);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or CryptographicException)
        {
            throw new InputException(CaSetting, $"cannot be read. {Fix}");
        }

        Require.That(issuers.Count > 0, CaSetting, $"holds no certificate. {Fix}");
        return issuers;
    }
}
