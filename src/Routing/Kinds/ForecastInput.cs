using Routing.Estimation;
using Routing.Forecasting;
using Routing.Json;
using Routing.Risk;
using Routing.Tables;

namespace Routing.Kinds;

/// <summary>Reads a problem's histories for the day that it is planned for, and keeps their forecasts.</summary>
internal sealed class ForecastInput(ProblemContext context)
{
    private static readonly TextOption Holidays = new(
        "--holidays",
        "COUNTRY",
        "With --for: whose public holidays count, such as US, or none. Default: the history decides."
    );
    private static readonly TextOption Calendar = new(
        "--calendar",
        "TABLE",
        "With --for: what is known of each day, such as its weather or a promotion."
    );

    /// <summary>A site with a smaller chance to order gets no visit, where empty sites get none.</summary>
    private const double LeastChanceOfVisit = 0.05;

    private readonly List<DemandForecast> forecasts = [];
    private readonly Dictionary<(string File, string? Load), DemandForecast> madeForAllSites = [];
    private string? country;
    private InputFile? calendar;
    private InputFile? statedHistory;

    public static KindOption[] Options => [Holidays, Calendar];

    public static string[] FieldNames => ["for", "holidays", "calendar"];

    /// <summary>One for each load or history, of all its sites, also of those that get no visit.</summary>
    public IReadOnlyList<DemandForecast> Made => forecasts;

    /// <summary>Whether anything depends on the day. Without that, giving one is a mistake.</summary>
    public bool UsesDay { get; set; }

    /// <summary>Whether demand will be forecast, so that the orders in a table of sites do not count.</summary>
    public bool IsWanted => context.Day is not null && HistoryFile is not null;

    private InputFile? HistoryFile =>
        context.Request?.Get(SharedOptions.History) is { } path ? context.OpenPath(path) : statedHistory;

    /// <summary>Takes in a problem file's fields. Options win over them.</summary>
    public void ReadFields(JsonField file)
    {
        if (file["for"] is { } day)
            context.Day ??= PlannedDay.Parse(day.Text(), day.Path, context.Tables.Dates);
        country = file["holidays"]?.Text();
        calendar = file["calendar"] is { } table ? context.Open(table) : null;
        if (context.Day is not null && file["demand"]?["history"] is { } history)
            statedHistory = context.Open(history);
    }

    /// <summary>The customers' demand for each load; null unless the history has a column for each of several.</summary>
    public Demand[]? DemandOf(InputFile file, IReadOnlyList<Site>? sites, string?[] loads)
    {
        if (sites is null || !loads.All(load => madeForAllSites.ContainsKey((file.Key, load))))
            return Forecast(file, sites, loads)?.Select(forecast => forecast.Demand).ToArray();
        var customers = sites.Skip(1).Select(site => site.Id);
        return Array.ConvertAll(loads, load => madeForAllSites[(file.Key, load)].DemandOf(customers));
    }

    /// <summary>Takes the customers that are most unlikely to order out of a table, if their demand is forecast.</summary>
    /// <param name="sheet">The table.</param>
    /// <param name="loads">The names of the loads that will be asked for.</param>
    public void SkipIdle(SiteSheet sheet, string?[] loads)
    {
        var sites = sheet.Sites[(sheet.Depots.Count - 1)..];
        if (context.Day is not { } day || HistoryFile is not { } file || Forecast(file, sites, loads) is not { } made)
            return;
        foreach (var (load, forecast) in loads.Zip(made))
            madeForAllSites[(file.Key, load)] = forecast;
        bool IsIdle(int site) => Array.TrueForAll(made, load => load.ChanceOfOrder(site) < LeastChanceOfVisit);
        sheet.SkipIdle(made[0].Sites.Where((_, site) => IsIdle(site)).ToHashSet());
        if (sheet.Customers.Count > 0)
            return;
        throw new InputException(
            null,
            $"shows that no site orders on a day like {day.DayOfWeek} {Days.Name(day.DayNumber)}. Plan for another day.",
            file.Name
        );
    }

    /// <summary>Forecasts each period, for some sites or else for each product that has been sold before.</summary>
    public DemandForecast OfPeriods(InputFile file, IReadOnlyList<Site>? sites, int periods)
    {
        var wanted = HistoryRequestFor(sites) with { IsForStock = sites is null };
        var history = HistoryTable.Read(file, wanted, context.Notes);
        var request = RequestFor(file, wanted, history);
        if (sites is null && history.HasDates)
            history = WithoutNewProducts(history, request.Day);
        return Keep([InputException.InFile(file.Name, () => DemandForecast.OfPeriods(history, request, periods))])[0];
    }

    /// <summary>Once a problem is whole: refuses what had no use, and notes a level that its history cannot bear.</summary>
    public void Conclude(Problem problem)
    {
        Require.That(
            context.Day is null || context.Day == ProblemContext.LatestBusyDay || UsesDay,
            "--for",
            $"plans for a day's forecast, and there is no history to make one from. Add one, or leave the day out."
        );
        Require.That(
            forecasts.Count > 0 || context.Request?.HasAny(Options) is not true,
            "--holidays and --calendar",
            $"describe the days of a forecast. Add --for and a history."
        );
        if (forecasts.Count == 0 && (country is not null || calendar is not null))
            context.Notes.Add("With no day to forecast, 'holidays' and 'calendar' were not used. Add --for.");
        if (forecasts.Count == 0 || problem.RiskLevel is not { } level)
            return;
        if (ForecastNotes.OnLevel(forecasts.Min(forecast => forecast.ErrorDays), level) is { } note)
            context.Notes.Add(note);
    }

    private DemandForecast[]? Forecast(InputFile file, IReadOnlyList<Site>? sites, string?[] loads)
    {
        var wanted = HistoryRequestFor(sites);
        var histories = loads switch
        {
            [var load] => [HistoryTable.Read(file, wanted with { Load = load }, context.Notes)],
            [_, ..] when context.Tables.Quantity is null => HistoryTable.ReadLoads(file, wanted, loads, context.Notes),
            _ => null,
        };
        if (histories is null)
            return null;
        var request = RequestFor(file, wanted, histories[0]);
        return Keep(
            InputException.InFile(file.Name, () =>
                Array.ConvertAll(histories, history => DemandForecast.OfRoutes(history, request))
            )
        );
    }

    private DemandForecast[] Keep(DemandForecast[] made)
    {
        UsesDay = true;
        forecasts.AddRange(made);
        context.Notes.AddRange(made[0].Notes);
        if (context.Estimate.Holdout > 0)
            context.Notes.Add("A forecast holds no days out for evaluation. 'routing backtest' replays past days.");
        if (context.Estimate is { Column: null, By: not (null or EstimateOptions.Samples) } or { Clusters: not null })
            context.Notes.Add("A forecast takes the place of scenarios, so 'by' and 'clusters' were not used.");
        return made;
    }

    private HistoryRequest HistoryRequestFor(IReadOnlyList<Site>? sites) =>
        new(sites?.Select(site => site.Id).ToArray(), context.Tables)
        {
            IsForForecast = true,
            LabelColumn = context.Estimate.Column,
        };

    private ForecastRequest RequestFor(InputFile file, HistoryRequest wanted, History history)
    {
        if (context.Day == ProblemContext.LatestBusyDay)
            context.Day = LatestBusyDay(history, file);
        var day = context.Day!.Value;
        var columns = HistoryTable.ReadDayColumns(file, wanted, day, context.Notes);
        var table = context.Request?.Get(Calendar) is { } path ? context.OpenPath(path) : calendar;
        if (table is not null)
            columns.AddRange(DayColumnReader.ReadCalendar(table, day, context.Tables, context.Notes));
        var code = context.Request?.Get(Holidays) ?? country;

        // Refused here, an unknown country is not reported as a fault of the history's file.
        if (code is not null)
            HolidayCalendar.Parse(code);
        return new(day, code, columns);
    }

    /// <summary>The very last day may be a closed one, or hold only the next day's weather.</summary>
    private static DateOnly LatestBusyDay(History history, InputFile file)
    {
        if (!history.HasDates)
            throw new InputException(
                null,
                "has no dates, so its days cannot be forecast. Add a column 'date'.",
                file.Name
            );
        static int Orders(HistoryDay day) => day.Amounts.Count(amount => amount > 0);
        var usual = history.Days.Average(Orders);
        return DateOnly.FromDayNumber(history.Days.Last(day => Orders(day) >= usual / 2).Number);
    }

    /// <summary>Unlike a new site, a new product cannot be taken to sell as the others do.</summary>
    private History WithoutNewProducts(History history, DateOnly day)
    {
        var before = history.Days.Where(past => past.Number < day.DayNumber).ToList();
        var columns = Enumerable.Range(0, history.Sites.Count);
        int[] sold = [.. columns.Where(column => before.Exists(past => !double.IsNaN(past.Amounts[column])))];
        if (sold.Length == 0 || sold.Length == history.Sites.Count)
            return history;
        var unsold = Names.List(columns.Except(sold).Select(column => history.Sites[column]));
        context.Notes.Add($"With no value before {Days.Name(day.DayNumber)}, these get no plan: {unsold}.");
        return history with
        {
            Sites = Array.ConvertAll(sold, column => history.Sites[column]),
            Days =
            [
                .. history.Days.Select(past =>
                    past with
                    {
                        Amounts = Array.ConvertAll(sold, column => past.Amounts[column]),
                    }
                ),
            ],
        };
    }
}
