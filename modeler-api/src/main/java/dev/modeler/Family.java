package dev.modeler;

/** The names of a family's members, such as {@code ship[Berlin,Rome]}, made when asked for. */
interface Family {
  String name();

  int size();

  String memberName(int member);

  /** Whether the members' names are known to differ without listing them. */
  boolean hasDistinctNames();
}
