using System.Security.Cryptography;
using System.Text;
using System.Text.Json;
using System.Text.Json.Serialization;
using Routing.Json;

namespace Routing.Platform.Jobs;

/// <summary>
/// The large things that belong to a job, by name. They are written with a change to the job, and go when it does.
/// </summary>
internal sealed class Attachments : Dictionary<string, byte[]>
{
    public const string Request = "request";
    public const string Evidence = "evidence";
    public const string Roads = "roads";
    public const string Demand = "demand";
    public const string Tuning = "tuning";
    public const string BacktestSetup = "backtest-setup";
    public const string Backtest = "backtest";
    public const string Checkpoint = "checkpoint";
    public const string Plan = "plan";
    public const string Result = "result";
    public const string Convergence = "convergence";
    public const string AveragePlan = "average-plan";
    public const string Evaluation = "evaluation";
    public const string Report = "report";

    /// <summary>The plan that came with the job. Better ones replace <see cref="Plan"/>, and never this.</summary>
    public const string FirstStart = "first-start";

    /// <summary>How jobs and their attachments are stored. A gap in a history is NaN.</summary>
    public static readonly JsonSerializerOptions Stored = new(JsonOutput.Compact)
    {
        NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals,
    };

    public static string Fold(int fold) => $"fold:{fold}";

    public static string Days(int part) => $"days:{part}";

    public static string Shard(int shard) => $"shard:{shard}";

    public static string Hash(ReadOnlySpan<byte> content) => Convert.ToHexStringLower(SHA256.HashData(content));

    public Attachments Text(string name, string? text)
    {
        if (text is not null)
            this[name] = Encoding.UTF8.GetBytes(text);
        return this;
    }

    public Attachments Json<T>(string name, T? value)
    {
        if (value is not null)
            this[name] = JsonSerializer.SerializeToUtf8Bytes(value, Stored);
        return this;
    }

    /// <summary>Returns the name, which the content decides.</summary>
    public string AddProblem(Problem problem)
    {
        var bytes = Encoding.UTF8.GetBytes(Formats.ProblemFile.ToJson(problem));
        var name = $"problem:{Hash(bytes)}";
        this[name] = bytes;
        return name;
    }
}
