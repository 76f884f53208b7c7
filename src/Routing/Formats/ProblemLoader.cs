using Routing.Estimation;
using Routing.Json;
using Routing.Kinds;
using Routing.Tables;

namespace Routing.Formats;

/// <summary>Turns a file of any form, and the options given with it, into a problem.</summary>
internal static class ProblemLoader
{
    public static bool IsTable(InputFile file) =>
        Workbook.IsOne(file.Bytes)
        || Workbook.IsNamedAsOne(file)
        || Path.GetExtension(file.Name).ToLowerInvariant() switch
        {
            ".csv" or ".tsv" or ".tab" => true,
            ".txt" => file.ReadText(IsTableText),
            _ => false,
        };

    /// <summary>The problem as the options change it, which the caller validates.</summary>
    /// <exception cref="InputException">A file cannot be used, or an option has no use for this problem.</exception>
    public static Problem Load(ProblemRequest request, ProblemContext context)
    {
        context.HasRoadOption = request.HasAny(RoadInput.Options);
        context.Opened.Add(request.File.Name);
        if (request.IsTable && !KindRegistry.TakesForSales(request))
            request = WorkbookOptions.Resolve(request, context);
        context.Request = request;
        var stated = request.IsTable ? FromTable(request, context) : ProblemFile.Read(request.File, context);
        var kind = KindRegistry.Of(stated.Kind);
        if (
            KindRegistry.Options.FirstOrDefault(option => request.Has(option) && !kind.Takes(option, request)) is
            { } unused
        )
            throw new InputException(unused.Name, $"does not apply to the kind '{kind.Name}'. Leave it out.");

        var problem = kind.Apply(stated, request, context);
        Require.That(
            UsedItsEstimateOptions(context),
            "--by, --clusters and --holdout",
            $"apply to a history, and there is none. Add {kind.HistoryOption.Name}."
        );
        context.Forecasting.Conclude(problem);
        return problem;
    }

    private static bool IsTableText(string text) =>
        !string.IsNullOrWhiteSpace(text) && !JsonField.IsJson(text) && !KindRegistry.IsBenchmark(text);

    private static Problem FromTable(ProblemRequest request, ProblemContext context)
    {
        foreach (var kind in KindRegistry.All.Reverse())
        {
            if (kind.ReadTable(request, context) is { } problem)
            {
                context.NoteTables();
                return problem;
            }

            if (kind.FieldsForTable(request) is not { } fields)
                continue;
            var json = JsonOutput.Write(JsonOutput.File(kind.Name, fields));
            return InputException.InFile(request.File.Name, () => ProblemFile.Read(json, context));
        }

        throw new InvalidOperationException("The first kind must take every table that the others leave.");
    }

    private static bool UsedItsEstimateOptions(ProblemContext context)
    {
        if (context.Evidence is not null || context.Forecasts.Count > 0 || context.Estimate == new EstimateOptions())
            return true;

        // A history that is not the problem's evidence can be grouped into scenarios, but none of it is held out.
        return context.HasEstimated && context.Estimate.Holdout is null;
    }
}
