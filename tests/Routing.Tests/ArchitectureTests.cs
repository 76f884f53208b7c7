using NetArchTest.Rules;

namespace Routing.Tests;

public class ArchitectureTests
{
    private const string Vehicles = @"Routing\.(Cvrp|Vrptw|Vehicles)";

    private static readonly string[] Models = [Vehicles, @"Routing\.Irp", @"Routing\.Stock", @"Routing\.Containers"];

    /// <summary>Patterns of namespaces. A layer may use only those before it.</summary>
    private static readonly string[] Layers =
    [
        "Routing$",
        @"Routing\.Risk",
        @"Routing\.Solving",
        @"Routing\.Simulation",
        @"Routing\.Estimation",
        $@"(Routing\.(Tables|Json|Pages|Kinds|Formats)|{string.Join('|', Models)})",
    ];

    private static Types Library => Types.InAssembly(typeof(Problem).Assembly);

    [Fact]
    public void Dependencies_point_one_way()
    {
        for (var layer = 0; layer < Layers.Length - 1; layer++)
            Assert.Empty(Offenders(Layers[layer], TypesIn(Layers[(layer + 1)..])));
    }

    [Fact]
    public void No_model_builds_on_another()
    {
        foreach (var model in Models)
            Assert.Empty(Offenders(model, TypesIn([.. Models.Except([model])])));
    }

    [Fact]
    public void A_dependency_that_exists_is_seen() =>
        Assert.NotEmpty(Offenders(@"Routing\.Formats", TypesIn(Vehicles)));

    [Fact]
    public void The_checkers_of_routes_use_no_search_code() =>
        Assert.Empty(
            Offenders(
                @"Routing\.Vehicles\.Checking",
                "Routing.Cvrp.Search",
                "Routing.Vrptw.Search",
                "Routing.Vehicles.Search",
                "Routing.Vehicles.Rules",
                "Routing.Vehicles.Proof",
                "Routing.Cvrp.CvrpInstance",
                "Routing.Solving",
                "Routing.Risk.Measures",
                "Routing.Risk.WorstCaseLaw",
                "Routing.Risk.ThreePointLaw",
                "Routing.Risk.CapacityRule",
                "Routing.Risk.LoadGauge",
                "Routing.Vehicles.Lateness.Punctuality",
                "Routing.Vehicles.Lateness.RiskinessIndex"
            )
        );

    [Fact]
    public void The_library_knows_no_broker_and_no_web() =>
        Assert.DoesNotContain(typeof(Problem).Assembly.GetReferencedAssemblies(), assembly =>
            new[] { "MassTransit", "RabbitMQ", "StackExchange", "Microsoft.AspNetCore", "System.Net.Http" }.Any(
                prefix => assembly.Name!.StartsWith(prefix, StringComparison.Ordinal)
            )
        );

    private static PredicateList In(string namespaces) => Library.That().ResideInNamespaceMatching($"^{namespaces}");

    private static string[] TypesIn(params string[] namespaces) =>
        [.. namespaces.SelectMany(pattern => In(pattern).GetTypes()).Select(type => type.FullName!)];

    private static IEnumerable<string> Offenders(string namespaces, params string[] forbidden)
    {
        var types = In(namespaces);
        Assert.NotEmpty(types.GetTypes());
        return types
            .ShouldNot()
            .HaveDependencyOnAny(forbidden)
            .GetResult()
            .FailingTypes.Select(type => $"{type.FullName}: {type.Explanation}");
    }
}
