package dev.modeler;

import java.util.ArrayList;
import java.util.List;

/** The members of a family in a {@link SerialForm}: their model, and their places in it. */
final class StoredFamilies {
  private StoredFamilies() {}

  static void writeVariables(Encoder out, VarRange members) {
    out.reference(members.model).natural(members.isEmpty() ? 0 : members.get(0).column);
  }

  static VarRange readVariables(Decoder in, Family family) {
    Model model = in.reference(Model.class);
    return new VarRange(model, in.index(model.columns().count() - family.size() + 1), family);
  }

  /** The model no longer has a removed constraint, so its name is written here. */
  static void writeConstraints(Encoder out, List<Constraint> members) {
    if (!members.isEmpty()) {
      out.reference(members.get(0).model);
    }
    for (Constraint member : members) {
      out.natural(member.serial).flag(member.isRemoved());
      if (member.isRemoved()) {
        out.text(member.name());
      } else if (!member.equals(member.model.rows().find(member.serial))) {
        throw new IllegalStateException("A lazy constraint is in no model, and cannot travel.");
      }
    }
  }

  static List<Constraint> readConstraints(Decoder in, int count) {
    List<Constraint> members = new ArrayList<>(in.fitting(count));
    if (count > 0) {
      Model model = in.reference(Model.class);
      while (members.size() < count) {
        int serial = in.index(model.rows().nextSerial());
        Constraint member =
            in.flag() ? Constraint.removed(model, in.text(), serial) : model.rows().find(serial);
        if (member == null) {
          throw new IllegalArgumentException("a constraint is not in its model");
        }
        members.add(member);
      }
    }
    return members;
  }
}
