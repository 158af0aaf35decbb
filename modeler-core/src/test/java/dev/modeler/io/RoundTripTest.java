package dev.modeler.io;

import static dev.modeler.io.Written.assertSame;
import static dev.modeler.io.Written.back;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import dev.modeler.Constraint;
import dev.modeler.Model;
import dev.modeler.Var;
import dev.modeler.testing.Corpus;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;

/** What is written is read back as the same model. */
class RoundTripTest {
  private static final List<String> LOCALES = List.of("de-DE", "tr-TR", "ar-EG-u-nu-arab");
  private static final List<FileFormat> EXACT = List.of(FileFormat.MPS, FileFormat.LP);

  private interface Work {
    void run() throws IOException;
  }

  @ParameterizedTest
  @EnumSource
  @Tag("long")
  void hardModelsComeBackTheSameFromTheSameTextInAnyLocale(FileFormat format) throws IOException {
    for (Model model : Iterables.concat(HardModels.plain(), HardModels.declared())) {
      String text = Written.text(model, Written.as(format));
      for (String locale : LOCALES) {
        in(
            locale,
            () -> {
              Model read = back(model, format);
              assertSame(model, read);
              assertThat(Written.text(read, Written.as(format))).isEqualTo(text);
            });
      }
    }
  }

  @ParameterizedTest
  @EnumSource
  @Tag("long")
  void randomModelsComeBackTheSame(FileFormat format) throws IOException {
    for (int seed = 0; seed < 100; seed++) {
      Model model = HardModels.random(seed, format != FileFormat.FIXED_MPS);
      assertSame(model, back(model, format));
    }
  }

  @Test
  @Tag("long")
  void anyDoubleBelowTheInfiniteComesBackInEveryRole() throws IOException {
    Random random = new Random(1);
    List<Double> numbers =
        new ArrayList<>(
            List.of(0.0, -0.0, Double.MIN_VALUE, -Double.MIN_NORMAL, Math.nextDown(1e30), -9e29));
    while (numbers.size() < 200) {
      double any = Double.longBitsToDouble(random.nextLong());
      numbers.add(Math.abs(any) < 1e30 ? any : random.nextGaussian());
    }
    Model model = Model.named("numbers");
    for (int pair = 0; pair < 1000; pair++) {
      double first = numbers.get(pair < 36 ? pair / 6 : random.nextInt(200));
      double second = numbers.get(pair < 36 ? pair % 6 : random.nextInt(200));
      // A crossed bound is written as a row, and the side of a row has no negative zero.
      Var variable = model.var("x" + pair).min(first).max(first > second ? second + 0.0 : second);
      model.constraint(variable.times(first)).between(first, second);
      model.setObjectiveCoefficient(variable, second + 0.0);
    }
    for (FileFormat format : EXACT) {
      assertSame(model, back(model, format));
    }
  }

  @ParameterizedTest
  @EnumSource
  void aRightHandSideCanStillBeSetAfterHelpersAreUndone(FileFormat format) throws IOException {
    Model model = HardModels.withX("a b", (own, x) -> own.constraint("c", x).ge(1));
    Constraint read = back(model, format).constraintNamed("c");
    read.setRhs(4);
    assertThat(List.of(read.lowerBound(), read.upperBound()))
        .containsExactly(4.0, Double.POSITIVE_INFINITY);
  }

  @Test
  void commentsThatAreSpreadOverAnLpFileAreAllFound() throws IOException {
    Model model = Model.named("many");
    for (int index = 0; index < 2500; index++) {
      model.constraint("c " + index, model.var("x " + index)).between(0, 1);
    }
    assertSame(model, back(model, FileFormat.LP));
  }

  static List<Corpus.Instance> corpus() throws IOException {
    List<Corpus.Instance> all = new ArrayList<>();
    for (String folder :
        List.of("netlib", "infeasible", "miplib3", "large", "dialects", "reported")) {
      all.addAll(Corpus.instances(folder));
    }
    return all;
  }

  @Corpus.Required
  @ParameterizedTest
  @MethodSource("corpus")
  void theCorpusComesBackTheSame(Corpus.Instance instance) throws IOException {
    Model model = instance.read();
    int hash = instance.name().hashCode();
    String locale = LOCALES.get(Math.floorMod(hash, LOCALES.size()));
    // A large model takes seconds for each format, so half of them go through each.
    boolean large = instance.file().getParent().endsWith("large");
    for (FileFormat format : large ? List.of(EXACT.get(hash & 1)) : EXACT) {
      in(locale, () -> assertSame(model, back(model, format)));
    }
  }

  private static void in(String locale, Work work) throws IOException {
    Locale real = Locale.getDefault();
    Locale.setDefault(Locale.forLanguageTag(locale));
    try {
      work.run();
    } finally {
      Locale.setDefault(real);
    }
  }
}
