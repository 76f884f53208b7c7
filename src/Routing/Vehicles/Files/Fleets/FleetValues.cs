using Routing.Json;
using Routing.Vrp;

namespace Routing.Vehicles.Files;

/// <summary>
/// The small values of a fleet's JSON. One thing may stand for a list of one, and defaults are left out.
/// </summary>
internal static class FleetValues
{
    private const string WindowForm = "Give [earliest, deadline], with null for an open end.";

    public static double[] Amounts(JsonField? field) => field?.Series() ?? [];

    public static string[] Ids(JsonField? field) =>
        field is not { } ids ? []
        : ids.IsList ? ids.List(id => id.Id())
        : [ids.Id()];

    public static Window[] Windows(JsonField? field)
    {
        if (field is not { } windows)
            return [];
        var isOne = !windows.IsList || windows.List(item => item) is [{ IsList: false, IsObject: false }, ..];
        return isOne ? [Window(windows)] : windows.List(Window);
    }

    public static Window Window(JsonField window)
    {
        if (window.IsObject)
        {
            window.Allow("earliest", "deadline");
            return new(window["earliest"]?.Number(), window["deadline"]?.Number());
        }

        return window.IsList && window.List(end => end.IsNull ? (double?)null : end.Number()) is [var from, var to]
            ? new(from, to)
            : throw window.Error($"is not a window. {WindowForm}");
    }

    public static double?[]? Pair(Window? window) => window is null ? null : [window.Earliest, window.Deadline];

    public static IEnumerable<double?[]?>? Pairs(IReadOnlyList<Window> windows) => IfAny(windows)?.Select(Pair);

    public static IReadOnlyList<T>? IfAny<T>(IReadOnlyList<T> items) => items.Count > 0 ? items : null;

    public static T? Unless<T>(T usual, T value)
        where T : struct => value.Equals(usual) ? null : value;
}
