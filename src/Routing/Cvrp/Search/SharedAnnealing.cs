using Routing.Solving;

namespace Routing.Cvrp.Search;

/// <summary>
/// One thread's part in annealing a large plan together. It searches alone until the leader opens the board, and then follows
/// the leader's heat from piece to piece.
/// </summary>
internal sealed class SharedAnnealing(
    Annealing alone,
    PieceBoard board,
    bool isLeader,
    Func<PlanPiece, PieceSearch> newSearch
) : IAnnealing, IDisposable
{
    // Short turns keep the borders moving.
    private const int StepsPerCustomer = 2;

    private PieceSearch? search;
    private long iterationsOnPieces;

    public long Iterations => alone.Iterations + iterationsOnPieces + (search?.Iterations ?? 0);

    public int Workers => search is null ? 1 : Math.Max(1, board.Workers);

    public void AdoptBest()
    {
        alone.AdoptBest();
        if (isLeader && board.IsOpen)
            board.Open();
    }

    public void Run(int iterations, double heat)
    {
        if (isLeader)
            board.Heat = heat;
        if (isLeader && !board.IsOpen && board.Workers > 1)
            board.Open();
        TakePiece();
        if (search is null)
        {
            alone.Run(iterations, heat);
            return;
        }

        search.Run(iterations, board.Temperature);
        if (search.Iterations >= (long)StepsPerCustomer * search.Customers)
        {
            Dispose();
            TakePiece();
        }
    }

    /// <summary>Puts back the piece in hand.</summary>
    public void Dispose()
    {
        if (search is null)
            return;
        board.PutBack(search.Piece, search.Routes);
        iterationsOnPieces = iterationsOnPieces + search.Iterations;
        search = null;
    }

    private void TakePiece()
    {
        if (search is null && board.IsOpen && board.Take() is { } piece)
            search = newSearch(piece);
    }
}
