using Charledger.Core.Sources;

namespace Charledger.Intake.Tests.LabReports;

public class ShorthandTests
{
    [Theory]
    [InlineData(
        "No.|Sample|Test|Value\n1|B-1|Moisture [%]|10.0\n2|\"|Corg [% dry]|70.0",
        "B-1: moisturePct=10 cOrgPct=70"
    )]
    [InlineData(
        "Sample|Moisture|Corg|H|Ash\n|% ar|% dry|\"|\"\nS-1|10.0|70.0|2.0|8.8",
        "S-1: moisturePct=10 cOrgPct=70 hydrogenPct=2"
    )]
    [InlineData(
        "Sample|Moisture|Corg|H\nUnit|%|%|%\nBasis|ar|dry|dry\nS1|10.0|70.0|2.0\nS2|11.0|72.0|2.1",
        "S1: moisturePct=10 cOrgPct=70 hydrogenPct=2; S2: moisturePct=11 cOrgPct=72 hydrogenPct=2.1"
    )]
    [InlineData(
        "Sample|Moisture|Corg|H|pH|Pb\n[-]|[wt.-%]|[wt.-% db]|[wt.-% db]|[-]|[mg/kg db]\n" + "S-1|10.0|70.0|2.0|8.8|4",
        "S-1: moisturePct=10 cOrgPct=70 hydrogenPct=2"
    )]
    [InlineData(
        "Sample|Moisture|Corg|H\n|105 °C|DIN 51732|DIN 51732\n|Ma.-%|Ma.-% wf|Ma.-% wf\nLOQ|0.1|0.2|0.1\n"
            + "B-1|10.0|70.0|2.0",
        "B-1: moisturePct=10 cOrgPct=70 hydrogenPct=2"
    )]
    public void Ditto_marks_and_rows_of_units_are_read(string text, string expected) =>
        Reports.Typed(text).Gives(expected);

    [Theory]
    [InlineData(
        "Sample B-14 (wheat)\nMoisture|9.0|%\nOrganic carbon|70.0|% dry\nSample B-14 (pine)\n"
            + "Moisture|9.5|%\nOrganic carbon|71.0|% dry",
        "B-14 (wheat): cOrgPct=70.0 moisturePct=9.0; B-14 (pine): cOrgPct=71.0 moisturePct=9.5"
    )]
    [InlineData(
        "Sample|Corg % dry|Moisture %\nB-14 (wheat biochar)|70.0|9.0\nB-14 (pine biochar)|71.0|9.1",
        "B-14 (wheat biochar): cOrgPct=70.0; B-14 (pine biochar): cOrgPct=71.0"
    )]
    [InlineData(
        "Sample B-14 (wheat) has 70.0 % organic carbon on a dry basis. Sample B-14 (pine) has 71.0 % organic "
            + "carbon on a dry basis.",
        "B-14 (wheat): cOrgPct=70.0; B-14 (pine): cOrgPct=71.0"
    )]
    public void Names_that_differ_only_in_brackets_are_no_replicates(string text, string expected) =>
        Reports.Typed(text).Gives(expected);

    [Theory]
    [InlineData("Sample|Feedstock|Corg % dry|Moisture %\nB-14|wheat|70.0|9.0\nB-14|pine|71.0|9.1")]
    public void One_name_with_two_feedstocks_is_held(string text) =>
        Assert.DoesNotContain(Reports.Typed(text).Samples, sample => sample.Status == ReadStatus.Accepted);

    [Theory]
    [InlineData(
        "Sample: B-1 (biochar)\nStatus: ☐ preliminary ☒ final\nBasis: ☒ dry ☐ as received\nMoisture|20.0|%\n"
            + "Organic carbon|75.0|%",
        "B-1: moisturePct=20 cOrgPct=75"
    )]
    [InlineData(
        "Sample: B-1\nBasis:|as received [ ]|dry [x]\nMoisture|20.0|%\nOrganic carbon|75.0|%",
        "B-1: moisturePct=20 cOrgPct=75"
    )]
    public void Only_the_ticked_choice_counts(string text, string expected) => Reports.Typed(text).Gives(expected);

    [Theory]
    [InlineData("Sample: B-1\nStatus:|draft ☒|final ☐\nMoisture|20.0|%\nOrganic carbon|75.0|% dry")]
    public void A_ticked_draft_is_held(string text) =>
        Assert.DoesNotContain(Reports.Typed(text).Samples, sample => sample.Status == ReadStatus.Accepted);

    [Theory]
    [InlineData(
        "Sample|W|Corg|H|A\n|%|% dry|% dry|% dry\nB-1|10.0|70.0|2.0|8.0\nW = water content, A = ash",
        "B-1: moisturePct=10 cOrgPct=70 hydrogenPct=2"
    )]
    [InlineData(
        "Key: X1 = moisture (%), X2 = organic carbon (% dry), X3 = hydrogen (% dry)\nSample|X1|X2|X3\n"
            + "B-1|10.0|70.0|2.0",
        "B-1: moisturePct=10 cOrgPct=70 hydrogenPct=2"
    )]
    public void A_legend_explains_its_abbreviations(string text, string expected) =>
        Reports.Typed(text).Gives(expected);

    [Theory]
    [InlineData(
        "Sample|Moisture %|Corg % dry||Sample|Moisture %|Corg % dry\nB-1|10.0|70.0||B-2|11.0|71.0",
        "B-1: moisturePct=10 cOrgPct=70; B-2: moisturePct=11 cOrgPct=71"
    )]
    [InlineData(
        "B-1\nMoisture|10.0|%\nOrganic carbon|70.0|% dry\nB-2\nMoisture|11.0|%\nOrganic carbon|71.0|% dry",
        "B-1: moisturePct=10 cOrgPct=70; B-2: moisturePct=11 cOrgPct=71"
    )]
    [InlineData(
        "Sample ID\nB-1\nMoisture\n10.0 %\nOrganic carbon\n70.0 % dry\nHydrogen\n2.0 % dry",
        "B-1: moisturePct=10 cOrgPct=70 hydrogenPct=2"
    )]
    [InlineData(
        "Sample|B-1\n10.0|%|Moisture\n70.0|% dry|Organic carbon\n2.0|% dry|Hydrogen",
        "B-1: moisturePct=10 cOrgPct=70 hydrogenPct=2"
    )]
    [InlineData(
        "Sample|B-1\nParameter|Result\nMoisture|10.0 % (as received)\n"
            + "Organic carbon|70.0 % (dry) / 63.0 % (as received)",
        "B-1: moisturePct=10 cOrgPct=70"
    )]
    [InlineData(
        "Sample: B-1\nMoisture ........ 10.0 %\nOrganic carbon ........ 70.0 % dry",
        "B-1: moisturePct=10 cOrgPct=70"
    )]
    [InlineData(
        "Sample ID:   B-1\nParameter         Result   Unit\nMoisture            10.0   %\n"
            + "Organic carbon      70.0   % dry\nHydrogen             2.0   % dry",
        "B-1: moisturePct=10 cOrgPct=70 hydrogenPct=2"
    )]
    public void Blocks_and_labels_need_not_stand_in_one_column(string text, string expected) =>
        Reports.Typed(text).Gives(expected);

    [Theory]
    [InlineData(
        "Sample|B-1\nParameter|Result|Unit\nResiduo a 105 °C|90,0|%\n"
            + "Carbonio organico totale (TOC)|70,0|% sul secco\nResiduo a 550 °C|8,0|% sul secco",
        "B-1: moisturePct=10 cOrgPct=70"
    )]
    [InlineData(
        "Sample|B-1\nParameter|Result|Unit\nResidue at 105 °C|90.0|%\nTOC|70.0|% of dry residue",
        "B-1: moisturePct=10 cOrgPct=70"
    )]
    public void A_residue_is_named_by_its_temperature(string text, string expected) =>
        Reports.Typed(text).Gives(expected);

    [Theory]
    [InlineData("Sample|B-1\nLoss at 550 °C|12.0|%\nOrganic carbon|70.0|% ar")]
    public void A_loss_in_the_furnace_is_no_moisture(string text) =>
        Assert.DoesNotContain(Reports.Typed(text).Samples, sample => sample.Status == ReadStatus.Accepted);

    [Theory]
    [InlineData(
        "Campione|Umidità|Carbonio organico|Stato\n|%|% s.s.|\nA1|10,0|70,0|validato\nA1|12,0|60,0|annullato",
        "A1: moisturePct=10 cOrgPct=70"
    )]
    [InlineData(
        "RELATÓRIO DE ENSAIO Nº 123/26\nIdentificação da amostra:|AM-1\nNº do laboratório:|5512\n"
            + "Data da coleta:|3 de março de 2026\nEnsaio|Resultado|Unidade|LQ|Método\n"
            + "Umidade a 105 °C|10,0|%|0,1|NBR 8112\nCarbono orgânico total (COT)|70,0|% (m/m)|0,1|combustão\n"
            + "Chumbo (Pb)|3,0|mg kg-1|0,5|EPA 6010\nOs resultados são expressos na base seca, exceto a umidade.",
        "AM-1: moisturePct=10 cOrgPct=70 pbMgKg=3"
    )]
    [InlineData(
        "Rapporto di prova n° 26LA0123 del 12/03/2026\nDescrizione campione:|biochar da cippato\n"
            + "Rif. cliente:|C-1\nParametro|U.M.|Risultato|Incertezza|Limiti|Metodo\n"
            + "Umidità|% m/m|10,0|±0,5|≥20|UNI EN 13040\nC tot di origine biologica|% s.s.|70,0|±3|>60|DM 7276\n"
            + "H:C (molare) organico|-|0,31||≤0,7|calcolo\nConducibilità elettrica|mS/m|45\n"
            + "I risultati si riferiscono esclusivamente al campione sottoposto a prova.",
        "C-1: moisturePct=10 cOrgPct=70 hCorg=0.31"
    )]
    [InlineData(
        "Código da amostra|Humidade (%)|Carbono orgânico (% m.s.)|Matéria volátil (% m.s.)|Azoto (% m.s.)\n"
            + "B-1|10,0|70,0|12,0|0,4\nMédia|10,0|70,0|12,0|0,4",
        "B-1: moisturePct=10 cOrgPct=70"
    )]
    public void Italian_and_portuguese_tables_are_read(string text, string expected) =>
        Reports.Typed(text).Gives(expected);

    [Theory]
    [InlineData("Amostra|Umidade|Carbono orgânico|Situação\n|%|% b.s.|\nA1|10,0|70,0|pendente")]
    [InlineData(
        "Amostra|B-1\nMaterial|cavaco de eucalipto (biomassa in natura)\nUmidade|10,0|%\n"
            + "Carbono orgânico|48,0|% b.s.\nHidrogênio|6,0|% b.s."
    )]
    [InlineData("Campione: B-1\nMatrice: ammendante compostato misto\nUmidità|20,0|%\nCarbonio organico|25,0|% s.s.")]
    public void Italian_and_portuguese_statuses_and_materials_hold(string text) =>
        Assert.DoesNotContain(Reports.Typed(text).Samples, sample => sample.Status == ReadStatus.Accepted);

    [Fact]
    public void A_sentence_that_commas_have_cut_is_read_whole() =>
        Reports
            .Of("Amostra: BV-4\nA umidade foi de 11,8 %. Em base seca, o carbono orgânico foi de 76,3 %.")
            .Gives("BV-4: moisturePct=11.8 cOrgPct=76.3");

    [Fact]
    public void The_letter_of_a_standard_is_no_dry_basis() =>
        Reports.Certificate("Moisture|20.0|%", "Organic carbon (ASTM D5373)|60.0|%").HeldFor("unclear-basis");

    [Theory]
    [InlineData("Data di campionamento|3 maggio 2026", "2026-05-03")]
    [InlineData("Data da coleta|3 de março de 2026", "2026-03-03")]
    public void Italian_and_portuguese_dates_are_read(string field, string day) =>
        Assert.Equal(
            day,
            Reports.Of($"Sample ID|B-1\n{field}\nOrganic carbon|70.0|% dry").Accepted().Sampled?.ToString("O", null)
        );
}
