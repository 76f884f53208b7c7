using Routing.Formats;
using Routing.Solving;
using Routing.Vrptw;

namespace Routing.Tests.Solving;

public class StallTests
{
    private static readonly SolveOptions Brief = new()
    {
        TimeLimit = TimeSpan.FromMinutes(3),
        Stall = TimeSpan.FromSeconds(0.2),
        HeuristicOnly = true,
        Threads = 1,
    };

    [Theory]
    [InlineData("market.vrp")]
    [InlineData("fleet.json")]
    [InlineData("stations.json")]
    public void A_search_ends_with_its_plan_once_it_stalls(string example)
    {
        var problem = ProblemFile.Load(Repository.Example(example));

        var result = problem.Solve(Brief);

        Assert.Contains("The solve ended after 0.2 s without improvement.", result.Notes);
        Assert.True(problem.Check(result.Plan!).IsValid);
    }

    [Fact]
    public void So_does_one_with_time_windows()
    {
        var problem = (VrptwProblem)ProblemFile.Load(Repository.Example("clinics.json")) with
        {
            Goal = new(TimeObjective.Cost),
        };

        Assert.Contains("The solve ended after 0.2 s without improvement.", problem.Solve(Brief).Notes);
    }

    [Fact]
    public void The_first_round_is_never_cut_short()
    {
        var options = Brief with { Stall = TimeSpan.FromMilliseconds(1) };
        var clock = new SolveClock(options, default);
        var rounds = new SlowRounds();
        clock.NoteImprovement();

        new TimeSharing(clock, options).Run(new(rounds, 1_000, firstRound: 50_000, clock, null), () => null, 0);

        Assert.True(clock.HasStalled && rounds.Finished >= 1);
    }

    [Fact]
    public void The_wait_starts_with_the_first_plan_and_its_end_is_final()
    {
        var clock = new SolveClock(Brief with { Stall = TimeSpan.FromMilliseconds(1) }, default);
        var incumbent = new Incumbent<string>(clock, 0, costsAreWhole: false, null);

        incumbent.RaiseBound(1);
        Thread.Sleep(10);
        Assert.False(clock.IsOver);

        incumbent.Offer("first", 10);
        Thread.Sleep(10);
        Assert.True(clock.IsOver);

        incumbent.Offer("late", 9);
        Assert.True(clock.IsOver);
    }

    [Fact]
    public void A_better_bound_starts_the_wait_anew()
    {
        var clock = new SolveClock(Brief with { Stall = TimeSpan.FromSeconds(1) }, default);
        var incumbent = new Incumbent<string>(clock, 0, costsAreWhole: false, null);
        incumbent.Offer("plan", 10);
        Thread.Sleep(1_100);

        var before = clock.Seconds;
        incumbent.RaiseBound(1);

        Assert.True(!clock.IsOver || clock.Seconds - before >= 1);
    }

    [Fact]
    public void Rounds_cool_within_the_stall_time_however_long_the_time_limit()
    {
        var clock = new SolveClock(Brief, default);
        var rounds = new SlowRounds();
        var schedule = new SearchSchedule(rounds, customers: 1_000_000, firstRound: 50_000, clock, null);

        while (rounds.Finished < 3 && clock.Seconds < 5)
            schedule.Advance();

        Assert.Equal(3, rounds.Finished);
    }

    [Fact]
    public void A_stall_time_must_be_positive() =>
        Assert.Equal("stall", Assert.Throws<InputException>((Brief with { Stall = TimeSpan.Zero }).Validate).Place);

    private sealed class SlowRounds : IAnnealing
    {
        public long Iterations { get; private set; }

        public int Finished { get; private set; }

        public void AdoptBest() => Finished++;

        public void Run(int iterations, Cooling cooling)
        {
            Iterations += iterations;
            Thread.Sleep(5);
        }
    }
}
