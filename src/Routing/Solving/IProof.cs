namespace Routing.Solving;

/// <summary>An exact method that raises an incumbent's bound in short steps.</summary>
internal interface IProof : IDisposable
{
    long Nodes { get; }

    long Cuts { get; }

    /// <summary>The linear programs solved: a measure of work that, unlike time, is the same on every run.</summary>
    long Solves { get; }

    /// <summary>Takes one step; false when there is nothing to do until a better plan is known.</summary>
    bool Advance();
}
