using System.Buffers.Binary;
using System.Security.Cryptography;
using System.Text;
using Charledger.Core.Joining;
using Charledger.Core.Labs;
using Charledger.Core.Loads;
using Charledger.Core.Projects;
using Charledger.Core.Quantities;
using Charledger.Core.Statements;

namespace Charledger.Core.Issuance;

/// <summary>A credited sample or load, in a form that is the same in whichever project it is entered.</summary>
/// <param name="Name">The sample's id, or the load's ticket.</param>
internal readonly record struct CreditMark(long Hash, bool IsOfLoad, Id Name)
{
    /// <summary>The marks of all that these periods credit.</summary>
    public static IEnumerable<CreditMark> AllIn(ProjectCalculation calculation, IEnumerable<Period> periods)
    {
        HashSet<Id> samples = [];
        Dictionary<(Id Ticket, DateOnly Day), double> amounts = [];
        foreach (var period in periods)
        {
            foreach (var stock in calculation.AccountOf(period).Delivered)
            {
                if (AddCreditedLoads(stock.LoadsIn(period), amounts))
                    samples.UnionWith(stock.Batch.Samples.Select(sample => sample.Row.SampleId));
            }

            var blends = calculation.AccountOf(period).Blends.Where(blend => blend.Source is not null);
            samples.UnionWith(blends.SelectMany(blend => blend.Injection.Samples, (_, sample) => sample.Row.SampleId));
        }
        var loads = amounts.Select(load =>
            Of(load.Key.Ticket, isOfLoad: true, $"{load.Key.Day.Iso()} {load.Value.Show(2)}")
        );
        return calculation.Project.Files.Files.SelectMany(file => OfSamples(file, samples)).Concat(loads);
    }

    /// <summary>A blend's rows share their ticket, and count as the one load that was weighed.</summary>
    /// <returns>Whether any was credited.</returns>
    private static bool AddCreditedLoads(ReadOnlySpan<Load> loads, Dictionary<(Id, DateOnly), double> amounts)
    {
        var isAnyCredited = false;
        foreach (ref readonly var load in loads)
        {
            if (load is not { Status: DeliveryStatus.Credited, Row: var row })
                continue;
            isAnyCredited = true;
            if (!row.Ticket.IsEmpty)
            {
                amounts[(row.Ticket, row.Date)] =
                    amounts.GetValueOrDefault((row.Ticket, row.Date)) + (row.Amount * row.Unit.Size());
            }
        }
        return isAnyCredited;
    }

    /// <summary>
    /// A report is known by its bytes whatever staff have corrected in it, and by its values however it was saved.
    /// </summary>
    private static IEnumerable<CreditMark> OfSamples(FileReading file, HashSet<Id> credited) =>
        from result in file.Report?.Samples ?? []
        where result.SampleId is not null && credited.Contains(result.SampleId)
        from report in new[] { file.Sha256, result.Digest() }
        select Of(result.SampleId!, isOfLoad: false, report);

    private static CreditMark Of(Id name, bool isOfLoad, string facts)
    {
        // Two people type one ticket as "WB-104" and "wb 104".
        var plainName = string.Concat(name.Text.Where(char.IsLetterOrDigit)).ToUpperInvariant();
        var hash = SHA256.HashData(Encoding.UTF8.GetBytes($"{plainName}\0{facts}"));
        return new(BinaryPrimitives.ReadInt64LittleEndian(hash), isOfLoad, name);
    }
}
