package org.mslcp.io.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TokenizerTest {
  /** Hands out a few bytes at a time, so that line ends fall on the edges of reads. */
  private static Tokenizer trickling(String text, int step) {
    return new Tokenizer(
        new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)) {
          @Override
          public synchronized int read(byte[] into, int from, int length) {
            return super.read(into, from, Math.min(length, step));
          }
        },
        "");
  }

  @Property(seed = "1")
  void readsBackEveryDoubleAndItsLineUnderAnyLineEnd(@ForAll long seed) throws IOException {
    Random random = new Random(seed);
    double[] values =
        random
            .longs()
            .mapToDouble(Double::longBitsToDouble)
            .filter(Double::isFinite)
            .limit(50)
            .toArray();
    String text =
        Arrays.stream(values)
            .mapToObj(
                value -> Double.toString(value).replace('E', "EeDd".charAt(random.nextInt(4))))
            .collect(Collectors.joining(List.of("\n", "\r\n", "\r").get(random.nextInt(3))));
    Tokenizer tokens = trickling(text, 1 + random.nextInt(40));

    for (int k = 0; k < values.length; k++) {
      assertThat(tokens.nextLine()).isTrue();
      assertThat(tokens.number("it")).isEqualTo(values[k]);
      assertThat(tokens.line()).isEqualTo(k + 1);
    }
    assertThat(tokens.nextLine()).isFalse();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "9007199254740993",
        "123456789012345678901",
        "2.2250738585072011e-308",
        "+1.",
        "-.5e+01"
      })
  void roundsAsTheJdkDoes(String number) throws IOException {
    Tokenizer tokens = trickling(number, 100);

    assertThat(tokens.nextLine()).isTrue();
    assertThat(tokens.number("it")).isEqualTo(Double.parseDouble(number));
  }

  @ParameterizedTest
  @ValueSource(strings = {"1f", "1d", "0x1p3", "1e", "-", "1.2.3", "inf", "1e400"})
  void refusesWhatIsNoFiniteDecimal(String word) throws IOException {
    Tokenizer tokens = trickling(word, 100);

    assertThat(tokens.nextLine()).isTrue();
    assertThatThrownBy(() -> tokens.number("it")).hasMessageContaining("'" + word + "'");
  }

  @Test
  void readsALineLongerThanItsBuffer() throws IOException {
    Tokenizer tokens = trickling("\n" + " ".repeat(300_000) + "7\n8", 50_000);

    assertThat(tokens.nextLine()).isTrue();
    assertThat(tokens.integer("it", 0, 9)).isEqualTo(7);
    assertThat(tokens.line()).isEqualTo(2);
  }
}
