using Charledger.Core.Equations;
using Charledger.Core.Processes;
using Charledger.Core.Quantities;

namespace Charledger.Core.Carbon;

/// <summary>What a durable fraction may depend on: the batch, and the temperature where a load of it lies.</summary>
internal sealed record StorageConditions(BatchCarbon Batch, Celsius Temperature)
{
    private ReflectanceLine Reflectance => Batch.Reflectance!;

    /// <summary>The symbols that the equations of durable fractions are written in.</summary>
    internal static class Symbols
    {
        /// <summary>The batch's molar ratio of hydrogen to organic carbon.</summary>
        public static readonly Variable HCorg = Of("H/Corg", storage => storage.Batch.HCorg!.Value.Value);

        /// <summary>The mean annual temperature, in °C.</summary>
        public static readonly Variable Temperature = Of("temperature", storage => storage.Temperature.Value);

        /// <summary>The mean share of reflectance readings at 2 % or more.</summary>
        public static readonly Variable S = Of("S", storage => storage.Reflectance.RoFraction);

        public static readonly Variable SigmaS = Of("σS", storage => storage.Reflectance.RoSigma);

        /// <summary>The mean share of organic carbon that is residual, and not reactive.</summary>
        public static readonly Variable R = Of("R", storage => storage.Reflectance.Residual);

        public static readonly Variable SigmaR = Of("σR", storage => storage.Reflectance.ResidualSigma);

        /// <summary>The number of reflectance samples.</summary>
        public static readonly Variable N = Of("N", storage => storage.Reflectance.N);

        /// <summary>
        /// S × R of an estimated batch's own samples. For any other batch it is 1, which limits nothing.
        /// </summary>
        public static readonly Variable OwnSamples = Of("own samples' S × R", storage =>
            storage.Reflectance.Ceiling ?? 1
        );

        private static Variable<StorageConditions> Of(string symbol, Func<StorageConditions, double> value) =>
            new(symbol, value);
    }
}
