namespace Routing.Tests.Support;

/// <summary>How many random problems a property test tries.</summary>
internal static class Seeds
{
    public static int Or(int usual) =>
        int.TryParse(Environment.GetEnvironmentVariable("ROUTING_TEST_SEEDS"), out var seeds) ? seeds : usual;
}
