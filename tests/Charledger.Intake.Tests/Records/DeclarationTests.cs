using System.Text.RegularExpressions;
using Charledger.Core;
using Charledger.Core.Findings;
using Charledger.Core.Records;
using Charledger.Core.Sources;

namespace Charledger.Intake.Tests.Records;

public partial class DeclarationTests
{
    [Fact]
    public void Every_kind_is_declared_once() =>
        Assert.Equal(Enum.GetValues<RecordKind>(), RecordKinds.Tables.Select(table => table.Kind).Order());

    [Fact]
    public void Every_kind_is_stored_under_its_own_name() => Assert.All(RecordKinds.Tables, table =>
        {
            var stored = typeof(RecordSet).GetProperty(table.Kind.ToString())!;
            var rows = (IReadOnlyList<Row>)Array.CreateInstance(stored.PropertyType.GenericTypeArguments[0], 1);
            var records = table.WithRows(new(), rows);

            Assert.Same(rows, stored.GetValue(records));
            Assert.Same(rows, table.RowsOf(records));
        });

    [Fact]
    public void The_manual_lists_every_kind_of_the_developers_records_with_its_columns()
    {
        var general = Manual.Table("formats.md", "| kind | columns |").Select(row => (Kind: row[0], Columns: row[1]));
        var ofAcr = Manual.Table("acr.md", "| table | a row is |").Select(row => (Kind: row[0], Columns: row[2]));
        var listed = general.Concat(ofAcr).ToDictionary(row => row.Kind.Trim('`'), row => row.Columns);
        var tables = RecordKinds.Tables.Where(table => !table.IsKeptByRegistry).ToList();

        Assert.Equal(tables.Select(table => table.Kind.Word()).Order(), listed.Keys.Order());
        Assert.All(tables, table =>
        {
            // The needed columns come first, in bold.
            var parts = listed[table.Kind.Word()].Split("**");
            Assert.Equal(table.Needed.Select(column => column.Name).Order(), ColumnsIn(parts[1]).Order());
            Assert.Equal(table.Optional.Select(column => column.Name).Order(), ColumnsIn(parts[2]).Order());
        });
    }

    [Fact]
    public void The_manual_says_what_a_faulty_row_does() =>
        Assert.All(Manual.Table("formats.md", "| kind | columns |"), row =>
        {
            var table = RecordKinds.TableNamed(row[0])!;
            Assert.Equal(table.FaultSeverity == Severity.Blocking ? "blocks" : "is held", row[2]);
        });

    [Fact]
    public void The_manual_lists_every_table_of_the_registry_with_its_columns()
    {
        var contents = Manual.Table("formats.md", "| path |").ToDictionary(row => row[0].Trim('`'), row => row[2]);

        Assert.All(RecordKinds.Tables.Where(table => table.IsKeptByRegistry), table =>
            Assert.Empty(table.TemplateHeader.Except(Manual.NamesIn(contents[ProjectLayout.PathOf(table.Kind)])))
        );
    }

    private static string[] ColumnsIn(string list) =>
        Aside()
            .Replace(list, "")
            .Split([",", " or "], StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries);

    [GeneratedRegex(@"\([^)]*\)")]
    private static partial Regex Aside();
}
