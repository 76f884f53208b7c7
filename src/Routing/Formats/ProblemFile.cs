using Routing.Json;
using Routing.Kinds;
using Routing.Tables;

namespace Routing.Formats;

/// <summary>Reads and writes problems.</summary>
public static class ProblemFile
{
    /// <summary>
    /// Reads problem JSON, with the files that it names, or a benchmark instance such as a VRPLIB or Solomon file.
    /// </summary>
    /// <exception cref="InputException">A file is missing or cannot be used.</exception>
    public static Problem Load(string path) => Read(InputFile.Open(path), ProblemContext.Beside(path));

    /// <summary>Reads problem JSON that names a history, as planned for one day's forecast.</summary>
    /// <exception cref="InputException">A file cannot be used, or the history does not reach near the day.</exception>
    public static Problem LoadFor(string path, DateOnly day)
    {
        var context = ProblemContext.Beside(path);
        context.Day = day;
        return Read(InputFile.Open(path), context);
    }

    /// <summary>Reads the same formats from text. It opens no file, so the text may come from anyone.</summary>
    /// <exception cref="InputException">The text cannot be used.</exception>
    public static Problem Parse(string text) => Read(text, ProblemContext.Closed);

    /// <summary>The problem as JSON that names no other file.</summary>
    public static string ToJson(Problem problem) =>
        JsonOutput.Write(JsonOutput.File(problem.Kind, KindRegistry.Of(problem.Kind).Fields(problem)), indented: false);

    internal static Problem Read(InputFile file, ProblemContext context) => file.ReadText(text => Read(text, context));

    internal static Problem Read(string text, ProblemContext context)
    {
        Require.That(
            !string.IsNullOrWhiteSpace(text),
            "",
            $"is empty. Give problem JSON, or a VRPLIB or TSPLIB instance."
        );
        var problem = JsonField.IsJson(text)
            ? JsonField.Read(text, file => KindRegistry.Of(file).ReadProblem(file, context, KindRegistry.ReadBenchmark))
            : KindRegistry.ReadBenchmark(text, context.Notes);
        context.NoteTables();
        problem.Validate();

        // Options may still change the problem, and their loader then concludes.
        if (context.Request is null)
            context.Forecasting.Conclude(problem);
        return problem;
    }
}
