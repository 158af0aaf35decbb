package dev.modeler;

import dev.modeler.spi.Backend;
import java.time.Duration;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Options in a {@link SerialForm}. The user's code travels if it can, and is never dropped. */
final class StoredOptions {
  private StoredOptions() {}

  static void write(Encoder out, SolveOptions options) {
    out.whole(options.timeLimitNanos()).whole(options.iterationLimit()).whole(options.nodeLimit());
    out.natural(options.threads()).number(options.relativeGap());
    out.flag(options.presolve()).flag(options.warmStart());
    writeCode(out, options.backend(), "withBackend");
    writeCode(out, options.cancellation(), "withCancellation");
    writeCode(out, options.listener(), "withListener");
    writeCode(out, options.solutionListener(), "withSolutionListener");
    writeCode(out, options.lazyConstraints(), "withLazyConstraints");
    Start start = options.start();
    out.flag(start != null);
    if (start != null) {
      start.write(out);
    }
    boolean hasTarget = !Double.isNaN(options.target());
    if (options.seed() != 0
        || options.absoluteGap() != 0
        || hasTarget
        || options.stallLimitNanos() != Long.MAX_VALUE) {
      out.since(2).whole(options.seed()).number(options.absoluteGap());
      out.whole(options.stallLimitNanos()).flag(hasTarget);
      if (hasTarget) {
        out.number(options.target());
      }
    }
  }

  @SuppressWarnings("unchecked") // A stream keeps no type arguments.
  static SolveOptions read(Decoder in) {
    SolveOptions options =
        SolveOptions.defaults()
            .withTimeLimit(Duration.ofNanos(in.whole()))
            .withIterationLimit(in.whole())
            .withNodeLimit(in.whole())
            .withThreads(in.natural());
    // A stream does not say whether the gap was given, so the default counts as not given.
    double gap = in.number();
    options = gap == options.relativeGap() ? options : options.withRelativeGap(gap);
    options = options.withPresolve(in.flag()).withWarmStart(in.flag());
    if (in.flag()) {
      options = options.withBackend(in.reference(Backend.class));
    }
    if (in.flag()) {
      options = options.withCancellation(in.reference(BooleanSupplier.class));
    }
    if (in.flag()) {
      options = options.withListener((Consumer<Progress>) in.reference(Consumer.class));
    }
    if (in.flag()) {
      options = options.withSolutionListener((Consumer<Solution>) in.reference(Consumer.class));
    }
    if (in.flag()) {
      options =
          options.withLazyConstraints(
              (BiConsumer<Solution, LazyConstraints>) in.reference(BiConsumer.class));
    }
    options = in.flag() ? options.startingFrom(Start.read(in)) : options;
    if (in.version < 2) {
      return options;
    }
    options =
        options
            .withSeed(in.whole())
            .withAbsoluteGap(in.number())
            .withStallLimit(Duration.ofNanos(in.whole()));
    return in.flag() ? options.withObjectiveTarget(in.number()) : options;
  }

  private static void writeCode(Encoder out, @Nullable Object code, String method) {
    out.flag(code != null);
    if (code != null) {
      out.reference(
          code,
          () ->
              "The options cannot be serialized with what was passed to %s. Make it Serializable, or call %s where the model is solved"
                  .formatted(method, method));
    }
  }
}
