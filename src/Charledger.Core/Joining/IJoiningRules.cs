using Charledger.Core.Batches;
using Charledger.Core.Equations;
using Charledger.Core.Labs;
using Charledger.Core.Processes;
using Charledger.Core.Projects;
using Charledger.Core.Requirements;

namespace Charledger.Core.Joining;

/// <summary>What a methodology decides while records and reports are joined.</summary>
internal interface IJoiningRules
{
    Product Product { get; }

    /// <summary>How many measurements make a batch measured.</summary>
    Parameter SamplesPerBatch { get; }

    /// <summary>Whether its unit is the injection, so that a sample may be of the blend that one took.</summary>
    bool CountsByInjection { get; }

    /// <summary>Null where no outliers are looked for.</summary>
    PoolRules? Pools { get; }

    /// <summary>Whether one batch's measurements bear on another's credits.</summary>
    bool PoolsMeasurements(ProjectSettings settings);

    /// <summary>What it asks for beyond the arithmetic, in the order of its checklist.</summary>
    IReadOnlyList<Requirement> Requirements { get; }

    /// <summary>A laboratory's value as this methodology would have worked it out.</summary>
    LabValue Restated(LabKey key, LabValue value);
}
