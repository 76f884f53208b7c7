using System.Collections.Concurrent;
using System.Diagnostics;
using System.Diagnostics.Metrics;
using Microsoft.Extensions.Configuration;
using OpenTelemetry;
using OpenTelemetry.Metrics;
using OpenTelemetry.Resources;
using OpenTelemetry.Trace;
using Routing.Platform.Jobs;
using Routing.Platform.Stores;

namespace Routing.Platform.Hosting;

/// <summary>The services' spans and metrics. Nothing is exported unless the user names an address.</summary>
internal sealed class Telemetry
{
    /// <summary>The span with which a job's trace starts.</summary>
    public const string Submit = "submit";

    private const string Name = "Routing";

    private static readonly ActivitySource Source = new(Name);

    public Telemetry(IMeterFactory meters)
    {
        var meter = meters.Create(Name);
        var seconds = new InstrumentAdvice<double>
        {
            HistogramBucketBoundaries = [0.0003, 0.001, 0.003, 0.01, 0.03, 0.1, 0.3, 1, 3, 10, 30, 100, 300, 3000],
        };
        QueueWait = meter.CreateHistogram(
            "routing.queue.wait",
            "s",
            "From queueing a part until a worker takes it.",
            advice: seconds
        );
        SeparationTime = meter.CreateHistogram(
            "routing.separation.duration",
            "s",
            "A worker's time on one request for cuts.",
            advice: seconds
        );
        Cuts = meter.CreateCounter<long>("routing.cuts", description: "Cuts that entered a linear program.");
        meter.CreateObservableCounter("routing.jobs.ended", () => Measure(JobsEnded, "state"));
        meter.CreateObservableGauge("routing.queue.length", () => Measure(QueueLengths, "stage"));
        meter.CreateObservableGauge("routing.store.fault", () => Measure(StoreFaults, "cause"));
        (string, Func<SolveProgress, double?>)[] gauges =
        [
            ("cost", now => now.Objective),
            ("bound", now => now.Bound),
            ("gap", now => now.Gap),
        ];
        foreach (var (gauge, of) in gauges)
        {
            meter.CreateObservableGauge($"routing.solve.{gauge}", () =>
                Solves
                    .Where(solve => of(solve.Value) is not null)
                    .Select(solve => new Measurement<double>(of(solve.Value)!.Value, Tag("routing.job", solve.Key)))
            );
        }
    }

    public Histogram<double> QueueWait { get; }

    public Histogram<double> SeparationTime { get; }

    public Counter<long> Cuts { get; }

    /// <summary>Each count is there from the start, or Prometheus would not see its first rise.</summary>
    public ConcurrentDictionary<JobState, long> JobsEnded { get; } =
        Zeros(JobState.Done, JobState.Failed, JobState.Cancelled);

    /// <summary>The parts that wait for a worker. Only gateways count them.</summary>
    public ConcurrentDictionary<Stage, long> QueueLengths { get; } = new();

    /// <summary>1 for the cause for which the store cannot be used now, and 0 for the others.</summary>
    public ConcurrentDictionary<StoreFault, long> StoreFaults { get; } = Zeros(Enum.GetValues<StoreFault>());

    /// <summary>Where each running solve stands, by job.</summary>
    public ConcurrentDictionary<string, SolveProgress> Solves { get; } = new();

    public static KeyValuePair<string, object?> Tag(string name, string value) => new(name, value);

    /// <summary>
    /// A span under the current one if that is of the job's trace, and otherwise under <paramref name="trace"/>.
    /// </summary>
    public static Activity? StartSpan(string name, string service, string? trace, string job)
    {
        if (!ActivityContext.TryParse(trace, null, out var parent) || Activity.Current?.TraceId != parent.TraceId)
            Activity.Current = null;
        return Source.StartActivity(
            name,
            ActivityKind.Internal,
            Activity.Current?.Context ?? parent,
            [Tag("routing.service", service), Tag("routing.job", job)]
        );
    }

    public static void AddTo(IHostApplicationBuilder builder, string service, Settings settings)
    {
        builder.Services.AddSingleton<Telemetry>();
        var sendsOtlp = !string.IsNullOrEmpty(builder.Configuration.GetValue<string>("OTEL_EXPORTER_OTLP_ENDPOINT"));
        var servesMetrics = !string.IsNullOrEmpty(settings.MetricsUrl);
        if (!sendsOtlp && !servesMetrics)
            return;
        var telemetry = builder
            .Services.AddOpenTelemetry()
            .ConfigureResource(resource => resource.AddService(service, serviceNamespace: "routing"))
            .WithMetrics(metrics => metrics.AddMeter(Name, "Microsoft.AspNetCore.Hosting", "System.Runtime"));
        if (servesMetrics)
        {
            telemetry.WithMetrics(metrics => metrics.AddPrometheusExporter());
            builder.Services.AddHostedService<MetricsServer>();
        }

        if (sendsOtlp)
        {
            telemetry
                .WithTracing(tracing =>
                    tracing
                        .AddSource(Name, MassTransit.Logging.DiagnosticHeaders.DefaultListenerName)
                        .SetSampler(new ParentBasedSampler(new JobsOnly()))
                )
                .WithLogging(configureBuilder: null, logs => logs.IncludeFormattedMessage = true)
                .UseOtlpExporter();
        }
    }

    private static ConcurrentDictionary<T, long> Zeros<T>(params T[] keys)
        where T : struct, Enum => new(keys.ToDictionary(key => key, _ => 0L));

    private static IEnumerable<Measurement<long>> Measure<T>(ConcurrentDictionary<T, long> counts, string tag)
        where T : struct, Enum =>
        counts.Select(count => new Measurement<long>(count.Value, Tag(tag, Names.Of(count.Key))));

    /// <summary>Polls and probes start no traces.</summary>
    private sealed class JobsOnly : Sampler
    {
        public override SamplingResult ShouldSample(in SamplingParameters samplingParameters) =>
            new(samplingParameters.Name == Submit);
    }
}
