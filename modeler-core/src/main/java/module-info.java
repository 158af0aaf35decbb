/** The solver and the file readers. */
module dev.modeler.core {
  requires transitive dev.modeler.api;

  exports dev.modeler.backend;
  exports dev.modeler.io;
}
