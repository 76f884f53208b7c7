namespace Routing.Vehicles.Proof.Cutting;

/// <summary>
/// A risk capacity cut: these customers need so many vehicles, and each vehicle crosses the set's boundary at least
/// twice.
/// </summary>
internal sealed record CapacityCut(int[] Customers, int Vehicles)
{
    /// <summary>Cuts violated by less are not worth a row.</summary>
    public const double LeastViolation = 0.01;

    /// <summary>Whether a cut from elsewhere names a set of a problem's customers.</summary>
    public bool IsAbout(int customers) =>
        Customers is { Length: > 0 }
        && Customers.Min() >= 1
        && Customers.Max() <= customers
        && Customers.Distinct().Count() == Customers.Length;
}
