using Routing.Vrptw;

namespace Routing.Vehicles.Model;

/// <summary>A valid problem's windows and travel times by site number, with fixed service times added. Threads may share it.</summary>
internal sealed class Timetable
{
    /// <summary>A vehicle that is just in time must be so whatever the rounding says.</summary>
    private const double Tolerance = 1e-11;

    private readonly TravelTimes travel;
    private readonly IReadOnlyList<TimeWindow> windows;
    private readonly TravelCosts costs;
    private readonly double[] means;
    private readonly double[][] days = [];
    private readonly Dictionary<(int, int), double> covariances = [];

    public Timetable(VrptwProblem problem)
    {
        travel = problem.Travel;
        windows = problem.Windows;
        Sites = problem.Sites.Count;
        costs = problem.Deliveries.NewTravelCosts();
        Earliest = [.. windows.Select(window => window.Earliest ?? 0)];
        Deadline = [.. windows.Select(window => window.Deadline ?? double.PositiveInfinity)];
        Grace = [.. windows.Select(window => Tolerance * Math.Max(1, window.Deadline ?? 0))];
        Form = travel.Form;
        Days = travel.Samples?.Count ?? travel.Draws ?? 1;
        means = new double[Sites * Sites];
        if (Form == TravelForm.Samples)
            days = [.. Enumerable.Range(0, means.Length).Select(arc => DaysOf(arc / Sites, arc % Sites))];
        for (var arc = 0; arc < means.Length; arc++)
            means[arc] = Form == TravelForm.Samples ? days[arc].Average() : Range(arc / Sites, arc % Sites).Mean;
        var numbers = travel.Covariances is null ? [] : problem.Deliveries.SiteNumbers();
        int Number(Arc arc) => numbers[arc.From] * Sites + numbers[arc.To];
        foreach (var (first, second, covariance) in travel.Covariances ?? [])
            covariances[(Number(first), Number(second))] = covariances[(Number(second), Number(first))] = covariance;
    }

    public int Sites { get; }

    public TravelForm Form { get; }

    /// <summary>The number of samples; 1 without any.</summary>
    public int Days { get; }

    /// <summary>The depot's is the time at which vehicles leave.</summary>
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

    public double Service(int site) => windows[site].Service ?? 0;

    public double Mean(int from, int to) => means[from * Sites + to];

    /// <summary>The time in each sample; the mean alone without any.</summary>
    public ReadOnlySpan<double> Times(int from, int to) =>
        days.Length > 0 ? days[from * Sites + to] : means.AsSpan(from * Sites + to, 1);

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

    /// <summary>Draws belong to the problem, not to a solve, so their seed is fixed.</summary>
    private double[] DaysOf(int from, int to)
    {
        var times = new double[Days];
        var service = Service(from);
        if (travel.Samples is { } samples)
        {
            for (var day = 0; day < Days && from != to; day++)
                times[day] = samples[day][from][to] + service;
            return times;
        }

        var law = Range(from, to);
        var random = new SeededRandom(-1, from * Sites + to);
        for (var day = 0; day < Days; day++)
            times[day] = law.Draw(random);
        return times;
    }
}

/// <summary>The worst case of a time with a known mean and range, under any convex measure: it is always at one of the ends.</summary>
internal readonly record struct TwoPointLaw(double Low, double Mean, double High)
{
    public double HighChance => High > Low ? (Mean - Low) / (High - Low) : 1;

    public double Draw(SeededRandom random) => random.NextDouble() < HighChance ? High : Low;
}
