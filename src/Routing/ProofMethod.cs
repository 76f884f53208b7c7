namespace Routing;

/// <summary>An exact method that may be asked for by name.</summary>
public enum ProofMethod
{
    /// <summary>The method that suits the problem.</summary>
    Automatic,

    /// <summary>For <c>vrptw</c>: a search over paths, with dominance and completion bounds.</summary>
    Paths,

    /// <summary>
    /// For <c>vrptw</c> with one vehicle: the Benders decomposition of Zhang, Baldacci, Sim and Tang.
    /// </summary>
    Benders,

    /// <summary>For <c>cvrp</c>: branch-and-cut on the legs between sites, which suits few long routes.</summary>
    BranchAndCut,

    /// <summary>
    /// For <c>cvrp</c> with up to 255 customers: branch-cut-and-price on whole routes, which suits many short ones.
    /// </summary>
    BranchAndPrice,
}
