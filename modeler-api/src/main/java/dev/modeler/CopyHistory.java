package dev.modeler;

import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/**
 * Tells which variables and constraints a model has in common with its copies, in any JVM.
 *
 * <p>A model only ever appends columns and serial numbers, and a copy, or a model read from a
 * stream, is a new origin. So an origin and a number identify one variable or constraint for good,
 * and what two relatives share is a prefix of each numbering. Immutable, and it holds no model.
 */
final class CopyHistory {
  /** What an ancestor had when it was copied. */
  private record Share(Ancestor origin, int columns, int serials) {}

  /** Origins compare by identity until they leave the JVM: a first random id is slow to draw. */
  private static final class Ancestor {
    private volatile @Nullable UUID id;

    Ancestor(@Nullable UUID id) {
      this.id = id;
    }

    synchronized UUID lastingId() {
      UUID known = id;
      if (known == null) {
        known = UUID.randomUUID();
        id = known;
      }
      return known;
    }

    boolean isSameAs(Ancestor other) {
      UUID known = id;
      return equals(other) || (known != null && known.equals(other.id));
    }
  }

  private final Ancestor origin = new Ancestor(null);
  private final List<Share> inherited;
  private final @Nullable Ancestor parent;
  private final long parentSummaries;

  /** The lineage of a model that is no copy. */
  CopyHistory() {
    this(List.of(), null, 0);
  }

  private CopyHistory(List<Share> inherited, @Nullable Ancestor parent, long parentSummaries) {
    this.inherited = inherited;
    this.parent = parent;
    this.parentSummaries = parentSummaries;
  }

  /** The lineage of a copy that is made when this model has so many of each. */
  CopyHistory fork(int columns, int serials, long summaries) {
    List<Share> shares = new ArrayList<>(inherited);
    Share last = shares.isEmpty() ? null : shares.get(shares.size() - 1);
    if (last == null || last.columns < columns || last.serials < serials) {
      shares.add(new Share(origin, columns, serials));
    }
    return new CopyHistory(shares, origin, summaries);
  }

  /** The columns below this number mean the same in both models, as far as both have them. */
  int sharedColumns(CopyHistory other) {
    int last = lastCommon(other);
    return last < 0 ? 0 : Math.min(columns(last), other.columns(last));
  }

  /** As {@link #sharedColumns}, for the serial numbers of constraints. */
  int sharedSerials(CopyHistory other) {
    int last = lastCommon(other);
    return last < 0 ? 0 : Math.min(serials(last), other.serials(last));
  }

  boolean isRelated(CopyHistory other) {
    return hasSameOrigin(other, 0);
  }

  /** The summaries of another model that are known to be older than this one, and so settled. */
  long settledSummaries(CopyHistory other) {
    return other.origin.equals(parent) ? parentSummaries : 0;
  }

  /** The error for a variable or constraint of another model that this one does not share. */
  IllegalArgumentException notShared(String kind, String member, Model owner, String ownName) {
    return isRelated(owner.lineage())
        ? new IllegalArgumentException(
            "%s '%s' was added to its model after '%s' was copied, so only that model has it."
                .formatted(kind, member, ownName))
        : foreign(kind, member, owner, ownName);
  }

  /** The error for a variable or constraint of another model where only the model's own will do. */
  IllegalArgumentException foreign(String kind, String member, Model owner, String ownName) {
    if (isRelated(owner.lineage())) {
      return new IllegalArgumentException(
          "%s '%s' belongs to another copy of '%s'. Use this model's own, from counterpart(...)."
              .formatted(kind, member, ownName));
    }
    return new IllegalArgumentException(
        owner.name().equals(ownName)
            ? "%s '%s' belongs to another model that is also named '%s'. Use this model's own."
                .formatted(kind, member, ownName)
            : "%s '%s' belongs to another model, '%s', and cannot be used in '%s'. Use this model's own."
                .formatted(kind, member, owner.name(), ownName));
  }

  /** Writes the lineage of a copy that is made when this model has so many of each. */
  void write(Encoder out, int columns, int serials) {
    List<Share> shares = fork(columns, serials, 0).inherited;
    out.natural(shares.size());
    for (Share share : shares) {
      UUID id = share.origin.lastingId();
      out.whole(id.getMostSignificantBits()).whole(id.getLeastSignificantBits());
      out.natural(share.columns).natural(share.serials);
    }
  }

  static CopyHistory read(Decoder in) {
    List<Share> shares = new ArrayList<>();
    for (int left = in.count(); left > 0; left--) {
      UUID id = new UUID(in.whole(), in.whole());
      shares.add(new Share(new Ancestor(id), in.natural(), in.natural()));
    }
    return new CopyHistory(shares, null, 0);
  }

  private int lastCommon(CopyHistory other) {
    int depth = Math.min(inherited.size(), other.inherited.size());
    int common = 0;
    while (common <= depth && hasSameOrigin(other, common)) {
      common++;
    }
    return common - 1;
  }

  private boolean hasSameOrigin(CopyHistory other, int generation) {
    return origin(generation).isSameAs(other.origin(generation));
  }

  private Ancestor origin(int generation) {
    return generation < inherited.size() ? inherited.get(generation).origin : origin;
  }

  private int columns(int generation) {
    return generation < inherited.size() ? inherited.get(generation).columns : Integer.MAX_VALUE;
  }

  private int serials(int generation) {
    return generation < inherited.size() ? inherited.get(generation).serials : Integer.MAX_VALUE;
  }
}
