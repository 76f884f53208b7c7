using System.Text.Json.Nodes;
using Routing.Json;
using Routing.Kinds;
using Routing.Vehicles.Model;
using Routing.Vrp;
using Matrix = System.Collections.Generic.IReadOnlyList<System.Collections.Generic.IReadOnlyList<double>>;

namespace Routing.Vehicles.Files;

/// <summary>Reads and writes the <c>traffic</c> block of a problem.</summary>
internal static class TrafficJson
{
    private static readonly string[] Stated = ["factors", "legs", "scalesOtherLegs", "dayFactors", "tripFactors"];

    /// <summary>The block, or the name of a table in its place.</summary>
    public static Traffic Read(JsonField block, VrpProblem problem, ProblemContext context)
    {
        if (block.IsText)
            return TrafficInput.Read(context.Open(block), problem, context);
        if (!block.IsObject || block["table"] is not { } table)
            return Read(block);
        block.Allow([.. Stated, "table", "weekday", "dayLength"]);
        if (Stated.Select(name => block[name]).FirstOrDefault(field => field is not null) is { } stray)
            throw stray.Error("cannot stand beside 'table'. Keep one of them.");
        var dayLength = block["dayLength"]?.Number();
        var traffic = TrafficInput.Read(context.Open(table), problem, context, dayLength);
        return traffic with { Weekday = block["weekday"]?.Choice<DayOfWeek>() ?? traffic.Weekday };
    }

    /// <summary>A block that names no table.</summary>
    public static Traffic Read(JsonField block)
    {
        block.Allow([.. Stated, "weekday", "dayLength"]);
        return new()
        {
            Factors = Rows(block.Required("factors", "Give a factor for each hour, or name a 'table'.")),
            Weekday = block["weekday"]?.Choice<DayOfWeek>(),
            DayLength = block["dayLength"]?.Number(),
            Legs = block["legs"]?.List(Leg, TrafficValidation.MostLegs) ?? [],
            ScalesOtherLegs = block["scalesOtherLegs"]?.Flag() ?? false,
            DayFactors = block["dayFactors"]?.Numbers(),
            TripFactors = block["tripFactors"]?.Numbers(),
        };
    }

    public static JsonObject Fields(Traffic traffic) =>
        JsonOutput.Fields(
            new
            {
                Factors = Written(traffic.Factors),
                traffic.Weekday,
                traffic.DayLength,
                traffic.DayFactors,
                traffic.TripFactors,
                ScalesOtherLegs = FleetValues.Unless(false, traffic.ScalesOtherLegs),
                Legs = FleetValues
                    .IfAny(traffic.Legs)
                    ?.Select(leg => new
                    {
                        leg.From,
                        leg.To,
                        leg.Time,
                        Factors = Written(leg.Factors),
                    }),
            }
        );

    private static object? Written(Matrix? rows) => rows is [var only] ? only : rows;

    private static double[][] Rows(JsonField factors) =>
        factors.IsListOfNumbers ? [factors.Numbers()] : factors.List(row => row.Numbers(), SiteTraffic.DaysInWeek);

    private static LegTraffic Leg(JsonField leg)
    {
        const string Fix = "Each leg names two sites, as 'from' and 'to'.";
        leg.Allow("from", "to", "time", "factors");
        return new(leg.Required("from", Fix).Id(), leg.Required("to", Fix).Id())
        {
            Time = leg["time"]?.Number(),
            Factors = leg["factors"] is { } factors ? Rows(factors) : null,
        };
    }
}
