using Routing.Vehicles.Checking;
using Routing.Vehicles.Model;

namespace Routing.Vrp.LeftOut;

/// <summary>The phrases that several reasons share.</summary>
internal static class Wording
{
    private const RouteRules FaultsOfTheRoute = RouteRules.Skills | RouteRules.Shipments | RouteRules.Reloads;

    private static readonly (RouteRules Rules, string Name)[] RuleNames =
    [
        (RouteRules.Load, "the capacity"),
        (RouteRules.Windows, "the time windows"),
        (RouteRules.Shift, "the hours of the shift"),
        (RouteRules.Lateness, "the limit on the risk of lateness"),
        (RouteRules.MostStops, "the limit on stops"),
        (RouteRules.FewestStops, "the least number of stops"),
        (RouteRules.Distance, "the limit on distance"),
        (RouteRules.DrivingTime, "the limit on driving time"),
        (RouteRules.Backhauls, "the rule that pickups follow deliveries"),
        (RouteRules.BreakLoad, "the limit on the load during a break"),
        (RouteRules.Budget, "the budget"),
        (FaultsOfTheRoute, "a rule that the route already breaks"),
    ];

    /// <summary>Such as "the capacity or the time windows".</summary>
    public static string AnyOf(RouteRules rules)
    {
        var names = RuleNames.Where(rule => (rule.Rules & rules) != 0).Select(rule => rule.Name).ToList();
        return names.Count == 1 ? names[0] : $"{string.Join(", ", names[..^1])} or {names[^1]}";
    }

    /// <summary>Such as "900 (kg)", to be set against another amount.</summary>
    public static string Amount(VehicleModel model, int dimension, double amount, double other)
    {
        var name = model.Loads[dimension].Name ?? (model.Loads.Count > 1 ? Invariant($"load {dimension + 1}") : null);
        return Digits.Against(amount, other) + (name is null ? "" : $" ({Names.Printable(name)})");
    }

    /// <summary>Such as "the skill 'tail lift'"; null for none.</summary>
    public static string? Skills(IReadOnlyCollection<string> skills) =>
        skills.Count == 0 ? null : $"the skill{(skills.Count > 1 ? "s" : "")} {Names.List(skills)}";

    public static string[] SkillsOf(VrpProblem problem, int[] stops) =>
        [.. stops.SelectMany(stop => problem.Orders[stop - 1].Skills).Distinct()];

    /// <summary>"No vehicle", of those that may serve some stops.</summary>
    public static string NoVehicle(VrpProblem problem, int[] stops)
    {
        var namesVehicles = stops.Any(stop => problem.Orders[stop - 1].Vehicles is not null);
        var skills = Skills(SkillsOf(problem, stops));
        return namesVehicles ? "no vehicle that may serve it"
            : skills is null ? "no vehicle"
            : $"no vehicle with {skills}";
    }
}
