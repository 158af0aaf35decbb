package dev.modeler;

import java.io.IOException;
import java.io.InvalidObjectException;
import java.io.NotSerializableException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.Serial;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import org.jspecify.annotations.Nullable;

/**
 * Stands in a stream for every serializable type of this package, and is the only class of this
 * library that a stream names.
 *
 * <p>It writes the version, a byte array, the array's CRC-32, and a counted list of objects: the
 * model of a variable, say, or the user's keys. The array begins with the {@link Subject}, and the
 * rest is as that kind's methods write it.
 *
 * <p>What a release wrote must open in every later one. So this class keeps its name, each enum
 * constant that is written keeps its name, and any change of the bytes takes a new version beside
 * the readers of the old.
 */
final class SerialForm implements Serializable {
  @Serial private static final long serialVersionUID = 1;
  private static final int VERSION = 3;

  private enum Subject {
    MODEL,
    EXPRESSION,
    VARIABLE,
    CONSTRAINT,
    VARIABLE_MAP,
    VARIABLE_TABLE,
    CONSTRAINT_MAP,
    CONSTRAINT_TABLE,
    PIECEWISE,
    SOLUTION,
    OPTIONS
  }

  private transient Object subject;

  SerialForm(Object subject) {
    this.subject = subject;
  }

  /** Refuses a stream that holds a public type itself, and so would skip all checks. */
  @SuppressWarnings("DoNotCallSuggester") // A throw in the caller would load three classes early.
  static void refuseBypass() throws InvalidObjectException {
    throw new InvalidObjectException("The stream was not written by this library.");
  }

  @Serial
  private void writeObject(ObjectOutputStream stream) throws IOException {
    Encoder out = new Encoder();
    try {
      encode(out);
    } catch (IllegalStateException | IllegalArgumentException cause) {
      throw because(new NotSerializableException(cause.getMessage()), cause);
    }
    byte[] bytes = out.bytes();
    stream.defaultWriteObject();
    stream.writeInt(out.version());
    stream.writeObject(bytes);
    stream.writeInt(checksum(bytes));
    stream.writeInt(out.references().size());
    for (Encoder.Reference reference : out.references()) {
      try {
        stream.writeObject(reference.object());
      } catch (NotSerializableException cause) {
        String message = reference.complaint().get() + ". Not serializable: " + cause.getMessage();
        throw because(new NotSerializableException(message), cause);
      }
    }
  }

  @Serial
  private void readObject(ObjectInputStream stream) throws IOException, ClassNotFoundException {
    stream.defaultReadObject();
    int version = stream.readInt();
    if (version < 1 || version > VERSION) {
      throw new InvalidObjectException(
          "The stream has version %s of Modeler's serial form, and this release reads up to %s. Use the release that wrote it, or a later one."
              .formatted(version, VERSION));
    }
    if (!(stream.readObject() instanceof byte[] bytes) || stream.readInt() != checksum(bytes)) {
      throw damaged("its checksum is wrong");
    }
    List<@Nullable Object> references = new ArrayList<>();
    for (int left = stream.readInt(); left > 0; left--) {
      references.add(stream.readObject());
    }
    try {
      Decoder in = new Decoder(version, bytes, references);
      subject = decode(in);
      in.checkEnd();
    } catch (RuntimeException cause) {
      throw because(damaged(String.valueOf(cause.getMessage())), cause);
    }
  }

  @Serial
  private Object readResolve() {
    return subject;
  }

  private void encode(Encoder out) {
    if (subject instanceof Model model) {
      StoredModel.write(out.constant(Subject.MODEL), model);
    } else if (subject instanceof Var variable) {
      out.constant(Subject.VARIABLE).reference(variable.model).natural(variable.column);
    } else if (subject instanceof Expr expression) {
      StoredExpressions.write(out.constant(Subject.EXPRESSION), expression);
    } else if (subject instanceof Constraint constraint) {
      StoredFamilies.writeConstraints(out.constant(Subject.CONSTRAINT), List.of(constraint));
    } else if (subject instanceof VarMap<?> family) {
      family.keys.write(out.constant(Subject.VARIABLE_MAP), true);
      StoredFamilies.writeVariables(out, family.members);
    } else if (subject instanceof VarTable<?, ?> family) {
      family.keys.write(out.constant(Subject.VARIABLE_TABLE), true);
      StoredFamilies.writeVariables(out, family.members);
    } else if (subject instanceof ConstraintMap<?> family) {
      family.keys.write(out.constant(Subject.CONSTRAINT_MAP), true);
      StoredFamilies.writeConstraints(out, family.members);
    } else if (subject instanceof ConstraintTable<?, ?> family) {
      family.keys.write(out.constant(Subject.CONSTRAINT_TABLE), true);
      StoredFamilies.writeConstraints(out, family.members);
    } else if (subject instanceof Piecewise function) {
      StoredExpressions.writeCurve(out.constant(Subject.PIECEWISE), function.curve);
    } else if (subject instanceof Solution solution) {
      solution.write(out.constant(Subject.SOLUTION));
    } else {
      StoredOptions.write(out.constant(Subject.OPTIONS), (SolveOptions) subject);
    }
  }

  private static Object decode(Decoder in) {
    return switch (in.constant(Subject.class)) {
      case MODEL -> StoredModel.read(in);
      case EXPRESSION -> StoredExpressions.read(in);
      case VARIABLE -> {
        Columns columns = in.reference(Model.class).columns();
        yield columns.variable(in.index(columns.count()));
      }
      case CONSTRAINT -> StoredFamilies.readConstraints(in, 1).get(0);
      case VARIABLE_MAP -> {
        Keys<Object> keys = Keys.read(in, true);
        yield new VarMap<>(keys, StoredFamilies.readVariables(in, keys));
      }
      case VARIABLE_TABLE -> {
        Cells<Object, Object> keys = Cells.read(in, true);
        yield new VarTable<>(keys, StoredFamilies.readVariables(in, keys));
      }
      case CONSTRAINT_MAP -> {
        Keys<Object> keys = Keys.read(in, true);
        yield new ConstraintMap<>(keys, StoredFamilies.readConstraints(in, keys.size()));
      }
      case CONSTRAINT_TABLE -> {
        Cells<Object, Object> keys = Cells.read(in, true);
        yield new ConstraintTable<>(keys, StoredFamilies.readConstraints(in, keys.size()));
      }
      case PIECEWISE -> new Piecewise(StoredExpressions.readCurve(in));
      case SOLUTION -> StoredSolution.read(in);
      case OPTIONS -> StoredOptions.read(in);
    };
  }

  private static int checksum(byte[] bytes) {
    CRC32 checksum = new CRC32();
    checksum.update(bytes);
    return (int) checksum.getValue();
  }

  private static InvalidObjectException damaged(String fault) {
    return new InvalidObjectException("A serialized model, or a part of one, is damaged: " + fault);
  }

  private static IOException because(IOException error, Exception cause) {
    error.initCause(cause);
    return error;
  }
}
