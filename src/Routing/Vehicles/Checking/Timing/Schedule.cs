using Routing.Vehicles.Model;

namespace Routing.Vehicles.Checking.Timing;

/// <summary>A break as it is taken.</summary>
/// <param name="Leg">The leg on which it lies.</param>
/// <param name="Start">When it starts.</param>
internal readonly record struct TakenBreak(int Leg, double Start);

/// <summary>How far a time lies past its limit.</summary>
/// <param name="Time">Below 0 when it is early, and minus infinity without a limit.</param>
/// <param name="Grace">What rounding may account for.</param>
internal readonly record struct Delay(double Time, double Grace)
{
    public bool IsLate => Time > Grace;

    public static Delay Past(Opening[] windows, double start) =>
        new(start - windows[^1].Closes, Rounding.OfTimes * Math.Abs(windows[^1].Closes));
}

/// <summary>When a route does each thing on one day. <see cref="RouteDriver"/> fills it in.</summary>
internal sealed class Schedule(Itinerary itinerary)
{
    public Itinerary Itinerary => itinerary;

    /// <summary>By position: when the leg that leads there ends, with its breaks.</summary>
    public double[] Arrivals { get; } = new double[itinerary.Path.Length];

    /// <summary>By position: when the work starts, after any wait.</summary>
    public double[] Starts { get; } = new double[itinerary.Path.Length];

    /// <summary>By leg: the time spent driving.</summary>
    public double[] Driving { get; } = new double[itinerary.Legs.Length];

    public TakenBreak[] Breaks { get; } = new TakenBreak[itinerary.Breaks.Length];

    public double Start => Starts[0];

    public double Duration => Starts[^1] - Start;

    public Delay PastMaxLength =>
        new(Duration - itinerary.MaxLength, Rounding.OfTimes * (itinerary.MaxLength + Math.Abs(Start)));

    /// <summary>Whether the route is late at any site or break, or works too long.</summary>
    public bool IsLate
    {
        get
        {
            var isLate = PastMaxLength.IsLate;
            for (var position = 0; position < Starts.Length; position++)
                isLate |= DelayAt(position).IsLate;
            for (var number = 0; number < Breaks.Length; number++)
                isLate |= DelayOfBreak(number).IsLate;
            return isLate;
        }
    }

    public Delay DelayAt(int position) => Delay.Past(itinerary.Windows[position], Starts[position]);

    public Delay DelayOfBreak(int number) => Delay.Past(itinerary.Breaks[number].Windows, Breaks[number].Start);
}
