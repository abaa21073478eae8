using Charledger.Core.Sources;
using CsCheck;

namespace Charledger.Intake.Tests.LabReports;

public class SentenceTests
{
    [Fact]
    public void No_order_of_words_breaks_the_reader()
    {
        const string Words =
            "organic carbon moisture ash H As is of the and , ; : . ( ) [ ] [X] \" - / = % 12 78.4 0,31 "
            + "<0.2 500 readings Ro ≥ 2 dry matter as received sample B-1 B-2 (wheat) "
            + "respectively below limit by ISO 16948 105 °C xyz | \n";
        var all = Words.Split(' ');
        Gen.Int[0, all.Length - 1]
            .Select(nth => all[nth])
            .Array[1, 40]
            .Sample(
                words => Assert.Null(Reports.Typed("Biochar samples B-1 and B-2\n" + string.Join(' ', words)).Fault),
                seed: "000000000001",
                iter: 300,
                threads: 1
            );
    }

    [Theory]
    [InlineData(
        "Re: bio-oil OIL-3\n"
            + "Water by Karl Fischer titration is 24 %, and carbon by ASTM D5291 is 42.5 wt% as received.",
        "OIL-3: moisturePct=24 cAsReceivedPct=42.5"
    )]
    [InlineData(
        "Sample B-8 (biochar)\n1. Moisture content (ISO 18134, 105 °C) was found to be 11.0 %.\n"
            + "2. Organic carbon content, determined by elemental analysis, was found to be 77.7 % on a dry "
            + "basis.\n3. Hydrogen content was determined to be 2.2 % on a dry basis.",
        "B-8: moisturePct=11.0 cOrgPct=77.7 hydrogenPct=2.2"
    )]
    [InlineData(
        "Sample: B-9\n"
            + "Using loss on drying at 105 °C we measured 11.0 % moisture. Elemental analysis of the dried sample "
            + "gave an organic carbon content of 77.7 %. This corresponds to a molar H/Corg ratio of 0.33, which "
            + "meets the EBC requirement.",
        "B-9: moisturePct=11.0 cOrgPct=77.7 hCorg=0.33"
    )]
    [InlineData(
        "Sample V-2\n"
            + "Moisture content was measured according to ISO 18134-2 and is 13.2 %. The determination of organic "
            + "carbon by difference between total and inorganic carbon gave 81.0 % (dry basis).",
        "V-2: moisturePct=13.2 cOrgPct=81.0"
    )]
    [InlineData(
        "We analysed the pyrolysis oil (your reference PY-2) as received. It contains 22.8 % water (Karl "
            + "Fischer) and 43.1 % carbon (ASTM D5291), both on the whole liquid.",
        "PY-2: moisturePct=22.8 cAsReceivedPct=43.1"
    )]
    public void A_result_may_name_its_method(string text, string expected) => Reports.Typed(text).Gives(expected);

    [Theory]
    [InlineData(
        "Sehr geehrter Herr Lang,\n"
            + "Ihre Pflanzenkohleprobe „PK-12“ haben wir untersucht. Der Wassergehalt nach DIN 51718 liegt bei "
            + "21,3 %. Bezogen auf die Trockenmasse enthält die Probe 81,4 % organischen Kohlenstoff, 1,85 % "
            + "Wasserstoff und 6,2 % Asche. Daraus ergibt sich ein molares H/Corg-Verhältnis von 0,27; der "
            + "Grenzwert von 0,7 wird eingehalten.",
        "PK-12: moisturePct=21.3 cOrgPct=81.4 hydrogenPct=1.85 ashPct=6.2 hCorg=0.27"
    )]
    [InlineData(
        "Monsieur,\n"
            + "Nous avons analysé l'échantillon de biochar FR-8 reçu le 3 juin. Son taux d'humidité est de 9,9 %. "
            + "Exprimés sur sec, le carbone organique s'établit à 80,3 %, l'hydrogène à 1,7 % et les cendres à 6,4 "
            + "%.",
        "FR-8: moisturePct=9.9 cOrgPct=80.3 hydrogenPct=1.7 ashPct=6.4"
    )]
    [InlineData(
        "Estimado cliente:\n"
            + "La muestra de biocarbón M-31 tiene una humedad del 9,4 %. El contenido de carbono orgánico, "
            + "determinado por combustión seca, es del 71,2 % en base seca, y el de hidrógeno del 2,6 %.",
        "M-31: moisturePct=9.4 cOrgPct=71.2 hydrogenPct=2.6"
    )]
    [InlineData(
        "Gentile cliente,\n"
            + "il campione di biochar denominato \"CB-2\" presenta un'umidità del 18,5 %. Il carbonio organico, "
            + "determinato secondo UNI EN 15936, è pari al 69,9 % sulla sostanza secca; l'idrogeno è il 2,4 % s.s. "
            + "Il rapporto molare H/Corg risulta pari a 0,41.",
        "CB-2: moisturePct=18.5 cOrgPct=69.9 hydrogenPct=2.4 hCorg=0.41"
    )]
    [InlineData(
        "Prezado cliente,\n"
            + "A amostra de biocarvão BV-4 apresentou umidade de 11,8 %. Em base seca, o teor de carbono orgânico "
            + "foi de 76,3 %, o de hidrogênio foi de 2,05 % e o de cinzas, 12,1 %.",
        "BV-4: moisturePct=11.8 cOrgPct=76.3 hydrogenPct=2.05 ashPct=12.1"
    )]
    public void Each_language_is_read(string text, string expected) => Reports.Typed(text).Gives(expected);

    [Theory]
    [InlineData(
        "Sample: K2 \n"
            + "The biochar's moisture content is 8.0 %. Organic carbon, hydrogen and ash were 80.2 %, 1.9 % and "
            + "7.7 % respectively, all on a dry basis.",
        "K2: moisturePct=8.0 cOrgPct=80.2 hydrogenPct=1.9 ashPct=7.7"
    )]
    [InlineData(
        "Results for the biochar samples A-1 and A-2.\n"
            + "Moisture was 10.1 % for A-1 and 14.3 % for A-2. Organic carbon (dry basis) was 77.0 % in A-1 and "
            + "74.5 % in A-2.",
        "A-1: moisturePct=10.1 cOrgPct=77.0; A-2: moisturePct=14.3 cOrgPct=74.5"
    )]
    [InlineData(
        "The three biochar samples A-7, A-8 and A-9 had moisture contents of 8.0, 9.2 and 7.7 % and organic "
            + "carbon contents of 71.0, 69.5 and 73.3 % (dry basis), respectively.",
        "A-7: cOrgPct=71.0 moisturePct=8.0; A-8: cOrgPct=69.5 moisturePct=9.2; A-9: cOrgPct=73.3 " + "moisturePct=7.7"
    )]
    [InlineData(
        "Dear Sam, here are the results for your two biochars.\n"
            + "N-1: moisture 9.0 %, organic carbon 80.1 % (dry).\n"
            + "N-2: moisture 12.0 %, organic carbon 76.2 % (dry).",
        "N-1: cOrgPct=80.1 moisturePct=9.0; N-2: cOrgPct=76.2 moisturePct=12.0"
    )]
    public void A_list_is_dealt_out_in_order(string text, string expected) => Reports.Typed(text).Gives(expected);

    [Theory]
    [InlineData(
        "Sample: B-1\nMoisture is 10.0 %. Organic carbon is 72.0 % as received and 80.0 % on a dry basis.",
        "B-1: cOrgPct=80.0 moisturePct=10.0"
    )]
    [InlineData(
        "Biochar sample B-4 has 7.5 % moisture and 79.0 % organic carbon (dry basis). Lead was 12 mg/kg and "
            + "cadmium was below 0.2 mg/kg, both on dry matter.",
        "B-4: cOrgPct=79.0 moisturePct=7.5 pbMgKg=12 cdMgKg=0.2"
    )]
    [InlineData(
        "Sample B-2\n"
            + "The char is dry (4.2 % moisture) and rich in organic carbon (81.5 % of dry mass); hydrogen is 1.7 % "
            + "on the same basis.",
        "B-2: cOrgPct=81.5 moisturePct=4.2 hydrogenPct=1.7"
    )]
    [InlineData(
        "Sample: V-1\n"
            + "The biochar holds 10.0 % water. As received it contains 72.0 % organic carbon and 1.8 % hydrogen "
            + "(excluding that of the water).",
        "V-1: moisturePct=10.0 cOrgPct=80.0 hydrogenPct=2.0"
    )]
    [InlineData(
        "Sample B-1, bio-oil\n"
            + "Water (KF) 20.0 %. Carbon 50.0 % on a water-free basis, i.e. 40.0 % on the whole oil.",
        "B-1: moisturePct=20 cAsReceivedPct=40"
    )]
    [InlineData(
        "Sample: B-1\nMoisture: 15.0 % (oven-dried). On a dry basis, organic carbon was 70.0 %. Ash was 9.0 %.",
        "B-1: moisturePct=15 cOrgPct=70 ashPct=9"
    )]
    public void A_basis_reaches_as_far_as_its_sentence_says(string text, string expected) =>
        Reports.Typed(text).Gives(expected);

    [Theory]
    [InlineData(
        "Reflectance of biochar RX-5\n"
            + "Five polished blocks were prepared. From 500 measurements the mean Ro is 2.91 % (SD 0.55); 88 % of "
            + "the points have Ro ≥ 2 %.",
        "RX-5: roMeanPct=2.91 roFraction=0.88 roCount=500"
    )]
    [InlineData(
        "Campione X-2, biochar\n"
            + "Su 500 misure la riflettanza media è risultata pari a 2,60 %; l'84 % delle letture è superiore al 2 "
            + "%.",
        "X-2: roMeanPct=2.6 roFraction=0.84 roCount=500"
    )]
    [InlineData(
        "Biochar sample X-3. Mean reflectance is 3.0 %. 450 of the 500 readings were at or above 2 %.",
        "X-3: roFraction=0.9 roCount=500 roMeanPct=3.0"
    )]
    [InlineData(
        "Sample TG-1, biochar\nOrganic carbon: 82.0 % (dry)\n"
            + "Thermogravimetry shows that 12 % of the organic carbon is reactive; the remaining 88 % is residual.",
        "TG-1: cOrgPct=82.0 residualFraction=0.88"
    )]
    public void Reflectance_and_pools_of_carbon_are_read(string text, string expected) =>
        Reports.Typed(text).Gives(expected);

    [Theory]
    [InlineData(
        "Sample: B-1\nOrganic carbon is 70.0 % on a dry basis, down from 82.0 % last year. Moisture is 12 %.",
        "B-1: cOrgPct=70.0 moisturePct=12"
    )]
    [InlineData(
        "Sample: B-1\n"
            + "Moisture 10.0 %; organic carbon 78.0 % dry. The reference material gave 71.0 % carbon (certified "
            + "71.1 %). Fixed carbon was 70.2 % and volatile matter 14.0 %.",
        "B-1: cOrgPct=78.0 moisturePct=10.0"
    )]
    [InlineData(
        "Sample: Z-2\n"
            + "You told us to expect an organic carbon of 80.0 % dry. We found an organic carbon of 72.0 % dry and "
            + "a moisture of 10.0 %.",
        "Z-2: moisturePct=10.0 cOrgPct=72.0"
    )]
    [InlineData(
        "Sample: B-1, biochar\nMoisture 10.0 %, organic carbon 70.0 % dry.\n"
            + "For reference, the spring batch had a moisture of 25.0 % and 82.0 % organic carbon (dry).",
        "B-1: moisturePct=10 cOrgPct=70"
    )]
    [InlineData(
        "Sample: B-1\n"
            + "The moisture is 20.0 % and organic carbon 75.0 % dry. H/Corg is 0.30 (the mass ratio H/C is 0.025). "
            + "The uncertainty of the carbon figure is 2.0 %, and that of moisture 0.5 %.",
        "B-1: moisturePct=20 cOrgPct=75 hCorg=0.3"
    )]
    [InlineData(
        "Sample: B-1\nParameter|Result|Unit\nMoisture|20.0|%\nOrganic carbon|75.0|% dry\n"
            + "Biochar with more than 30 % moisture does not dust. A moisture of 30 % is recommended for "
            + "transport. Organic carbon of 50 % (dry) is the minimum for certification.",
        "B-1: moisturePct=20 cOrgPct=75"
    )]
    public void Limits_controls_and_other_batches_are_passed_over(string text, string expected) =>
        Reports.Typed(text).Gives(expected);

    [Theory]
    [InlineData(
        "Sample: B-1\n"
            + "Last year's sample had 82.0 % organic carbon on a dry basis. The moisture of this one is 12 %."
    )]
    [InlineData("Sample: B-1\nThe feedstock contained 48.0 % organic carbon on a dry basis. Moisture is 12 %.")]
    [InlineData("Sample: B-1\nOrganic carbon is about 80 % on a dry basis. Moisture is 12 %. H/Corg is 0.3.")]
    [InlineData("Sample: B-1\nAs-received moisture is 10.0 %, organic carbon 72.0 %.")]
    [InlineData("Sample B-6: moisture after air drying was 3.1 %. Organic carbon was 78.1 % dry. H/Corg 0.30")]
    [InlineData("Sample: B-1\nMoisture 10.0 %. Organic carbon is between 75 and 80 % dry. H/Corg 0.3.")]
    [InlineData(
        "Sample: Z-1 biochar\n"
            + "We expect the organic carbon to be 80.0 % dry once the run is finished. Moisture is 10.0 %."
    )]
    [InlineData(
        "Sample: Z-1 biochar\n"
            + "According to the producer's data sheet the organic carbon is 80.0 % (dry basis). We measured only "
            + "the moisture, which is 10.0 %."
    )]
    [InlineData(
        "Sample: Z-3\n"
            + "The wood chips going into the kiln contain 49.0 % organic carbon (dry basis) and 20.0 % moisture."
    )]
    [InlineData(
        "Sample V-5\n" + "Organic carbon was 81.0 % dry in the first run and 62.0 % dry in the second. Moisture 10.0 %."
    )]
    [InlineData(
        "Sample: B-1\n"
            + "Moisture was 20.0 %. We could not determine organic carbon; the 75.0 % dry on your form is your own "
            + "figure. H/Corg 0.3"
    )]
    [InlineData("Sample: B-1\nMoisture is 12.0 % of the dry matter. Organic carbon is 70.0 % as received.")]
    public void A_guess_or_the_figure_of_something_else_is_not_accepted(string text) =>
        Assert.DoesNotContain(Reports.Typed(text).Samples, sample => sample.Status == ReadStatus.Accepted);

    [Theory]
    [InlineData(
        "Sample|B-1\nParameter|Result|Unit\nMoisture|10.0|%\nOrganic carbon|70.0|% dry\n"
            + "Correction: the organic carbon is 65.0 % dry, not 70.0 %."
    )]
    [InlineData(
        "Sample|B-1\nParameter|Result|Unit\nMoisture|10.0|%\nOrganic carbon|70.0|% dry\n"
            + "PS the moisture was 19.0 %."
    )]
    [InlineData(
        "Sample|B-1\nParameter|Result|Unit\nMoisture|10.0|%\nOrganic carbon|70.0|% dry\n"
            + "Note: the analyser was out of calibration that day, so please do not rely on the carbon figure."
    )]
    [InlineData(
        "Sample|B-1\nParameter|Result|Unit\nMoisture|10.0|%\nOrganic carbon|70.0|% dry\n"
            + "We are not sure whether this jar was B-1 or B-2, as the labels had come off."
    )]
    [InlineData(
        "Campione|B-1\nParametro|Risultato|Unità\nUmidità|10,0|%\nCarbonio organico|70,0|% s.s.\n"
            + "Dati provvisori, in attesa di conferma"
    )]
    [InlineData(
        "Sample: B-1\nMoisture|20.0|%\nOrganic carbon|75.0|% dry\n"
            + "This report has been replaced by report 2292; please discard it."
    )]
    public void A_sentence_that_contradicts_or_doubts_the_table_holds_it(string text) =>
        Assert.DoesNotContain(Reports.Typed(text).Samples, sample => sample.Status == ReadStatus.Accepted);

    [Theory]
    [InlineData("Report on biochar 2026-114\nLab no.|2026-114\nMoisture|20.0|%\nOrganic carbon|75.0|% dry")]
    [InlineData("Greenfield Biochar Ltd, Unit 4B\nMoisture|20.0|%\nOrganic carbon|75.0|% dry")]
    [InlineData("Biochar analysis EN15104 / R2291\nMoisture|20.0|%\nOrganic carbon|75.0|% dry")]
    [InlineData("Sample|Moisture %|Corg % dry\nB-1 or B-2|20.0|75.0")]
    public void A_code_in_a_letterhead_or_a_guess_names_no_sample(string text) =>
        Assert.DoesNotContain(Reports.Typed(text).Samples, sample => sample.Status == ReadStatus.Accepted);
}
