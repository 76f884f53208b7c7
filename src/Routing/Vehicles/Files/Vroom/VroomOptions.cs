using Routing.Json;

namespace Routing.Vehicles.Files.Vroom;

/// <summary>The <c>options</c> of vroom-express, and how long a request is searched.</summary>
/// <param name="Seconds">The key <c>l</c>: the most time allowed.</param>
/// <param name="Threads">The key <c>t</c>.</param>
/// <param name="Level">The key <c>x</c>: how hard to search.</param>
internal sealed record VroomOptions(double? Seconds, int? Threads, uint Level)
{
    private const uint HighestLevel = 5;

    /// <summary>Up to this size a search is limited by steps, so it ends at once and never before it is warm.</summary>
    private const int FewTasks = 30;
    private const int StepsPerPairOfTasks = 50;
    private const int FewestSteps = 1_000;
    private const double MostSecondsForFewTasks = 10;

    private const double SecondsPerTask = 0.05;

    /// <summary>Clients of vroom-express expect an answer within its timeout of five minutes.</summary>
    private const double MostUsualSeconds = 240;

    /// <summary>VROOM's limit is a ceiling, so a generous one stretches the usual time only by this factor.</summary>
    private const int MostStretch = 4;

    /// <summary>VROOM builds its first routes however short the limit is, and they take some time here too.</summary>
    private const double LeastSeconds = 1;

    public static VroomOptions Read(JsonField? given)
    {
        if (given is not { } options)
            return new(null, null, HighestLevel);
        options.Allow("l", "t", "x", "g", "c");
        if (options["g"] is { } geometry && geometry.Flag())
            throw geometry.Error("asks for the routes' geometry, and there is no map of roads. Leave it out.");
        if (options["c"] is { } planMode && planMode.Flag())
            throw planMode.Error("asks for plan mode, which is not offered. Leave it out.");
        var seconds = options["l"]?.Number();
        Require.That(seconds is null or >= 0, "options.l", $"{seconds} is negative. Give the seconds allowed.");
        var threads = options["t"]?.Whole();
        Require.That(threads is null or >= 1, "options.t", $"{threads} is too few threads. Give 1 or more.");
        return new(seconds, threads, options["x"]?.Unsigned(HighestLevel) ?? HighestLevel);
    }

    /// <summary>The answer has no place for a bound, so no time goes to a proof.</summary>
    public SolveOptions For(int tasks)
    {
        var effort = (Level + 1.0) / (HighestLevel + 1);
        var isSmall = tasks <= FewTasks;
        var usual = isSmall ? MostSecondsForFewTasks : effort * Math.Min(SecondsPerTask * tasks, MostUsualSeconds);
        var seconds = Seconds is { } most ? Math.Min(most, MostStretch * usual) : usual;
        return new()
        {
            TimeLimit = TimeSpan.FromSeconds(Math.Max(seconds, LeastSeconds)),
            Iterations = isSmall ? FewestSteps + (long)(effort * StepsPerPairOfTasks * tasks * tasks) : null,
            Threads = Threads is { } threads ? Math.Min(threads, new SolveOptions().ThreadCount) : null,
            HeuristicOnly = true,
        };
    }
}
