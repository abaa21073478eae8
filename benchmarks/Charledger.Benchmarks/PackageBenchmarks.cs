using Charledger.Core.Statements;
using Charledger.Intake;
using Charledger.Reports.Changes;
using Charledger.Reports.Json;
using Charledger.Reports.Packages;
using Charledger.Reports.Verifying;

namespace Charledger.Benchmarks;

internal static class PackageBenchmarks
{
    public static Benchmark WritingAndVerifying { get; } =
        new(
            "package",
            "Writing and verifying the large project's package, beside working out its statement alone.",
            async scale =>
            {
                using var project = LargeProject.AtScale(scale);
                using var zip = new MemoryStream();
                var seconds = await Benchmark.MedianSecondsAsync(
                    rounds: 3,
                    () => Task.Run(Calculate),
                    () => Task.Run(Write),
                    () => Task.Run(Verify)
                );
                return
                [
                    new("statement and package", seconds[1], "statement alone", seconds[0], "s"),
                    new("verifying", seconds[2], "statement and package", seconds[1], "s"),
                ];

                ProjectCalculation Read() =>
                    ProjectFolder.Read(project.Folder) is { Settings: { } settings } folder
                        ? ProjectCalculation.Of(settings, folder.Readings)
                        : throw new InvalidOperationException("The large project has no usable settings.");

                void Calculate()
                {
                    var calculation = Read();
                    StatementJson.Write(calculation.StatementOf(calculation.Project.Periods[0]), Stream.Null);
                }

                void Write()
                {
                    zip.SetLength(0);
                    var calculation = Read();
                    var contents = new PackageContents(calculation, calculation.Project.Periods[0], ChangeList.Unknown);
                    Package.Write(
                        contents,
                        (path, _, entry) => entry.Write(File.ReadAllBytes(Path.Combine(project.Folder, path))),
                        zip
                    );
                }

                void Verify()
                {
                    if (PackageCheck.Of(zip).Differences is [var first, ..])
                        throw new InvalidOperationException(first.Message);
                }
            }
        );
}
