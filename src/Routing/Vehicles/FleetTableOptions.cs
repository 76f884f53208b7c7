using System.Text.RegularExpressions;
using Routing.Kinds;
using Routing.Tables;
using Routing.Vehicles.Files;
using Routing.Vrp;

namespace Routing.Vehicles;

/// <summary>The options that give a fleet's problem as tables, and the choice of that kind for a table.</summary>
internal static partial class FleetTableOptions
{
    public static readonly NumberOption Speed = new(
        "--speed",
        "KMH",
        "Take travel times from distances at this speed, with no allowance for detours."
    );

    public static readonly TextOption Times = new(
        "--times",
        "TABLE",
        "Take travel times, in minutes, from this table."
    );

    /// <summary>The roles of sites that only a fleet's problem can hold.</summary>
    private static readonly Role[] OnlyOfFleets =
    [
        SiteRoles.Window,
        SiteRoles.Release,
        SiteRoles.Pickup,
        SiteRoles.ShippedFrom,
        SiteRoles.Prize,
        SiteRoles.Required,
        SiteRoles.Optional,
        SiteRoles.Group,
    ];

    public static KindOption[] All => [SharedOptions.Fleet, SharedOptions.Depots, SharedOptions.Orders, Speed, Times];

    public static bool HasRoads(ProblemRequest request) => request.HasAny(RoadInput.Options);

    public static double? StatedSpeed(ProblemRequest request)
    {
        if (request.Get(Speed) is not { } speed)
            return null;
        Require.Positive(speed, Speed.Name);
        return speed;
    }

    /// <summary>The problem in a table; null if <c>cvrp</c> or <c>vrptw</c> holds all that it says.</summary>
    public static VrpProblem? Read(ProblemRequest request, ProblemContext context)
    {
        if (!request.HasAny(FleetOptions.Own) && !NeedsFleet(request, context.Tables))
            return null;
        var vehicles = request.Get(SharedOptions.Fleet) is { } path ? context.OpenPath(path) : null;
        var tables = new FleetFromTables(request.File, vehicles, TravelSources.Of(context))
        {
            Capacity = VehicleOptions.StatedCapacity(request, isRequired: false),
            HasHistory = request.Has(SharedOptions.History),
        };
        return tables.Read(context);
    }

    /// <summary>Applies the options on travel times, as far as reading the tables has not.</summary>
    public static VrpProblem Apply(VrpProblem problem, ProblemRequest request, ProblemContext context)
    {
        Require.That(
            request.IsTable || !request.Has(SharedOptions.Fleet),
            SharedOptions.Fleet.Name,
            $"goes with a table of sites. In a problem file, give 'vehicles'."
        );
        if (Array.Find<KindOption>([SharedOptions.Depots, SharedOptions.Orders], request.Has) is { } part)
            throw new InputException(part.Name, "goes with a table of sites, and not with a problem file.");
        if (request.Get(Times) is { } path)
        {
            Require.That(!request.Has(TimeOptions.Trips), Times.Name, $"has no effect beside --trips. Keep one.");
            problem = problem with
            {
                Travel = new() { Mean = FleetTravelJson.Table(context.OpenPath(path), problem, context) },
            };
        }

        if (context.HasTakenSites || StatedSpeed(request) is not { } speed)
            return problem;
        Require.That(
            problem.Travel is { Mean: null, Samples: null } && !TravelSources.Of(context).HasTimes,
            Speed.Name,
            $"turns distances into times, and this problem has travel times. Leave it out."
        );
        return problem with
        {
            Vehicles = [.. problem.Vehicles.Select(vehicle => vehicle with { Speed = speed / WrittenTimes.Hour })],
        };
    }

    /// <summary>Tables have no field such as vehicles[3], so a fault names the vehicle or the site.</summary>
    public static void ValidateByName(VrpProblem problem)
    {
        try
        {
            problem.Validate();
        }
        catch (InputException error) when (ListedField().Match(error.Place ?? "") is { Success: true } field)
        {
            var index = WholeNumberOption.Parse(field.Groups[2].Value)!.Value;
            var place = field.Groups[1].Value switch
            {
                "vehicles" => $"vehicle {Names.Quote(problem.Vehicles[index].Id)}",
                "depots" => $"depot {Names.Quote(problem.Depots[index].Site.Id)}",
                _ => $"site {Names.Quote(problem.Orders[index].Site.Id)}",
            };
            throw new InputException(field.Groups[3].Success ? $"{place}, {field.Groups[3]}" : place, error.Fault);
        }
    }

    private static bool NeedsFleet(ProblemRequest request, TableOptions options)
    {
        var table = SiteSheet.Open(request.File, options, []);
        var sheet = new SiteSheet(table, options.SkipEmpty is true, []);
        var hasSecondWindow = table.Columns.Exists(column => column.Number > 1);
        if (sheet.Depots.Count > 1 || hasSecondWindow || table.Has(OnlyOfFleets))
            return true;
        if (!table.Has(SiteRoles.Earliest, SiteRoles.Deadline))
            return false;

        // The kind vrptw takes plain numbers, and takes a distance for a time where it has no trips.
        var wouldTakeKilometres =
            sheet.HasDegrees && !HasRoads(request) && !request.HasAny(TimeOptions.Trips, SharedOptions.Distances);
        return !request.HasAny(TimeOptions.All)
            || wouldTakeKilometres
            || table.Has(SiteRoles.Setup)
            || MomentCells.HasClock(table, TableUnits.SiteMoments);
    }

    [GeneratedRegex(@"^(vehicles|depots|sites)\[([0-9]+)\](?:\.(.+))?$")]
    private static partial Regex ListedField();
}
