using System.Text.Json.Nodes;
using Routing.Json;
using Routing.Kinds;

namespace Routing.Vehicles.Files.Vroom;

/// <summary>The request and the answer of VROOM 1.15 and vroom-express, on the kind <c>vrp</c>.</summary>
internal sealed class VroomFormat : ForeignFormat
{
    public override string Name => "vroom";

    public override string Program => "VROOM";

    public override ForeignRequest Read(string text)
    {
        Require.That(!string.IsNullOrWhiteSpace(text), "request", $"is empty. Give VROOM's JSON.");
        return JsonField.Read(text, Read);
    }

    public override string Error(ForeignFault fault, string message)
    {
        var code = fault switch
        {
            ForeignFault.Input => 2,
            ForeignFault.NeedsRoads => 3,
            ForeignFault.TooLarge => 4,
            _ => 1,
        };
        return JsonOutput.Write(new JsonObject { ["code"] = code, ["error"] = message }, indented: false);
    }

    private static ForeignRequest Read(JsonField file)
    {
        file.Allow("vehicles", "jobs", "shipments", "matrices", "matrix", "options");
        var options = VroomOptions.Read(file["options"]);
        var vehicles = VroomVehicle.ReadAll(file);
        var tasks = VroomTask.ReadAll(file, loads: vehicles[0].Vehicle.Capacity.Count);
        var request = new VroomRequest(vehicles, tasks, VroomProfile.ReadAll(file));
        VroomTravel.Validate(request);
        var problem = VroomProblem.Of(request);
        problem.Validate();
        return new(
            problem,
            options.For(tasks.Length) with
            {
                Start = VroomStart.PlanOf(request, problem),
            },
            new VroomAnswer(request).Write
        );
    }
}
