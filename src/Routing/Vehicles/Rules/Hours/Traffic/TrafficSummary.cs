namespace Routing.Vehicles.Rules.Hours;

/// <summary>For each leg of one route, what traffic lets it do. Breaks are left out.</summary>
internal sealed class TrafficSummary(int length)
{
    /// <summary>The soonest that the vehicle can set off on the leg.</summary>
    public float[] Ready { get; } = new float[length];

    /// <summary>The latest arrival at the leg's end that adds no warp.</summary>
    public float[] LatestNext { get; } = new float[length];

    /// <summary>The least common factor between those two times.</summary>
    public float[] LeastFactors { get; } = new float[length];

    /// <summary>When the route's timetable sets off on the leg.</summary>
    public double[] Departures { get; } = new double[length];

    /// <summary>The common factor at that time.</summary>
    public float[] Factors { get; } = new float[length];

    /// <summary>What traffic adds to the leg on that timetable.</summary>
    public float[] Jams { get; } = new float[length];

    /// <summary>The route as if each leg always took what it takes on that timetable.</summary>
    public ShiftSummary Steady { get; } = new(length);

    /// <summary>When that timetable starts.</summary>
    public double Start { get; set; }

    /// <summary>What <see cref="Steady"/> understates the duration by.</summary>
    public float Shortfall { get; set; }
}
