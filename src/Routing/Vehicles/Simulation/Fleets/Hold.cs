namespace Routing.Vehicles.Simulation;

/// <summary>What a vehicle has had aboard of one load, since it last left a depot.</summary>
/// <param name="capacity">What it holds, with an allowance for rounding.</param>
/// <param name="initialLoad">What it has aboard on its first trip besides the orders.</param>
internal struct Hold(double capacity, double initialLoad)
{
    private double initial = initialLoad;

    /// <summary>What stays aboard on a return to the depot: the initial load and the shipments.</summary>
    private double kept = initialLoad;

    /// <summary>What is bound for the depot.</summary>
    private double collected;

    /// <summary>The load on the fullest leg.</summary>
    private double peak = initialLoad;

    /// <summary>The fullest leg's share of the capacity.</summary>
    public readonly double Fill => peak > 0 ? peak / capacity : 0;

    /// <summary>The returns to the depot that it takes to move what did not fit.</summary>
    public readonly double ReturnsNeeded =>
        peak <= capacity ? 0
        : capacity > 0 ? Math.Ceiling((peak - capacity) / capacity)
        : 1;

    public readonly bool CanShip(double amount) => amount == 0 || kept + amount <= capacity;

    /// <summary>A delivery was aboard on every leg so far.</summary>
    public void Unload(double delivery, double shipment)
    {
        peak += delivery;
        kept -= shipment;
    }

    public void Load(double pickup, double shipment)
    {
        collected += pickup;
        kept += shipment;
        peak = double.MaxNative(peak, kept + collected);
    }

    /// <summary>Starts the next planned trip.</summary>
    public void Reload()
    {
        kept -= initial;
        initial = 0;
        collected = 0;
        peak = kept;
    }

    /// <summary>Goes to the depot and back, after which only the last of what did not fit is aboard.</summary>
    /// <param name="returns">How often, which another load may have decided.</param>
    /// <param name="pickup">What was being collected here.</param>
    public void Return(double returns, double pickup)
    {
        var rest = Math.Clamp(peak - returns * capacity, 0, capacity);
        collected = Math.Max(0, Math.Min(Math.Min(rest, pickup), capacity - kept));
        peak = Math.Min(capacity, Math.Max(rest, kept + collected));
    }
}
