using System.Collections.Concurrent;
using Routing.Estimation;
using Routing.Forecasting;
using Routing.Json;
using Routing.Risk;
using Routing.Roads;
using Routing.Simulation;
using Routing.Tables;

namespace Routing.Kinds;

/// <summary>What a problem file may reach beyond itself, and what reading it brought to light.</summary>
/// <param name="open">Finds a file that the problem names; null for one that it may not have.</param>
internal sealed class ProblemContext(Func<string, InputFile?> open)
{
    /// <summary>Takes the depot's place in a list of names that has none, such as products or lanes.</summary>
    public const string NoDepot = "";

    private readonly Dictionary<string, InputFile> sheets = [];
    private SiteSheet? siteSheet;
    private ColumnTable? vehicleTable;

    /// <summary>As <see cref="Day"/>, stands for a day near the end of a history that has yet to be read.</summary>
    public static DateOnly LatestBusyDay => DateOnly.MaxValue;

    /// <summary>For text from anywhere but the user's own disk: it can name no file.</summary>
    public static ProblemContext Closed => new(_ => null);

    /// <summary>Answers about tables. Those set before reading win over the file's.</summary>
    public TableOptions Tables { get; set; } = new();

    /// <summary>How a history becomes demand. What is set before reading wins over the file.</summary>
    public EstimateOptions Estimate { get; set; } = new();

    /// <summary>The day to plan for, if any. Nothing from that day on may be learnt from.</summary>
    public DateOnly? Day { get; set; }

    /// <summary>Makes demand of histories when there is such a day.</summary>
    public ForecastInput Forecasting => field ??= new(this);

    /// <inheritdoc cref="ForecastInput.Made"/>
    public IReadOnlyList<DemandForecast> Forecasts => Forecasting.Made;

    /// <summary>The options given with the file, if a command gave it.</summary>
    public ProblemRequest? Request { get; set; }

    /// <summary>True for the user's own command. Elsewhere an option names one of the files that were sent.</summary>
    public bool OptionsNamePaths { get; private init; }

    /// <summary>Whether the sites came from a table.</summary>
    public bool HasTakenSites => siteSheet is not null;

    /// <summary>The tables that the sites and the vehicles came from.</summary>
    public List<ColumnTable> TakenTables => [.. new[] { siteSheet?.Table, vehicleTable }.OfType<ColumnTable>()];

    /// <summary>What was assumed or left out.</summary>
    public List<string> Notes { get; } = [];

    /// <summary>Those of the notes that hold for <see cref="Day"/> alone.</summary>
    public IEnumerable<string> NotesOnDay =>
        Forecasts.SelectMany(forecast => forecast.Notes).Append(siteSheet?.IdleNote).OfType<string>();

    /// <summary>The history that the demand came from, if it did.</summary>
    public Evidence? Evidence { get; private set; }

    /// <summary>Whether demand came from a history.</summary>
    public bool HasEstimated { get; private set; }

    /// <summary>The names of the files that were opened.</summary>
    public List<string> Opened { get; } = [];

    /// <summary>Their contents, which the contexts of one problem may share, so that each is read once.</summary>
    public ConcurrentDictionary<string, InputFile> FilesRead { get; set; } = new();

    /// <summary>
    /// Given the whole problem, the trips that were made on <see cref="Day"/>, if a table has any. No plan sees them.
    /// </summary>
    public Func<Problem, ScaledDays?>? TripsOfDay { get; set; }

    /// <summary>The maps and servers that the problem may name; null for none.</summary>
    public IRoadAccess? RoadAccess { get; set; }

    /// <summary>Whether an option names roads, which then take the place of those in the file.</summary>
    public bool HasRoadOption { get; set; }

    /// <summary>The roads that were opened, if any.</summary>
    public RoadChoice? ChosenRoads { get; private set; }

    public static ProblemContext Beside(string path, HttpGet? http = null)
    {
        var folder = Path.GetDirectoryName(path) ?? "";
        return new(name => InputFile.Open(Path.Combine(folder, name)))
        {
            RoadAccess = new OwnRoads(folder, http),
            OptionsNamePaths = true,
        };
    }

    public RoadSource OpenRoads(RoadChoice choice, string place)
    {
        Require.That(
            RoadAccess is not null,
            place,
            $"cannot be used in text that may come from anyone. Load the problem from a file, or give 'distances'."
        );
        var source = RoadAccess.Open(choice, place);
        ChosenRoads = choice;
        if (source is RoadMap map)
            Opened.Add(map.Path);
        return source;
    }

    public InputFile Open(JsonField name)
    {
        var file = sheets.GetValueOrDefault(name.Text())
            ?? ReadOnce($"field {name.Text()}", () => open(name.Text()))
            ?? throw name.Error(
                $"names the file {Names.Quote(name.Text())}, which was not sent with the problem. "
                    + "Put its content in the problem, "
                    + "or send it along."
            );
        Opened.Add(file.Name);
        return file;
    }

    /// <summary>Opens a file that an option names.</summary>
    public InputFile OpenPath(string path)
    {
        if (sheets.TryGetValue(path, out var sheet))
            return sheet;
        Opened.Add(path);
        return ReadOnce($"option {path}", () => OptionsNamePaths ? InputFile.Open(path) : open(path))
            ?? throw new InputException(null, "was not sent with the problem. Send it along.", path);
    }

    /// <summary>A field and an option may mean different files by one name, so the key says which it is.</summary>
    private InputFile? ReadOnce(string key, Func<InputFile?> read) =>
        FilesRead.GetValueOrDefault(key) ?? (read() is { } file ? FilesRead.GetOrAdd(key, file) : null);

    /// <summary>Lets one sheet of a workbook be opened as a file, under the name returned.</summary>
    public string Keep(InputFile sheet)
    {
        sheets[sheet.Key] = sheet;
        return sheet.Key;
    }

    /// <summary>Records the tables that the sites and the vehicles come from.</summary>
    public void Took(SiteSheet sites, ColumnTable? vehicles = null)
    {
        siteSheet = sites;
        vehicleTable = vehicles;
    }

    /// <summary>Opens the notes with how those tables were read, once the problem has taken its columns.</summary>
    public void NoteTables() => Notes.InsertRange(0, TableNotes.Of(siteSheet, vehicleTable, Tables));

    public double[][] ReadMatrix(InputFile file, IReadOnlyList<string> ids) =>
        MatrixTable.Read(file, ids, Tables, Notes, siteSheet?.Listed);

    /// <param name="file">The history.</param>
    /// <param name="sites">The depot and the customers; null to take the customers from the history.</param>
    /// <param name="load">The name of the load, which chooses among several columns of quantities.</param>
    public Demand DemandFrom(InputFile file, IReadOnlyList<Site>? sites, string? load = null) =>
        Day is null
            ? Estimated(file, [ReadHistory(file, sites, Estimate.Column, load)])[0]
            : Forecasting.DemandOf(file, sites, [load])![0];

    /// <summary>The demand for each of several loads; null unless the history has a column for each.</summary>
    public Demand[]? DemandOfLoads(InputFile file, IReadOnlyList<Site> sites, string?[] loads)
    {
        if (Day is not null)
            return Forecasting.DemandOf(file, sites, loads);
        return ReadLoads(file, sites, Estimate.Column, loads) is { } histories ? Estimated(file, histories) : null;
    }

    /// <summary>The names in the history that demand came from, in the order of its lists.</summary>
    public IReadOnlyList<string> HistorySites => Evidence?.Training.Sites ?? Forecasts[0].Sites;

    /// <summary>Says so if a history's days are taken as equally likely, and clearly are not.</summary>
    public void NotePatterns(History history)
    {
        var knowsWeekdays = EstimateOptions.Weekday.Equals(Estimate.By, StringComparison.OrdinalIgnoreCase);
        if (HistoryPatterns.Note(history, knowsWeekdays) is { } note)
            Notes.Add(note);
    }

    /// <summary>The demand for each load, from histories over the same days.</summary>
    private Demand[] Estimated(InputFile file, History[] loads)
    {
        // Where sites order on different days, ranges would have them all order at once.
        var options = Tables.Missing == Missing.Zero ? Estimate.Or(new(By: EstimateOptions.Samples)) : Estimate;
        var splits = Array.ConvertAll(loads, history => Evidence.Split(history, options));
        var estimates = InputException.InFile(file.Name, () =>
            Array.ConvertAll(splits, split => DemandEstimator.Estimate(split.Training, options))
        );
        Notes.AddRange(estimates.SelectMany(estimate => estimate.Notes).Distinct());
        NotePatterns(splits[0].Training);
        Learnt(splits[0] with { OtherLoads = splits.Length > 1 ? splits[1..] : null });
        return Array.ConvertAll(estimates, estimate => estimate.Demand);
    }

    /// <summary>A second history, to evaluate on. Its gaps are filled from <paramref name="means"/>.</summary>
    public IDemandLaw TestDays(InputFile file, IReadOnlyList<Site> sites, double[] means) =>
        TestDays(file, ReadHistory(file, sites, null), means);

    public IDemandLaw TestDays(InputFile file, History history, double[] means)
    {
        VetTestDays(file, history, history.Gaps);
        return ObservedDays.HeldOut(history.Filled(means));
    }

    /// <summary>Refuses too few days to evaluate on, and notes what weakens them.</summary>
    public void VetTestDays(InputFile file, History history, long gaps)
    {
        if (history.Days.Count < 2)
            throw new InputException(
                null,
                "has one day, which gives no confidence interval. Give at least two.",
                file.Name
            );
        var trained = Evidence?.Training is { HasDates: true } training
            ? training.Days.Select(day => day.Number).ToHashSet()
            : [];
        var seen = history.Days.Count(day => trained.Contains(day.Number));
        if (seen > 0)
            Notes.Add(
                $"{file.Name} shares {Names.Count(seen, "day")} with the history that the plan was made from, "
                    + "which flatters the plan."
            );
        if (gaps > 0)
            Notes.Add(
                $"In {file.Name}, {Names.Count(gaps, "gap")} took the usual value, "
                    + "scaled by how high that day's other values were."
            );
    }

    /// <summary>Reads a history whose days are all learnt from, and are not the problem's evidence.</summary>
    public T WithoutEvidence<T>(Func<T> read)
    {
        var evidence = Evidence;
        var holdout = Estimate.Holdout;
        Estimate = Estimate with { Holdout = 0 };
        var value = read();
        Evidence = evidence;
        Estimate = Estimate with { Holdout = holdout };
        return value;
    }

    private void NoteHeldOut()
    {
        if (Evidence?.HeldOut is not { } heldOut)
            return;
        var noun = heldOut.Days[0].Amounts.Length > heldOut.Sites.Count ? "horizon" : "day";
        Notes.Add($"The last {Names.Count(heldOut.Days.Count, noun)} ({heldOut.Period}) are held out for evaluation.");
    }

    public History ReadHistory(InputFile file, IReadOnlyList<Site>? sites, string? labelColumn, string? load = null) =>
        HistoryTable.Read(file, RequestFor(sites, labelColumn) with { Load = load }, Notes);

    /// <summary>Null unless the table has a column for each load, and the user has not chosen one.</summary>
    public History[]? ReadLoads(InputFile file, IReadOnlyList<Site> sites, string? labelColumn, string?[] loads) =>
        Tables.Quantity is null ? HistoryTable.ReadLoads(file, RequestFor(sites, labelColumn), loads, Notes) : null;

    private HistoryRequest RequestFor(IReadOnlyList<Site>? sites, string? labelColumn) =>
        new(sites?.Select(site => site.Id).ToArray(), Tables) { LabelColumn = labelColumn };

    /// <summary>
    /// The demand of the periods so far, for all but the first of any names. A quantity that is missing cannot be
    /// guessed.
    /// </summary>
    public double[][] Seen(InputFile? file, string[]? names)
    {
        if (file is null)
            return [];
        var history = HistoryTable.Read(file, new(names, Tables) { IsForStock = true }, Notes);
        if (history.Days.FirstOrDefault(day => Array.Exists(day.Amounts, double.IsNaN)) is { } incomplete)
        {
            var missing = Names.List(history.Sites.Where((_, site) => double.IsNaN(incomplete.Amounts[site])));
            throw new InputException(
                history.NameOf(incomplete),
                $"has no demand for {missing}. Give it, or 0 if there was none.",
                file.Name
            );
        }

        return [.. history.Days.Select(day => day.Amounts)];
    }

    /// <summary>
    /// A history of products or lanes, which needs no dates. Given names, it has their columns in that order.
    /// </summary>
    public History ReadColumns(InputFile file, IEnumerable<string>? names) =>
        HistoryTable.Read(file, new(names?.Prepend(NoDepot).ToArray(), Tables) { IsForStock = true }, Notes);

    public History OneColumn(InputFile file) =>
        ReadColumns(file, null) is { Sites.Count: 1 } history
            ? history
            : throw new InputException(null, "has several columns of demand. Keep the one product's.", file.Name);

    /// <summary>
    /// Records the history that a model learnt from, with its held-out days in the form that its simulator plays.
    /// </summary>
    public void Learnt(Evidence evidence)
    {
        HasEstimated = true;
        KeepEvidence(evidence);
    }

    /// <summary>Records a history as the evidence, and notes which of its days are held out.</summary>
    public void KeepEvidence(Evidence evidence)
    {
        Evidence = evidence;
        NoteHeldOut();
    }
}
