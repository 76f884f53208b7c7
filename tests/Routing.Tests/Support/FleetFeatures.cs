namespace Routing.Tests.Support;

/// <summary>What a problem from <see cref="RandomFleets"/> has, beyond vehicles of one size at one depot.</summary>
[Flags]
public enum FleetFeatures : long
{
    None = 0,

    /// <summary>Several sorts of vehicle, with their own capacities, fixed costs, distance costs and speeds.</summary>
    MixedFleet = 1L << 0,
    Depots = 1L << 1,
    OpenEnds = 1L << 2,

    /// <summary>Matrices that are not symmetric and break the triangle inequality.</summary>
    Matrices = 1L << 3,
    Profiles = 1L << 4,
    Skills = 1L << 5,
    MostStops = 1L << 6,
    FewestStops = 1L << 7,
    UseAll = 1L << 8,

    /// <summary>Limits on distance and on driving time.</summary>
    Range = 1L << 9,
    Reloads = 1L << 10,
    Dimensions = 1L << 11,
    Pickups = 1L << 12,
    Backhauls = 1L << 13,
    Shipments = 1L << 14,
    InitialLoads = 1L << 15,
    Windows = 1L << 16,
    SeveralWindows = 1L << 17,

    /// <summary>Setups, orders at one place, and times by the type of vehicle.</summary>
    Setups = 1L << 18,
    Releases = 1L << 19,

    /// <summary>Starts, ends and lengths of shifts, overtime, and the hours of depots.</summary>
    Shifts = 1L << 20,

    /// <summary>Costs of duration, of driving and of service.</summary>
    TimeCosts = 1L << 21,
    Balance = 1L << 22,
    Breaks = 1L << 23,
    Prizes = 1L << 24,
    Groups = 1L << 25,

    /// <summary>Too few vehicles, and priorities.</summary>
    Overbooked = 1L << 26,
    UncertainLoads = 1L << 27,
    UncertainTravel = 1L << 28,
    UncertainService = 1L << 29,
    Risk = UncertainLoads | UncertainTravel | UncertainService,
    All = (1L << 30) - 1,
}
