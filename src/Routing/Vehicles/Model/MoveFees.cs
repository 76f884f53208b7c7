namespace Routing.Vehicles.Model;

/// <summary>What the search pays for each customer that a vehicle other than its own serves.</summary>
/// <param name="Fee">The price of one such customer.</param>
/// <param name="Homes">By site number, the type whose only vehicle is its own; or <see cref="NoHome"/>.</param>
internal sealed record MoveFees(double Fee, int[] Homes)
{
    public const int NoHome = -1;

    public bool IsAway(int site, int type) => Homes[site] != NoHome && Homes[site] != type;
}
