using Routing.Risk;

namespace Routing.Vehicles.Model;

/// <summary>One way in which a vehicle fills up, such as by weight.</summary>
/// <param name="Demand">What is known of each customer's amount.</param>
/// <param name="Risk">The risk of overload allowed on each route.</param>
internal sealed record LoadDimension(Demand Demand, RiskLimit Risk);
