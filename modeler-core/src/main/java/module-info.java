/** The solver and the file readers. */
module dev.modeler.core {
  requires transitive dev.modeler.api;
  requires transitive org.apache.commons.numbers.fraction;

  exports dev.modeler.analysis;
  exports dev.modeler.backend;
  exports dev.modeler.io;
  exports dev.modeler.textbook;

  provides dev.modeler.internal.Engine with
      dev.modeler.engine.CheckedEngine;
}
