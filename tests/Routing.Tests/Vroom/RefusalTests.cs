using Routing.Kinds;
using Routing.Vehicles.Files.Vroom;

namespace Routing.Tests.Vroom;

public class RefusalTests
{
    private const string Shipment = "{'pickup':{'id':1,'location_index':2},'delivery':{'id':1,'location_index':1}}";
    private const string Coordinates =
        "vehicles[0].start=[2,48]; vehicles[0].end=[2,48]; jobs[0].location=[2,49]; jobs[1].location=[3,49]";

    [Theory]
    [InlineData("vehicle=[]", "", "Did you mean 'vehicles'?")]
    [InlineData("jobs[1].time_window=[0,9]", "jobs[1]", "Did you mean 'time_windows'?")]
    [InlineData("vehicles[0].costs.per_mile=1", "vehicles[0].costs", "'per_mile'")]
    [InlineData($"shipments=[{Shipment}]; shipments[0].pickup.skills=[1]", "shipments[0].pickup", "'skills'")]
    [InlineData("matrices.car.tolls=[[0]]", "matrices.car", "'tolls'")]
    [InlineData("options.z=1", "options", "'z'")]
    [InlineData("options.g=true", "options.g", "geometry")]
    [InlineData("options.c=true", "options.c", "plan mode")]
    [InlineData("vehicles[0].steps=[{'type':'start','service_at':5}]", "vehicles[0].steps[0].service_at", "plan mode")]
    [InlineData("vehicles[0].steps=[{'type':'end','id':5}]", "vehicles[0].steps[0].id", "no meaning")]
    [InlineData("matrix=[[0]]", "matrix", "no effect beside 'matrices'")]
    [InlineData("vehicles[0].capacity=[5]; jobs[0].amount=[1]; jobs[0].pickup=[2]", "jobs[0].amount", "no effect")]
    [InlineData("jobs[1].location_index=1; matrices.car.durations[1][1]=5", "matrices.car.durations[1][1]", "not 0")]
    public void A_key_that_is_not_honoured_is_refused_by_name(string changes, string place, string fault) =>
        AssertRefused(changes, place, fault);

    [Theory]
    [InlineData("vehicles=", "vehicles", "is missing")]
    [InlineData("vehicles=[]", "vehicles", "is empty")]
    [InlineData("jobs=[]", "jobs", "no task")]
    [InlineData("jobs[0].id=", "jobs[0].id", "is missing")]
    [InlineData("jobs[0].id=-1", "jobs[0].id", "not a whole number")]
    [InlineData("jobs[0].id='a'", "jobs[0].id", "a number without quotes")]
    [InlineData("jobs[1].id=1", "jobs[1].id", "also the id of jobs[0]")]
    [InlineData("vehicles[1]={'id':7,'end_index':0}", "vehicles[1].id", "also the id of vehicles[0]")]
    [InlineData("vehicles[0].breaks=[{'id':1},{'id':1}]", "vehicles[0].breaks[1].id", "also the id")]
    [InlineData($"shipments=[{Shipment},{Shipment}]", "shipments[1].pickup.id", "also the id")]
    [InlineData($"shipments=[{Shipment}]; shipments[0].delivery=", "shipments[0].delivery", "is missing")]
    [InlineData("jobs[0].service=1.5", "jobs[0].service", "not a whole number")]
    [InlineData("jobs[0].setup=4294967296", "jobs[0].setup", "from 0 to 4294967295")]
    [InlineData("jobs[0].priority=101", "jobs[0].priority", "from 0 to 100")]
    [InlineData("jobs[0].skills=['lift']", "jobs[0].skills[0]", "a number")]
    [InlineData("jobs[0].service_per_type={' ':1}", "jobs[0].service_per_type", "not a usable name")]
    [InlineData("vehicles[0].speed_factor=0", "vehicles[0].speed_factor", "Give 0.01 to 5")]
    [InlineData("vehicles[0].speed_factor=5.1", "vehicles[0].speed_factor", "Give 0.01 to 5")]
    [InlineData("options.l=-1", "options.l", "negative")]
    [InlineData("options.t=0", "options.t", "1 or more")]
    [InlineData("options.x=6", "options.x", "from 0 to 5")]
    public void A_wrong_value_is_refused(string changes, string place, string fault) =>
        AssertRefused(changes, place, fault);

    [Theory]
    [InlineData("jobs[0].delivery=[1]", "jobs[0].delivery", "vehicles[0].capacity has 0")]
    [InlineData("vehicles[0].capacity=[5,5]; jobs[1].pickup=[1]", "jobs[1].pickup", "the same length")]
    [InlineData("vehicles[0].capacity=[5]; vehicles[1]={'id':8,'end_index':0}", "vehicles[1].capacity", "is missing")]
    [InlineData("vehicles[0].breaks=[{'id':1,'max_load':[1]}]", "vehicles[0].breaks[0].max_load", "the same length")]
    [InlineData("jobs[0].time_windows=[[9,5]]", "jobs[0].time_windows[0]", "before it starts")]
    [InlineData("jobs[0].time_windows=[5,9]", "jobs[0].time_windows[0]", "a list")]
    [InlineData("jobs[0].time_windows=[]", "jobs[0].time_windows", "is empty")]
    [InlineData("jobs[0].time_windows=[[0,5],[5,9]]", "jobs[0].time_windows", "overlap at 5")]
    [InlineData("vehicles[0].time_window=[1]", "vehicles[0].time_window", "Give [start, end]")]
    [InlineData(
        "vehicles[0].time_window=[0,9]; vehicles[0].breaks=[{'id':1,'service':10}]",
        "vehicles[0].breaks[0]",
        "does not fit"
    )]
    [InlineData(
        "vehicles[0].breaks=[{'id':1,'time_windows':[[5,9]]},{'id':2,'service':10,'time_windows':[[0,9]]}]",
        "vehicles[0].breaks[0]",
        "does not fit"
    )]
    public void Amounts_and_windows_must_agree(string changes, string place, string fault) =>
        AssertRefused(changes, place, fault);

    [Theory]
    [InlineData("vehicles[0]={'id':7}", "vehicles[0]", "neither a start nor an end")]
    [InlineData("jobs[0]={'id':1}", "jobs[0]", "has no place")]
    [InlineData("jobs[0]={'id':1,'location':[2,48]}", "jobs[0].location_index", "is missing")]
    [InlineData("jobs[0].location=[2]", "jobs[0].location", "[longitude, latitude]")]
    [InlineData("jobs[0].location_index=4", "jobs[0].location_index", "which has 4 rows")]
    [InlineData("matrices.car.costs=[[0]]", "vehicles[0].end_index", "past matrices.car.costs")]
    [InlineData("matrices.car.durations=[]", "matrices.car.durations", "is empty")]
    [InlineData("matrices.car.durations[2]=[0]", "matrices.car.durations[2]", "Make it square")]
    [InlineData("matrices.car.durations[2][1]=0.5", "matrices.car.durations[2][1]", "not a whole number")]
    [InlineData("matrices.car={'distances':[[0]]}", "matrices.car.durations", "beside 'distances'")]
    [InlineData("vehicles[0].profile='bike'", "matrices.bike.durations", "vehicles[0] needs it")]
    [InlineData("vehicles[0].costs.per_km=1", "matrices.car.distances", "vehicles[0].costs.per_km needs it")]
    [InlineData("vehicles[0].max_distance=1", "matrices.car.distances", "vehicles[0].max_distance needs it")]
    [InlineData(
        $"matrices.car.costs={Requests.Metres}; vehicles[0].costs.per_hour=1",
        "vehicles[0].costs.per_hour",
        "prices all travel"
    )]
    public void The_matrices_must_give_all_travel(string changes, string place, string fault) =>
        AssertRefused(changes, place, fault);

    [Theory]
    [InlineData("[{'type':'visit','id':1}]", "[0].type", "'visit'")]
    [InlineData("[{'type':'pickup','id':2}]", "[0].id", "there is no pickup 2")]
    [InlineData("[{'type':'break','id':2}]", "[0].id", "has no break 2")]
    [InlineData("[{'type':'job','id':1},{'type':'job','id':1}]", "[1].id", "also at vehicles[0].steps[0]")]
    [InlineData("[{'type':'pickup','id':1}]", "", "not a valid route")]
    [InlineData("[{'type':'delivery','id':1},{'type':'pickup','id':1}]", "", "not a valid route")]
    [InlineData("[{'type':'job','id':1}]; jobs[0].skills=[1]", "", "not a valid route")]
    [InlineData("[{'type':'job','id':2}]; jobs[1].time_windows=[[0,9]]", "", "not a valid route")]
    public void Steps_must_be_a_valid_route(string steps, string place, string fault) =>
        AssertRefused($"shipments=[{Shipment}]; vehicles[0].steps={steps}", $"vehicles[0].steps{place}", fault);

    [Theory]
    [InlineData(" ", "request: is empty")]
    [InlineData("{\"jobs\": [", "not valid JSON")]
    [InlineData("[]", "Give an object")]
    [InlineData("{\"jobs\": [], \"jobs\": []}", "jobs: is given twice")]
    public void What_is_no_request_is_refused(string text, string message) =>
        Assert.Contains(message, Assert.Throws<InputException>(() => new VroomFormat().Read(text)).Message);

    [Theory]
    [InlineData("matrices=", "matrices.car.durations")]
    [InlineData("vehicles[0].costs.per_km=1", "matrices.car.distances")]
    public void Coordinates_in_place_of_a_matrix_are_a_routing_error(string changes, string matrix)
    {
        var refusal = Assert.Throws<ForeignException>(() => Read($"{Coordinates}; {changes}"));

        Assert.Equal(ForeignFault.NeedsRoads, refusal.Fault);
        Assert.StartsWith($"{matrix}: is missing, and there is no routing engine", refusal.Message);
    }

    [Theory]
    [InlineData("jobs", 10_000)]
    [InlineData("vehicles", 1_000)]
    [InlineData("vehicles[0].capacity", 10)]
    [InlineData("vehicles[0].breaks", 10)]
    [InlineData("vehicles[0].skills", 1_000)]
    [InlineData("jobs[0].time_windows", 50)]
    [InlineData("matrices.car.durations", 5_001)]
    public void A_list_past_its_limit_is_refused_before_its_entries_are_read(string list, int limit)
    {
        var entries = string.Join(',', Enumerable.Repeat(0, limit + 1));

        var refusal = Assert.Throws<ForeignException>(() => Read($"{list}=[{entries}]"));

        Assert.Equal(ForeignFault.TooLarge, refusal.Fault);
        Assert.StartsWith(list, refusal.Message);
        Assert.Contains(FormattableString.Invariant($"past the limit of {limit:N0}"), refusal.Message);
    }

    [Fact]
    public void Too_many_ways_of_paying_for_travel_are_refused()
    {
        var vehicles = Enumerable
            .Range(0, 200)
            .Select(id => $"{{'id':{id},'end_index':0,'costs':{{'per_hour':{id}}}}}");
        var jobs = Enumerable.Range(0, 1_000).Select(id => $"{{'id':{id},'location_index':1}}");

        var refusal = Assert.Throws<ForeignException>(() =>
            Read($"vehicles=[{string.Join(',', vehicles)}]; jobs=[{string.Join(',', jobs)}]")
        );

        Assert.Equal(ForeignFault.TooLarge, refusal.Fault);
        Assert.Contains("1,001² for each of 200 mixes", refusal.Message);
    }

    private static ForeignRequest Read(string changes) => new VroomFormat().Read(Requests.With(changes).ToJsonString());

    private static void AssertRefused(string changes, string place, string fault)
    {
        var refusal = Assert.Throws<InputException>(() => Read(changes));

        Assert.Equal(place, refusal.Place);
        Assert.Contains(fault, refusal.Message);
    }
}
