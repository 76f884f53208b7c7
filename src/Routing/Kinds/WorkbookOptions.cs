using Routing.Tables;

namespace Routing.Kinds;

/// <summary>
/// Lets a workbook's sheets stand for <c>--depots</c>, <c>--orders</c>, <c>--fleet</c> and <c>--history</c>, so that a
/// workbook and separate files are read by the same code.
/// </summary>
internal static class WorkbookOptions
{
    /// <summary>The request for the sheet of sites, with the tables that the plan is to be made from.</summary>
    public static ProblemRequest Resolve(ProblemRequest request, ProblemContext context)
    {
        var file = request.File;
        if (!Workbook.IsOne(file.Bytes) || BookSheets.Find(file, context.Tables) is not { } book)
            return WithoutIdleHistory(Joined(request, context), context);
        var used = new List<Sheet> { book.Sites };
        ProblemRequest WithSheet(TextOption option, List<Sheet> sheets, string what)
        {
            var picked = BookSheets.Pick(file, sheets, what, context.Tables)!;
            used.Add(picked.Sheet!);
            return request.With(option, context.Keep(picked));
        }

        bool IsOpen(TextOption option) => request.Get(option) is not { } path || path == file.Name;
        request = request.For(file with { Sheet = book.Sites });
        context.Keep(request.File);
        if (book.Depots.Count > 0 && IsOpen(SharedOptions.Depots))
            request = WithSheet(SharedOptions.Depots, book.Depots, "depots");
        if (book.Orders.Count > 0 && IsOpen(SharedOptions.Orders) && !request.Has(SharedOptions.Periods))
            request = WithSheet(SharedOptions.Orders, book.Orders, "orders");
        if (book.Vehicles.Count > 0 && IsOpen(SharedOptions.Fleet) && !request.Has(SharedOptions.Periods))
            request = WithSheet(SharedOptions.Fleet, book.Vehicles, "vehicles");
        request = Joined(request, context);
        var needsHistory =
            context.Day is not null
            || request.HasAny(SharedOptions.History, SharedOptions.Periods)
            || !HasOrders(request, context);
        if (book.Histories.Count > 0 && IsOpen(SharedOptions.History) && needsHistory)
            request = WithSheet(SharedOptions.History, book.Histories, "history");
        NoteUnused(book, used, request, context);
        return WithoutIdleHistory(request, context);
    }

    /// <summary>The request for the sites together with their depots and orders, where those have tables.</summary>
    private static ProblemRequest Joined(ProblemRequest request, ProblemContext context)
    {
        InputFile? Table(TextOption option) => request.Get(option) is { } path ? context.OpenPath(path) : null;
        var depots = Table(SharedOptions.Depots);
        var orders = Table(SharedOptions.Orders);
        if (depots is null && orders is null)
            return request;
        var sites = SiteJoin.Of(request.File, depots, orders, context.Tables, context.Notes);
        context.Keep(sites);

        // A list of customers is not a list of visits.
        if (orders is not null && !request.HasAny(SharedOptions.Fleet, SharedOptions.History))
            context.Tables = context.Tables with { SkipEmpty = context.Tables.SkipEmpty ?? true };
        return request.For(sites).Without(SharedOptions.Depots).Without(SharedOptions.Orders);
    }

    private static bool HasOrders(ProblemRequest request, ProblemContext context) =>
        SiteSheet.Open(request.File, context.Tables, []).Has(SiteRoles.Demand, SiteRoles.Pickup);

    /// <summary>A fleet plans for the day's orders. Without one, a history wins over them, as it always has.</summary>
    private static ProblemRequest WithoutIdleHistory(ProblemRequest request, ProblemContext context)
    {
        if (!request.Has(SharedOptions.Fleet) || request.Get(SharedOptions.History) is not { } path)
            return request;
        if (context.Day is not null || !HasOrders(request, context))
            return request;
        context.Notes.Add(IdleHistory(context.OpenPath(path).Name));
        return request.Without(SharedOptions.History);
    }

    private static void NoteUnused(BookSheets book, List<Sheet> used, ProblemRequest request, ProblemContext context)
    {
        var name = request.File.Name;
        var unused = book.All.Except(used).ToList();
        if (!request.Has(SharedOptions.History) && book.Histories.Count > 0)
        {
            context.Notes.Add(IdleHistory($"sheet {BookSheets.NamesOf(book.Histories)}"));
            unused.RemoveAll(book.Histories.Contains);
        }

        // An option that names the workbook finds its own sheet later.
        if (unused.Count == 0 || request.Values.Contains(name))
            return;
        context.Notes.Add(
            $"In {name}, these sheets were not used: {BookSheets.NamesOf(unused)}. For a matrix, name the workbook "
                + "in --distances or --times. For orders, name their column with --column demand=HEADING. "
                + "--ignore NAME leaves a sheet out without this note."
        );
    }

    private static string IdleHistory(string source) =>
        $"The plan is for the orders in the table of sites, so the history in {source} was not used. "
        + "--for DATE plans from it instead.";
}
