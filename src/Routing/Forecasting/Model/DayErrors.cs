using Routing.Estimation;

namespace Routing.Forecasting.Model;

/// <summary>How one past day differed from its forecast. Errors are of logarithms, and NaN where none was seen.</summary>
internal sealed class DayErrors
{
    public DayErrors(HistoryDay day, Prediction prediction, double? sharedValue)
    {
        Day = day;
        Shared = sharedValue - prediction.Shared.Value ?? double.NaN;
        SharedDeviation = prediction.Shared.Deviation;
        Chances = Array.ConvertAll(prediction.Chances, chance => (float)chance);
        Own = new float[day.Amounts.Length];
        OwnDeviations = new float[day.Amounts.Length];
        foreach (var (site, expected) in prediction.Own.Index())
        {
            var amount = day.Amounts[site];
            var error = amount > 0 ? Math.Log(amount) - sharedValue - expected?.Value : null;
            Own[site] = (float)(error ?? double.NaN);
            OwnDeviations[site] = (float)(expected?.Deviation ?? double.NaN);
        }
    }

    public HistoryDay Day { get; }

    /// <summary>The error that all sites shared.</summary>
    public double Shared { get; }

    /// <summary>The standard deviation that it was expected to have.</summary>
    public double SharedDeviation { get; }

    /// <summary>Each site's error beyond the shared one.</summary>
    public float[] Own { get; }

    public float[] OwnDeviations { get; }

    /// <summary>The chance that each site had to order.</summary>
    public float[] Chances { get; }

    /// <summary>Whether no site ordered, against all odds.</summary>
    public bool IsClosed { get; init; }
}
