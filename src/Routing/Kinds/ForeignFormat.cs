namespace Routing.Kinds;

/// <summary>
/// Another program's request and answer. Its name is a value of the command's <c>--format</c>, and a route of the
/// gateway.
/// </summary>
internal abstract class ForeignFormat
{
    public abstract string Name { get; }

    /// <summary>The program whose format it is.</summary>
    public abstract string Program { get; }

    /// <exception cref="InputException">The request is wrong.</exception>
    /// <exception cref="ForeignException">The request cannot be served for another reason.</exception>
    public abstract ForeignRequest Read(string text);

    /// <summary>What that program answers when it fails.</summary>
    public abstract string Error(ForeignFault fault, string message);
}

/// <summary>A request in a foreign format, as a valid problem of ours.</summary>
/// <param name="Problem">The problem.</param>
/// <param name="Options">The limits that the request sets or its size suggests, and any plan to start from.</param>
/// <param name="Answer">Writes the answer, given the result and the time that reading the request took.</param>
internal sealed record ForeignRequest(Problem Problem, SolveOptions Options, Func<Result, TimeSpan, string> Answer)
{
    /// <summary>The request's options, as changed by those of the command line or the query.</summary>
    public SolveOptions OptionsUnder(TimeSpan? timeLimit, long? iterations, int? threads)
    {
        var options = Options with { Threads = threads ?? Options.Threads };
        return timeLimit is null && iterations is null
            ? options
            : options with
            {
                TimeLimit = timeLimit ?? new SolveOptions().TimeLimit,
                Iterations = iterations,
            };
    }
}

/// <summary>Why a request in a foreign format gets no answer.</summary>
internal enum ForeignFault
{
    Internal,
    Input,

    /// <summary>It leaves the travel between its places to a map of roads.</summary>
    NeedsRoads,
    TooLarge,
}

/// <summary>A refusal that the foreign program tells apart from other bad input.</summary>
internal sealed class ForeignException(ForeignFault fault, string place, string reason)
    : Exception($"{place}: {reason}")
{
    public ForeignFault Fault { get; } = fault;
}
