using Routing.Solving;

namespace Routing.Vehicles.Search.Sharing;

/// <summary>
/// One thread's part in annealing a large plan together. It searches alone until the leader opens the board, and then
/// follows the leader's cooling from piece to piece.
/// </summary>
internal sealed class SharedAnnealing(
    Annealing alone,
    PieceBoard board,
    bool isLeader,
    Func<PieceSearch> newSearch,
    SolveClock clock
) : IAnnealing, IDisposable
{
    /// <summary>Short turns keep the borders moving.</summary>
    private const int StepsPerCustomer = 3;

    private readonly Lazy<PieceSearch> search = new(newSearch);
    private bool holdsPiece;
    private long iterationsOnPieces;

    public long Iterations => alone.Iterations + iterationsOnPieces + (holdsPiece ? search.Value.Iterations : 0);

    public int Workers => holdsPiece ? Math.Max(1, board.Workers) : 1;

    public double SecondsToFinish => board.IsOpen ? 0 : alone.SecondsToFinish;

    public void FinishRound(bool isLast)
    {
        if (!board.IsOpen)
            alone.FinishRound(isLast);
    }

    public void AdoptBest()
    {
        alone.AdoptBest();
        if (isLeader && board.IsOpen)
            board.Open();
    }

    public void Run(int iterations, Cooling cooling)
    {
        if (isLeader)
            board.Cooling = cooling;
        if (isLeader && !board.IsOpen && board.Workers > 1)
            board.Open();
        TakePiece();
        if (!holdsPiece)
        {
            alone.Run(iterations, cooling);
            return;
        }

        search.Value.Run(iterations, board.Temperature, clock);
        if (search.Value.Iterations >= (long)StepsPerCustomer * search.Value.Customers)
        {
            PutBack();
            TakePiece();
        }
    }

    public void Dispose() => PutBack();

    private void TakePiece()
    {
        if (holdsPiece || !board.IsOpen || board.Take() is not { } piece)
            return;
        search.Value.Begin(piece);
        holdsPiece = true;
    }

    private void PutBack()
    {
        if (!holdsPiece)
            return;
        board.PutBack(search.Value.Piece, search.Value.Routes);
        iterationsOnPieces += search.Value.Iterations;
        holdsPiece = false;
    }
}
