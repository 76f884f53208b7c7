namespace Routing.Simulation;

/// <summary>How the days' values of a quantity become one figure.</summary>
internal enum Summary
{
    Mean,

    /// <summary>The mean of values from 0 to 1, shown as a percentage.</summary>
    Share,

    /// <summary>The share of days on which the value is above 0.</summary>
    Chance,

    /// <summary>The mean of the highest 5% of values, none of them negative.</summary>
    Tail,
    Deviation,
}

/// <summary>A row of an evaluation.</summary>
/// <param name="Key">Its name in files.</param>
/// <param name="Title">Its name for people.</param>
/// <param name="Quantity">The position of the quantity among a day's values.</param>
/// <param name="Summary">How the days are summed up.</param>
/// <param name="Scale">The rough size of the quantity.</param>
internal sealed record Figure(string Key, string Title, int Quantity, Summary Summary = Summary.Mean, double Scale = 1);

/// <summary>
/// Tallies the figures for a model that plays one or two plans through the same days. The model only says what a day
/// brings.
/// </summary>
internal abstract class PairedSimulator(int plans, string source) : ISimulator
{
    // Each figure has three sums: for the plan, for the plan on averages, and for their difference.
    private const int SumsPerFigure = 3;
    private const int DifferenceSum = 2;

    /// <summary>
    /// Fills in each plan's quantities, which start at 0, and counts the model's own events in <paramref
    /// name="details"/>.
    /// </summary>
    protected delegate void DayPlayer(long day, SeededRandom random, double[][] quantities, Span<long> details);

    protected abstract IReadOnlyList<Figure> Figures { get; }

    protected virtual int DetailCounts => 0;

    private int CountsPerFigure => Figures.Any(figure => figure.Summary == Summary.Tail) ? TailHistogram.Bins : 1;

    public Tally NewTally() =>
        Tally.Empty(SumsPerFigure * Figures.Count, DetailCounts + 2 * Figures.Count * CountsPerFigure);

    public void Play(long firstDay, int days, SeededRandom random, Tally tally)
    {
        var figures = Figures.ToArray();
        var player = NewPlayer();
        var width = CountsPerFigure;
        var sums = new (double Values, double Squares)[SumsPerFigure * figures.Length];
        double[][] quantities =
        [
            .. Enumerable.Range(0, plans).Select(_ => new double[figures.Max(figure => figure.Quantity) + 1]),
        ];
        for (var day = firstDay; day < firstDay + days; day++)
        {
            foreach (var values in quantities)
                Array.Clear(values);
            player(day, random, quantities, tally.Counts.AsSpan(0, DetailCounts));
            for (var i = 0; i < figures.Length; i++)
            {
                var figure = figures[i];
                var difference = 0.0;
                for (var side = 0; side < plans; side++)
                {
                    var value = quantities[side][figure.Quantity] / figure.Scale;
                    var counts = DetailCounts + (2 * i + side) * width;
                    if (figure.Summary == Summary.Tail)
                    {
                        tally.Counts[counts + TailHistogram.BinOf(value)]++;
                    }
                    else if (figure.Summary == Summary.Chance)
                    {
                        value = value > 0 ? 1 : 0;
                        tally.Counts[counts] += (long)value;
                    }

                    Tally.Add(ref sums[SumsPerFigure * i + side], value);
                    difference += side == 0 ? value : -value;
                }

                Tally.Add(ref sums[SumsPerFigure * i + DifferenceSum], difference);
            }
        }

        tally.AddBlock(sums, days);
    }

    public Evaluation Summarise(Tally tally) =>
        WithDetails(
            new(
                tally.Days,
                source,
                Figures.Index().ToDictionary(entry => entry.Item.Key, entry => Compare(tally, entry.Index))
            ),
            tally.Counts[..DetailCounts]
        );

    /// <summary>A player serves one thread, so it may hold scratch space.</summary>
    protected abstract DayPlayer NewPlayer();

    protected virtual Evaluation WithDetails(Evaluation evaluation, long[] details) => evaluation;

    private Comparison Compare(Tally tally, int index)
    {
        var figure = Figures[index];
        Interval Of(int side)
        {
            var counts = tally.Counts.AsSpan(DetailCounts + (2 * index + side) * CountsPerFigure, CountsPerFigure);
            var interval = figure.Summary switch
            {
                Summary.Tail => TailHistogram.TailMean(counts, tally.Days),
                Summary.Chance => Interval.OfShare(counts[0], tally.Days),
                Summary.Deviation => Interval.Exact(tally.Deviation(SumsPerFigure * index + side)),
                _ => tally.Mean(SumsPerFigure * index + side),
            };
            interval = interval.Scaled(figure.Summary == Summary.Chance ? 1 : figure.Scale);
            return figure.Summary == Summary.Share ? interval.AsShare() : interval;
        }

        var isPaired = plans > 1 && figure.Summary is not (Summary.Tail or Summary.Deviation);
        return new(
            figure.Title,
            Of(0),
            plans > 1 ? Of(1) : null,
            isPaired ? tally.Mean(SumsPerFigure * index + DifferenceSum).Scaled(figure.Scale) : null,
            figure.Summary is Summary.Share or Summary.Chance
        );
    }
}
