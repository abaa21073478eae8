using System.Text.Json;
using Charledger.Reports.Json;

namespace Charledger.Reports.Certify;

/// <summary>
/// The requests for one of Certify's routes. They are made as the file is written, since there may be a million.
/// </summary>
/// <param name="Notes">How our records were fitted to the route.</param>
internal sealed record CertifyFile(
    string Route,
    IEnumerable<CertifyRequest> Requests,
    params IReadOnlyList<string> Notes
)
{
    public const int FormatVersion = 1;

    private const string Caution =
        "Nothing was sent, and these bodies have not been tried against the live service. Send a body only if the statement is ready and nothing is listed as missing beside it.";

    private const int FlushBytes = 64 * 1024;

    public string Name => $"{Route.Replace('_', '-')}.json";

    /// <summary>
    /// Requests that cannot be sent are only counted past this many. Complete ones are always written.
    /// </summary>
    public int MostIncomplete { get; init; } = 10_000;

    public void WriteTo(Stream stream)
    {
        using var json = new Utf8JsonWriter(
            stream,
            new JsonWriterOptions
            {
                Indented = true,
                NewLine = "\n",
                Encoder = PublishedJson.Options.Encoder,
            }
        );
        json.WriteStartObject();
        json.WriteNumber("formatVersion", FormatVersion);
        json.WriteString("method", "POST");
        json.WriteString("path", $"/{Route}");
        json.WriteStartArray("notes");
        foreach (var note in Notes.Prepend(Caution))
            json.WriteStringValue(note);
        json.WriteEndArray();

        var (complete, incomplete) = (0, 0);
        json.WriteStartArray("requests");
        foreach (var request in Requests)
        {
            if (request.Missing.Count == 0)
                complete++;
            else if (++incomplete > MostIncomplete)
                continue;
            Write(request, json);
        }

        json.WriteEndArray();
        json.WriteNumber("complete", complete);
        json.WriteNumber("incomplete", incomplete);
        json.WriteNumber("incompleteNotListed", Math.Max(0, incomplete - MostIncomplete));
        json.WriteEndObject();
    }

    private static void Write(CertifyRequest request, Utf8JsonWriter json)
    {
        json.WriteStartObject();
        json.WritePropertyName("body");
        request.Body.WriteTo(json);
        if (request.Missing.Count > 0)
        {
            json.WriteStartObject("missing");
            foreach (var (key, remedy) in request.Missing)
                json.WriteString(key, remedy);
            json.WriteEndObject();
        }

        json.WriteEndObject();
        if (json.BytesPending > FlushBytes)
            json.Flush();
    }
}
