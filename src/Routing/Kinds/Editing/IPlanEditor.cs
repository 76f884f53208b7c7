namespace Routing.Kinds;

/// <summary>
/// Lets a dispatcher work on the routes of one problem. It keeps no draft, only what makes the next one quick to score.
/// Threads may share it. A member that takes a draft throws <see cref="InputException"/> if that cannot be used.
/// </summary>
internal interface IPlanEditor
{
    Board Board { get; }

    /// <summary>A plan for the problem as a draft, with the problem's own pins.</summary>
    Draft DraftOf(Plan plan);

    /// <summary>The checker's verdict.</summary>
    DraftScore Score(Draft draft);

    /// <summary>The draft with a stop at the place on its route that breaks least, and then costs least.</summary>
    Draft WithBestPlace(Draft draft, string stop);

    /// <summary>The problem as the draft changes it, and the draft scored as a result of it.</summary>
    (Problem Problem, Result Result) AsResult(Draft draft);

    /// <summary>The problem with the draft's changes and pins, and the plan to start from.</summary>
    /// <param name="draft">The draft.</param>
    /// <param name="fewChanges">Whether an order should stay on its vehicle, unless moving it saves much.</param>
    (Problem Problem, Plan Start) ToSolve(Draft draft, bool fewChanges);
}
