namespace Routing.Tests.Solving;

public class SharedLoopsTests
{
    [Theory]
    [InlineData(0)]
    [InlineData(3)]
    public void Every_turn_has_run_exactly_once_when_the_loop_returns(int helpingThreads)
    {
        using var threads = new LoopThreads<object>(helpingThreads);
        for (var count = 0; count < 500; count++)
        {
            var runs = new int[count];

            threads.SharedLoops.For(count, new(), (turn, _) => Interlocked.Increment(ref runs[turn]));

            Assert.Equal(Enumerable.Repeat(1, count), runs);
        }
    }

    [Fact]
    public void A_turn_that_fails_on_a_helping_thread_fails_the_owner()
    {
        using var threads = new LoopThreads<object>(1);
        using var helped = new ManualResetEventSlim();
        var own = new object();
        void Turn(int turn, object scratch)
        {
            if (scratch == own)
            {
                helped.Wait(TimeSpan.FromMinutes(1));
                return;
            }

            helped.Set();
            throw new InvalidDataException();
        }

        Assert.Throws<InvalidDataException>(() => threads.SharedLoops.For(2, own, Turn));
    }
}
