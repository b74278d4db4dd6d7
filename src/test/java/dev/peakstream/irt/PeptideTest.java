package dev.peakstream.irt;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PeptideTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          PEPTIDE                                | PEPTIDE                                  | 7
          AM(ox)M(+15.99)M[UNIMOD:35]            | AM[UNIMOD:35]M[UNIMOD:35]M[UNIMOD:35]    | 4
          C(+57.02)S(p)T(+79.97)                 | C[UNIMOD:4]S[UNIMOD:21]T[UNIMOD:21]      | 3
          N(+.98)Q(+0.984)                       | N[UNIMOD:7]Q[UNIMOD:7]                   | 2
          (+42.01)AK                             | [UNIMOD:1]-AK                            | 3
          (+43.01)AK                             | [UNIMOD:5]-AK                            | 3
          (-17.03)QK                             | [UNIMOD:385]-QK                          | 3
          [UNIMOD:1]AK                           | [UNIMOD:1]-AK                            | 3
          [UNIMOD:1]-AK-[UNIMOD:2]               | [UNIMOD:1]-AK-[UNIMOD:2]                 | 4
          [UNIMOD:385], A, M[UNIMOD:35], K       | [UNIMOD:385]-AM[UNIMOD:35]K              | 4
          ['[UNIMOD:1]', 'A', 'M[UNIMOD:35]']    | [UNIMOD:1]-AM[UNIMOD:35]                 | 3
          ['A' 'C(+57.02)' 'K']                  | AC[UNIMOD:4]K                            | 3
          [A, C, K]                              | ACK                                      | 3
          _(ac)AM(Oxidation (M))K_               | [UNIMOD:1]-AM[UNIMOD:35]K                | 4
          AC(UniMod:4)M[Oxidation]               | AC[UNIMOD:4]M[UNIMOD:35]                 | 3
          +42.011AM+15.995K                      | [UNIMOD:1]-AM[UNIMOD:35]K                | 4
          []-AK-[]                               | AK                                       | 2
          K.AM[+15.9949]K.-                      | AM[UNIMOD:35]K                           | 3
          AK(+42.05)                             | AK[+42.05]                               | 2
          []                                     | ``                                       | 0
          """)
  void everySpellingBecomesUnimod(String written, String sequence, int tokens) {
    Peptide peptide = Peptide.parse(written);
    assertThat(peptide.sequence()).isEqualTo(sequence);
    assertThat(peptide.tokens()).hasSize(tokens);
    assertThat(Peptide.parse(sequence)).isEqualTo(peptide);
  }

  @ParameterizedTest
  @ValueSource(strings = {"PEPmK", "AM(ox", "AK]", "12", "AK-AK", "AK/2"})
  void textThatIsNoSequenceIsNotGuessedAt(String written) {
    assertThat(Peptide.parse(written)).isNull();
  }

  @Test
  void onlyResiduesChangeFromLeucine() {
    assertThat(Peptide.parse("LK[Lost]L[UNIMOD:1]").withIsoleucine().sequence())
        .isEqualTo("IK[Lost]I[UNIMOD:1]");
  }
}
