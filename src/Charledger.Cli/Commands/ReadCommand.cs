using System.CommandLine;
using Charledger.Cli.Messages;
using Charledger.Core;
using Charledger.Core.Labs;
using Charledger.Core.Projects;
using Charledger.Core.Sources;
using Charledger.Intake;
using Charledger.Intake.LabReports;
using Charledger.Intake.Tables;
using Charledger.Reports.Json;

namespace Charledger.Cli.Commands;

internal static class ReadCommand
{
    public static Command Create(Terminal terminal)
    {
        var file = new Argument<string>("FILE")
        {
            Description =
                "A report as PDF, CSV, TSV or XLSX, or a scan as PDF, JPEG, PNG or TIFF. One in a project's labs folder is read with that laboratory's settings.",
        };
        var format = Listings.FormatOption("csv");
        var explain = new Option<bool>("--explain")
        {
            Description = "Says why each value was taken, in the table and in JSON.",
        };
        var command = new Command("read", "Shows what a laboratory's report says, and where it says it.")
        {
            file,
            format,
            explain,
        };
        command.SetAction(
            async (call, cancellation) =>
            {
                var report = await terminal.WithProgressAsync("Reading the report", say =>
                    Task.Run(() => Read(call.GetRequiredValue(file), call.GetValue(explain), say))
                        .WaitAsync(cancellation)
                );
                Write(report, call.GetValue(format), terminal);
                foreach (var line in report.Fault?.ToString().Split('\n') ?? [])
                    terminal.Line(line);
                return report.Status == ReadStatus.Accepted ? ExitCode.Success : ExitCode.NeedsAttention;
            }
        );
        return command;
    }

    private static LabReport Read(string path, bool explains, Action<string> say)
    {
        var file = new FileInfo(path.Length > 0 ? path : ".");
        if (!file.Exists)
            throw new CommandException($"There is no file at \"{path}\".");
        return file.Length > LabReportReader.MostBytes
            ? LabReportReader.TooLarge(file.Name)
            : ScanReading.Of(file.Name, File.ReadAllBytes(file.FullName), SettingsFor(file), explains, say);
    }

    private static LabReadingSettings? SettingsFor(FileInfo report)
    {
        for (var lab = report.Directory; lab?.Parent is { } labs; lab = labs)
        {
            var settings = Path.Combine(labs.Parent?.FullName ?? "", ProjectLayout.SettingsFile);
            if (labs.Name != ProjectLayout.LabsFolder || !File.Exists(settings))
                continue;
            var project = SourceReader.Read(ProjectLayout.SettingsFile, File.ReadAllBytes(settings), null);
            return (
                project.Settings ?? throw new CommandException(project.Findings.Select(fault => fault.Message))
            ).Reading?.Of(lab.Name);
        }

        return null;
    }

    private static void Write(LabReport report, string? format, Terminal terminal)
    {
        if (format == Listings.Json)
        {
            PublishedJson.Write(
                new
                {
                    FormatVersion = 1,
                    report.Status,
                    report.Number,
                    report.Date,
                    report.Samples,
                    report.Findings,
                    report.NotUnderstood,
                    report.Explanations,
                },
                terminal.Output
            );
            return;
        }

        if (format == "csv")
        {
            WriteCsv(report, terminal);
            terminal.Findings(report.Findings);
        }
        else
        {
            Show(report, terminal.Result);
            terminal.Result.Findings(report.Findings);
        }
    }

    private static void WriteCsv(LabReport report, Terminal terminal)
    {
        terminal.Output.Write(
            CsvText.Write(
                [
                    "sample_id",
                    "lab_sample_id",
                    "status",
                    "key",
                    "value",
                    "printed",
                    "source",
                    "derived_from",
                    "bound",
                    "method",
                ],
                CsvRows(report)
                    .Select(row => row.Select(field => field is string text ? Terminal.Harmless(text) : field))
            )
        );
    }

    private static IEnumerable<object?[]> CsvRows(LabReport report) =>
        from sample in report.Samples
        from pair in sample.Values
        select new object?[]
        {
            sample.SampleId,
            sample.LabSampleId,
            sample.Status.Word(),
            LabQuantity.Of(pair.Key).Name,
            pair.Value.Value,
            pair.Value.Printed,
            pair.Value.Source,
            pair.Value.DerivedFrom,
            pair.Value.Bound?.Word(),
            pair.Value.Method,
        };

    private static void Show(LabReport report, Terminal terminal)
    {
        var explanations = (report.Explanations ?? []).ToLookup(explanation => explanation.Sample);
        foreach (var (nth, sample) in report.Samples.Index())
        {
            terminal.Heading(
                $"Sample {sample.SampleId ?? "without a name"}{(sample.LabSampleId is null ? "" : $" (laboratory's number {sample.LabSampleId})")}: {sample.Status.Word()}"
            );
            terminal.Table(
                ["Quantity", "Value", "Unit", "Printed", "Place", "Derived from", "Method"],
                sample.Values.Select(pair => Row(pair.Value.QuantityUnder(pair.Key), pair.Value)),
                1
            );
            foreach (var explanation in explanations[nth])
                Show(explanation, terminal);
        }

        if (report.NotUnderstood is { } unknown)
        {
            terminal.Heading("Not understood");
            terminal.Table(
                ["Label", "Printed", "Unit", "Sample", "Place", "Holds, since it may be"],
                unknown.Select(Row)
            );
        }

        terminal.Heading(
            $"Report{(report.Number is null ? "" : $" {report.Number}")}{(report.Date is { } date ? $" of {date:O}" : "")}: {report.Status.Word()}"
        );
    }

    private static void Show(Explanation explanation, Terminal terminal)
    {
        terminal.Heading($"Why this {LabQuantity.Of(explanation.Key).Label}");
        foreach (var reason in explanation.Reasons)
            terminal.Line($"  {reason.Aspect.Word().Replace('-', ' ')}: {reason.Text}");
    }

    private static string[] Row(UnknownFigure figure) =>
        [
            figure.Label,
            figure.Printed,
            figure.Unit ?? "",
            figure.SampleId ?? "",
            figure.Source,
            string.Join(" or ", figure.MayBe?.Select(key => LabQuantity.Of(key).Label) ?? []),
        ];

    private static string[] Row(LabQuantity quantity, LabValue value) =>
        [
            quantity.Label,
            value.Value.Show(value.Bound, 4),
            quantity.Unit,
            value.Printed,
            value.Source,
            value.DerivedFrom ?? "",
            value.Method ?? "",
        ];
}
