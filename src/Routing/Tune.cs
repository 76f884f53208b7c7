namespace Routing;
internal static class Tune
{
    public static int I(string n, int d) => (int)D(n, d);
    public static double D(string n, double d) => Environment.GetEnvironmentVariable(n) is { } s ? double.Parse(s, System.Globalization.CultureInfo.InvariantCulture) : d;
}
