using System.Text.Json.Nodes;
using Routing.Json;
using Routing.Simulation;
using Routing.Tables;

namespace Routing.Backtesting.Report;

/// <summary>A backtest as JSON, and its days as CSV.</summary>
internal static class BacktestFiles
{
    public static JsonObject Json(BacktestResult result)
    {
        static object Day(ReplayedDay day) =>
            new
            {
                day.Date,
                day.Skipped,
                day.Plan,
                Rules = day.Plan is null ? null : day.Rules,
                Notes = day.Notes.Count == 0 ? null : day.Notes,
            };
        var fields = new
        {
            result.Summary,
            DaysChosen = result.Setup.Days.Length,
            DaysReplayed = result.Replayed.Count,
            result.Comparison,
            result.Plan,
            result.Rules,
            result.Notes,
            Sites = SiteScore.All(result).Select(site => site.Score),
            Days = result.Done.Select(Day),
        };
        return JsonOutput.File(result.Setup.Kind, JsonOutput.Fields(fields));
    }

    /// <summary>A row for each day and plan.</summary>
    public static string Csv(BacktestResult result)
    {
        static double? Rounded(double? value) => value is { } number ? CsvOutput.Round(number) : null;
        static object?[] Row(DateOnly date, double? buffer, DayOutcome outcome) =>
            [
                Invariant($"{date:O}"),
                BacktestSummary.NameOf(buffer),
                outcome.Units,
                Rounded(outcome.PlannedCost),
                Rounded(outcome.Cost),
                Rounded(outcome.Overloads.Claimed),
                outcome.Overloads.Realised,
                Rounded(outcome.Late?.Claimed),
                outcome.Late?.Realised,
                outcome.Unserved,
            ];
        IEnumerable<object?[]> Rows(ReplayedDay day) =>
            day
                .Rules.Zip(result.Setup.Buffers, (outcome, buffer) => Row(day.Date, buffer, outcome))
                .Prepend(Row(day.Date, null, day.Plan!));

        var terms = result.Setup.Terms;
        object?[] header =
        [
            "date",
            "plan",
            $"{terms.Unit}s",
            "planned cost",
            "real cost",
            $"{terms.Overload}s claimed",
            $"{terms.Overload}s",
            "late claimed",
            "late",
            "not served",
        ];
        return CsvOutput.Write(result.Replayed.SelectMany(Rows).Prepend(header));
    }
}
