/** HiGHS, Glop and SCIP as backends. */
@SuppressWarnings("requires-automatic") // Neither OR-Tools nor its JNA has a module descriptor.
module dev.modeler.ortools {
  requires transitive dev.modeler.core;
  requires com.google.protobuf;
  requires com.sun.jna;
  requires ortools.java;
  // OR-Tools unpacks its libraries through the file system for zip files.
  requires jdk.zipfs;

  exports dev.modeler.ortools;

  // Native code calls back by reflection.
  opens dev.modeler.ortools to
      com.sun.jna;
}
