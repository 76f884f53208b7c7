namespace Routing.Vehicles.Rules;

/// <summary>A value for each leg, as a multiple of a table that several types of vehicle may share.</summary>
internal readonly record struct ScaledLegs(LegCosts Table, double Scale);
