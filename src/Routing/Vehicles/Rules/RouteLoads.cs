namespace Routing.Vehicles.Rules;

/// <summary>
/// The uncertain load of each route, by its slot, as a vector to which customers add. Each thread needs its own.
/// </summary>
internal abstract class RouteLoads
{
    /// <summary>The first depot has no demand.</summary>
    public const int NoCustomer = 0;

    /// <summary>The least that a customer is taken to add to the capacity that a route requires.</summary>
    public abstract double RoomNeeded(int customer);

    public abstract void Clear(int slot);

    public abstract void Copy(int fromSlot, int toSlot);

    public abstract void Add(int slot, int customer);

    public abstract void Remove(int slot, int customer);

    /// <summary>
    /// The capacity that the risk limit requires for the route and one more customer. Rounding may make it a little
    /// high, but never puts it on the wrong side of <paramref name="capacity"/>.
    /// </summary>
    public abstract double RequiredCapacity(WorkingRoute route, int customer, double capacity);
}
