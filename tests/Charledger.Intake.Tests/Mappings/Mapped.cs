using System.Text;
using Charledger.Core.Joining;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Statements;
using Charledger.Intake.Drafts;

namespace Charledger.Intake.Tests.Mappings;

/// <summary>Reads small tables under their proposed mappings.</summary>
internal static class Mapped
{
    public const string Path = "records/log.csv";

    public static ProjectSettings Settings { get; } =
        new("invented", "rainbow-distributed-biochar", new(2026, 1, 1), [new("2026", new(2026, 12, 31), 100)], 2);

    /// <summary>The mapping that is proposed for a table, after some answers, each as KEY=VALUE.</summary>
    public static FileReading Proposal(string table, params string[] answers)
    {
        using var file = new MappedFile(Path, Encoding.UTF8.GetBytes(table), Settings, []);
        var draft = new MappingDraft(file, file.Tables[0]);
        foreach (var answer in answers)
        {
            List<string> faults = [];
            var (key, value) = (answer[..answer.LastIndexOf('=')], answer[(answer.LastIndexOf('=') + 1)..]);
            Assert.Contains(key, draft.Questions.Select(question => question.Key));
            draft = draft.With(asked => asked == key ? value : null, faults);
            Assert.Empty(faults);
        }

        return draft.AsFile;
    }

    public static FileReading Read(this FileReading mapping, string table, string path = Path) =>
        ReadingRules.Of(null, [mapping]).Read(path, Encoding.UTF8.GetBytes(table));

    /// <summary>The records of several files, as the join merges them.</summary>
    public static RecordSet Joined(params FileReading[] files) =>
        ProjectCalculation.Of(Settings, files).Project.Records;
}
