using Charledger.Core.Charges;
using Charledger.Core.Projects;
using Charledger.Core.Requirements;

namespace Charledger.Core.Credits;

/// <summary>A charge that falls short is left out. It must be one that raises the credits, such as a baseline.</summary>
internal interface IChargeCheck
{
    Shortfall? Check(Charge charge, ProjectSettings settings);
}

/// <summary>A period that falls short is blocked.</summary>
internal interface IPeriodCheck
{
    IEnumerable<Shortfall> Check(PeriodAccount account);
}
