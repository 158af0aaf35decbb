/** The solver and the file readers. */
module dev.modeler.core {
  requires transitive dev.modeler.api;

  exports dev.modeler.backend;
  exports dev.modeler.io;

  provides dev.modeler.internal.Engine with
      dev.modeler.engine.CheckedEngine;
}
