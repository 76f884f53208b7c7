using Routing.Vehicles.Files.Vroom;

namespace Routing.Tests.Vroom;

/// <summary>Each key of a request, against answers worked out by hand.</summary>
public class AnswerTests
{
    private const string Distances = $"matrices.car.distances={Requests.Metres}";
    private const string SecondVehicle = "vehicles[1]={'id':8,'start_index':0,'end_index':3,'costs':{'fixed':50}}";
    private const string Shipment =
        "shipments=[{'pickup':{'id':1,'location_index':2},'delivery':{'id':1,'location_index':1}}]";

    [Fact]
    public void The_example_gets_every_key_of_an_answer()
    {
        const string Totals = """
            'cost':3500,'delivery':[12],'amount':[12],'pickup':[8],'setup':0,'service':2400,'duration':3500,
            'waiting_time':0,'priority':0,'violations':[]
            """;
        const string Rest = "'waiting_time':0,'setup':0,'violations':[]";
        var expected = Requests.Parse(
            $$"""
            {'code':0,
             'summary':{'routes':1,'unassigned':1,{{Totals}}},
             'unassigned':[{'id':12,'type':'job','description':'too heavy','location_index':2}],
             'routes':[{'vehicle':1,'description':'van',{{Totals}},'steps':[
               {'type':'start','location_index':0,'arrival':29100,'service':0,'duration':0,'load':[4],{{Rest}}},
               {'type':'job','id':11,'job':11,'location_index':1,
                'arrival':29700,'service':300,'duration':600,'load':[0],{{Rest}}},
               {'type':'break','id':1,'arrival':30600,'service':900,'duration':1200,'load':[0],{{Rest}}},
               {'type':'pickup','id':21,'job':21,'location_index':2,
                'arrival':31900,'service':600,'duration':1600,'load':[8],{{Rest}}},
               {'type':'delivery','id':22,'job':22,'location_index':3,
                'arrival':33200,'service':600,'duration':2300,'load':[0],{{Rest}}},
               {'type':'end','location_index':0,'arrival':35000,'service':0,'duration':3500,'load':[0],{{Rest}}}]}]}
            """
        );

        var answer = Requests.Answer(File.ReadAllText(Repository.Example("vroom.json")));

        Assert.True(answer["summary"]!.AsObject().Remove("computing_times", out var times));
        Assert.Equal(["loading", "solving", "routing"], times!.AsObject().Select(time => time.Key));
        Assert.True(JsonNode.DeepEquals(expected, answer), answer.ToJsonString());
    }

    [Theory]
    [InlineData("", "arrival", "0 100 200 300")]
    [InlineData("", "type", "start job job end")]
    [InlineData("", "load", "- - - -")]
    [InlineData("", "distance", "- - - -")]
    [InlineData(Distances, "distance", "0 1000 2000 3000")]
    [InlineData("vehicles[0].start_index=", "location_index", "1 1 2 3")]
    [InlineData("vehicles[0].start_index=", "arrival", "0 0 100 200")]
    [InlineData("vehicles[0].end_index=", "location_index", "0 1 2 2")]
    [InlineData("vehicles[0].end_index=; jobs[1].service=9", "arrival", "0 100 200 209")]
    [InlineData("vehicles[0].start=[2.5,48]; jobs[1].location=[3,49.25]", "location", "[2.5,48] - [3,49.25] -")]
    [InlineData("jobs[0].description='Zoë <b>'; jobs[1].description=''", "description", "- Zoë <b> - -")]
    [InlineData("jobs[0].id=18446744073709551615", "id", "- 18446744073709551615 2 -")]
    [InlineData("vehicles[0].speed_factor=2", "duration", "0 50 100 150")]
    [InlineData("vehicles[0].speed_factor=1.5", "arrival", "0 67 134 201")]
    [InlineData("vehicles[0].time_window=[50,350]", "arrival", "50 150 250 350")]
    [InlineData("jobs[0].service=30; jobs[0].setup=5", "arrival", "0 100 235 335")]
    [InlineData("jobs[1].location_index=1; jobs[0].setup=5; jobs[1].setup=5", "setup", "0 5 0 0")]
    [InlineData("jobs[0].location_index=0; jobs[0].setup=5; jobs[1].setup=6", "setup", "0 0 6 0")]
    [InlineData("jobs[0].location_index=0; jobs[0].setup=5; vehicles[0].start_index=", "setup", "0 5 0 0")]
    [InlineData("vehicles[0].type='van'; jobs[0].setup=5; jobs[0].setup_per_type={'van':8}", "setup", "0 8 0 0")]
    [InlineData("vehicles[0].type='van'; jobs[0].service_per_type={'van':8,'bus':9}", "service", "0 8 0 0")]
    [InlineData("jobs[0].service=5; jobs[0].service_per_type={'bus':9}", "service", "0 5 0 0")]
    [InlineData("jobs[0].time_windows=[[500,600]]", "arrival", "400 500 600 700")]
    [InlineData("jobs[0].time_windows=[[900,950],[0,99],[400,400]]", "arrival", "300 400 500 600")]
    [InlineData("jobs[0].time_windows=[[0,120]]; jobs[1].time_windows=[[500,600]]", "waiting_time", "0 0 280 0")]
    [InlineData(
        "jobs[0].time_windows=[[1800000100,1800000100]]",
        "arrival",
        "1800000000 1800000100 1800000200 1800000300"
    )]
    [InlineData(
        "vehicles[0].capacity=[5,5]; jobs[0].delivery=[3,1]; jobs[1].pickup=[0,4]",
        "load",
        "[3,1] [0,0] [0,4] [0,4]"
    )]
    [InlineData("vehicles[0].capacity=[5]; jobs[1].amount=[2]", "load", "[2] [2] [0] [0]")]
    [InlineData("vehicles[0].capacity=[5]; jobs[0].pickup=[4]; jobs[1].delivery=[4]", "id", "- 2 1 -")]
    [InlineData($"jobs=; {Shipment}", "type", "start pickup delivery end")]
    [InlineData($"jobs=; {Shipment}; vehicles[0].capacity=[5]; shipments[0].amount=[5]", "load", "[0] [5] [0] [0]")]
    public void A_key_shows_in_the_steps(string changes, string key, string expected) =>
        Assert.Equal(expected, Column(Requests.Answer(Requests.With(changes)), key));

    [Fact]
    public void Breaks_are_taken_on_the_way_in_the_order_of_their_windows()
    {
        var request = Requests.With(
            $"{Distances}; vehicles[0].time_window=[0,330]; vehicles[0].breaks=["
                + "{'id':5,'service':20,'time_windows':[[260,260]],'description':'lunch'},"
                + "{'id':6,'service':10,'time_windows':[[40,40]]}]"
        );

        var answer = Requests.Answer(request);

        Assert.Equal("- 6 1 2 5 -", Column(answer, "id"));
        Assert.Equal("- - - - lunch -", Column(answer, "description"));
        Assert.Equal("0 40 110 210 260 330", Column(answer, "arrival"));
        Assert.Equal("0 40 100 200 250 300", Column(answer, "duration"));
        Assert.Equal("0 400 1000 2000 2500 3000", Column(answer, "distance"));
        Assert.Equal(30, (int?)answer["summary"]!["service"]);
    }

    [Fact]
    public void A_break_waits_until_the_load_is_light_enough()
    {
        var request = Requests.With(
            "vehicles[0].capacity=[9]; vehicles[0].breaks=[{'id':5,'max_load':[2]}]; "
                + "jobs[0].delivery=[4]; jobs[1].delivery=[2]; jobs[1].pickup=[3]"
        );

        Assert.Equal("start job break job end", Column(Requests.Answer(request), "type"));
    }

    [Theory]
    [InlineData("", 300)]
    [InlineData("vehicles[0].costs={'fixed':1000}", 1300)]
    [InlineData("vehicles[0].costs={'per_hour':7200}", 600)]
    [InlineData("vehicles[0].costs={'per_hour':20}", 1)]
    [InlineData("vehicles[0].costs={'per_hour':20}; vehicles[0].time_window=[0,900]", 2)]
    [InlineData($"{Distances}; vehicles[0].costs={{'per_hour':0,'per_km':7}}", 21)]
    [InlineData("vehicles[0].costs={'per_task_hour':1800}; jobs[0].setup=20; jobs[1].service=60", 340)]
    [InlineData("vehicles[0].costs={'per_task_hour':1800}; vehicles[0].breaks=[{'id':1,'service':60}]", 300)]
    [InlineData("vehicles[0].speed_factor=2", 150)]
    [InlineData("matrices.car.costs=[[0,9,1,9],[9,0,9,1],[9,1,0,9],[9,9,9,0]]; vehicles[0].speed_factor=2", 3)]
    [InlineData($"matrices.bike.durations={Requests.Metres}; vehicles[0].profile='bike'", 3000)]
    [InlineData($"matrices.bike.durations={Requests.Metres}; {SecondVehicle}; vehicles[0].profile='bike'", 350)]
    [InlineData($"matrices=; matrix={Requests.Metres}", 3000)]
    public void Costs_follow_the_vehicle_and_its_profile(string changes, int cost)
    {
        var summary = Requests.Answer(Requests.With(changes))["summary"]!;

        Assert.Equal((cost, 0), ((int?)summary["cost"], (int?)summary["unassigned"]));
    }

    [Theory]
    [InlineData("jobs[0].skills=[1,2]; jobs[1].skills=[2]; vehicles[0].skills=[2,3]", "job 1")]
    [InlineData($"{Shipment}; shipments[0].skills=[1]", "pickup 1, delivery 1")]
    [InlineData("vehicles[0].end_index=; vehicles[0].max_tasks=1", "job 2")]
    [InlineData("vehicles[0].max_tasks=0", "job 1, job 2")]
    [InlineData("vehicles[0].end_index=0; vehicles[0].max_travel_time=399", "job 2")]
    [InlineData("vehicles[0].end_index=0; vehicles[0].max_travel_time=400; jobs[0].service=50", "")]
    [InlineData("vehicles[0].max_travel_time=0", "job 1, job 2")]
    [InlineData($"{Distances}; vehicles[0].end_index=0; vehicles[0].max_distance=3999", "job 2")]
    [InlineData("vehicles[0].end_index=0; vehicles[0].time_window=[0,399]", "job 2")]
    [InlineData("vehicles[0].end_index=0; vehicles[0].time_window=[1800000000,1800000399]", "job 2")]
    [InlineData("vehicles[0].time_window=[4000000000,4000000999]; jobs[0].time_windows=[[0,4000000099]]", "job 1")]
    [InlineData("vehicles[0].capacity=[4000000000]; jobs[0].delivery=[4000000001]", "job 1")]
    [InlineData("vehicles[0].capacity=[0]; jobs[0].pickup=[1]", "job 1")]
    public void What_breaks_a_limit_is_unassigned(string changes, string expected) =>
        Assert.Equal(expected, Unassigned(Requests.Answer(Requests.With(changes))));

    [Theory]
    // More tasks beat a lower cost, and any priority beats more tasks.
    [InlineData("", "job 3")]
    [InlineData("jobs[2].priority=1", "job 1, job 2")]
    [InlineData("jobs[2].priority=2; jobs[0].priority=1; jobs[1].priority=1", "job 3")]
    // A shipment's priority counts at both its ends.
    [InlineData($"jobs[2].priority=9; {Shipment}; shipments[0].priority=5", "job 1, job 2, job 3")]
    public void Answers_rank_by_priority_then_tasks_then_cost(string changes, string expected)
    {
        const string ThirdJobFillsTheVehicle =
            "vehicles[0]={'id':7,'start_index':0,'capacity':[2],'max_tasks':2}; jobs[0].delivery=[1]; "
            + "jobs[1].delivery=[1]; jobs[2]={'id':3,'location_index':0,'delivery':[2]}";

        var answer = Requests.Answer(Requests.With($"{ThirdJobFillsTheVehicle}; {changes}"));

        Assert.Equal(expected, Unassigned(answer));
    }

    [Fact]
    public void Steps_are_the_plan_to_start_from_and_are_improved()
    {
        var request = Requests.With(
            $"{SecondVehicle}; vehicles[1].steps=[{{'type':'start'}},{{'type':'job','id':2}},{{'type':'end'}}]"
        );

        var start = (Routing.Vrp.VrpPlan)new VroomFormat().Read(request.ToJsonString()).Options.Start!;
        var answer = Requests.Answer(request);

        Assert.Equal("8: job 2", string.Join(", ", start.Routes.Select(r => $"{r.Vehicle}: {r.Stops.Single()}")));
        Assert.Equal((7, "- 1 2 -"), ((int?)answer["routes"]![0]!["vehicle"], Column(answer, "id")));
    }

    [Theory]
    [InlineData("{}", 5.0, null)]
    [InlineData("{'g':false,'c':false,'t':1}", 5.0, 1)]
    [InlineData("{'x':2}", 2.5, null)]
    [InlineData("{'l':1.5}", 1.5, null)]
    [InlineData("{'l':0}", 1.0, null)]
    [InlineData("{'l':3600}", 20.0, null)]
    public void Options_set_the_time_and_the_threads(string given, double seconds, int? threads)
    {
        var jobs = Enumerable.Range(0, 100).Select(id => $"{{'id':{id},'location_index':1}}");
        var request = Requests.With($"options={given}; jobs=[{string.Join(',', jobs)}]");

        var options = new VroomFormat().Read(request.ToJsonString()).Options;

        Assert.Equal((seconds, threads), (options.TimeLimit.TotalSeconds, options.Threads));
    }

    /// <summary>One key of every step of the only route, with a dash where it is absent.</summary>
    private static string Column(JsonNode answer, string key)
    {
        static string Text(JsonNode? value) => value is JsonArray ? value.ToJsonString() : value?.ToString() ?? "-";
        return string.Join(' ', Assert.Single(answer.Each("routes")).Each("steps").Select(step => Text(step[key])));
    }

    private static string Unassigned(JsonNode answer) =>
        string.Join(", ", answer.Each("unassigned").Select(task => $"{task["type"]} {task["id"]}"));
}
