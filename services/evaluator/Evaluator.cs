using Routing.Platform.Work;

namespace Routing.EvaluatorService;

/// <summary>Simulates plans out of sample, a shard at a time.</summary>
internal sealed class Evaluator : IService
{
    public Stage[] Stages => [Stage.Evaluate];

    public void Add(WebApplicationBuilder builder, Settings settings) =>
        builder.Services.AddSingleton<IStageWorker, EvaluateStage>();

    private sealed class EvaluateStage(JobRepository repository) : IStageWorker
    {
        public Stage Stage => Stage.Evaluate;

        public async Task<Outcome> Run(Lease lease)
        {
            var (days, simulator) = await repository.Simulation(lease.Job);
            var tally = days.PlayShard(simulator, lease.Part, lease.Job.Shards, lease.Stopping);
            return new(new Attachments().Json(Attachments.Shard(lease.Part), tally), Stage.Finish);
        }
    }
}
