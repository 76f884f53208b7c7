using System.Text.RegularExpressions;
using Routing.Platform.Hosting;
using StackExchange.Redis;

namespace Routing.Platform.Servers;

/// <summary>Reads the settings for Redis. No error quotes them, since any piece may be part of a password.</summary>
internal static partial class RedisAddress
{
    public const string Setting = "Routing__Redis";

    public static ConfigurationOptions Read(Settings settings)
    {
        var options = Parse(settings.Redis ?? "")
            ?? throw new InputException(
                Setting,
                "is not a list such as host:6379,ssl=true,user=NAME, or has an option that is not known. "
                    + $"Give a password that has a comma in {Setting}Password."
            );
        if (!string.IsNullOrEmpty(settings.RedisPassword))
        {
            Require.That(
                string.IsNullOrEmpty(options.Password),
                $"{Setting}Password",
                $"is set, and {Setting} has one too. Give it once."
            );
            options.Password = settings.RedisPassword;
        }

        Require.That(
            options.Ssl || string.IsNullOrEmpty(settings.RedisCaFile),
            $"{Setting}CaFile",
            $"is set, but the connection is in plain text. Add ssl=true to {Setting}."
        );
        return options;
    }

    private static ConfigurationOptions? Parse(string text)
    {
        if (MayTakePasswordForServer(text))
            return null;
        try
        {
            var options = ConfigurationOptions.Parse(text);
            return options.EndPoints.Count > 0 ? options : null;
        }
        catch (Exception error) when (error is ArgumentException or FormatException or OverflowException)
        {
            // The parser's message quotes the piece that it could not read.
            return null;
        }
    }

    /// <summary>
    /// The parser takes each piece without '=' for a server, which the client then looks up and sends the password to.
    /// That may be a URL with a login, or the rest of a password with a comma. So after the password, a server must
    /// have a port or be the only one.
    /// </summary>
    private static bool MayTakePasswordForServer(string text)
    {
        var pieces = text.Split(',', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);
        var servers = Array.FindAll(pieces, IsServer);
        if (Array.Exists(servers, server => server.Contains('@') || server.Contains("://")))
            return true;
        var afterPassword = pieces.SkipWhile(piece => !PasswordOption().IsMatch(piece));
        return servers.Length > 1 && !afterPassword.Where(IsServer).All(HostAndPort().IsMatch);
    }

    private static bool IsServer(string piece) => piece.IndexOf('=') <= 0;

    [GeneratedRegex(@"^\w*password\s*=", RegexOptions.IgnoreCase)]
    private static partial Regex PasswordOption();

    [GeneratedRegex(@"^([\w.-]+|\[[0-9a-fA-F:.]+\]):\d{2,5}$")]
    private static partial Regex HostAndPort();
}
