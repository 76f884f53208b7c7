namespace Routing.Tests.Cvrp;

public class RemoteSeparatorTests
{
    [Fact]
    public void Lost_late_repeated_and_garbled_answers_cost_no_correctness()
    {
        var remoteCuts = 0;
        for (var seed = 0; seed < 6; seed++)
        {
            var problem = new RandomProblems(seed).Plain(20);
            var host = new UnreliableHost(((ISeparable)problem).NewWorker(() => false), new(seed));

            var result = problem.Solve(new() { Threads = 1, Host = host });

            Assert.Equal((SolveStatus.Optimal, problem.Solve().Objective), (result.Status, result.Objective));
            remoteCuts += host.RemoteCuts;
        }

        Assert.True(remoteCuts > 0);
    }

    private sealed class UnreliableHost(Func<byte[], SeparationShare, byte[]> worker, Random random) : ISolveHost
    {
        private readonly List<SeparationAnswer> answers = [];

        public int RemoteCuts { get; private set; }

        public int Workers => 3;

        public IReadOnlyList<byte[]> KnownCuts =>
            ["{\"Customers\":[1,2],\"Vehicles\":2}"u8.ToArray(), "{\"Customers\":[77]}"u8.ToArray(), "{"u8.ToArray()];

        public void Post(long round, SeparationShare share, byte[] point)
        {
            var cuts = random.Next(10) == 0 ? "[null,{},7"u8.ToArray() : worker(point, share);
            answers.AddRange(
                Enumerable.Repeat(new SeparationAnswer(round, "worker", cuts), random.Next(30) == 0 ? 0 : 2)
            );
        }

        public SeparationAnswer? Take(TimeSpan wait)
        {
            var answer = answers.ElementAtOrDefault(random.Next(answers.Count + 1));
            answers.Remove(answer!);
            return answer;
        }

        public void Adopted(byte[] cut, string? worker) => RemoteCuts += worker is null ? 0 : 1;

        public void Improved(Func<Plan> plan) { }
    }
}
