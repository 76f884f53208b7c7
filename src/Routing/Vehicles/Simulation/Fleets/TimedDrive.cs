using Routing.Vehicles.Checking;
using Routing.Vehicles.Checking.Timing;
using Routing.Vehicles.Model;

namespace Routing.Vehicles.Simulation;

/// <summary>
/// Drives one of a fleet's routes through day after day, by the checker's policy and from the start that the checker
/// gave it. Each thread needs its own.
/// </summary>
internal sealed class TimedDrive
{
    private readonly VehicleModel model;
    private readonly VehicleType type;
    private readonly Schedule planned;
    private readonly RouteDriver? driver;
    private readonly DailyTime[] legTimes = [];
    private readonly DailyTime[] serviceTimes = [];
    private readonly double[] legs;
    private readonly double[] services;

    /// <param name="model">The problem.</param>
    /// <param name="type">The vehicle.</param>
    /// <param name="planned">Its timetable on mean times.</param>
    /// <param name="law">Null where times are certain. Every day then follows that timetable.</param>
    public TimedDrive(VehicleModel model, VehicleType type, Schedule planned, ITimeLaw? law)
    {
        this.model = model;
        this.type = type;
        this.planned = planned;
        Today = planned;
        var itinerary = planned.Itinerary;
        legs = [.. itinerary.Legs];
        services = [.. itinerary.Services];
        if (law is null)
            return;
        driver = new(itinerary);
        legTimes = [.. legs.Select((_, position) => law.Leg(itinerary, position))];
        serviceTimes = [.. legs.Select((_, position) => law.Service(itinerary, position))];
    }

    /// <summary>The last day that was driven.</summary>
    public Schedule Today { get; private set; }

    /// <summary>A route that just fills its shift has none, whatever the rounding says.</summary>
    public double Overtime =>
        TimeLate(
            new(Today.Duration - (type.Shift?.Length ?? double.PositiveInfinity), Rounding.OfTimes * Today.Starts[^1])
        );

    /// <summary>How long after the end of its shift the route ends, or by how much it is too long.</summary>
    public double PastShift => Math.Max(TimeLate(Today.DelayAt(Today.Itinerary.End)), TimeLate(Today.PastMaxLength));

    /// <summary>0 unless it is late.</summary>
    public static double TimeLate(Delay delay) => delay.IsLate ? delay.Time : 0;

    public void Drive(double[] values)
    {
        if (driver is null)
            return;
        for (var position = 0; position < legs.Length; position++)
        {
            legs[position] = legTimes[position].On(values);
            services[position] = serviceTimes[position].On(values);
        }

        Today = driver.Drive(planned.Start, legs, services);
    }

    /// <summary>The cost of that day's duration, driving and service.</summary>
    public double CostOfTime()
    {
        if (type.Shift is not { } shift)
            return 0;
        var itinerary = planned.Itinerary;
        var driving = 0.0;
        var work = 0.0;
        for (var position = 0; position < legs.Length; position++)
        {
            driving += Today.Driving[position];
            if (model.IsCustomer(itinerary.Path[position]))
                work += itinerary.Setups[position] + services[position];
        }

        return shift.CostOf(Today.Duration) + type.Travel!.DrivingCost * driving + shift.ServiceCost * work;
    }
}
