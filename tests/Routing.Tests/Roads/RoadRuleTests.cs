using Routing.Roads;

namespace Routing.Tests.Roads;

public sealed class RoadRuleTests : IDisposable
{
    private const double Direct = 0.4;
    private const double Around = 1.0;

    private readonly Scratch scratch = new();
    private readonly List<string> notes = [];

    /// <summary>A slow block, whose side lacks the stretch bc between the sites.</summary>
    private static MadeUpMap Block => new MadeUpMap("a1b c2d", "e     f").Way("baefdc", "highway=living_street");

    /// <summary>From 1 to 2 it is 0.3 km by a left turn at x, and 1.3 km round the block.</summary>
    private static MadeUpMap Crossing => new MadeUpMap("    n   m", "    2", "w 1 x   e").Ways("wx", "xe", "xn", "emn");

    /// <summary>Two parallel streets, with the link be between them.</summary>
    private static MadeUpMap Ladder =>
        new MadeUpMap("a 1 b 3 c", "    m", "d 2 e 4 f").Ways("ab", "bm", "me", "ed", "bcf", "fe");

    public void Dispose() => scratch.Dispose();

    [Theory]
    [InlineData("", Direct, Direct)]
    [InlineData("oneway=yes", Direct, Around)]
    [InlineData("oneway=true", Direct, Around)]
    [InlineData("oneway=1", Direct, Around)]
    [InlineData("oneway=-1", Around, Direct)]
    [InlineData("oneway=reversible", Around, Around)]
    [InlineData("oneway=alternating", Direct, Direct)]
    [InlineData("oneway=yes,oneway:motor_vehicle=no", Direct, Direct)]
    [InlineData("oneway=yes,oneway:bicycle=no", Direct, Around)]
    [InlineData("junction=roundabout", Direct, Around)]
    [InlineData("highway=motorway", Direct, Around)]
    [InlineData("highway=motorway,oneway=no", Direct, Direct)]
    [InlineData("motor_vehicle:backward=no", Direct, Around)]
    [InlineData("access=no", Around, Around)]
    [InlineData("access=private", Around, Around)]
    [InlineData("vehicle=no", Around, Around)]
    [InlineData("motor_vehicle=agricultural;forestry", Around, Around)]
    [InlineData("access=yes,motorcar=no", Around, Around)]
    [InlineData("access=no,motor_vehicle=yes", Direct, Direct)]
    [InlineData("access=no,bus=yes", Around, Around)]
    [InlineData("access=destination", Around, Around)]
    [InlineData("highway=footway", Around, Around)]
    [InlineData("highway=construction", Around, Around)]
    [InlineData("highway=track", Around, Around)]
    [InlineData("highway=track,motor_vehicle=yes", Direct, Direct)]
    [InlineData("highway=service,service=emergency_access", Around, Around)]
    public void A_way_is_driven_as_its_tags_allow(string tags, double there, double back)
    {
        var km = Measure(Block.Way("bc", tags), "12").Kilometres;
        Assert.Equal((there, back), (km[0][1], km[1][0]));
    }

    [Theory]
    [InlineData("barrier=bollard", Around)]
    [InlineData("barrier=bollard,motor_vehicle=yes", Direct)]
    [InlineData("barrier=gate", Direct)]
    [InlineData("barrier=gate,access=private", Around)]
    [InlineData("barrier=gate,locked=yes", Around)]
    [InlineData("barrier=toll_booth", Direct)]
    public void A_barrier_in_the_middle_of_a_way_may_close_it(string tags, double km)
    {
        var map = new MadeUpMap("a1 b 2d", "e     f").Way("abdfea").Tag('b', tags);
        Assert.Equal(
            [
                [0, km],
                [km, 0],
            ],
            Measure(map, "12").Kilometres
        );
    }

    [Theory]
    [InlineData("highway=pedestrian,motor_vehicle=delivery", 5)]
    [InlineData("access=destination", 25)]
    public void A_street_for_local_traffic_serves_the_sites_on_it(string tags, double kmh)
    {
        var matrix = Measure(new MadeUpMap("a1b 2 c").Way("ab").Way("bc", tags), "12");
        Assert.Equal(0.3, matrix.Kilometres[0][1]);
        Assert.Equal(60 * (0.1 / 25 + 0.2 / kmh), matrix.Minutes[0][1], 0.001);
    }

    [Theory]
    [InlineData("highway=primary", 60, 60)]
    [InlineData("highway=residential", 25, 25)]
    [InlineData("highway=primary,maxspeed=30", 24, 24)]
    [InlineData("highway=residential,maxspeed=70", 25, 25)]
    [InlineData("highway=residential,maxspeed=20", 16, 16)]
    [InlineData("highway=tertiary,maxspeed=50 mph", 64.374, 64.374)]
    [InlineData("highway=tertiary,maxspeed=AT:urban", 40, 40)]
    [InlineData("highway=tertiary,maxspeed=DE:zone30", 24, 24)]
    [InlineData("highway=tertiary,maxspeed=none", 104, 104)]
    [InlineData("highway=tertiary,maxspeed=90;50", 40, 40)]
    [InlineData("maxspeed=signals", 25, 25)]
    [InlineData("maxspeed=0", 25, 25)]
    [InlineData("highway=tertiary,maxspeed=50,maxspeed:backward=100", 40, 80)]
    [InlineData("highway=primary,surface=gravel", 30, 30)]
    public void Speed_follows_the_limit_or_else_the_class(string tags, double kmhThere, double kmhBack)
    {
        var minutes = Measure(new MadeUpMap("a1         2b").Way("ab", tags), "12").Minutes;
        Assert.Equal(60 / kmhThere, minutes[0][1], 0.001);
        Assert.Equal(60 / kmhBack, minutes[1][0], 0.001);
    }

    [Theory]
    [InlineData("maxspeed=40", 1.2)]
    [InlineData("maxspeed=15", 0.8)]
    public void A_main_road_wins_unless_a_side_street_saves_much_time(string limit, double kilometres)
    {
        var map = new MadeUpMap("a1b     c2d", "", "  e     f").Way("abcd").Way("befc", $"highway=primary,{limit}");
        Assert.Equal(kilometres, Measure(map, "12").Kilometres[0][1]);
    }

    [Fact]
    public void The_quickest_way_wins_over_the_shortest() =>
        Assert.Equal(Around, Measure(Block.Way("bc", "maxspeed=2"), "12").Kilometres[0][1]);

    [Theory]
    [InlineData("restriction=no_left_turn", "xn", 1.3)]
    [InlineData("restriction=only_straight_on", "xe", 1.3)]
    [InlineData("restriction=only_left_turn", "xn", 0.3)]
    [InlineData("restriction=no_straight_on", "xe", 0.3)]
    [InlineData("restriction:motorcar=no_left_turn", "xn", 1.3)]
    [InlineData("restriction:hgv=no_left_turn", "xn", 0.3)]
    [InlineData("restriction=no_left_turn,except=bicycle;psv", "xn", 1.3)]
    [InlineData("restriction=no_left_turn,except=psv; motorcar", "xn", 0.3)]
    [InlineData("restriction=only_straight_on", "emn", 0.3)]
    public void A_restriction_at_a_node_binds_one_direction(string tags, string to, double km) =>
        Assert.Equal(
            [
                [0, km],
                [0.3, 0],
            ],
            Measure(Crossing.Restriction(tags, "wx", "x", to), "12").Kilometres
        );

    [Theory]
    [InlineData("bm", "me")]
    [InlineData("me", "bm")]
    public void A_ban_by_way_of_other_ways_binds_only_those_who_drive_it_all(string via, string otherVia)
    {
        var map = Ladder.Restriction("restriction=no_u_turn", "ab", via, otherVia, "ed");
        var km = Measure(map, "1234").Kilometres;
        Assert.Equal([1.4, 0.6, 0.6, 0.6], [km[0][1], km[1][0], km[2][1], km[0][3]]);
    }

    [Fact]
    public void An_order_by_way_of_other_ways_leaves_no_other_way()
    {
        var km = Measure(Ladder.Restriction("restriction=only_left_turn", "ab", "bm", "me", "fe"), "134").Kilometres;
        Assert.Equal([1.2, 0.4, 0.6], [km[0][1], km[1][0], km[0][2]]);
    }

    [Fact]
    public void A_vehicle_turns_back_at_a_dead_end_and_that_takes_time()
    {
        var map = new MadeUpMap("    n", "    2", "w 1 x e").Ways("wx", "xe", "xn");
        var matrix = Measure(map.Restriction("restriction=no_left_turn", "wx", "x", "xn"), "12");
        Assert.Equal(0.7, matrix.Kilometres[0][1]);
        Assert.Equal(60 * 0.7 / 25 + 1, matrix.Minutes[0][1], 0.001);
    }

    [Theory]
    [InlineData("primary", 0.7)]
    [InlineData("trunk", 2.3)]
    public void Nobody_turns_back_at_a_junction_of_a_trunk_road(string highway, double kilometres)
    {
        var map = new MadeUpMap("    n", "    2", "w 1 x y       e", "", "", "", "", "", "", "", "      s")
            .Ways("wx", "xn", "ys")
            .Way("xye", $"highway={highway}")
            .Restriction("restriction=no_left_turn", "wx", "x", "xn");
        Assert.Equal(kilometres, Measure(map, "12").Kilometres[0][1]);
    }

    [Fact]
    public void A_site_behind_another_on_a_one_way_street_is_reached_round_the_block() =>
        Assert.Equal(
            [
                [0, 0.4],
                [1.4, 0],
            ],
            Measure(MadeUpMap.Ring, "12").Kilometres
        );

    [Fact]
    public void Roads_that_cross_without_a_node_do_not_meet()
    {
        var map = new MadeUpMap("  c d", "a1  b", "  2", "  e").Ways("ab", "bdce");
        Assert.Equal(0.8, Measure(map, "12").Kilometres[0][1]);
    }

    [Theory]
    [InlineData("cd", "")]
    [InlineData("bcd", "oneway=yes")]
    [InlineData("bcd", "oneway=-1")]
    [InlineData("bcd", "access=private")]
    [InlineData("bcd", "highway=motorway,oneway=no")]
    [InlineData("bcd", "tunnel=yes")]
    public void A_site_is_served_from_a_road_that_leads_there_and_back_and_is_named_if_far(string way, string tags)
    {
        var map = new MadeUpMap("a1      b e", "", "", "  d 2   c").Way("abe").Way(way, tags);
        Assert.Equal(
            [
                [0, 0.3],
                [0.3, 0],
            ],
            Measure(map, "12").Kilometres
        );
        Assert.Contains(notes, note => note.Contains("'2' (300 m)") && !note.Contains("'1'"));
    }

    [Fact]
    public void Sites_on_an_island_keep_to_its_roads_though_the_mainland_has_more()
    {
        var mainland = "a   3" + new string(' ', 200) + "b";
        var island = "c1 2" + new string(' ', 120) + "d";
        var km = Measure(new MadeUpMap(mainland, "", "", "", island).Ways("ab", "cd"), "312").Kilometres;
        Assert.Equal([0, 0.3, 0.1], km[0]);
        Assert.Contains(notes, note => note.Contains("'3' (400 m)"));
    }

    [Fact]
    public void A_site_off_the_map_is_refused_by_name()
    {
        var map = new MadeUpMap("a1b" + new string(' ', 51) + "2").Way("ab");
        Assert.Contains("within 5 km of '2'.", Assert.Throws<InputException>(() => Measure(map, "12")).Message);
    }

    [Fact]
    public void A_road_ends_where_the_extract_lacks_a_node()
    {
        var map = new MadeUpMap("a1bxc2d", "e     f").Way("abxcdfea");
        map.Node('x').Remove();
        Assert.Equal(Around, Measure(map, "12").Kilometres[0][1]);
    }

    [Fact]
    public void A_way_that_an_editor_deleted_is_gone()
    {
        var map = Block.Way("bc");
        map.Root.Elements("way").Last().SetAttributeValue("action", "delete");
        Assert.Equal(Around, Measure(map, "12").Kilometres[0][1]);
    }

    private RoadMatrix Measure(MadeUpMap map, string sites) =>
        new RoadMap("town", map.Save(scratch), new(scratch.Path("cache"))).Measure([.. sites.Select(map.Site)], notes);
}
