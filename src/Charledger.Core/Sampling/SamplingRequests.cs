using Charledger.Core.Processes;
using Charledger.Core.Records;

namespace Charledger.Core.Sampling;

/// <summary>
/// A request is answered by a full set of measurements on the first batch that starts on or after its day.
/// </summary>
internal static class SamplingRequests
{
    /// <param name="requests">The process's requests in order of date.</param>
    public static List<RequestLine> AsOf(
        DateOnly day,
        ProcessHistory process,
        IEnumerable<SamplingRow> requests,
        SamplingPlan plan
    )
    {
        List<RequestLine> lines = [];
        var next = 0;
        foreach (var request in requests.TakeWhile(request => request.Date <= day))
        {
            while (next < process.Batches.Count && !(process.Batches[next].Start >= request.Date))
                next++;

            var batch = process.Batches.ElementAtOrDefault(next);
            var missedFrom = (batch?.Row?.End ?? batch?.Start)?.AddDays(plan.DaysToAnswer.Count);
            var unanswered = missedFrom <= day ? RequestStatus.Missed : RequestStatus.Open;
            var status = batch is not null && process.HasFullSet(batch) ? RequestStatus.Answered : unanswered;

            lines.Add(new RequestLine(request.RequestId.Text, request.Date, status, batch?.Id.Text, missedFrom));
        }

        return lines;
    }
}
