using Dapr;
using Dapr.Client;
using Microsoft.Extensions.Configuration;

namespace Routing.Platform.Hosting;

/// <summary>
/// The Dapr sidecar, which is contacted only when a secret store or a pub/sub component is configured.
/// </summary>
internal static class Sidecar
{
    private const int Attempts = 30;

    /// <summary>
    /// Each entry of the secret, such as <c>Routing__Redis</c>, becomes a setting. The sidecar may start later than the
    /// service.
    /// </summary>
    public static async Task AddSecrets(IConfigurationBuilder configuration, Settings settings)
    {
        if (settings.SecretStore is null)
            return;
        using var dapr = new DaprClientBuilder().Build();
        for (var attempt = 1; attempt <= Attempts; attempt++)
        {
            try
            {
                var secret = await dapr.GetSecretAsync(settings.SecretStore, settings.SecretName);
                configuration.AddInMemoryCollection(
                    secret.Select(entry => KeyValuePair.Create(entry.Key.Replace("__", ":"), (string?)entry.Value))
                );
                return;
            }
            catch (DaprException) when (attempt < Attempts)
            {
                await Task.Delay(TimeSpan.FromSeconds(1));
            }
            catch (DaprException)
            {
                throw new InputException(
                    "Routing__SecretStore",
                    $"the Dapr sidecar did not give the secret '{settings.SecretName}'. "
                        + "Check that it runs and may read it."
                );
            }
        }
    }
}
