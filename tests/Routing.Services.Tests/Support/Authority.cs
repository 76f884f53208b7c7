using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;

namespace Routing.Services.Tests.Support;

/// <summary>A private CA, with a root and an intermediate certificate as most have.</summary>
internal sealed class Authority
{
    public const string ForServers = "1.3.6.1.5.5.7.3.1";
    public const string ForClients = "1.3.6.1.5.5.7.3.2";

    private static readonly DateTimeOffset Start = DateTimeOffset.UtcNow.AddDays(-2);
    private static readonly DateTimeOffset End = Start.AddDays(4);

    /// <summary>Every authority has the same names, so that only the keys tell them apart.</summary>
    public Authority()
    {
        var isAuthority = X509BasicConstraintsExtension.CreateForCertificateAuthority();
        Root = Sign("Root", null, End, isAuthority);
        Intermediate = Sign("Intermediate", Root, End, isAuthority);
    }

    public X509Certificate2 Root { get; }

    public X509Certificate2 Intermediate { get; }

    public X509Certificate2 Issue(string host, string usage = ForServers, bool hasExpired = false)
    {
        var usages = new X509EnhancedKeyUsageExtension([new Oid(usage)], critical: false);
        return Sign(host, Intermediate, hasExpired ? Start.AddDays(1) : End, NameOf(host), usages);
    }

    public static X509Certificate2 SelfSigned(string host) => Sign(host, null, End, NameOf(host));

    public static string Pem(params X509Certificate2[] certificates) =>
        string.Concat(certificates.Select(certificate => certificate.ExportCertificatePem() + "\n"));

    private static X509Extension NameOf(string host)
    {
        var names = new SubjectAlternativeNameBuilder();
        names.AddDnsName(host);
        return names.Build();
    }

    private static X509Certificate2 Sign(
        string name,
        X509Certificate2? issuer,
        DateTimeOffset end,
        params X509Extension[] extensions
    )
    {
        using var key = ECDsa.Create(ECCurve.NamedCurves.nistP256);
        var request = new CertificateRequest($"CN={name}", key, HashAlgorithmName.SHA256);
        Array.ForEach(extensions, request.CertificateExtensions.Add);

        // RFC 5280 requires the keys' identifiers, by which a client tells issuers of one name apart.
        request.CertificateExtensions.Add(new X509SubjectKeyIdentifierExtension(request.PublicKey, critical: false));
        if (issuer is null)
            return request.CreateSelfSigned(Start, end);
        request.CertificateExtensions.Add(
            X509AuthorityKeyIdentifierExtension.CreateFromCertificate(
                issuer,
                includeKeyIdentifier: true,
                includeIssuerAndSerial: false
            )
        );
        using var signed = request.Create(issuer, Start, end, serialNumber: Guid.NewGuid().ToByteArray());
        return signed.CopyWithPrivateKey(key);
    }
}
