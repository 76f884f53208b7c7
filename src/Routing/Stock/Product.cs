namespace Routing.Stock;

/// <summary>Something to order.</summary>
/// <param name="Id">Its name.</param>
/// <param name="Samples">Its demand in past periods, oldest first.</param>
public sealed record Product(string Id, IReadOnlyList<double> Samples)
{
    /// <summary>The id of the one product of a problem that names none.</summary>
    internal const string Unnamed = "product";

    /// <summary>Its own costs; the problem's when null.</summary>
    public OrderCosts? Costs { get; init; }
}

/// <summary>What a unit costs.</summary>
/// <param name="Holding">When it is left over.</param>
/// <param name="Shortage">When it is missing.</param>
/// <param name="Unit">To order.</param>
public sealed record OrderCosts(double Holding, double Shortage, double Unit = 0)
{
    internal void Validate(string place)
    {
        Require.NonNegative(Holding, $"{place}.holding");
        Require.NonNegative(Shortage, $"{place}.shortage");
        Require.NonNegative(Unit, $"{place}.unit");
        Require.That(
            Holding + Unit > 1e-9 * Shortage,
            $"{place}.holding",
            $"is 0, and so is 'unit', so nothing limits the order. Give one a cost."
        );
    }
}
