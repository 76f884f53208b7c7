using Routing.Json;

namespace Routing.Vehicles.Files.Vroom;

/// <summary>A vehicle's <c>costs</c> and <c>speed_factor</c>, with VROOM's rounding of both.</summary>
internal sealed record VroomCosts(uint Fixed, uint PerHour, uint PerTaskHour, uint PerKm, double SpeedFactor)
{
    /// <summary>One for each second, so that a route costs its travel time.</summary>
    public const uint DefaultPerHour = SecondsPerHour;

    /// <summary>VROOM counts time in hundredths of a second.</summary>
    public const int TicksPerSecond = 100;

    private const int SecondsPerHour = 3_600;
    private const int MetresPerKm = 1_000;
    private const double Slowest = 0.01;
    private const double Fastest = 5;

    /// <summary>The speed at which each second of the matrix takes a whole number of ticks.</summary>
    public double Speed => TicksPerSecond / Nearest(1 / SpeedFactor * TicksPerSecond);

    public double PerSecond => (double)PerHour / SecondsPerHour;

    public double PerTaskSecond => (double)PerTaskHour / SecondsPerHour;

    public double PerMetre => (double)PerKm / MetresPerKm;

    public static VroomCosts Read(JsonField vehicle)
    {
        var costs = vehicle["costs"];
        costs?.Allow("fixed", "per_hour", "per_task_hour", "per_km");
        var speed = vehicle["speed_factor"]?.Number() ?? 1;
        Require.That(
            speed is >= Slowest and <= Fastest,
            $"{vehicle.Path}.speed_factor",
            $"{speed} is out of range. Give {Slowest} to {Fastest}."
        );
        return new(
            costs?["fixed"]?.Unsigned() ?? 0,
            costs?["per_hour"]?.Unsigned() ?? DefaultPerHour,
            costs?["per_task_hour"]?.Unsigned() ?? 0,
            costs?["per_km"]?.Unsigned() ?? 0,
            speed
        );
    }

    /// <summary>Rounded down.</summary>
    public decimal OfTasks(long seconds) => Math.Floor((decimal)PerTaskHour * seconds / SecondsPerHour);

    /// <summary>In a request with windows or breaks: from the travel time as answered, to the nearest.</summary>
    public decimal OfTimedTravel(long seconds, long metres) =>
        Math.Round((decimal)PerHour * seconds / SecondsPerHour + OfDistance(metres), MidpointRounding.AwayFromZero);

    /// <summary>In any other request: from the matrix's own times and the exact speed, rounded down.</summary>
    public decimal OfUntimedTravel(long matrixSeconds, long metres)
    {
        var rate = (decimal)Nearest(1 / SpeedFactor * TicksPerSecond * PerHour);
        return Math.Floor(rate * matrixSeconds / (TicksPerSecond * SecondsPerHour) + OfDistance(metres));
    }

    private static double Nearest(double number) => Math.Round(number, MidpointRounding.AwayFromZero);

    private decimal OfDistance(long metres) => (decimal)PerKm * metres / MetresPerKm;
}
