namespace Routing.Vrp;

/// <summary>Refuses a fleet's problem that cannot be used, with the field and the fix.</summary>
internal static class VrpValidation
{
    public static void Validate(VrpProblem problem)
    {
        Require.That(problem.Depots.Count > 0, "depots", $"is empty. List at least one.");
        Require.That(problem.Vehicles.Count > 0, "vehicles", $"is empty. List at least one.");
    }
}
