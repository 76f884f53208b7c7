using System.CommandLine;
using Routing.Platform.Hosting;

namespace Routing.Cli.Commands;

/// <summary><c>routing serve</c>.</summary>
internal sealed class ServeCommand : Command
{
    private readonly Option<string?> urls = Flags.Text(
        "--urls",
        "URLS",
        "Where to listen, as in ASP.NET Core. Default: http://127.0.0.1:8080."
    );
    private readonly Option<string?> data = Flags.Text(
        "--data",
        "FILE",
        "The SQLite file that keeps the jobs. Default: routing/jobs.db in your application data."
    );

    public ServeCommand()
        : base("serve", "Run the HTTP API, the web page and all five services in one process.")
    {
        this.AddAll(urls, data);
        SetAction((parsed, _) => Run(parsed));
    }

    private Task<int> Run(ParseResult parsed)
    {
        var file = parsed.GetValue(data)
            ?? Environment.GetEnvironmentVariable("Routing__Data")
            ?? Path.Combine(
                Environment.GetFolderPath(
                    Environment.SpecialFolder.LocalApplicationData,
                    Environment.SpecialFolderOption.DoNotVerify
                ),
                "routing",
                "jobs.db"
            );
        Terminal.Notes([$"Jobs are kept in {Path.GetFullPath(file)}."]);
        return ServiceHost.Run(
            "routing",
            [
                $"--Routing:Data={file}",
                .. parsed.GetValue(urls) is { } given ? [$"--urls={given}"] : Array.Empty<string>(),
            ],
            new GatewayService.Gateway(),
            new EstimatorService.Estimator(),
            new MasterService.Master(),
            new SeparatorService.Separator(),
            new EvaluatorService.Evaluator()
        );
    }
}
