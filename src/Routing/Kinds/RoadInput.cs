using Routing.Json;
using Routing.Roads;

namespace Routing.Kinds;

/// <summary>What the roads give a problem.</summary>
internal sealed record RoadTravel(IRoads Source, double[][] Kilometres, double[][] Minutes);

/// <summary>The options and the fields by which a problem asks for roads.</summary>
internal static class RoadInput
{
    private static readonly TextOption Map = new(
        "--roads",
        "FILE",
        "Take km and minutes from this OpenStreetMap file: .osm.pbf, .osm or .osm.gz."
    );

    private static readonly TextOption Server = new("--osrm", "URL", "Take km and minutes from your own OSRM server.");

    public static KindOption[] Options => [Map, Server];

    public static string[] FieldNames => [RoadChoice.MapField, RoadChoice.ServerField];

    /// <summary>Null if the file asks for no roads, or an option takes their place.</summary>
    public static RoadTravel? Read(JsonField file, IReadOnlyList<Site> sites, ProblemContext context)
    {
        var server = file[RoadChoice.ServerField];
        if ((file[RoadChoice.MapField] ?? server) is not { } field || context.HasRoadOption)
            return null;
        var choice = new RoadChoice(IsServer: file[RoadChoice.MapField] is null, field.Text());
        if ((file["distances"] ?? file["metric"] ?? (choice.IsServer ? null : server)) is { } rival)
            throw rival.Error($"cannot stand beside '{choice.Field}'. Keep one of them.");
        return Measure(choice, choice.Field, sites, context);
    }

    /// <summary>Null if no option asks for roads.</summary>
    public static RoadTravel? Read(ProblemRequest request, IPlaces places, ProblemContext context)
    {
        if (Array.Find(Options, request.Has) is not { } option)
            return null;
        Require.That(!Array.TrueForAll(Options, request.Has), Server.Name, $"cannot stand beside --roads. Keep one.");
        Require.That(
            !request.Has(SharedOptions.Distances),
            option.Name,
            $"gives distances, and so does a table of them. Keep one."
        );
        if (places.Distances is not null)
            context.Notes.Add("The roads take the place of the problem's own distances.");

        // An option names a file from the working folder, wherever the problem lies.
        var folder = context.OptionsNamePaths ? Environment.CurrentDirectory : "";
        var choice = request.Get(Map) is { } path
            ? new RoadChoice(IsServer: false, Path.Combine(folder, path))
            : new RoadChoice(IsServer: true, request.Get(Server)!);
        return Measure(choice, option.Name, places.Sites, context);
    }

    private static RoadTravel Measure(
        RoadChoice choice,
        string place,
        IReadOnlyList<Site> sites,
        ProblemContext context
    )
    {
        var source = context.OpenRoads(choice, place);
        var matrix = source.Measure(sites, context.Notes);
        return new(source, matrix.Kilometres, matrix.Minutes);
    }
}
