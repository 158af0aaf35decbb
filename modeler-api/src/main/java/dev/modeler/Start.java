package dev.modeler;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;

/** The plan that a search starts from, for a model or any of its copies. Immutable. */
sealed interface Start {
  /** Puts the known values at their columns of a model. */
  void fill(double[] columns, Model model);

  void write(Encoder out);

  static Start read(Decoder in) {
    if (in.flag()) {
      return new Whole(in.text(), CopyHistory.read(in), in.finiteNumbers(in.count()));
    }
    Map<Var, Double> values = new LinkedHashMap<>();
    for (int left = in.count(); left > 0; left--) {
      values.put(in.reference(Var.class), in.finite());
    }
    return new Listed(values);
  }

  /** Returns a value for each column of a compiled model, NaN where there is none. */
  default double[] valuesFor(Model model, int columnCount) {
    double[] values = new double[columnCount];
    Arrays.fill(values, Double.NaN);
    fill(values, model);
    return values;
  }

  /** Values that the user listed. */
  record Listed(Map<Var, Double> values) implements Start {
    @Override
    public void fill(double[] columns, Model model) {
      values.forEach((variable, value) -> columns[model.counterpart(variable).column] = value);
    }

    @Override
    public void write(Encoder out) {
      out.flag(false).natural(values.size());
      values.forEach((variable, value) -> out.reference(variable).number(value));
    }
  }

  /** The values of a solution. Variables that its model alone has are passed over. */
  final class Whole implements Start {
    private final String modelName;
    private final CopyHistory lineage;
    private final double[] values;

    Whole(String modelName, CopyHistory lineage, double[] values) {
      this.modelName = modelName;
      this.lineage = lineage;
      this.values = values;
    }

    @Override
    public void fill(double[] columns, Model model) {
      if (!lineage.isRelated(model.lineage())) {
        throw new IllegalArgumentException(
            "The start is a solution of another model, '%s'. Use one of '%s' or of a copy of it."
                .formatted(modelName, model.name()));
      }
      int shared = Math.min(values.length, lineage.sharedColumns(model.lineage()));
      System.arraycopy(values, 0, columns, 0, shared);
    }

    @Override
    public void write(Encoder out) {
      lineage.write(out.flag(true).text(modelName), values.length, 0);
      out.natural(values.length).numbers(values);
    }
  }
}
