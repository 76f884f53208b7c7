using System.Text.Json.Serialization;

namespace Routing.Kinds;

/// <summary>
/// A plan that a dispatcher is working on, with what has changed since its problem was read. Saved versions are drafts,
/// so fields are added, never renamed.
/// </summary>
/// <param name="Routes">A route for each vehicle that is used.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record Draft(IReadOnlyList<DraftRoute> Routes)
{
    private const int MostAdded = 200;

    /// <summary>Orders that came late.</summary>
    public IReadOnlyList<AddedOrder> Added { get; init; } = [];

    /// <summary>The vehicles that cannot drive. An id stands here once for each of its count.</summary>
    public IReadOnlyList<string> OffRoad { get; init; } = [];

    /// <summary>The orders that were taken out by hand, and that a solve must leave out.</summary>
    public IReadOnlyList<string> Held { get; init; } = [];

    /// <summary>Limits in place of the problem's own.</summary>
    public ChanceLimits Limits { get; init; } = new();

    /// <summary>Refuses what no problem could use. JSON may hold a null anywhere.</summary>
    public void Validate()
    {
        RequireList(Routes, "routes");
        foreach (var (i, route) in Routes.Index())
        {
            Require.That(route.Vehicle is not null, $"routes[{i}].vehicle", $"is missing. Give the vehicle's id.");
            RequireList(route.Stops, $"routes[{i}].stops");
            RequireList(route.Pinned, $"routes[{i}].pinned");
            Require.That(route.Stops.Count > 0, $"routes[{i}].stops", $"is empty. Remove the route.");
            Require.That(
                route.Pinned.Count <= route.Stops.Count && !route.Pinned.Except(route.Stops).Any(),
                $"routes[{i}].pinned",
                $"has a stop that is not on the route. Remove it."
            );
        }

        RequireList(Added, "added", MostAdded);
        RequireList(OffRoad, "offRoad");
        RequireList(Held, "held");
        foreach (var (i, order) in Added.Index())
            order.Validate($"added[{i}]");
        Require.That(
            Limits is { Overload: null or >= 0 and < 1, Late: null or >= 0 and < 1 },
            "limits",
            $"has a chance that is no share from 0 to below 1. For one day in ten, give 0.1."
        );
    }

    private static void RequireList<T>(IReadOnlyList<T>? list, string place, int most = Routing.Limits.Sites)
    {
        Require.That(list?.All(item => item is not null) == true, place, $"is null, or has a null. Give a list.");
        Require.AtMost(list.Count, most, "entries", place, "Give fewer.");
    }
}

/// <summary>One vehicle's orders in turn, with the depot at each reload.</summary>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record DraftRoute(string Vehicle, IReadOnlyList<string> Stops)
{
    /// <summary>The stops that a solve must keep on this vehicle, in the route's order.</summary>
    public IReadOnlyList<string> Pinned { get; init; } = [];

    /// <summary>Whether a solve must keep the route exactly as it is.</summary>
    public bool IsLocked { get; init; }
}

/// <summary>An order that came late. Its amounts are certain.</summary>
/// <param name="Site">Its id, and its coordinates unless it has <see cref="At"/>.</param>
[JsonUnmappedMemberHandling(JsonUnmappedMemberHandling.Disallow)]
internal sealed record AddedOrder(Site Site)
{
    private const int LongestNote = 500;

    /// <summary>The depot or order of the problem whose place it shares.</summary>
    public string? At { get; init; }

    public IReadOnlyList<double> Delivery { get; init; } = [];

    public BoardWindow? Window { get; init; }

    public double Service { get; init; }

    /// <summary>For the driver's sheet.</summary>
    public string? Note { get; init; }

    public void Validate(string place)
    {
        Require.That(Site?.Id is not null, $"{place}.site", $"has no id. Give the order a name.");
        Require.That(Delivery is not null, $"{place}.delivery", $"is null. Give a list.");
        Require.AtMost(Note?.Length ?? 0, LongestNote, "characters", $"{place}.note", "Shorten it.");
    }
}
