using Charledger.Core.Methodologies;
using Charledger.Pipeline.Notifying;
using Charledger.Pipeline.Registry;
using Charledger.Pipeline.Timers;

namespace Charledger.Pipeline.Sampling;

/// <summary>
/// Looks at each Method B project's outliers and missed requests as of today, and announces the reviews that they open.
/// A review follows from the files, so it blocks a statement whether or not this has run; but a request is missed by
/// time alone, with no file to start a join.
/// </summary>
internal sealed class ReviewTimer(
    EachProject eachProject,
    CurrentProjects projects,
    ClosedReviews closed,
    NoticeBoard notices,
    TimeProvider clock
) : ITimerJob
{
    public const string Schedule = "0 20 0 * * *";

    public Task RunAsync(CancellationToken cancel) =>
        eachProject.RunAsync(
            async state =>
            {
                if (
                    state.Settings is not { } settings
                    || KnownMethodologies.Of(settings).SamplingPlanOf(settings) is not { } plan
                    || (await projects.LoadAsync(state.Id, cancel)).Value is not { } project
                )
                {
                    return;
                }

                foreach (var review in project.Calculation.SamplingAsOf(clock.Today()).Reviews)
                    await notices.ReviewOpenedAsync(project.Id, review, plan, cancel);
                await closed.KeepAsync(project, project.Calculation.Project.Files, cancel);
            },
            cancel
        );
}
