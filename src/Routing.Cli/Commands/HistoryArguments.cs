using System.CommandLine;
using Routing.Kinds;
using Routing.Platform.Roads;
using Routing.Tables;

namespace Routing.Cli.Commands;

/// <summary>The options that say how tables are read and how a history becomes demand.</summary>
internal sealed class HistoryArguments
{
    private readonly Option<string?> day = Flags.Text(
        "--for",
        "DATE",
        "Plan for this day's forecast, from the history before it."
    );
    private readonly Option<string?> by = Flags.Text(
        "--by",
        "WHAT",
        "Make scenarios by weekday, clusters, none or a column; or keep the samples (default)."
    );
    private readonly Option<int?> clusters = Flags.Whole<int>(
        "--clusters",
        "Make this many scenarios by clustering the days."
    );
    private readonly Option<double?> holdout = Flags.Number(
        "--holdout",
        "SHARE",
        "Keep back this share of the history, the latest, for evaluation."
    );
    private readonly Option<string?> dates = Flags.Text(
        "--dates",
        "ORDER",
        "day-first or month-first, where a table leaves it open."
    );
    private readonly Option<string?> mark = Flags.Text(
        "--decimal",
        "MARK",
        "point or comma, where a table leaves it open."
    );
    private readonly Option<string?> encoding = Flags.Text(
        "--encoding",
        "NAME",
        "The code page of tables that are not Unicode."
    );
    private readonly Option<string?> sheet = Flags.Text(
        "--sheet",
        "NAME",
        "The worksheet, where several could be meant."
    );
    private readonly Option<string?> quantity = Flags.Text(
        "--quantity",
        "COLUMN",
        "The quantity column of a long history."
    );
    private readonly Option<string?> repeats = Flags.Text(
        "--repeats",
        "RULE",
        "refuse (default) or sum: two values for one site and day."
    );
    private readonly Option<string?> missing = Flags.Text(
        "--missing",
        "RULE",
        "gap (default) or zero: no row for a site on a day of a history."
    );
    private readonly Option<string?> returns = Flags.Text(
        "--returns",
        "RULE",
        "ignore negative quantities in a history, or net them against the day's orders."
    );

    private readonly Option<string[]> columns = new(ColumnChoice.Option)
    {
        Description = "What a column of sites or vehicles means, such as deadline=K2. May be repeated.",
        HelpName = "ROLE=HEADING",
    };
    private readonly Option<string[]> ignored = new("--ignore")
    {
        Description = "Leave out this column or sheet, with no note. May be repeated.",
        HelpName = "HEADING",
    };
    private readonly Option<bool> skipEmpty = Flags.Switch(
        "--skip-empty",
        "Visit no site whose order is 0. With a table of vehicles, this is the default."
    );

    public void AddTo(Command command) =>
        command.AddAll(
            day,
            by,
            clusters,
            holdout,
            columns,
            ignored,
            skipEmpty,
            dates,
            mark,
            encoding,
            sheet,
            quantity,
            repeats,
            missing,
            returns
        );

    public ProblemContext Context(ParseResult parsed, string besidePath)
    {
        var context = ProblemContext.Beside(besidePath, OsrmHttp.Get);
        context.Estimate = new(parsed.GetValue(by), parsed.GetValue(clusters), parsed.GetValue(holdout));
        context.Tables = new(
            parsed.Choice<DateOrder>(dates),
            parsed.Choice<DecimalMark>(mark),
            parsed.GetValue(encoding),
            parsed.GetValue(sheet),
            parsed.GetValue(quantity),
            parsed.Choice<Repeats>(repeats),
            parsed.Choice<Missing>(missing),
            parsed.Choice<Returns>(returns)
        )
        {
            Columns = Array.ConvertAll(parsed.GetValue(columns) ?? [], ColumnChoice.Parse),
            Ignored = parsed.GetValue(ignored),
            SkipEmpty = parsed.GetResult(skipEmpty) is { Implicit: false } ? parsed.GetValue(skipEmpty) : null,
        };
        context.Estimate.Validate();
        if (parsed.GetValue(day) is { } date)
            context.Day = PlannedDay.Parse(date, day.Name, context.Tables.Dates);
        return context;
    }
}
