using Charledger.Core.Carbon;
using Charledger.Core.Equations;
using Charledger.Core.Findings;
using Charledger.Core.Projects;
using Charledger.Core.Records;
using Charledger.Core.Stock;

namespace Charledger.Core.Loads;

/// <summary>What a methodology decides about a load.</summary>
internal interface ILoadRules : ICarbonRules
{
    /// <summary>Tonnes of CO2 for each tonne of carbon.</summary>
    Parameter CarbonToCo2 { get; }

    LoadMoisture LoadMoisture { get; }

    /// <summary>How long after its batch's end a delivery can still be credited. Null for no limit.</summary>
    Parameter? MonthsToDeliver { get; }

    /// <summary>Null for an end use that is not credited.</summary>
    Durability? DurabilityOf(EndUse endUse, int years, ProjectSettings settings);

    /// <summary>Why a load is held for which <see cref="DurabilityOf"/> gives nothing.</summary>
    Hold NotCredited(EndUse endUse);
}
