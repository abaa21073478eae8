using Charledger.Core.Carbon;
using Charledger.Core.Records;
using Charledger.Core.Statements;

namespace Charledger.Core.Sampling;

/// <summary>A request is answered by a full set of measurements on the first batch that starts on or after its day.</summary>
internal static class SamplingRequests
{
    public const int DaysToAnswer = 30;

    /// <param name="requests">The process's requests in order of date.</param>
    public static List<RequestLine> AsOf(DateOnly day, ProcessHistory process, IEnumerable<SamplingRow> requests)
    {
        List<RequestLine> lines = [];
        var next = 0;
        foreach (var request in requests.TakeWhile(request => request.Date <= day))
        {
            while (next < process.Batches.Count && !(process.Batches[next].Start >= request.Date))
                next++;

            var batch = process.Batches.ElementAtOrDefault(next);
            var missedFrom = (batch?.Row?.End ?? batch?.Start)?.AddDays(DaysToAnswer);
            var status =
                batch is not null && process.HasFullSet(batch) ? RequestStatus.Answered
                : missedFrom <= day ? RequestStatus.Missed
                : RequestStatus.Open;
            lines.Add(new RequestLine(request.RequestId.Text, request.Date, status, batch?.Id.Text, missedFrom));
        }

        return lines;
    }
}
