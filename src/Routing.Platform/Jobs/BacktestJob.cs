using Routing.Backtesting;
using Routing.Platform.Hosting;
using Routing.Platform.Roads;

namespace Routing.Platform.Jobs;

/// <summary>How a backtest's days are dealt into parts, and gathered again.</summary>
internal static class BacktestJob
{
    /// <summary>Each part reads the files anew, and makes every write of the job longer.</summary>
    private const int MostParts = 32;

    public static int Parts(BacktestSetup setup) => Math.Min(MostParts, setup.Days.Length);

    public static DateOnly[] DaysOf(BacktestSetup setup, int part)
    {
        int Start(int each) => each * setup.Days.Length / Parts(setup);
        return setup.Days[Start(part)..Start(part + 1)];
    }

    public static DailyProblems Problems(JobRequest request, JobOptions options, Settings settings)
    {
        var problem = request.ToProblemRequest();
        return new(
            () =>
            {
                var context = request.NewContext(options);
                context.RoadAccess = new ConfiguredRoads(settings);
                return context;
            },
            context => JobRequest.ReadProblem(problem, context)
        );
    }

    /// <summary>Its time limit is the work of all parts together.</summary>
    public static SolveOptions Limits(JobOptions options, Settings settings)
    {
        var limits = options.ToSolve();
        if (options.TimeLimit is not null)
            return limits;
        var isOpenEnded = options.ToBacktest().LimitsEachPlan(limits);
        var isCapped = isOpenEnded || settings.MaxTimeLimit < BacktestOptions.UsualTime;
        return limits with { TimeLimit = isCapped ? settings.MaxTimeLimit : BacktestOptions.UsualTime };
    }

    /// <summary>From the parts that are done; null if the job ended before its days were chosen.</summary>
    public static async Task<BacktestResult?> Result(string id, JobRepository repository)
    {
        if (await repository.Json<BacktestSetup>(id, Attachments.BacktestSetup) is not { } setup)
            return null;
        var parts = await Task.WhenAll(
            Enumerable.Range(0, Parts(setup)).Select(part => repository.Json<ReplayedDay[]>(id, Attachments.Days(part)))
        );
        return BacktestResult.Of(setup, [.. parts.SelectMany(days => days ?? [])]);
    }
}
