using Charledger.Cli.Messages;
using Charledger.Core.Joining;
using Charledger.Core.Projects;
using Charledger.Core.Sources;
using Charledger.Core.Statements;
using Charledger.Intake;
using Charledger.Intake.Drafts;
using Charledger.Intake.Refusals;

namespace Charledger.Cli.Commands.Mappings;

/// <summary>
/// A project's folder with one more file of records, which is copied there once something has come of it.
/// </summary>
internal sealed class MappingFolder
{
    private readonly byte[] bytes;
    private readonly string path;
    private IReadOnlyList<FileReading> files;

    public MappingFolder(string root, string file)
    {
        if (!File.Exists(file))
            throw new CommandException($"There is no file {file}. Check its name.");
        var project = ProjectFolder.Read(root);
        Settings = project.Settings ?? throw new CommandException(project.Faults.Select(fault => fault.Message));
        (Root, path) = (root, PathIn(root, file));
        if (SourceReader.IsTooLarge(path, new FileInfo(file).Length))
            throw new CommandException(SourceReader.RefuseTooLarge(path, "").Findings[0].Message);
        bytes = BytesOf(file);
        if (File.Exists(OnDisk(path)) && !BytesOf(OnDisk(path)).AsSpan().SequenceEqual(bytes))
        {
            throw new CommandException(
                $"{OnDisk(path)} exists, and says something else. "
                    + "Put the new file in its place yourself, or give it another name."
            );
        }
        files =
        [
            .. project.Readings.Where(other => other.Path != path),
            ReadingRules.Of(Settings.Reading, project.Readings).Read(path, bytes),
        ];
    }

    public string Root { get; }

    public ProjectSettings Settings { get; }

    public bool HasSaved { get; private set; }

    /// <summary>What the file gives under the mappings that have been saved.</summary>
    public FileReading Reading => files.First(file => file.Path == path);

    public bool NeedsMapping(string? sheet) =>
        Reading.Tables?.Any(table => table.Name() == sheet && table.NeedsMapping) ?? false;

    public MappedFile Open()
    {
        try
        {
            return new(path, bytes, Settings, files);
        }
        catch (UnreadableTableException unreadable)
        {
            throw new CommandException($"{Path.GetFileName(path)}: {unreadable.Message}");
        }
    }

    /// <summary>Each period's statement without a draft, and with it.</summary>
    public IEnumerable<(Statement Before, Statement After)> EffectOf(MappingDraft draft) =>
        ProjectCalculation
            .Of(Settings, files)
            .Statements()
            .Zip(ProjectCalculation.Of(Settings, With(draft)).Statements());

    public void Save(MappingDraft draft)
    {
        files = With(draft);
        Write(draft.Path, draft.Bytes);
        HasSaved = true;
        KeepFile();
    }

    public void KeepFile()
    {
        if (!File.Exists(OnDisk(path)))
            Write(path, bytes);
    }

    private static string PathIn(string root, string file)
    {
        var within = Path.GetRelativePath(root, file).Replace(Path.DirectorySeparatorChar, '/');
        return ProjectLayout.KindOf(within) == SourceKind.Records
            ? within
            : $"{ProjectLayout.RecordsFolder}/{Path.GetFileName(file)}";
    }

    // A spreadsheet program may have the file open.
    private static byte[] BytesOf(string file)
    {
        using var stream = new FileStream(file, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        return BinaryData.FromStream(stream).ToArray();
    }

    private List<FileReading> With(MappingDraft draft)
    {
        List<FileReading> changed = [.. files.Where(file => file.Path != draft.Path), draft.AsFile];
        var rules = ReadingRules.Of(Settings.Reading, changed);
        return changed.ConvertAll(file =>
            ProjectLayout.KindOf(file.Path) == SourceKind.Records && file.Tables is not null
                ? rules.Read(file.Path, file.Path == path ? bytes : BytesOf(OnDisk(file.Path)))
                : file
        );
    }

    private string OnDisk(string within) => Path.Combine(Root, within);

    private void Write(string within, byte[] content)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(OnDisk(within))!);
        File.WriteAllBytes(OnDisk(within), content);
    }
}
