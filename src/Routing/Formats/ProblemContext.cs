using Routing.Estimation;
using Routing.Formats.Json;
using Routing.Formats.Tables;
using Routing.Risk;
using Routing.Simulation;

namespace Routing.Formats;

/// <summary>What a problem file may reach beyond itself, and what reading it brought to light.</summary>
/// <param name="open">Finds a file that the problem names; null for one that it may not have.</param>
internal sealed class ProblemContext(Func<string, InputFile?> open)
{
    /// <summary>For text from anywhere but the user's own disk: it can name no file.</summary>
    public static ProblemContext Closed => new(_ => null);

    /// <summary>Answers about tables. Those set before reading win over the file's.</summary>
    public TableOptions Tables { get; set; } = new();

    /// <summary>Likewise.</summary>
    public EstimateOptions Estimate { get; set; } = new();

    /// <summary>What was assumed or left out.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>The history that the demand came from, if it did.</summary>
    public Evidence? Evidence { get; private set; }

    /// <summary>The names of the files that were opened.</summary>
    public List<string> Opened { get; } = [];

    public static ProblemContext Beside(string path) => new(name => InputFile.Open(Path.Combine(Path.GetDirectoryName(path) ?? "", name)));

    public InputFile Open(JsonField name)
    {
        var file = open(name.Text())
            ?? throw name.Error(
                $"names the file {Names.Quote(name.Text())}, which was not sent with the problem. Put its content in the problem, "
                + "or send it along."
            );
        Opened.Add(file.Name);
        return file;
    }

    /// <param name="file">The history.</param>
    /// <param name="sites">The depot and the customers; null to take the customers from the history.</param>
    public Demand DemandFrom(InputFile file, IReadOnlyList<Site>? sites)
    {
        Evidence = Evidence.Split(ReadHistory(file, sites, Estimate.Column), Estimate);
        var estimate = InputException.InFile(file.Name, () => DemandEstimator.Estimate(Evidence.Training, Estimate));
        Notes.AddRange(estimate.Notes);
        if (Evidence.HeldOut is { } heldOut)
            Notes.Add($"The last {Names.Count(heldOut.Days.Count, "day")} ({heldOut.Period}) are held out for evaluation.");
        return estimate.Demand;
    }

    /// <summary>A second history, to evaluate on. Its gaps are filled from <paramref name="means"/>.</summary>
    public IDemandLaw TestDays(InputFile file, IReadOnlyList<Site> sites, double[] means)
    {
        var history = ReadHistory(file, sites, null);
        if (history.Days.Count < 2)
            throw new InputException(null, "has one day, which gives no confidence interval. Give at least two.", file.Name);
        var trained = Evidence?.Training is { HasDates: true } training ? training.Days.Select(day => day.Number).ToHashSet() : [];
        if (history.Days.Count(day => trained.Contains(day.Number)) is > 0 and var seen)
            Notes.Add(
                $"{file.Name} shares {Names.Count(seen, "day")} with the history that demand was estimated from, which flatters the plan.");
        if (history.Gaps > 0)
            Notes.Add(
                $"In {file.Name}, {Names.Count(history.Gaps, "gap")} took the site's mean, "
                + "scaled by how busy the other sites were that day."
            );
        return ObservedDays.HeldOut(history.Filled(means));
    }

    private History ReadHistory(InputFile file, IReadOnlyList<Site>? sites, string? labelColumn) =>
        HistoryTable.Read(file, sites?.Select(site => site.Id).ToArray(), labelColumn, Tables, Notes);
}
