using Routing.Formats;
using Routing.Kinds;
using Routing.Tables;

namespace Routing.GatewayService;

/// <summary>How some files were read, before any job is made of them.</summary>
/// <param name="Problem">The file to send as a job's <c>problem</c>.</param>
/// <param name="Files">The file that each parameter, such as <c>history</c>, names.</param>
/// <param name="Tables">Each sheet and text table.</param>
/// <param name="Roles">The roles that a column can be given, by what its table holds.</param>
/// <param name="Obstacle">What keeps the files from being a problem; null if nothing does.</param>
/// <param name="Doubts">The questions that have an assumed answer.</param>
/// <param name="Notes">What else was assumed or left out.</param>
/// <param name="Kind">The problem's kind.</param>
/// <param name="Traits">What it has, if its plans are routes.</param>
/// <param name="LastDay">The last day of the history that it learnt from.</param>
internal sealed record Reading(
    string Problem,
    IReadOnlyDictionary<string, string> Files,
    IReadOnlyList<TablePreview> Tables,
    IReadOnlyDictionary<string, string[]> Roles,
    OpenQuestion? Obstacle,
    IReadOnlyList<OpenQuestion> Doubts,
    IReadOnlyList<string> Notes,
    string? Kind,
    BoardTraits? Traits,
    DateOnly? LastDay
)
{
    /// <summary>What the table holds that each of these parameters names.</summary>
    private static readonly Dictionary<string, string> TableParameters = new()
    {
        ["fleet"] = PreviewedSheet.Vehicles,
        ["depots"] = PreviewedSheet.Depots,
        ["orders"] = PreviewedSheet.Orders,
        ["history"] = PreviewedSheet.History,
        ["calendar"] = PreviewedSheet.Calendar,
        ["distances"] = PreviewedSheet.Distances,
        ["times"] = PreviewedSheet.Times,
        ["trips"] = PreviewedSheet.Trips,
    };

    private static readonly Dictionary<string, string[]> KnownRoles = new()
    {
        [PreviewedSheet.Sites] = Array.ConvertAll(SiteRoles.All, role => role.Name),
        [PreviewedSheet.Vehicles] = Array.ConvertAll(VehicleRoles.All, role => role.Name),
    };

    /// <param name="main">The problem's file; null to tell the files apart by their content.</param>
    /// <param name="files">All the files, that one included.</param>
    /// <param name="query">The parameters of <see cref="ProblemQuery"/>.</param>
    /// <param name="newContext">Makes the context that a job's request would be read in.</param>
    public static Reading Of(
        InputFile? main,
        List<InputFile> files,
        Dictionary<string, string[]> query,
        Func<JobRequest, ProblemContext> newContext
    )
    {
        var contents = files.DistinctBy(file => file.Name).ToDictionary(file => file.Name, file => file.Bytes);
        JobRequest Request(InputFile file) => new(file.Name, file.Bytes, null, contents) { Query = query };
        var options = newContext(Request(files[0])).Tables;
        var tables = files.FindAll(JobRequest.IsTable);
        var sheets = tables.SelectMany(file => PreviewedSheet.In(file, options)).ToList();
        var sites = sheets
            .Where(sheet => sheet.Holds is PreviewedSheet.Sites or null && (main is null || sheet.File == main))
            .MinBy(sheet => (!sheet.HasCoordinates, sheet.Holds is null));
        if (sites is not null)
            sheets.ForEach(sheet => sheet.LookForOrdersOf(sites));
        main ??= files.Except(tables).FirstOrDefault();
        if (main is null)
        {
            main = sites?.File ?? files[0];
            NameFiles(sheets, main, query);
        }

        var named = TableParameters.Keys.Where(query.ContainsKey).ToDictionary(name => name, name => query[name][0]);
        var isTable = tables.Contains(main);
        foreach (
            var only in sheets
                .GroupBy(sheet => sheet.File.Name)
                .Where(file => file.Count() == 1)
                .Select(Enumerable.First)
        )
        {
            var parameter = named.FirstOrDefault(entry => entry.Value == only.File.Name).Key;
            if (parameter is not null || only.File == main)
                only.Holds = parameter is null ? PreviewedSheet.Sites : TableParameters[parameter];
        }

        var context = newContext(Request(main));
        var (problem, error) = Read(new(main, isTable, new ProblemQuery(query).KindOptions), context);
        var taken = problem is null ? [] : context.TakenTables;
        var previews = sheets.ConvertAll(sheet => sheet.Show(taken));
        var cell = sheets
            .Where(sheet => sheet.File.Name == error?.File && error.Place is not null)
            .Select(sheet => sheet.CellAt(error!.Place!))
            .FirstOrDefault(found => found is not null);
        return new(
            main.Name,
            named,
            previews,
            KnownRoles,
            error is null ? null : OpenQuestion.Of(error, cell),
            [.. context.Notes.Select(OpenQuestion.In).OfType<OpenQuestion>()],
            [.. context.Notes.Where(note => OpenQuestion.In(note) is null), .. Unused(files, main, context, problem)],
            problem?.Kind,
            problem is null ? null : KindRegistry.Of(problem.Kind).NewEditor(problem)?.Board.Traits,
            (context.Evidence?.HeldOut ?? context.Evidence?.Training) is { HasDates: true } history
                ? DateOnly.FromDayNumber(history.Days[^1].Number)
                : null
        );
    }

    /// <summary>Names each file but that of the sites in the parameter that suits it.</summary>
    private static void NameFiles(List<PreviewedSheet> sheets, InputFile sites, Dictionary<string, string[]> query)
    {
        foreach (var (parameter, holds) in TableParameters)
        {
            if (sheets.Find(sheet => sheet.Holds == holds && sheet.File != sites) is { } sheet)
                query.TryAdd(parameter, [sheet.File.Name]);
        }
    }

    private static (Problem? Problem, InputException? Error) Read(ProblemRequest request, ProblemContext context)
    {
        try
        {
            return (JobRequest.ReadProblem(request, context), null);
        }
        catch (InputException error)
        {
            return (null, error);
        }
    }

    private static IEnumerable<string> Unused(
        List<InputFile> files,
        InputFile main,
        ProblemContext context,
        Problem? problem
    ) =>
        files
            .Where(file => problem is not null && file != main && !context.Opened.Contains(file.Name))
            .Select(file => $"The file {Names.Quote(file.Name)} was not used.");
}
