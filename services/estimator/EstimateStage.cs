using Routing.Estimation;
using Routing.Formats;
using Routing.Json;
using Routing.Platform.Roads;
using Routing.Platform.Work;
using Routing.Simulation;
using Routing.Tables;

namespace Routing.EstimatorService;

/// <summary>Reads the job's tables, estimates demand, and stores a problem that names no file.</summary>
internal sealed class EstimateStage(JobRepository repository, Settings settings) : IStageWorker
{
    private const int MostListedSites = 200;

    public Stage Stage => Stage.Estimate;

    public async Task<Outcome> Run(Lease lease)
    {
        var job = lease.Job;
        var attachments = new Attachments();
        var request = (await repository.Json<JobRequest>(job.Id, Attachments.Request))!;
        if (job.Type == JobType.Backtest)
            return BacktestStage.Prepare(job, request, settings);
        var main = new InputFile(request.Name, request.Main);
        var context = request.NewContext(job.Options);
        if (job.Type == JobType.Estimate)
        {
            attachments.Text(
                Attachments.Demand,
                JsonOutput.Write(JsonOutput.Fields(context.DemandFrom(main, null)), indented: false)
            );
            var sites = Names.List(context.HistorySites, MostListedSites);
            context.Notes.Add($"Each list follows the order {sites}.");
            return new(attachments, Stage.Finish, Change: stored => stored with { Notes = context.Notes });
        }

        context.RoadAccess = new ConfiguredRoads(settings);
        var problem = request.ReadProblem(context);
        attachments.Json(Attachments.Roads, context.ChosenRoads);
        var plan = request.Plan is null ? null : PlanFile.Read(new("plan", request.Plan), problem, context.Tables);
        context.Notes.AddRange(plan?.Notes ?? []);

        // This only validates the number of days, so that a bad one fails the job before the solve.
        if (job.Options.Days != 0)
            Evaluator.Schedule(context.Evidence?.HeldOutLaw(), job.Options.Days, seed: 0);
        var folds = job.Type == JobType.Tune ? Tuner.For(problem, context.Evidence, job.Options.ToTune()).Folds : 0;
        var name = attachments.Json(Attachments.Evidence, context.Evidence).AddProblem(problem);
        var start = plan is null ? null : PlanFile.ToJson(problem.Kind, plan);
        attachments.Text(Attachments.Plan, start).Text(Attachments.FirstStart, start);
        return new(attachments, folds > 0 ? Stage.Tune : Stage.Solve, Math.Max(1, folds), stored =>
            stored with
            {
                Problem = name,
                Solved = name,
                Notes = context.Notes,
            }
        );
    }
}
