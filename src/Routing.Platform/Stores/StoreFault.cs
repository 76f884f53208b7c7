namespace Routing.Platform.Stores;

/// <summary>Why a store cannot be used. Only <see cref="Away"/> is likely to pass without an operator.</summary>
internal enum StoreFault
{
    Away,
    Full,
    Password,
    Certificate,
    Permission,
    ReadOnly,
    Other,
}

/// <summary>
/// A store cannot be used. It carries nothing of the client's own error, which may quote an address or a command, and
/// with it a password.
/// </summary>
internal sealed class StoreException(StoreFault fault) : Exception(Describe(fault))
{
    public StoreFault Fault => fault;

    /// <summary>What any caller may be told.</summary>
    public static string Describe(StoreFault fault) =>
        fault switch
        {
            StoreFault.Away => "The job store is away.",
            StoreFault.Full => "The job store is full.",
            StoreFault.Password => "The job store refuses the password.",
            StoreFault.Certificate => "The job store's certificate is refused.",
            StoreFault.Permission => "The job store denies this user a command or a key.",
            StoreFault.ReadOnly => "The job store takes no writes.",
            _ => "The job store answers with an error.",
        };

    /// <summary>What an operator can do.</summary>
    public static string Remedy(StoreFault fault) =>
        fault switch
        {
            StoreFault.Away => "Check that it runs, and its address and use of TLS.",
            StoreFault.Full => "Give it more memory or disk. A shorter Routing__Retention keeps it smaller.",
            StoreFault.Password => "Check Routing__RedisPassword, or the user and password in Routing__Redis.",
            StoreFault.Certificate => "The reason is logged above.",
            StoreFault.Permission => "Allow it scripts, and reads and writes of the keys routing:*.",
            StoreFault.ReadOnly => "Check that it is the primary, and that it can write to its disk.",
            _ => "See its own log.",
        };
}
