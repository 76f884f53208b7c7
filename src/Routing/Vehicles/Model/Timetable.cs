using Routing.Vrptw;

namespace Routing.Vehicles.Model;

/// <summary>
/// Valid windows and travel times by site number. A trip's time includes the fixed service before it.
/// Threads may share it.
/// </summary>
internal sealed class Timetable
{
    /// <summary>A vehicle that is just in time must be so whatever the rounding says.</summary>
    private const double Tolerance = 1e-11;

    /// <summary>
    /// Up to this many times (days × sites²), all are worked out at once, since the proofs read each one often.
    /// </summary>
    private const int MostStoredTimes = 10_000_000;

    private readonly TravelTimes travel;
    private readonly TravelCosts costs;
    private readonly double[] services;
    private readonly double[] means;
    private readonly Dictionary<(int FirstArc, int SecondArc), double> covariances = [];

    // With days, one of these two is set: each arc's times, or what works them out on demand.
    private readonly double[][]? storedDays;
    private readonly ITravelDays? computedDays;

    /// <param name="windows">A window for each site, depots included.</param>
    /// <param name="travel">What is known of the travel times.</param>
    /// <param name="costs">The costs, which are the mean times where no others are given.</param>
    /// <param name="sites">Needed only for covariances, which name their arcs by the sites' ids.</param>
    public Timetable(
        IReadOnlyList<TimeWindow> windows,
        TravelTimes travel,
        TravelCosts costs,
        IReadOnlyList<Site>? sites = null
    )
    {
        this.travel = travel;
        this.costs = costs;
        Sites = windows.Count;
        Form = travel.Form;
        Days = travel.Samples?.Count ?? travel.Draws ?? 1;
        Earliest = [.. windows.Select(window => window.Earliest ?? 0)];
        Deadline = [.. windows.Select(window => window.Deadline ?? double.PositiveInfinity)];
        Grace = [.. windows.Select(window => Tolerance * (window.Deadline ?? 0))];
        services = [.. windows.Select(window => window.Service ?? 0)];

        if (travel.Draws is not null)
            computedDays = new DrawnDays(Sites, Days, Range);
        else if (travel.Samples is TripMatrices matrices)
            computedDays = new TripDays(matrices.Trips, services);
        if (Form == TravelForm.Samples && (computedDays is null || (long)Days * Sites * Sites <= MostStoredTimes))
        {
            storedDays = [.. Enumerable.Range(0, Sites * Sites).Select(DaysOf)];
            computedDays = null;
        }

        means = storedDays is null ? ComputedMeans() : Array.ConvertAll(storedDays, times => times.Average());
        if (travel.Covariances is { Count: > 0 } pairs)
            AddCovariances(pairs, (sites ?? throw new ArgumentNullException(nameof(sites))).Numbers());
    }

    public int Sites { get; }

    public TravelForm Form { get; }

    /// <summary>The number of samples; 1 without any.</summary>
    public int Days { get; }

    /// <summary>A depot's is the time at which its vehicles leave.</summary>
    public double[] Earliest { get; }

    /// <summary>Infinite where there is none.</summary>
    public double[] Deadline { get; }

    /// <summary>How far past each deadline rounding may carry a time.</summary>
    public double[] Grace { get; }

    public bool HasCovariances => covariances.Count > 0;

    /// <summary>True when every trip's mean time is its cost plus the service before it.</summary>
    public bool DrivesEqualCosts => travel.Mean is null && Form != TravelForm.Samples;

    public bool HasRanges => travel.HasRanges;

    /// <summary>The latest start that is not late.</summary>
    public double Due(int site) => Deadline[site] + Grace[site];

    public double Service(int site) => services[site];

    /// <summary>On samples and draws, the mean of the days.</summary>
    public double Mean(int from, int to) => means[from * Sites + to];

    /// <summary>The time on each day; the mean alone without days. On a large problem, each call allocates.</summary>
    public ReadOnlySpan<double> Times(int from, int to) =>
        Times(from, to, computedDays is null ? [] : new double[Days]);

    /// <summary>
    /// The same without allocating. The answer may lie in the buffer, which has a place for each day.
    /// </summary>
    public ReadOnlySpan<double> Times(int from, int to, Span<double> buffer)
    {
        if (storedDays is not null)
            return storedDays[from * Sites + to];
        if (computedDays is null)
            return means.AsSpan(from * Sites + to, 1);
        if (from == to)
            buffer.Clear();
        else
            computedDays.Fill(from, to, buffer);
        return buffer;
    }

    public double Variance(int from, int to) => from == to ? 0 : travel.Variance?[from][to] ?? 0;

    public double Covariance((int From, int To) first, (int From, int To) second) =>
        first == second
            ? Variance(first.From, first.To)
            : covariances.GetValueOrDefault((first.From * Sites + first.To, second.From * Sites + second.To));

    /// <summary>The stated range and mean, which draws only come close to.</summary>
    public TwoPointLaw Range(int from, int to)
    {
        if (from == to)
            return default;
        var mean = travel.Mean?[from][to] ?? costs[from, to];
        var service = Service(from);
        var spread = travel.Spread ?? 0;
        var low = travel.Low?[from][to] ?? mean * (1 - spread);
        var high = travel.High?[from][to] ?? mean * (1 + spread);
        return low < mean && mean < high
            ? new(low + service, mean + service, high + service)
            : new(mean + service, mean + service, mean + service);
    }

    private double[] DaysOf(int arc)
    {
        var (from, to) = Math.DivRem(arc, Sites);
        var times = new double[Days];
        if (from == to)
            return times;
        if (computedDays is not null)
        {
            computedDays.Fill(from, to, times);
            return times;
        }

        for (var day = 0; day < Days; day++)
            times[day] = travel.Samples![day][from][to] + Service(from);
        return times;
    }

    private double[] ComputedMeans()
    {
        var table = new double[Sites * Sites];
        for (var from = 0; from < Sites; from++)
        {
            var row = table.AsSpan(from * Sites, Sites);
            if (computedDays is not null)
            {
                computedDays.FillMeans(from, row);
                row[from] = 0;
                continue;
            }

            for (var to = 0; to < Sites; to++)
                row[to] = Range(from, to).Mean;
        }

        return table;
    }

    private void AddCovariances(IReadOnlyList<ArcCovariance> pairs, Dictionary<string, int> numbers)
    {
        int Number(Arc arc) => numbers[arc.From] * Sites + numbers[arc.To];
        foreach (var (first, second, covariance) in pairs)
        {
            covariances[(Number(first), Number(second))] = covariance;
            covariances[(Number(second), Number(first))] = covariance;
        }
    }
}
