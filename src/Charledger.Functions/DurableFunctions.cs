using Charledger.Pipeline.Arrivals;
using Charledger.Pipeline.Joining;
using Charledger.Pipeline.Orchestrating;
using Charledger.Pipeline.Scans;
using Microsoft.Azure.Functions.Worker;
using Microsoft.DurableTask;
using Microsoft.DurableTask.Client;

namespace Charledger.Functions;

internal sealed class DurableFunctions(Invocations pipeline)
{
    [Function(nameof(IntakeOrchestration))]
    public static Task<IntakeOutcome> RunIntake([OrchestrationTrigger] TaskOrchestrationContext context) =>
        new IntakeOrchestration().RunAsync(context, context.GetInput<IntakeRequest>()!);

    [Function(nameof(JoinOrchestration))]
    public static Task<bool> RunJoin([OrchestrationTrigger] TaskOrchestrationContext context) =>
        new JoinOrchestration().RunAsync(context, context.GetInput<JoinRequest>()!);

    [Function(nameof(RecognitionOrchestration))]
    public static Task<bool> RunRecognition([OrchestrationTrigger] TaskOrchestrationContext context) =>
        new RecognitionOrchestration().RunAsync(context, context.GetInput<RecognitionRequest>()!);

    [Function(nameof(RecognisePage))]
    public Task<object?> RunRecognisePage(
        [ActivityTrigger] ScannedPage input,
        string instanceId,
        [DurableClient] DurableTaskClient client
    ) => pipeline.ActivityAsync<RecognisePage>(input, instanceId, client);

    [Function(nameof(TakeInFile))]
    public Task<object?> RunTakeInFile(
        [ActivityTrigger] IntakeRequest input,
        string instanceId,
        [DurableClient] DurableTaskClient client
    ) => pipeline.ActivityAsync<TakeInFile>(input, instanceId, client);

    [Function(nameof(RefuseFile))]
    public Task<object?> RunRefuseFile(
        [ActivityTrigger] IntakeFailure input,
        string instanceId,
        [DurableClient] DurableTaskClient client
    ) => pipeline.ActivityAsync<RefuseFile>(input, instanceId, client);

    [Function(nameof(CountChanges))]
    public Task<object?> RunCountChanges(
        [ActivityTrigger] JoinRequest input,
        string instanceId,
        [DurableClient] DurableTaskClient client
    ) => pipeline.ActivityAsync<CountChanges>(input, instanceId, client);

    [Function(nameof(JoinProject))]
    public Task<object?> RunJoinProject(
        [ActivityTrigger] JoinRequest input,
        string instanceId,
        [DurableClient] DurableTaskClient client
    ) => pipeline.ActivityAsync<JoinProject>(input, instanceId, client);

    [Function(nameof(ReadAgain))]
    public Task<object?> RunReadAgain(
        [ActivityTrigger] StaleFiles input,
        string instanceId,
        [DurableClient] DurableTaskClient client
    ) => pipeline.ActivityAsync<ReadAgain>(input, instanceId, client);

    [Function(nameof(GiveUpJoin))]
    public Task<object?> RunGiveUpJoin(
        [ActivityTrigger] JoinFailure input,
        string instanceId,
        [DurableClient] DurableTaskClient client
    ) => pipeline.ActivityAsync<GiveUpJoin>(input, instanceId, client);

    [Function(nameof(EndTurn))]
    public Task<object?> RunEndTurn(
        [ActivityTrigger] TurnEnd input,
        string instanceId,
        [DurableClient] DurableTaskClient client
    ) => pipeline.ActivityAsync<EndTurn>(input, instanceId, client);
}
