using Routing.Formats;
using Routing.Json;
using Routing.Kinds;
using Routing.Tables;

namespace Routing.Platform.Jobs;

/// <summary>What a client sent.</summary>
/// <param name="Name">What to call the main file in messages.</param>
/// <param name="Main">The problem or its table of sites; for an estimate, the history.</param>
/// <param name="Plan">The plan to start from or to evaluate.</param>
/// <param name="Files">The files that the problem and the options may name.</param>
internal sealed record JobRequest(string Name, byte[] Main, byte[]? Plan, IReadOnlyDictionary<string, byte[]> Files)
{
    /// <summary>The parameters of <see cref="ProblemQuery"/>; null for none.</summary>
    public IReadOnlyDictionary<string, string[]>? Query { get; init; }

    /// <summary>A client may send a problem under any name, even a table's, so the content has the last word.</summary>
    public static bool IsTable(InputFile file) =>
        ProblemLoader.IsTable(file)
        && (
            Workbook.IsOne(file.Bytes)
            || !file.ReadText(text => JsonField.IsJson(text) || KindRegistry.IsBenchmark(text))
        );

    public bool HasTables() => Files.Count > 0 || IsTable(new(Name, Main));

    /// <summary>A context that can open the files of this request, and no others.</summary>
    public ProblemContext NewContext(JobOptions options)
    {
        var files = new Dictionary<string, byte[]>(Files);
        files.TryAdd(Name, Main);
        var context = options.ToContext(files);
        context.Tables = new ProblemQuery(Query).AddTo(context.Tables);
        return context;
    }

    public ProblemRequest ToProblemRequest()
    {
        var main = new InputFile(Name, Main);
        return new(main, IsTable(main), new ProblemQuery(Query).KindOptions);
    }

    /// <summary>The valid problem that the files and the options stand for.</summary>
    public Problem ReadProblem(ProblemContext context) => ReadProblem(ToProblemRequest(), context);

    public static Problem ReadProblem(ProblemRequest request, ProblemContext context)
    {
        if (!request.IsTable && !request.Options.Any())
            return ProblemFile.Read(request.File, context);
        var problem = ProblemLoader.Load(request, context);
        problem.Validate();
        return problem;
    }
}
