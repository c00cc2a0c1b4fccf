using System.Net.Security;
using System.Security.Cryptography;
using System.Security.Cryptography.X509Certificates;
using Orleans.Connections.Security;
using Towtank.Geometry;

namespace Towtank.Grains.Hosting;

/// <summary>
/// This node's certificate, and the one authority whose certificates it accepts. The system's roots count for nothing.
/// </summary>
internal sealed record Certificates(X509Certificate2 Own, X509Certificate2Collection Authority)
{
    private const string ServerUsage = "1.3.6.1.5.5.7.3.1";
    private const string ClientUsage = "1.3.6.1.5.5.7.3.2";

    public static Certificates Load(string certificateFile, string keyFile, string authorityFile)
    {
        var authority = LoadAuthority(authorityFile);
        var own = Read($"{certificateFile} with the key {keyFile}", () =>
        {
            // Windows cannot use a key for TLS until it has passed through PKCS #12.
            using var pem = X509Certificate2.CreateFromPemFile(certificateFile, keyFile);
            return X509CertificateLoader.LoadPkcs12(pem.Export(X509ContentType.Pkcs12), null);
        });
        if (own.NotAfter < DateTime.Now)
            throw new InputException($"{certificateFile} expired on {own.NotAfter:yyyy-MM-dd}; issue a new one");
        return Allows(own, ClientUsage)
            ? new Certificates(own, authority)
            : throw new InputException(
                $"{certificateFile} cannot open connections; issue one whose extended key usage has clientAuth"
            );
    }

    public static X509Certificate2Collection LoadAuthority(string file) => Read(file, () =>
        {
            var authority = new X509Certificate2Collection();
            authority.ImportFromPemFile(file);
            return authority.Count > 0 ? authority : throw new CryptographicException("It holds no certificate.");
        });

    public static X509ChainPolicy TrustOnly(X509Certificate2Collection authority)
    {
        var policy = new X509ChainPolicy
        {
            TrustMode = X509ChainTrustMode.CustomRootTrust,
            RevocationMode = X509RevocationMode.NoCheck,
            DisableCertificateDownloads = true,
        };
        policy.CustomTrustStore.AddRange(authority);
        return policy;
    }

    /// <summary>A client only opens connections, but a silo also accepts them.</summary>
    public void CheckFitForSilo()
    {
        if (!Allows(Own, ServerUsage))
            throw new InputException(
                "--tls-cert cannot accept connections; give a silo one whose extended key usage has serverAuth"
            );
    }

    /// <summary>
    /// Both ends must show a certificate of the authority. Names are not checked: silos come and go at any address.
    /// </summary>
    public void Configure(TlsOptions tls)
    {
        tls.LocalCertificate = Own;
        tls.ClientCertificateMode = RemoteCertificateMode.RequireCertificate;
        tls.RemoteCertificateMode = RemoteCertificateMode.RequireCertificate;
        tls.RemoteCertificateValidation = (certificate, _, _) => IsIssuedByAuthority(certificate);
        tls.OnAuthenticateAsClient = (_, client) =>
        {
            client.TargetHost = "towtank";
            ((SslClientAuthenticationOptions)client.SslClientAuthenticationOptions).CertificateChainPolicy = TrustOnly(
                Authority
            );
        };
        tls.OnAuthenticateAsServer = (_, server) =>
            ((SslServerAuthenticationOptions)server.SslServerAuthenticationOptions).CertificateChainPolicy = TrustOnly(
                Authority
            );
    }

    /// <summary>A certificate that lists no usages allows all.</summary>
    private static bool Allows(X509Certificate2 certificate, string usage) =>
        certificate
            .Extensions.OfType<X509EnhancedKeyUsageExtension>()
            .All(listed => listed.EnhancedKeyUsages[usage] is not null);

    private static T Read<T>(string what, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error)
            when (error is CryptographicException or ArgumentException or IOException or UnauthorizedAccessException)
        {
            throw new InputException(
                $"{what} cannot be used for TLS. {error.Message} Give PEM files, as cluster/make-certificates.sh writes"
            );
        }
    }

    private bool IsIssuedByAuthority(X509Certificate2 certificate)
    {
        using var chain = new X509Chain { ChainPolicy = TrustOnly(Authority) };
        return chain.Build(certificate);
    }
}
