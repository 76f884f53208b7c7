namespace Routing.Vehicles.Checking;

/// <summary>One rule, checked straight from its definition. <see cref="PlanChecker"/> lists them all.</summary>
internal interface IRuleCheck
{
    /// <summary>Adds the rule's scores and faults to the verdict; nothing if the model lacks the rule.</summary>
    void Check(PlanVerdict plan);
}
