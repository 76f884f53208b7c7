using System.Reflection;
using System.Text.RegularExpressions;
using NetArchTest.Rules;
using Routing.Formats;
using Routing.Kinds;

namespace Routing.Tests;

public class ArchitectureTests
{
    private const string Vehicles = "Vehicles|Cvrp|Vrptw|Vrp";

    private static readonly Assembly Library = typeof(Problem).Assembly;

    /// <summary>The folders that hold kinds. Released types of <c>Vehicles</c> keep their older namespaces.</summary>
    private static readonly string[] KindFolders = [Vehicles, "Irp", "Stock", "Containers"];

    private static readonly string AnyKindFolder = string.Join('|', KindFolders);

    /// <summary>Each may use only those before it, and the types at the top of the library.</summary>
    private static readonly string[] Layers =
    [
        "Risk",
        "Solving",
        "Simulation",
        "Estimation",
        "Forecasting",
        "Tables",
        "Json",
        "Pages",
        "Roads",
        "Kinds",
        AnyKindFolder,
        "Formats",
        "Backtesting",
    ];

    private static Type[] TopLevel => [.. Library.GetTypes().Where(type => type.Namespace == "Routing")];

    [Fact]
    public void Every_folder_has_a_layer()
    {
        var types = Library.GetTypes().Where(type => type.Namespace?.Split('.')[0] == "Routing");
        Assert.Empty(types.Except(TopLevel).Except(In(Layers)));
    }

    [Fact]
    public void Dependencies_point_one_way()
    {
        Assert.Empty(Offenders(TopLevel, In(Layers)));
        for (var layer = 0; layer < Layers.Length - 1; layer++)
            Assert.Empty(Offenders(In(Layers[layer]), In(Layers[(layer + 1)..])));
    }

    [Fact]
    public void Tables_pages_and_roads_know_no_kind() =>
        Assert.Empty(Offenders(In("Tables", "Json", "Pages", "Roads"), In("Kinds", AnyKindFolder, "Formats")));

    [Fact]
    public void The_folders_of_kinds_do_not_know_each_other()
    {
        foreach (var folder in KindFolders)
            Assert.Empty(Offenders(In(folder), [.. In(AnyKindFolder).Except(In(folder))]));
    }

    [Fact]
    public void Only_the_registry_names_the_kinds()
    {
        var others = In("Formats", "Backtesting").Where(type => Outermost(type) != typeof(KindRegistry));
        Assert.Empty(Offenders([.. others], In(AnyKindFolder)));
    }

    [Fact]
    public void Every_kind_is_registered() =>
        Assert.Equal(
            Library.GetTypes().Where(type => type.IsSubclassOf(typeof(ProblemKind)) && !type.IsAbstract).ToHashSet(),
            KindRegistry.All.Select(kind => kind.GetType()).ToHashSet()
        );

    [Fact]
    public void No_two_options_have_one_name() => Assert.Distinct(KindRegistry.Options.Select(option => option.Name));

    [Fact]
    public void Solvers_know_no_files_and_no_pages()
    {
        static bool FacesUsers(Type type) =>
            Regex.IsMatch(type.Namespace!, @"\.(Files|Report)\b")
            || Regex.IsMatch(Outermost(type).Name, "(Kind|Options)$");
        var solvers = In(AnyKindFolder).Where(type => !FacesUsers(type));
        var filesAndReports = In($@"({AnyKindFolder})\.(Files|Report)");
        Assert.Empty(Offenders([.. solvers], [.. In("Tables", "Json", "Pages", "Roads", "Kinds"), .. filesAndReports]));
    }

    [Theory]
    [InlineData("Routing.Cli")]
    [InlineData("Routing.Platform")]
    [InlineData("Routing.Gateway")]
    [InlineData("Routing.Estimator")]
    [InlineData("Routing.Master")]
    [InlineData("Routing.Separator")]
    [InlineData("Routing.Evaluator")]
    public void Commands_and_services_name_no_type_of_a_kind(string assembly)
    {
        var host = Assembly.Load(assembly).GetTypes();
        Assert.Empty(Offenders(host, In(AnyKindFolder)));
    }

    [Fact]
    public void A_dependency_that_exists_is_seen()
    {
        Assert.NotEmpty(Offenders([typeof(KindRegistry)], In(Vehicles)));
        Assert.NotEmpty(Offenders(Assembly.Load("Routing.Cli").GetTypes(), In("Kinds")));
    }

    [Fact]
    public void The_checkers_of_routes_use_no_search_code() =>
        Assert.Empty(
            Offenders(
                In(@"Vehicles\.Checking"),
                In(
                    $@"({Vehicles})\.(Search|Rules|Proof)",
                    @"Cvrp\.CvrpInstance",
                    "Solving",
                    @"Risk\.(Measures|WorstCaseLaw|ThreePointLaw|CapacityRule|LoadGauge)",
                    @"Vehicles\.Lateness\.(Punctuality|RiskinessIndex)"
                )
            )
        );

    [Fact]
    public void The_library_knows_no_broker_and_no_web()
    {
        string[] prefixes = ["MassTransit", "RabbitMQ", "StackExchange", "Microsoft.AspNetCore", "System.Net.Http"];
        Assert.DoesNotContain(Library.GetReferencedAssemblies(), assembly =>
            prefixes.Any(prefix => assembly.Name!.StartsWith(prefix, StringComparison.Ordinal))
        );
    }

    /// <summary>The library's types whose names, after <c>Routing.</c>, start with one of the patterns.</summary>
    private static Type[] In(params string[] patterns)
    {
        var pattern = new Regex($@"^Routing\.({string.Join('|', patterns)})\b");
        return [.. Library.GetTypes().Where(type => pattern.IsMatch(type.FullName!))];
    }

    private static Type Outermost(Type type) => type.DeclaringType is { } outer ? Outermost(outer) : type;

    /// <summary>Those of some types, all of one assembly, that use any of the forbidden ones.</summary>
    private static IEnumerable<string> Offenders(Type[] types, Type[] forbidden)
    {
        var names = types.Select(type => type.FullName).ToHashSet();
        var chosen = Types
            .InAssembly(types[0].Assembly)
            .That()
            .MeetCustomRule(type => names.Contains(type.FullName.Replace('/', '+')));
        Assert.NotEmpty(chosen.GetTypes());
        Assert.NotEmpty(forbidden);
        return chosen
            .ShouldNot()
            .HaveDependencyOnAny([.. forbidden.Where(type => !type.IsNested).Select(type => type.FullName!)])
            .GetResult()
            .FailingTypes.Select(type => $"{type.FullName}: {type.Explanation}");
    }
}
