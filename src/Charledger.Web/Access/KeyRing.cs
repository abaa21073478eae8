using System.Xml.Linq;
using Charledger.Storage.Accounts;
using Microsoft.AspNetCore.DataProtection.Repositories;

namespace Charledger.Web.Access;

/// <summary>
/// Keeps the keys behind cookies and antiforgery tokens in blob storage, so that every instance honours what another
/// issued. The interface is synchronous, and is asked only when the keys are first needed and about once a day.
/// </summary>
internal sealed class KeyRing(StorageAccount account) : IXmlRepository
{
    private static readonly StoredFormat Format = new("protection-key", 1);

    private readonly Container blobs = account.Container(StorageLayout.Keys);

    public IReadOnlyCollection<XElement> GetAllElements() => Waited(ReadAllAsync);

    // A blob for each key, so that two instances which make one at once lose neither.
    public void StoreElement(XElement element, string friendlyName) =>
        Waited(() =>
            blobs.WriteAsync(
                $"{Guid.NewGuid():N}.xml",
                BinaryData.FromString(element.ToString()),
                new(Format: Format),
                CancellationToken.None
            )
        );

    /// <summary>
    /// The keys may be asked for while a form is rendered. The renderer runs one thing at a time, so work that went on
    /// there would wait for ever for the page that waits for it. It runs on the thread pool instead.
    /// </summary>
    private static T Waited<T>(Func<Task<T>> work) => Task.Run(work).GetAwaiter().GetResult();

    private async Task<IReadOnlyCollection<XElement>> ReadAllAsync()
    {
        var listed = await blobs.ListAsync("", CancellationToken.None);
        var keys = await Task.WhenAll(
            listed.Select(blob => blobs.ReadAsync(blob.Name, Format, CancellationToken.None))
        );
        return [.. keys.OfType<Tagged<byte[]>>().Select(key => XElement.Load(new MemoryStream(key.Value)))];
    }
}
